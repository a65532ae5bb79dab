"""Mistakes in a description, and the ways in which people write one."""

import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bibxml import limits
from bibxml.design import description as model
from bibxml.design.bases import BASES
from bibxml.design.normal_form import normal_form
from bibxml.design.reading import read_description
from bibxml.design.to_nbst import as_nbst
from bibxml.design.to_toml import as_toml
from bibxml.design.wording import TERMS
from bibxml.diagnostics import BibxmlError, Report
from bibxml.nbst.parser import parse_style
from bibxml.styles.lookup import shipped_styles
from tests.design.support import random_description
from tests.library.support import run
from tests.support import ROOT

ARTICLE = "[types.article]\nfields = [\n'author',\n%s,\n]"


@pytest.mark.parametrize(
    ("toml", "message"),
    [
        ("base = 'harvard'", '1: error: base is "harvard", and must be one of "plain", "unsrt", "abbrv"'),
        ("\ncitations = 'authoryear'", '2: error: citations is "authoryear", and must be one of "numeric", '),
        ("citation = 'numeric'", "1: error: citation is unknown; the keys here are base, citations, sort,"),
        ("sort = [\n'author',\n'age']", '3: error: sort[2] is "age", and must be one of "author", "year"'),
        ("sort = []", "1: error: sort must be a list of 1 to 100 items"),
        ("names = 'short'", '1: error: names is "short", and must be a table with any of order, initials'),
        ("[names]\nbase = 'apa'", "2: error: names.base is unknown; the keys here are order, initials"),
        ("[names]\ncomma = 1", "2: error: names.comma is 1, and must be one of true, false"),
        ("[names]\net-al-from = '3'", '2: error: names.et-al-from is "3", and must be a whole number from 0 to 100'),
        ("[names]\net-al-from = 1", "2: error: names.et-al-from is 1, but one name cannot be cut short"),
        ("[names]\net-al-from = 3\net_al_keep = 3", "3: error: names.et-al-keep is 3, and must be less than"),
        ("[names]\nseparator = 2020-01-01", '2: error: names.separator is "2020-01-01", and must be text'),
        ("types = ['article']", "1: error: types must hold up to 100 tables"),
        ("\n[types.map]", '2: error: types.map needs either like = "TYPE" alone, or fields'),
        ("[types.map]\nlike = 'misc'\nfields = ['title']", "1: error: types.map needs either"),
        ("[types.map]\nlike = 'bok'", '2: error: types.map.like is "bok", and must be one of "article", "book"'),
        ("[types]\na.like = 'b'\nb.like = 'a'", "2: error: types.a.like leads round in a circle"),
        ("[types.book]\nlike = 'book'", "2: error: types.book.like leads round in a circle"),
        ("[types.'a b']\nlike = 'book'", '1: error: types.a b is "a b", and must be a name of the letters'),
        ("[types]\nmap.like = 'book'\nMap.like = 'misc'", "error: types.Map is given twice"),
        (ARTICLE % "3", "4: error: types.article.fields[2] is 3, and must be a table with any of field, text"),
        (ARTICLE % "{font = 'bold'}", "4: error: types.article.fields[2] needs exactly one of field, text, fields"),
        (ARTICLE % "{field = 'title', italic = true}", "4: error: types.article.fields[2].italic is unknown"),
        (
            ARTICLE % "{field = 'title', case = 'camel'}",
            'must be one of "as-written", "sentence", "title", "lower", "upper"',
        ),
        (ARTICLE % "{field = 'title', before = '{pages}'}", 'fields[2].before names the unknown term "pages"; did'),
        (ARTICLE % "{field = 'title', after = '}'}", "fields[2].after has a brace without its partner"),
        (ARTICLE % '{field = "title", then = "\\n"}', "fields[2].then holds a line break"),
        (ARTICLE % f"{{text = '{'x' * 201}'}}", "fields[2].text is longer than the limit of 200"),
        (ARTICLE % "{text = ' '}", "fields[2].text is empty"),
        (ARTICLE % "'a)b'", '4: error: types.article.fields[2].field is "a)b", and must be a name'),
        (ARTICLE % "{font = 'bold', fields = ['title']}", "fields[2].font cannot hold for a group"),
        (
            ARTICLE % "{fields = [\n'a',\n{fields = ['b']},\n]}",
            "6: error: types.article.fields[2].fields[2].fields makes",
        ),
        ("[[types.book.fields]]\nfield = 'a'\n[[types.book.fields]]\nfield = 'b'\nfont = 1", "5: error: types.book."),
        (ARTICLE % ", ".join(["'title'"] * 6), "types.article.fields has title 6 times, and the limit is 5"),
        (ARTICLE % ", ".join(f"{{text = 'a', then = '{n}'}}" for n in range(20)), "more different separators than"),
        (ARTICLE % "{field = 'title',\nfont = 'bold'}", "a table in { } must stand on one line"),
        (ARTICLE % "'entry'", 'is "entry", but the names entry, field'),
        ("[types.string]\nlike = 'misc'", "1: error: types.string is a command of .bib files"),
        (f"base = 0x{'f' * 5000}", "1: error: base is a huge number"),
        (f"base{'.a' * 20_000} = 1", "1: error: this key has too many parts"),
        (
            f"a = [{'1,' * 30_000}]\n" + "".join(f"k{n} = '''\n\n\n\n\n\n'''\n" for n in range(25)),
            "toml: error: k18 is",
        ),
        ("base = plain", "1:8: error: this is not TOML: invalid value; put text in straight quotation marks"),
        ("#" * (limits.DESCRIPTION_BYTES + 1), "error: this file is over the limit of 64 kB"),
    ],
    ids=lambda value: value[:40],
)
def test_a_mistake_is_reported_by_its_key_and_line(folder, toml, message):
    Path("house.toml").write_text(toml, "utf-8")
    status, _, messages = run("style", "new", "house.toml", "--bst")
    assert (status, message in messages) == (1, True), messages
    assert [path.name for path in folder.iterdir()] == ["house.toml"]


def test_all_mistakes_are_reported_at_once(folder):
    Path("house.toml").write_text("base = 1\n" + ARTICLE % ",\n".join(["{field = 'a', font = 'x'}"] * 30), "utf-8")
    lines = run("style", "new", "house.toml")[2].splitlines()
    assert [line.split(":")[1] for line in lines] == ["1", *map(str, range(5, 4 + limits.DESCRIPTION_MISTAKES))]


def test_a_name_that_is_one_keystroke_off_gets_a_warning_and_ones_own_does_not(folder):
    Path("house.toml").write_text("[types.artcle]\nfields = ['titel', 'award']\n[types.preprint]\nlike = 'misc'")
    status, _, messages = run("style", "new", "house.toml")
    assert (status, [line.rpartition("; ")[2] for line in messages.splitlines() if "warning" in line]) == (
        0, ['did you mean "article"?', 'did you mean "title"?'],
    )  # fmt: skip
    assert run("style", "new", "house.toml", "--strict", "-o", "other")[0] == 1
    assert not Path("other.nbst").exists()


def test_the_spelling_of_keys_and_choices_does_not_matter():
    loose = {
        "Base": "APA", "sort": "Year", "NAMES": {"et_al_from": 3, "initials": "ab"},
        "types": {"@Map": {"fields": "Title"}, "chart": {"like": "Map"}},
    }  # fmt: skip
    tidy = {
        "base": "apa", "sort": ["year"], "names": {"et-al-from": 3, "initials": "AB"},
        "types": {"map": {"fields": [{"field": "title"}]}, "chart": {"like": "map"}},
    }  # fmt: skip
    assert (normal_form(loose), read_description(loose, Report())) == (tidy, read_description(tidy, Report()))


@pytest.mark.parametrize("seed", range(30))
def test_a_description_that_is_written_reads_back(seed):
    content = random_description(seed)
    again = tomllib.loads(as_toml(normal_form(content)))
    assert read_description(again, Report()) == read_description(content, Report())


KEYS = st.sampled_from("base sort names types like fields field text before after then font separator book".split())
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=6) | KEYS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=8,
)
TEXTS = st.text("{}in <&\"'\\.,~-%é", max_size=6)
PARTS = st.fixed_dictionaries({"field": KEYS}, optional=dict.fromkeys(("before", "after", "then"), TEXTS))


@settings(max_examples=200)
@given(VALUES | st.builds(lambda fields: {"types": {"book": {"fields": fields}}}, VALUES | st.lists(PARTS, max_size=3)))
def test_anything_is_refused_or_gives_a_sound_style(content):
    try:
        description = read_description(content, Report())
    except BibxmlError:
        return
    assert parse_style(as_nbst(description).encode(), "house.nbst", Report()).named("import")
    assert read_description(tomllib.loads(as_toml(normal_form(content))), Report()) == description


def test_the_manual_and_the_designer_have_every_choice():
    manual = (ROOT / "docs" / "designing.md").read_text("utf-8").replace('"', "")
    page = (ROOT / "bibxml" / "web" / "templates" / "designer.html").read_text("utf-8")
    of_names = [value for values in (model.PERSON_CHOICES | model.LIST_CHOICES).values() for value in values]
    choices = [
        *model.CITATIONS,
        *model.SORT_KEYS,
        *model.FONTS,
        *model.CASES,
        *(each for each in of_names if each == str(each)),
    ]
    keys = list(BASES["plain"].names)
    assert [each for each in (*choices, *keys, *TERMS, *model.COMPOSED_FIELDS) if f"`{each}`" not in manual] == []
    assert [each for each in choices if f"('{each}'" not in page] + [
        each for each in keys if f"names.{each}" not in page
    ] == []
    assert sorted(BASES) == shipped_styles()
