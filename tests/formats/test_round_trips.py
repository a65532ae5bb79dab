"""From .bib to the tree, BibTeXML or MODS and back."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from lxml import etree

import bibxml
from bibxml import limits
from tests.formats.support import (
    EXACT,
    SAMPLE,
    SHARED_DATABASES,
    assert_valid,
    convert,
    database,
    facts,
    find,
    only_entry,
    written,
    xml,
)
from tests.support import ROOT, bibtex, shared

exact = pytest.mark.parametrize("format", EXACT)


def there_and_back(bibliography, format):
    text = convert(bibliography, format)
    assert_valid(text, format)
    return bibxml.parse(convert(text, "bib"))


@exact
@pytest.mark.parametrize("name", [*SHARED_DATABASES, "tugboat", "biblatex-examples", "xampl", "refs", "multilingual"])
def test_real_databases(name, format):
    original = database(name)
    back = there_and_back(original, format)
    assert facts(back) == facts(original)
    for style, lang in [("plain", None), ("authoryear", "de")][: 1 if name == "tugboat" else 2]:
        before, after = (bibxml.render(each, style, format="bbl", lang=lang).text for each in (original, back))
        assert after == before


@exact
@pytest.mark.parametrize("style", ["abbrv", "alpha"])
def test_bibtex_gives_the_same_bbl(tmp_path, format, style):
    original = shared("conformance/corners.bib").read_text("utf-8")
    assert bibtex(tmp_path, convert(convert(original, format), "bib"), style) == bibtex(tmp_path, original, style)


WORDS = st.sampled_from(
    [
        *r"""mill DNA {DNA} iPhone Grüne Gr\"une {\"O}rn \emph{a} \textsc{C} $x^2$ {$\beta$} \& & % \% # _ ~ -- --- ' ’
        `` '' " < > <b> ]]> &amp; , ; : . / ( ) [ ] [1] and with others von Jr. = => \input{x} \TeX\ \foo{a}{b} {} {{}}
        \\ 王 Лев 1 2021 03 2021-03-04 1984/1986 31--47 March Mar. März 10.5555/x doi:10.1/y https://example.org/a%20b
        http://x/%zz#a#b[1] http://x:y/ \url{http://x/~a} english German arXiv phdthesis""".split(),
        *("[a] * english", "[b] * german", "[c] : french", "[d] ! german", r"[{E} \emph{f}] * russian", r"{\bf b}"),
        *("org => {A B}", "first => A, last => B", "family=C, given=D", "{A and B}", "\xa0", "\u3000", ""),
    ]
)
TEXTS = st.lists(st.tuples(WORDS, st.sampled_from([" ", " ", ""])).map("".join), max_size=6).map("".join)
PIECES = st.one_of(TEXTS.map("{{{}}}".format), TEXTS.map("{{{}}}".format), st.sampled_from(["mar", "cacm", "nil", "7"]))
VALUES = st.one_of(TEXTS.map("{{{}}}".format), st.lists(PIECES, min_size=1, max_size=2).map(" # ".join))
FIELD_NAMES = st.sampled_from(
    """author author editor translator bookauthor holder title title subtitle shorttitle booktitle booksubtitle journal
    journaltitle series maintitle eventtitle volume number issue eid chapter pages pagetotal numpages year month day
    date urldate origdate origtitle publisher address location edition school institution organization howpublished
    note annote annotation abstract keywords keyword doi isbn issn eprint archiveprefix eprinttype url file language
    langid hyphenation type copyright name only alternatives field entry person authorlist chapterlist xmlid a+b Größe
    crossref xdata""".split()
)
TYPES = st.sampled_from(
    """article book inbook incollection inproceedings conference proceedings phdthesis thesis techreport report manual
    online misc periodical mvbook xdata entry bibliography a+b""".split()
)
KEYS = st.sampled_from(["a", "b", "A", "mill", "Knuth:1984", "2020a", "a+b", "a b", "é<&>", "x/y'z", "1"])
ENTRIES = st.builds(
    lambda type, key, fields: f"@{type}{{{key},\n" + "".join(f" {name} = {value},\n" for name, value in fields) + "}\n",
    TYPES,
    KEYS,
    st.lists(st.tuples(FIELD_NAMES, VALUES), max_size=10),
)
PREAMBLES = st.sampled_from(["", '@preamble{"\\newcommand{\\foo}[2]{#2, #1} "}\n'])
DATABASES = st.builds(
    lambda preamble, entries: preamble + "".join(entries), PREAMBLES, st.lists(ENTRIES, min_size=1, max_size=4)
)


@exact
@settings(max_examples=150)
@given(DATABASES)
@example("@misc{k, langid={Elvish}, hyphenation={}}")
def test_any_database(format, text):
    original = bibxml.parse(text)
    back = there_and_back(original, format)
    assert facts(back) == facts(original)
    assert bibxml.render(back, format="bbl").text == bibxml.render(original, format="bbl").text


@exact
def test_chunks_change_nothing(monkeypatch, format):
    source = '@preamble{"\\def\\x{y}"}' + SAMPLE
    whole = convert(source, format)
    monkeypatch.setattr(limits, "CHUNK_ENTRIES", 3)
    assert convert(source, format) == whole
    assert facts(bibxml.parse(whole)) == facts(bibxml.parse(source))
    assert convert(whole, "bib").startswith("@preamble{{\\def\\x{y}}}\n\n@article{Knuth:1984,\n")


@exact
def test_repeated_keys_stay_and_an_overruled_comment_goes(format):
    source = "% @misc{k, note={0}}\n@misc{k, note={1}}\n@misc{k, note={2}}\n@misc{z, note={3}}"
    assert [fields for _, _, fields in facts(bibxml.parse(convert(source, format)))] == [
        [("note", f"{{{number}}}")] for number in (1, 2, 3)
    ]


@exact
def test_indenting_loses_no_tex(format):
    root = etree.fromstring(convert(SAMPLE + r"@misc{x, title={\emph{a}\textbf{b}}}", format).encode())
    etree.indent(root)
    assert facts(bibxml.parse(etree.tostring(root)))[-1][2] == [("title", r"{\emph{a}\textbf{b}}")]
    assert facts(bibxml.parse(etree.tostring(root)))[:-1] == facts(bibxml.parse(SAMPLE))


@pytest.mark.parametrize(
    ("format", "title", "surname"),
    [
        ("xml", "//title/emph", "//last"),
        ("bibtexml", "//b:title", "//b:last"),
        ("mods", "//m:title", "//m:namePart[@type = 'family']"),
    ],
)
def test_a_change_in_the_xml_beats_the_tex_beside_it(format, title, surname):
    root = xml(r"@misc{k, author={{\"O}rn, S. and M{\"u}ller, J.}, title={\emph{Old}}, note={Gr\"une}}", format)
    find(root, title)[0].text = "New & 100%"
    find(root, surname)[0].text = "Ness"
    entry = only_entry(etree.tostring(root))
    assert (entry["author"], entry["note"]) == ("Ness, S. and Müller, J.", r"Gr\"une")
    assert entry["title"] == (r"\emph{New \& 100\%}" if format == "xml" else r"New \& 100\%")


@pytest.mark.parametrize(("format", "note"), [("xml", "//note"), ("bibtexml", "//b:note"), ("mods", "//m:note")])
def test_a_field_that_is_taken_out_stays_out(format, note):
    root = xml(r"@misc{k, title={T}, note={\emph{private}}}", format)
    [element] = find(root, note)
    element.getparent().remove(element)
    assert only_entry(etree.tostring(root)) == {"@": "misc", "key": "k", "title": "T"}


@exact
@pytest.mark.parametrize(
    ("title", "corrected"),
    [(r"The {Paris} yaers of \emph{Homo}", r"The {Paris} years of \emph{Homo}"), ("{Paris yaers}", "{Paris years}")],
)
def test_a_correction_keeps_the_markup(format, title, corrected):
    root = xml(f"@misc{{k, title={{{title}}}}}", format)
    for text in find(root, "(//title | //m:title | //b:title)//text()"):
        setattr(text.getparent(), "tail" if text.is_tail else "text", text.replace("yaers", "years"))
    assert only_entry(etree.tostring(root))["title"] == corrected


@exact
@pytest.mark.parametrize(
    ("changed", "publishers"), [([0], ["New", "Old"]), ([1], [None, "New"]), ([0, 1], [None, "New"])]
)
def test_a_change_to_an_inherited_field(format, changed, publishers):
    root = xml("@inbook{c, crossref={p}} @book{p, publisher={Old}}", format)
    for place in changed:
        find(root, "//publisher | //m:publisher | //b:publisher")[place].text = "New"
    fields = (entry.fields.get("publisher") for entry in bibxml.parse(etree.tostring(root)))
    assert [field and field.tex for field in fields] == publishers


@exact
def test_an_entry_without_its_parent_keeps_what_it_inherited(format):
    assert only_entry(convert(SAMPLE, format, where="@id = 'a+b'")) == {
        "@": "inproceedings", "key": "a+b", "author": "Brun, Al", "title": "Weirs", "pages": "5",
        "booktitle": "Locks 2001", "editor": "Aubry, Jeanne", "publisher": "Harbour", "year": "2001",
    }  # fmt: skip


@pytest.mark.parametrize("format", [*EXACT, "endnote-xml"])
def test_forbidden_characters_are_reported(format):
    text, found = written("@misc{k\x02, title={a\x01b\x0bc\uffff}}", format)
    assert_valid(text, format)
    assert "in:1:11: warning: title holds the control character U+0001, which XML forbids; it is replaced" in found
    assert only_entry(text)["title"] == "a\ufffdb c\ufffd"


@exact
@pytest.mark.parametrize("name", ["refs", "model"])
def test_stored_files_still_open_whole(format, name):
    """These stand for users' files, so they are never written anew."""
    original, stored = (bibxml.read(ROOT / "tests/formats/stored" / f"{name}.{suffix}") for suffix in ("bib", format))
    assert facts(stored) == facts(original)
    assert bibxml.render(stored, format="bbl").text == bibxml.render(original, format="bbl").text
