"""Which styles keep the capitals that are plainly meant, and which lower those that BibTeX does."""

import re

import pytest

import bibxml
from tests.design.support import write_styles
from tests.support import ROOT, write_style

TITLE, KEPT, LOWERED = "Why Weirs? A JabRef Study", "Why weirs? A JabRef study", "Why weirs? a jabref study"
FORMATS = ["bbl", "html", "markdown", "text"]


def printed(style, format="bbl", title=TITLE):
    bib = f"@article{{k, author={{Al Bo}}, title={{{title}}}, journal={{J}}, year=2000}}"
    return " ".join(bibxml.render(bibxml.parse(bib), style, format=format).text.split())


def own_style(folder, instruction):
    return write_style(folder / "own.nbst", f'<nbst:template match="article">{instruction}</nbst:template>')


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("style", ["authoryear", "apa", "ieee"])
def test_a_style_that_owes_nothing_to_bibtex_keeps_them(style, format):
    assert KEPT in printed(style, format)


@pytest.mark.parametrize("format", FORMATS)
def test_a_described_style_keeps_them(tmp_path, format):
    assert KEPT in printed(write_styles(tmp_path, {"types": {"misc": {"fields": ["title"]}}}), format)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("style", ["plain", "abbrv", "alpha", "unsrt"])
def test_bibtexs_four_styles_lower_them_in_every_format(style, format):
    assert LOWERED in printed(style, format)


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ("", KEPT),
        ('keep-capitals="false()"', LOWERED),
        ('words-only="false()"', LOWERED),
        ('words-only="false()" keep-capitals="true()"', KEPT),
    ],
)
def test_a_users_style_chooses(tmp_path, attributes, expected):
    instruction = f'<nbst:case to="sentence" {attributes}><nbst:value-of select="title"/></nbst:case>'
    assert expected in printed(own_style(tmp_path, instruction))


def test_the_function_stays_bibtexs(tmp_path):
    assert LOWERED in printed(own_style(tmp_path, """<nbst:value-of select="change-case(title, 'sentence')"/>"""))


def test_the_table_of_the_manual(tmp_path):
    section = (ROOT / "docs" / "nbst.md").read_text("utf-8").partition("### Sentence case")[2].partition("###")[0]
    rows = dict(re.findall(r"(?m)^\| `([^`]+)` \| `([^`]+)` \|", section))
    style = own_style(tmp_path, '&lt;<nbst:case to="sentence"><nbst:value-of select="title"/></nbst:case>&gt;')
    assert len(rows) == 6
    assert {title: re.findall("<(.*)>", printed(style, title=title))[0] for title in rows} == rows
