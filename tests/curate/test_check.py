import json

import pytest
from hypothesis import given

import bibxml
from tests.curate.support import damaged, databases, entry, parse, text_of
from tests.support import bibtex, command, tex_file

UNSAFE = [
    "note = {}, crossref = {none}",
    "year = 2000% sure?\n",
    "title = {The {DNA story}, % check\n year = {2000}",
    r"note = {\attachfile{a_b.pdf}}",
    "doi = {https://doi.org/10.1000/x?via=hub}",
]
ARTICLE = {"author": "Ness, Kari", "title": "Locks", "journal": "Ferries", "year": "2001"}


def article(key="k", **fields):
    return entry(key, **ARTICLE | fields)


def rules(text, **options):
    return [finding.rule for finding in bibxml.check(parse(text), **options)]


def fixed(text, **options):
    return text_of(bibxml.fix(parse(text), **options))


SOUND = {
    "author": [
        "García Márquez, Gabriel José and others",
        "{Smith \\& Sons, Inc.} and J. R. R. Tolkien",
        "Steele, Jr., Guy L. and Jean-Paul de la Fontaine",
        "family=Drossel, given=Maike",
        "张三 and Ed Li and Xu, Y.",
        "Malcolm {X} with Alex Haley",
    ],
    "year": ["1984--1986", "1984/85", "in press", "2001a", r"{\noopsort{1973}}1973", "350 BC", "[1901]"],
    "month": ["März", "3", "Spring", "July/August"],
    "pages": [
        "7",
        "1--10",
        "035001-1",
        "123--45",
        "1–10",
        "iv--xii",
        "e1001",
        "12:1--12:30",
        "3, 7--9",
        "43+",
        "3-1--3-14",
        "S1--S9",
    ],
    "isbn": ["0-201-13447-0", "978 0 201 13447 6", "080442957X", "0-201-13447-0 (hard), 978-0-201-13447-6 (2001)"],
    "issn": ["0896-3207", "2434-561X", "0896-3207 (print), 2434-561x (online)"],
    "doi": ["10.1000/a_b", "10.1002/(SICI)1097-4571(199806)49:8<693::AID-ASI4>3.0.CO;2-0"],
    "title": [
        r"R\&D: 50\% of \#1\_x",
        "$a_1^2$ and \\(b_2\\)",
        r"\^{o} \$5",
        r"$\Sigma$$\alpha$",
        r"\detokenize{a_b} \string_ \lstinline|_|",
        "می\u200cخواهم",
    ],
    "note": [r"\url{http://x.org/a_b%20c#d} \cite[p.~1]{k} \href{a_b}{c} \verb|_|", r"\def\x#1{#1}"],
    "url": ["http://x.org/a_b%20c&d#e"],
    "abstract": ["fell 40% & more"],
}
FAULTY = {
    "name": {
        "author": [
            "A. One, B. Two",
            "Polk A., Rimmer B., Stavig C., Tull D.",
            "Kari Ness et al.",
            "Kari Ness \\& Per Ulvik",
            "Ness K",
            "J.R. Ness",
            "Guy Steele Jr.",
            "Dr. Kari Ness",
            "Kari Ness1",
            "Ness, Kari,",
            "NESS, Kari",
            "Ness, K. and Ness, K.",
            "others and Ness, K.",
            "Ness, K. and and Ulvik, P.",
            "Oslo University",
            "张三，李四",
            "Иванов И. И.",
            r"\v Simon, A",
        ]
    },
    "year": {
        "year": ["84", "20011", "May 2001", "2999", "19xx"],
        "month": ["13", "Smarch", "jan"],
        "date": ["2021-02-30", "4/3/2021", "2021-3-4", "1986/1984", "2021-00"],
    },
    "pages": {"pages": ["20--10", "1-10", "1 -- 10", "pp. 1--10", "1--", "1---10", "??--??"]},
    "isbn": {"isbn": ["0-201-13447-1", "978-0-201-13447-0", "12345", "0-201-13447-0, 0-201-1344"]},
    "issn": {"issn": ["0896-3208", "896-3207"]},
    "doi": {"doi": ["https://doi.org/10.1000/x", "doi:10.1000/x", "1000/x", "10.1000/x.", "10.1000/a b"]},
    "latex": {
        "title": [
            "R&D",
            "50% off",
            "C#",
            "a_b",
            "x^2",
            "$5",
            "a &amp; b",
            "<i>x</i>",
            "a\u200bb",
            "MÃ¼ller",
            "$a%$",
            r"\alpha-helix",
        ]
    },
    "empty-field": {"note": [" "]},
    "unknown-field": {"titel": ["x"]},
    "unexpected-field": {"school": ["x"]},
}


@pytest.mark.parametrize(("name", "value"), [(name, value) for name, values in SOUND.items() for value in values])
def test_a_sound_value_is_not_reported(name, value):
    assert rules(article(**{name: value})) == []


@pytest.mark.parametrize(
    ("rule", "name", "value"),
    [(rule, name, value) for rule, fields in FAULTY.items() for name, values in fields.items() for value in values],
)
def test_a_faulty_value_is_reported_at_its_field_by_a_rule_that_can_be_turned_off(rule, name, value):
    text = article(**{name: value})
    [finding] = bibxml.check(parse(text))
    assert (finding.rule, finding.key, finding.location.column) == (rule, "k", text.index(f" {name} =") + 2)
    assert rules(text, disable=[rule]) == []
    assert rules(fixed(text)) == ([] if finding.fixable else [rule])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (article() + article("K"), ["repeated-key"]),
        (article("a%b"), ["key"]),
        (article().replace("}\n", ", year = 2002}"), ["repeated-field"]),
        (article().replace("{Ferries}", "ferries"), ["undefined-macro"]),
        (article().replace("{Ferries}", "cacm"), []),
        ("@string{a = b}", ["undefined-macro"]),
        ("@string{a = {1}} @string{a = {1}} @string{A = {2}}", ["repeated-macro"]),
        (article().replace("article", "artcle"), ["unknown-type"]),
        (article(journal=""), ["missing-field"]),
        (entry(type="book", editor="Ness, K.", title="T", publisher="P", year="2001"), []),
        (article(crossref="none"), ["crossref"]),
        (article(crossref="k"), ["crossref"]),
        (article("a", crossref="b") + article("b", crossref="a"), ["crossref"] * 2),
        (entry("a", "xdata", xdata="b") + entry("b", "xdata", xdata="a"), ["crossref"] * 2),
        (article("p") + entry("c", crossref="p"), ["crossref-order"]),
        (entry("c", crossref="p") + article("p", crossref="g") + article("g"), ["crossref-order"]),
        (article("p", date="2001", year=None) + entry("c", crossref="p"), []),
        (article().replace("},", "}", 1), ["syntax"]),
        (article(title="[x] * engish"), ["syntax"]),
    ],
)
def test_the_structure(text, expected):
    assert rules(text) == expected


def test_each_dialect_has_its_own_required_fields():
    book = entry(type="book", author="Ness, K.", title="T", year="2001")
    assert (rules(book), rules(book, dialect="biblatex"), rules(book.replace("year", "date"))) == (
        ["missing-field"],
        [],
        [],
    )
    assert rules(book + "@Comment{jabref-meta: databaseType:biblatex;}") == []
    assert rules(entry(type="online", author="Ness, K.", title="T", date="2001")) == ["missing-field"]


def test_only_biblatex_makes_a_booktitle_of_a_parents_title():
    text = entry("c", "inproceedings", author="Ness, K.", title="T", crossref="p") + entry(
        "p", "proceedings", title="P", year="2001"
    )
    assert (rules(text), rules(text, dialect="biblatex")) == (["missing-field"], [])


def test_a_field_that_many_entries_have_is_reported_once():
    [finding] = bibxml.check(parse(entry("a", "misc", jounal="x") + entry("b", "misc", jounal="x")))
    assert finding.message == 'the field "jounal" of a and 1 more is unknown; did you mean "journal"?'


def test_biblatex_own_examples_have_no_field_or_type_that_is_unknown():
    found = {finding.rule for finding in bibxml.check(bibxml.read(tex_file("biblatex-examples.bib")))}
    assert found.isdisjoint({"unknown-field", "unknown-type", "crossref", "crossref-order", "latex", "year", "name"})


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ('title = "R&D: 5% of C# a_b $a_b$"', r'title = "R\&D: 5\% of C\# a\_b $a_b$"'),
        ("title = {a &amp; b &#233; x\u200by} # jan", r"title = {a \& b é xy} # jan"),
        ("title = {CO_{2} & $5 a_b}", r"title = {CO_{2} \& $5 a_b}"),
        ("pages  =  {pp. 1-10, 12 - 14}", "pages  =  {1--10, 12--14}"),
        ("doi = {https://dx.doi.org/10.1000/a_b}", "doi = {10.1000/a_b}"),
        ("year = 2001 % a, b\n  note = 1--2", "year = 2001, % a, b\n  note = {1--2}"),
        ("year = 2001,\n  note = {},\n  year = {2001}", "year = 2001"),
        ("year = 2001, % c\n  note = {}", "year = 2001, % c\n  "),
        *((unsafe, unsafe) for unsafe in UNSAFE),
    ],
)
def test_a_mend_changes_nothing_else(before, after):
    frame = "% x\n@MISC {k,\n  {}}\n\n\n@misc{b,title={B}}".replace
    assert fixed(frame("{}", before)) == frame("{}", after)


def test_a_macro_is_mended_at_its_string_unless_an_address_uses_it():
    text = "@string{p = {A & B}} @string{u = {a_b}} @misc{k, title = p, note = u, url = u}"
    assert fixed(text) == text.replace("&", r"\&")


def test_an_exact_copy_goes_and_another_entry_of_the_key_stays():
    assert fixed(f"{article()}\n{article()}\n{article(year='2002')}") == f"{article()}\n{article(year='2002')}"


def test_no_file_loses_an_entry_because_another_has_it_or_it_is_named_twice(folder):
    for name in ("a.bib", "b.bib"):
        (folder / name).write_text(article())
    assert command("check", "a.bib", "./a.bib", "b.bib", "--fix", "-i")[2].endswith(
        "2 entries: 1 warning, after 0 mends\n"
    )
    assert {file.read_text() for file in folder.iterdir()} == {article()}


def test_bibtex_reads_the_mended_file(tmp_path):
    text = "% head\n\n% parent\n" + article("p").replace("},", "}", 1) + "\n" + entry("c", title="Child", crossref="p")
    assert bibtex(tmp_path, text, cite="c")[1] == 2
    assert fixed(text) == "% head\n\n" + entry("c", title="Child", crossref="p") + "\n% parent\n" + article("p")
    assert bibtex(tmp_path, fixed(text), cite="c")[1] == 0


@given(databases() | damaged())
def test_mending_loses_no_entry_and_breaks_none(text):
    before, after = parse(text), parse(fixed(text))
    assert sorted(each.type for each in after) == sorted(each.type for each in before)
    assert len(after.file_report._diagnostics) <= len(before.file_report._diagnostics)
    for old in before:
        if old.key in text:
            assert {name for name, field in old.fields.items() if field.tex} <= after[old.key].fields.keys()


def test_the_command_reports_and_fails_only_on_an_error_or_with_strict(folder):
    (folder / "refs.bib").write_text(article(pages="1-2"))
    line = 'refs.bib:1:89: warning: in pages of k, "1-2" is a range; write 1--2 [pages]\n'
    assert command("check", "refs.bib") == (0, "", line + "1 entry: 1 warning; --fix mends 1\n")
    assert command("check", "refs.bib", "--strict")[0] == 1
    [found] = json.loads(command("check", "refs.bib", "--json")[1])
    assert found | {"message": "", "span": None, "fix": None} == {
        **{"rule": "pages", "severity": "warning", "message": "", "key": "k", "fixable": True},
        **{"file": "refs.bib", "line": 1, "column": 89},
        **{"code": "pages", "span": None, "hint": "write 1--2", "fix": None},
    }
    assert command("check", "-", stdin=b"@misc{k, title = {x")[0] == 1
    assert command("check", "refs.bib", "--fix")[1] == article(pages="1--2")
    assert command("check", "refs.bib", "--fix", "-i", "--strict") == (0, "", "1 entry: no fault, after 1 mend\n")
    assert (folder / "refs.bib").read_text() == article(pages="1--2")


def test_types_fields_and_rules_come_from_the_settings(folder):
    settings = '[check]\ndisable = ["pages"]\nfields = ["shelf"]\n[types.map]\nrequired = ["author|editor", "scale"]\n'
    (folder / "bibxml.toml").write_text(settings + '[types.article]\noptional = ["school"]')
    text = entry("m", "map", editor="Ness, K.", shelf="1") + article(pages="1-2", school="S", isbn="1")
    (folder / "refs.bib").write_text(text)
    assert command("check", "refs.bib", "--disable", "isbn")[2].splitlines()[:-1] == [
        "refs.bib:1:1: warning: m has no scale, which @map requires; add one [missing-field]"
    ]
    assert "bibxml.toml" not in command("render", "refs.bib")[2]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        (
            '[check]\ndisable = ["page"]',
            'bibxml.toml:2: error: disable cannot be that: there is no rule "page"; did you',
        ),
        ('[check]\ndisable = "pages"', "bibxml.toml:2: error: disable must be a list"),
        ("[types]\nmap = 1", "bibxml.toml:2: error: map must be a table"),
        ("[types.map]\nrequired = [1]", "bibxml.toml:2: error: required must be a list"),
        ("[types.map]\nrequire = []", 'bibxml.toml:2: warning: the key "require" is unknown'),
        ("disable = []", 'bibxml.toml:1: warning: the key "disable" is unknown and ignored; put it under [check]'),
    ],
)
def test_a_fault_in_the_settings_is_located(folder, settings, expected):
    (folder / "bibxml.toml").write_text(settings)
    assert command("check", "-", stdin=article().encode())[2].startswith(expected)


def test_what_stands_only_in_a_formula_is_no_fault():
    assert rules(article(title=r"At 5\ifmmode^\circ\else\textdegree\fi{}")) == []
