"""Languages that a user adds or changes."""

import pytest

import bibxml
from tests.languages.support import lines, note
from tests.support import messages, render

BOOK = "@book{k, editor={Al Bo and Cy Do}, title={T}, publisher={P}, month=mar, year=2000}"


def write(folder, name, content):
    (folder / "bibxml-languages").mkdir(exist_ok=True)
    (folder / "bibxml-languages" / name).write_bytes(content.encode() if isinstance(content, str) else content)


@pytest.mark.parametrize("name", ["german.toml", "ngerman.toml", "de.toml", "German.TOML"])
def test_a_change_holds_for_the_language_and_its_variants(folder, name):
    write(folder, name, '[terms]\neditor = { one = "Hg.", other = "Hgg." }\nmonth-3 = "Lenz"')
    for lang in ("de", "naustrian"):
        assert lines(BOOK, lang=lang) == ["Al Bo und Cy Do, Hgg. T. P, Lenz 2000."]
    assert lines(BOOK) == ["Al Bo and Cy Do, editors. T. P, March 2000."]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_windows_saves_it(folder, encoding):
    write(folder, "french.toml", '[terms]\r\neditor = "réd."\r\n'.encode(encoding))
    assert lines(BOOK, lang="fr") == ["Al Bo et Cy Do, réd. T. P, mars 2000."]


def test_a_new_language_has_terms_switches_a_tag_and_an_order(folder):
    write(folder, "elvish.toml", '[language]\ntag = "x-elvish"\ncollation = "sv"\n[terms]\nand = "ar"')
    result = render(BOOK, lang="Elvish", format="html")
    assert ('lang="x-elvish"' in result.text, " ar " in result.text) == (True, True)
    assert ["so English words stand in" in message for message in messages(result)] == [True]
    assert note("[star] * english [elen] * elvish", "x-elvish") == "elen"
    assert lines("@misc{a, author={Åse}} @misc{b, author={Zoe}}", lang="elvish") == ["Zoe.", "Åse."]


def test_typography_and_collation_can_be_changed_from_a_shared_folder(folder, tmp_path_factory, monkeypatch):
    shared = tmp_path_factory.mktemp("shared")
    (shared / "german.toml").write_text('[language]\ncollation = "de-u-co-phonebk"\n[typography]\nserial-comma = true')
    monkeypatch.setenv("BIBXML_LANGUAGES", str(shared))
    bib = "@misc{a, author={Muffel}} @misc{b, author={Müller and Bo and Do}}"
    assert lines(bib, lang="de") == ["Müller, Bo, und Do.", "Muffel."]


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("german.toml", '[terms]\nand = "und\n', "german.toml:2:11: error: this is not TOML"),
        ("german.toml", "[terms]\nand = '\\&'\nof = \"\\&\"", "german.toml:3:.*write TeX in '...'"),
        ("german.toml", '[terms]\n\nand = "\\textsc{und}"', "german.toml:3: error: and holds a control character"),
        ("german.toml", "[terms]\nand = 3", "german.toml:2: error: and must be text"),
        ("german.toml", '[terms]\npage = { one = "S." }', 'german.toml:2: error: page must have the form "other"'),
        ("german.toml", '[terms]\nmonth = ["Januar"]', "german.toml:2: error: month must be a list of 12"),
        ("german.toml", '[terms]\nand = "{und"', "german.toml:2: error: and has a brace without a partner"),
        (
            "german.toml",
            '[typography]\nserial-comma = "no"',
            "german.toml:2: error: serial-comma must be true or false",
        ),
        ("german.toml", 'terms = "x"', "german.toml:1: error: terms must be a table"),
        ("german.toml", '[terms]\nand = "&"', "german.toml:2: error: and is TeX, so write"),
        ("german.toml", '[terms]\nmonth-year = "#monat #year"', "month-year has places only for #month, #year"),
        ("germna.toml", "", 'did you mean "german"'),
        ("elvish.toml", '[terms]\nand = "ar"', "elvish.toml:1: error: cannot tell which language"),
        ("elvish.toml", '[language]\ntag = "a}b"', "elvish.toml:2: error: tag must be a BCP 47 tag"),
    ],
)
def test_a_fault_is_reported_at_its_line(folder, name, content, expected):
    write(folder, name, content)
    with pytest.raises(bibxml.BibxmlError, match=expected):
        render(BOOK)


def test_a_key_that_is_misspelt_or_out_of_place_is_reported(folder):
    write(folder, "german.toml", 'and = "u."\n[terms]\neditr = "Hg."')
    assert [message.partition("german.toml:")[2] for message in messages(render(BOOK))] == [
        '1: warning: the key "and" is unknown and ignored; put it under [terms]',
        '3: warning: the key "editr" is unknown and ignored; did you mean "editor"?',
    ]
