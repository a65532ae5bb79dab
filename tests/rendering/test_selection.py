"""Citations, crossrefs and the biblatex dialect."""

import pytest

from tests.support import messages, render


@pytest.mark.parametrize(
    ("entry", "text"),
    [
        ("@article{k, author={A}, title={T}, journaltitle={J}, date={2021-03-04}}", "A. T. J, March 2021."),
        (
            "@article{k, author={A}, title={T}, journal={Old}, journaltitle={J}, year=1999, date={2021-03}}",
            "A. T. Old, 1999.",
        ),
        (
            "@book{k, author={A}, title={T}, subtitle={Sub}, publisher={P}, location={L}, date={1984/1986}}",
            "A. T: Sub. P, L, 1984–1986.",
        ),
        ("@mvbook{k, author={A}, title={T}, publisher={P}, date={1984/}}", "A. T. P, 1984–."),
        ("@collection{k, editor={E}, title={T}, publisher={P}, date={ca. 1900}}", "E, editor. T. P, ca. 1900."),
        (
            "@online{k, author={A}, title={T}, url={https://example.org/a_b}, date=2020}",
            "A. T. https://example.org/a_b, 2020.",
        ),
        (
            "@thesis{k, author={A}, title={T}, type={phdthesis}, institution={U}, date=2020}",
            "A. T. PhD thesis, U, 2020.",
        ),
        (
            "@thesis{k, author={A}, title={T}, type={mathesis}, institution={U}, year=2020}",
            "A. T. Master’s thesis, U, 2020.",
        ),
        ("@thesis{k, author={A}, title={T}, institution={U}, date=2020}", "A. T. Thesis, U, 2020."),
        (
            "@report{k, author={A}, title={T}, type={resreport}, number=123, institution={I}, date=2020}",
            "A. T. Research Report 123, I, 2020.",
        ),
        (
            "@inbook{k, author={A}, title={T}, booktitle={B}, pages={1-20}, publisher={P}, date=2020}",
            "A. T. In B, pages 1–20. P, 2020.",
        ),
        (
            "@book{k, author={A}, title={T}, publisher={P}, location={X and Y and Z}, edition=22, date=2000}",
            "A. T. P, X, Y, and Z, 22nd edition, 2000.",
        ),
        ("@book{k, author={A}, title={T}, publisher={P}, edition=12, date=2000}", "A. T. P, 12th edition, 2000."),
        (
            "@article{k, author={A}, title={T}, journaltitle={J}, volume=1, issue=2, eid={e3}, date=2000}",
            "A. T. J, 1(2):e3, 2000.",
        ),
        (
            "@software{k, author={A}, title={T}, url={https://example.org}, date=2020}",
            "A. T. https://example.org, 2020.",
        ),
        (
            "@misc{k, author={family=Drossel, given=Maike, prefix=van and Ulvik, Per}}",
            "Maike van Drossel and Per Ulvik.",
        ),
    ],
)
def test_biblatex_fields_stand_in_for_absent_ones(entry, text):
    result = render(entry)
    assert (result.text, messages(result)) == (f"[1] {text}\n", [])


def test_xdata_is_inherited_through_any_depth_and_never_listed():
    result = render("""
        @xdata{city, location={Oslo}, note={First}} @xdata{house, publisher={P}, xdata={city}} @xdata{more, note={Last}}
        @book{k, author={A}, title={T}, date=2000, xdata={house, more}}""")
    assert (result.text, messages(result)) == ("[1] A. T. P, Oslo, 2000. Last.\n", [])


def test_a_biblatex_parent_hands_down_its_title_and_its_own_inheritance():
    bib = """@mvcollection{all, publisher={P}, date=2000}
        @collection{one, editor={E}, title={Whole}, subtitle={Sub}, crossref={all}, date=2001}
        @incollection{k, author={A}, title={Part}, crossref={one}}"""
    assert render(bib, cite=["k"]).text == "[1] A. Part. In E, editor, Whole: Sub. P, 2001.\n"


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ("crossref={gone}", 'the crossref of k names "gone", which no database has'),
        ("xdata={gone}", 'the xdata of k names "gone"'),
        ("crossref={k}", "k names itself"),
        ("xdata={x}} @xdata{x, xdata={k}", "leads back to k"),
        ("crossref={x}} @misc{x, crossref={k}", "has a crossref of its own"),
    ],
)
def test_a_broken_link_is_a_warning_and_the_entry_stays(fields, message):
    result = render(f"@misc{{k, author={{A}}, {fields}}}", cite=["k"])
    assert result.text == "[1] A.\n"
    assert message in messages(result)[0]


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (
            "@artcle{k, author={A}, journal={J}, year=1}",
            "k is set as @misc, because the style has no template for @artcle",
        ),
        ("@online{k, author={A}, url={https://example.org}, year=1}", "k has a url that is left out"),
    ],
)
def test_what_bibtex_leaves_out_is_reported(entry, message):
    result = render(entry, format="bbl")
    assert "\nA, 1.\n" in result.text
    assert [message in found for found in messages(result)] == [True]


def test_an_alias_is_listed_under_the_key_that_cites_it():
    bbl = render("@misc{new, IDS={old, older}, author={A}}", cite=["older"], format="bbl").text
    assert "\\bibitem{older}\nA." in bbl


def test_an_unknown_key_is_a_warning_with_the_likely_one():
    result = render("@misc{knuth84, author={K}}", cite=["knuth48", "knuth84"])
    assert (result.text, messages(result)) == (
        "[1] K.\n",
        ['bibxml: warning: no entry has the key "knuth48"; did you mean "knuth84"?'],
    )


def test_missing_and_unprinted_fields_are_reported_at_the_entry():
    result = render("\n@book{k, author={A}, editor={E}, title={T}, volume=1, number=2, year=1}")
    assert messages(result) == [
        "refs.bib:2:1: warning: k has no publisher; add one",
        "refs.bib:2:1: warning: k has both volume and number; the number is left out",
        "refs.bib:2:1: warning: k has both author and editor; the editor is left out",
    ]


def test_authoryear_tells_apart_all_works_that_are_cited_alike():
    entries = {"a": "Al Lee and B and C", "b": "Al Lee and X", "c": "Zoe Lee and Y and Z"}
    bbl = render(
        "".join(f"@misc{{{key}, author={{{names}}}, year=2000}}" for key, names in entries.items()),
        "authoryear",
        format="bbl",
    )
    assert [line for line in bbl.text.splitlines() if line.startswith("\\bibitem")] == [
        r"\bibitem[{Lee and X}(2000){Lee and X}]{b}",
        r"\bibitem[{Lee et~al.}(2000{\natexlab{a}}){Lee, B, and C}]{a}",
        r"\bibitem[{Lee et~al.}(2000{\natexlab{b}}){Lee, Y, and Z}]{c}",
    ]
