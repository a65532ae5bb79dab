"""What holds for every format that is read."""

import json
from xml.sax.saxutils import escape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bibxml
from tests.formats.support import EXACT, LOSSY, SAMPLE, convert, facts, only_entry
from tests.rendering.latex import build, write_document
from tests.support import command

OTHERS = [*EXACT, *LOSSY]
WITH_TITLE = {
    "ris": lambda title: f"TY  - BOOK\nID  - k\nTI  - {title}\nER  - \n",
    "endnote": lambda title: f"%0 Book\n%F k\n%T {title}\n",
    "csl-json": lambda title: json.dumps([{"id": "k", "type": "book", "title": title}]),
    "xml": lambda title: f'<bibliography><book id="k"><title>{escape(title)}</title></book></bibliography>',
    "mods": lambda title: f'<mods ID="k"><titleInfo><title>{escape(title)}</title></titleInfo></mods>',
}


def error(content, **options):
    with pytest.raises(bibxml.BibxmlError) as raised:
        bibxml.parse(content, name="in", **options)
    return str(raised.value)


@pytest.mark.parametrize("format", WITH_TITLE)
@settings(max_examples=100)
@given(
    st.lists(
        st.sampled_from([*"\\{}$&%#_^~<>|`'\"-,@[]*!é ", "input", "DNA", "] * german", "^^41", "http://x"]), max_size=12
    )
)
def test_text_stays_text(format, pieces):
    title = " ".join(f"a{''.join(pieces)}z".split())
    back = bibxml.parse(convert(WITH_TITLE[format](title), "bib"))
    assert len(back) == 1
    assert only_entry(convert(back, "xml"))["title"] == back["k"].fields["title"].tex
    assert back["k"].fields["title"].text.replace("’", "'") == title


def test_a_title_typesets_as_its_characters(folder):
    title = r"50% of R&D_x \input{y} #1 ~a^b <c> --d"
    (folder / "refs.bib").write_text(convert(WITH_TITLE["ris"](title).replace("BOOK", "GEN"), "bib"), "utf-8")
    write_document(folder, r"\usepackage[T1]{fontenc}\usepackage{lmodern}", r"\nocite{*}", "unsrt")
    assert title in build(folder, "job")


@pytest.mark.parametrize("format", OTHERS)
@pytest.mark.parametrize("month", ["month={March}", "month={3}", "month=mar", "month={März}", "date={2021-03-04}"])
def test_month_3_in_every_conversion(format, month):
    year = "year=2021," * month.startswith("month")
    [entry] = bibxml.parse(convert(f"@book{{k, title={{T}}, {year} {month}}}", format))
    assert (entry.date.year, entry.date.month) == (2021, 3)


@pytest.mark.parametrize("format", OTHERS)
@pytest.mark.parametrize("year", ["1984--1986", "in press"])
def test_a_year_that_is_no_number_comes_back(format, year):
    assert only_entry(convert(f"@book{{k, title={{T}}, year={{{year}}}}}", format))["year"] == year


@pytest.mark.parametrize("format", OTHERS)
def test_keys_come_back(format):
    assert [entry.key for entry in bibxml.parse(convert(SAMPLE, format))][:3] == ["Knuth:1984", "2020a", "a+b"]


@pytest.mark.parametrize("format", OTHERS)
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: f"\n\n{text.rstrip()}".encode(),
        lambda text: text.encode("cp1252"),
    ],
)
def test_a_file_as_people_save_it(format, save):
    text = convert("@book{k, author={Dorel, Éloi}, title={Mühlen – “Wehre”}, year=2020} @book{l, title={B}}", format)
    assert facts(bibxml.parse(save(text))) == facts(bibxml.parse(text))


def test_keys_are_made_unique_across_files(folder):
    record = "TY  - BOOK\nAU  - Мельников, Лев\nPY  - 2017\nER  - \n"
    (folder / "a.ris").write_text(record + record.replace("ER", "ID  - my key\nER"), "utf-8")
    (folder / "b.ris").write_text(record, "utf-8")
    (folder / "c.bib").write_text("@misc{Melnikov2017a}")
    bibliography = bibxml.read("a.ris", "b.ris", "c.bib")
    assert [entry.key for entry in bibliography] == ["melnikov2017", "my-key", "melnikov2017b", "Melnikov2017a"]
    assert list(map(str, bibliography.diagnostics)) == [
        'a.ris:5: warning: the key "my key" cannot be cited, so this entry is called my-key'
    ]


def test_a_warning_of_a_style_names_the_line_of_the_record(folder):
    (folder / "in.ris").write_text(
        "TY  - GEN\nTI  - A\nER  - \n\nTY  - BOOK\nID  - k\nAU  - Bo, Al\nTI  - B\nPY  - 2000\nER  - \n"
    )
    assert "in.ris:5: warning: k has no publisher" in command("render", "in.ris")[2]


BOMB = '<!DOCTYPE a [<!ENTITY a0 "ha">' + "".join(f'<!ENTITY a{n} "{f"&a{n - 1};" * 10}">' for n in range(1, 10)) + "]>"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            "<mods>\n<note>R&D</note></mods>",
            "in:2:10: error: this is not well-formed XML: EntityRef: expecting ';'; write & as &amp;",
        ),
        ("<bibliography><book id='k'>\n<title>", "the file seems to be cut short"),
        ("<xml><records><record>&nbsp;</record></records></xml>", "write the character itself"),
        (f"{BOMB}<bibliography><a><b>&a9;</b></a></bibliography>", "as an entity bomb's do"),
        ("<bibliography>" + "<a>" * 300, "nest too deeply"),
        (
            '<feed xmlns="urn:atom"/>',
            "in:1: error: this XML, whose outermost element is feed in urn:atom, is not the tree",
        ),
        ('[\n{"type": "book",a}]', "in:2:17: error: this is not valid JSON: expecting property name"),
        ('[{"a":' + "[" * 100_000, "nests too deeply"),
        ("%PDF-1.4", "this file is a PDF"),
    ],
    ids=lambda value: value[:30],
)
def test_a_faulty_file_gets_its_cause(content, message):
    assert message in error(content)


def test_nothing_outside_the_file_is_read(folder):
    (folder / "secret.txt").write_text("secret")
    (folder / "broken.dtd").write_text("<!ENTITY")
    entry = "<bibliography><misc id='k'><note>&x;</note></misc></bibliography>"
    assert 'the external entity "x" is not read' in error(f'<!DOCTYPE a [<!ENTITY x SYSTEM "secret.txt">]>{entry}')
    assert only_entry(f'<!DOCTYPE a SYSTEM "broken.dtd" [<!ENTITY x "own">]>{entry}')["note"] == "own"


@pytest.mark.parametrize(
    ("format", "given"), [("mods", "ris"), ("bib", "mods"), ("csl-json", "xml"), ("mods", "bibtexml")]
)
def test_the_wrong_format_is_named(format, given):
    assert f"this file's format is {format}, not {given}" in error(convert(SAMPLE, format), format=given)


@pytest.mark.parametrize("head", ["%0 Notes on this file", "<pre>", "[1] is mine"])
def test_a_bib_file_may_begin_with_anything(head):
    assert only_entry(f"{head}\n@misc{{k}}") == {"@": "misc", "key": "k"}


@pytest.mark.parametrize(
    ("entry", "fields", "message"),
    [
        ('<book id="k"><author>Ness, Kari and Al Bo</author></book>', {"author": "Ness, Kari and Al Bo"}, None),
        ('<book id="k"><author><name>Al Bo</name><others/></author></book>', {"author": "Al Bo and others"}, None),
        ('<book id="k"><title tex="Gr\\&quot;un">Grün</title></book>', {"title": r"Gr\"un"}, None),
        ('<book id="k"><title tex="Old">New</title></book>', {"title": "New"}, None),
        ('<book id="k"><title tex="}, @book{x,">T</title></book>', {"title": "T"}, "do not pair"),
        ('<book id="k"><month source="jan}@book{x">May</month></book>', {"month": "May"}, None),
        ('<book id="k"><field name="a=b">T</field></book>', {"field-a-b": "T"}, "cannot be the name of a field"),
        ('<book id="k">stray<note>T</note></book>', {"note": "T"}, "between this entry's fields"),
        (
            '<book id="k"><title>A <foreign xml:lang="de">[Zeit</foreign>geist</title></book>',
            {"title": "A [{[}Zeit] : german{}geist"},
            None,
        ),
    ],
)
def test_a_tree_that_a_stylesheet_made(entry, fields, message):
    bibliography = bibxml.parse(f"<bibliography>{entry}</bibliography>")
    assert only_entry(convert(bibliography, "bib")) == {"@": "book", "key": "k", **fields}
    assert [message in each.message for each in bibliography.diagnostics] == [True] * bool(message)
