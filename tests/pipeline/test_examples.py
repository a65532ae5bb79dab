import csv

import pytest
from lxml import etree, html

from tests.pipeline.support import bibxml
from tests.support import ROOT

EXAMPLES = ROOT / "examples"


def run(name, *options, database=EXAMPLES / "refs.bib"):
    status, output, errors = bibxml("transform", database, "--xsl", EXAMPLES / "pipelines" / name, *options)
    assert (status, errors) == (0, "")
    return output


def test_the_report_groups_by_author_and_year():
    page = html.fromstring(run("report.xsl", "--param", "since=2020", "--param", "title=Ours"))
    assert page.xpath("//h1/text() | //p/text()") == ["Ours", "6 publications since 2020"]
    assert page.xpath("//h2/text()")[-4:] == [
        "Örn, Sigrid (2)", "van der Molen, Pieter (2)", "van Drossel, Maike (1)", "Varnik, Šimon (1)",
    ]  # fmt: skip
    assert page.xpath("//section[starts-with(h2, 'van Drossel')]/h3/text()") == ["2020"]
    assert html.fromstring(run("report.xsl", database="refs.bib")).xpath("//h3/text()") == ["No year", "2021", "2021"]


def test_private_fields_go():
    assert "annote" not in (output := run("public.xsl", "-t", "bib", database="refs.bib"))
    assert "Tidal {Mills}" in output
    assert "annote" in (output := run("public.xsl", "-t", "bib", "--param", "fields=year,title", database="refs.bib"))
    assert "year" not in output


def test_the_filter_keeps_what_is_inherited():
    output = run("filter.xsl", "--param", "author=Ness", "-t", "bib")
    assert (output.count("@inproceedings"), "Ninth Workshop" in output, "crossref" in output) == (1, True, False)
    tree = etree.fromstring(run("filter.xsl", "--param", "since=2020").encode())
    assert tree.xpath("*/year/@number | */date/@year") == ["2023", "2023", "2023", "2021", "2021", "2020"]


def test_the_table_quotes_its_cells():
    assert list(csv.reader(run("csv.xsl", "--param", "fields=author title", database="refs.bib").splitlines())) == [
        ["key", "type", "author", "title"],
        ["orn", "article", "Sigrid Örn; Kari Ness", "Tidal Mills"],
        ["belik", "book", "Zdína Belík", 'Locks, "Weirs"'],
    ]


def test_dublin_core():
    record = etree.fromstring(run("dublin-core.xsl", "--as", "mods").encode())[0]
    assert [(etree.QName(each).localname, each.text) for each in record][:4] == [
        ("title", "Tidal Mills and the CO₂ Budget of Small Harbours"),
        ("creator", "Örn, Sigrid"),
        ("creator", "van der Molen, Pieter"),
        ("date", "2021-03"),
    ]


@pytest.mark.parametrize("title", ["=1+1", "+1", "-1", "@SUM(1,2)"])
def test_a_cell_is_no_formula(folder, title):
    (folder / "refs.bib").write_text(f"@misc{{k, title={{{title}}}}}")
    assert (
        list(csv.reader(run("csv.xsl", "--param", "fields=title", database="refs.bib").splitlines()))[1][2]
        == f"'{title}"
    )
