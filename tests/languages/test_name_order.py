"""The order and the labels of the shipped styles: marks, particles, and biblatex's fields for them."""

import re
import subprocess

import pytest

from tests.design.support import by_bibtex, by_bibxml, items, write_styles
from tests.languages.test_names_as_meant import of_a_job
from tests.support import command, program, render, tex_file, write_style

# Each list is in its right order.
ORDERS = {
    "marks": ["author={ʿAbdān, Nūr}", "author={Berg, ʿAlī}", "author={Berg, Ola}", "author={Zahn, Ute}"],
    "article": ["author={Berg, Ola}", "author={El-Tayeb, Ola}", "author={Samir al-Warith}", "author={Zahn, Ute}"],
    "sortname": ["author={{The Zoo Board}}, sortname={Aquarium}", "author={Berg, Ola}"],
    "sortkey": ["author={Zahn, Ute}, sortkey={a}", "author={Berg, Ola}"],
    "presort": ["author={Zahn, Ute}, presort={aa}", "author={Ness, Kari}", "author={Berg, Ola}, presort={zz}"],
    "sorttitle": ["author={Berg, Ola}, title={Weirs}, sorttitle={Dams}", "author={Berg, Ola}, title={Locks}"],
    "sortyear": ["author={Berg, Ola}, year=2005, sortyear={1990}", "author={Berg, Ola}, year=2001"],
    "shortauthor": ["author={Berg, Ola}", "author={Zahn, Ute}, shortauthor={Aa}"],
    "useprefix": [
        "author={Ola van Berg}, options={useprefix=false}",
        "author={family=Dahl, given=Ola, prefix=van, useprefix=false}, options={useprefix}",
        "author={Ness, Kari}",
        "author={Ola van Aker}, options={useprefix=true}",
    ],
}


def database(entries):
    """In reverse, so that no order comes about by itself."""
    lines = [
        f"@book{{k{at}, {fields}, {'' if 'title=' in fields else 'title={T},'} publisher={{Holm}},"
        f" {'' if 'year=' in fields else 'year=2001'}}}\n"
        for at, fields in enumerate(entries)
    ]
    return "".join(reversed(lines))


def places(text):
    return [int(place) for place in re.findall(r"\{k([0-9]+)\}", text)]


def in_order(entries):
    return list(range(len(entries)))


@pytest.mark.parametrize("style", ["plain", "abbrv", "apa", "authoryear"])
@pytest.mark.parametrize("entries", ORDERS.values(), ids=ORDERS)
def test_the_order_of_a_style(style, entries):
    assert places(render(database(entries), style, format="bbl").text) == in_order(entries)


@pytest.mark.parametrize("style", ["apa", "authoryear"])
@pytest.mark.parametrize("entries", ORDERS.values(), ids=ORDERS)
def test_the_same_in_a_job_without_a_language(tmp_path, style, entries):
    assert places(of_a_job(tmp_path, database(entries), style, "-t", "bbl")) == in_order(entries)


@pytest.mark.parametrize("entries", ORDERS.values(), ids=ORDERS)
def test_biber_has_that_order(tmp_path, entries):
    tex_file("biblatex.sty")
    (tmp_path / "refs.bib").write_text(database(entries), "utf-8")
    (tmp_path / "job.tex").write_text(
        r"\documentclass{article}\usepackage[sorting=nyt]{biblatex}\addbibresource{refs.bib}"
        r"\begin{document}\nocite{*}x\end{document}"
    )
    for step in ([program("pdflatex"), "-interaction=batchmode", "job"], [program("biber"), "job"]):
        subprocess.run(step, cwd=tmp_path, check=True, capture_output=True)
    assert places((tmp_path / "job.bbl").read_text("utf-8")) == in_order(entries)


def test_an_unsaid_particle_counts_for_the_order():
    entries = ["author={Ness, Kari}", "author={Ola van Berg}"]
    assert places(render(database(entries), "apa", format="bbl").text) == in_order(entries)


@pytest.mark.parametrize(
    ("style", "fields", "expected"),
    [
        ("apa", "author={{Water Board}}, shortauthor={{WB}}", "[{{WB}}(2001){{Water Board}}]"),
        ("apa", "editor={Ola Berg and Kari Ness}, shorteditor={Berg}", r"[{Berg}(2001){Berg \& Ness}]"),
        ("alpha", "author={{Water Board}}, shortauthor={Locks}", "[Loc01]"),
        ("alpha", "author={ʿAbdān, Nūr}", "[Abd01]"),
        ("alpha", r"author={Kari \textsc{Ness}}", "[Nes01]"),
        ("alpha", "author={Ola van Berg}, options={useprefix=false}", "[Ber01]"),
        ("apa", "author={Ola van Berg}, options={useprefix=false}", "[{Berg}(2001){Berg}]{k0}\nBerg, O. van"),
        ("apa", "author={Ola van Berg}, options={useprefix}", "[{van Berg}(2001){van Berg}]{k0}\nvan Berg, O."),
        ("ieee", "author={Ola van Berg}, options={useprefix=false}", "O.~van Berg"),
        ("iso690", "author={Ola van Berg}, options={useprefix=false}", "BERG, Ola van"),
        ("alpha", "author={Ola Berg, sortingkey => Zahn}", "[Ber01]"),
    ],
)
def test_labels_and_particles(style, fields, expected):
    assert expected in render(database([fields]), style, format="bbl").text


def test_a_style_may_sort_by_a_name_that_it_also_prints(tmp_path):
    write_style(
        style := tmp_path / "own.nbst",
        """<nbst:variable name="who" scope="entry"><nbst:names select="author"/></nbst:variable>
        <nbst:sort select="purify($who)"/>
        <nbst:template match="name"><nbst:value-of select="format-name(., '{ll}')"/></nbst:template>
        <nbst:template match="book"><nbst:value-of select="$who"/></nbst:template>""",
    )
    bib = database(["author={Ute Zahn, sortingkey => Aa}", "author={Ola Berg}"])
    assert re.findall("Zahn|Berg|Aa", render(bib, style).text) == ["Zahn", "Berg"]


def test_fmt_passes_over_the_marks():
    text = command("fmt", "-", "--sort", "author", stdin=database(ORDERS["marks"]).encode())[1]
    assert re.findall(r"\{k([0-9])", text) == ["0", "1", "2", "3"]


@pytest.mark.parametrize("base", ["plain", "alpha", "apa", "authoryear", "iso690"])
def test_the_bst_of_a_description_heeds_the_same_fields(tmp_path, base):
    write_styles(tmp_path, {"base": base})
    entries = [each for kind, some in ORDERS.items() if kind not in ("marks", "article") for each in some]
    entries += [
        "author={van der Ek, Jr., Al Bo and Cy de Wit}, options={useprefix=false}",
        "editor={Al Roe}, shorteditor={Ro}",
        "sorttitle={Eels}",
    ]
    expected = items(by_bibtex(tmp_path, database([each for each in entries if "family=" not in each])))[1:]
    assert items(by_bibxml(tmp_path, "english"))[1:] == expected


@pytest.mark.parametrize("kind", ["article", "useprefix"])
def test_fmt_files_a_name_as_the_styles_do(kind):
    text = command("fmt", "-", "--sort", "author", stdin=database(ORDERS[kind]).encode())[1]
    assert re.findall(r"\{k([0-9])", text) == ["0", "1", "2", "3"]


@pytest.mark.parametrize(("author", "key"), [("Samir al-Warith", "warith"), ("ʿAbdān, Nūr", "abdan")])
def test_a_key_has_no_article_and_no_mark(author, key):
    bib = database([f"author={{{author}}}"]).encode()
    assert f"{{{key}," in command("keys", "-", "--pattern", "{author}", "-o", "-", stdin=bib)[1]


def test_initials_may_be_given_with_their_full_stops():
    entry = "@misc{k, author={family=Roy, given=Jean-Paul, given-i={J.-P.}}, title={T}, year=2001}"
    assert render(entry, "apa").text.startswith("Roy, J.-P. (2001)")
