"""The .nbst and the .bst of one description, run by bibxml and by BibTeX."""

import re

import pytest
from lxml import etree

from bibxml.design.bases import BASES
from bibxml.diagnostics import BibxmlError
from tests.design.support import (
    by_bibtex,
    by_bibxml,
    database_of_rare_fields,
    items,
    random_database,
    random_description,
    write_styles,
)
from tests.rendering.latex import pdf_text, typeset, write_document
from tests.support import ROOT, command, tex_file


@pytest.fixture(scope="module")
def xampl():
    return tex_file("xampl.bib").read_text("utf-8")


@pytest.fixture(scope="module")
def schema():
    return etree.RelaxNG(file=str(ROOT / "schemas" / "nbst.rng"))


def same_items(folder, bib):
    """BibTeX knows no width of a Greek or Cyrillic letter, so the widest label is left out."""
    expected = items(by_bibtex(folder, bib))[1:]
    assert items(by_bibxml(folder, "english"))[1:] == expected
    assert len(expected) == bib.count("@")


@pytest.mark.parametrize("seed", range(40))
def test_a_random_description_is_valid_and_gives_the_same_bytes_on_xampl(tmp_path, xampl, schema, seed):
    schema.assertValid(etree.parse(write_styles(tmp_path, random_description(seed))))
    assert by_bibtex(tmp_path, xampl) == by_bibxml(tmp_path)


@pytest.mark.parametrize("seed", range(100, 112))
def test_a_random_description_on_a_random_database(tmp_path, seed):
    write_styles(tmp_path, description := random_description(seed))
    same_items(tmp_path, random_database(seed, description["types"]))


@pytest.mark.parametrize("base", BASES)
def test_the_bst_prints_all_that_its_base_does(tmp_path, xampl, base):
    write_styles(tmp_path, {"base": base})
    assert by_bibtex(tmp_path, xampl) == by_bibxml(tmp_path)
    same_items(tmp_path, random_database(1, ["map"], 300))


@pytest.mark.parametrize("base", ["authoryear", "ieee", "apa", "iso690"])
def test_the_bst_prints_all_that_identifies_a_work_as_its_base_does(tmp_path, base):
    write_styles(tmp_path, {"base": base})
    same_items(tmp_path, database_of_rare_fields(base))


@pytest.mark.parametrize("base", ["plain", "unsrt", "abbrv", "alpha"])
def test_an_empty_description_gives_what_bibtexs_own_style_does(tmp_path, xampl, base):
    write_styles(tmp_path, {"base": base})
    assert by_bibtex(tmp_path, xampl) == by_bibtex(tmp_path, xampl, base)


@pytest.mark.parametrize("lang", "german french hungarian russian japanese british basque afrikaans malay".split())
def test_the_bst_speaks_its_language(tmp_path, xampl, lang):
    """It knows no alphabet but a to z. So the order is left out, and the two labels that only an accent tells apart."""
    xampl = xampl.replace(r"T{\'{e}}rrific", "Terrific")
    for description in ({"base": "ieee"}, {"base": "iso690"}, {"base": "authoryear"}, random_description(lang)):
        write_styles(tmp_path, description, lang)
        assert sorted(items(by_bibtex(tmp_path, xampl))) == sorted(items(by_bibxml(tmp_path, lang)))


@pytest.mark.parametrize("base", ["plain", "apa", "ieee"])
def test_the_usual_fields_of_biblatex_stand_in(tmp_path, base):
    fields = ["creators", "title", "journal", "address", "school", "type", "full-date", "urldate"]
    write_styles(tmp_path, {"base": base, "types": {"misc": {"fields": fields}}})
    bib = "".join(
        f"""@{kind}{{{kind}, author={{Ann Lee}}, title={{{kind}}}, subtitle={{Part}}, journaltitle={{J}}, eid={{e7}},
          location={{Oslo}}, institution={{U}}, date={{2021-03-04}}, url={{https://example.org}},
          urldate={{2022-01-02}}, type={{mathesis}}}}\n"""
        for kind in ("article", "book", "thesis", "report", "online", "misc")
    )
    same_items(tmp_path, bib)


def test_a_letter_beyond_ascii_stays_whole_in_bibtex_and_in_bibxml_bibtex(tmp_path):
    write_styles(tmp_path, {"base": "alpha", "names": {"initials": True, "surname": "upper"}})
    bib = "@misc{a, author={Éloi Müller}, year=2001}\n@misc{b, author={Šimon Örn}}\n@misc{c, author={Al Zorn}}"
    bbl = by_bibtex(tmp_path, bib)
    assert items(bbl)[1:] == [
        r"\bibitem[Mül01]{a} É.~MÜLLER, 2001.", r"\bibitem[Örn]{b} Š.~ÖRN.", r"\bibitem[Zor]{c} A.~ZORN.",
    ]  # fmt: skip
    assert command("render", "job", "-s", "house.bst", cwd=tmp_path)[0] == 0
    assert (tmp_path / "job.bbl").read_text("utf-8") == bbl


def test_more_than_26_works_of_a_year_are_told_apart(tmp_path):
    write_styles(tmp_path, {"citations": "author-year", "sort": ["-key"]})
    bbl = by_bibtex(tmp_path, "\n".join(f"@misc{{k{number:02}, author={{Al Bo}}, year=2001}}" for number in range(30)))
    assert re.findall(r"natexlab\{(\w+)\}\}\)\{Bo\}\]\{(\w+)", bbl)[25:28] == [
        ("z", "k04"),
        ("aa", "k03"),
        ("ab", "k02"),
    ]
    assert bbl == by_bibxml(tmp_path)


def test_the_bst_warns_of_a_missing_field_that_it_prints(tmp_path):
    write_styles(tmp_path, {"types": {"article": {"fields": ["author", "title"]}}})
    by_bibtex(tmp_path, "@article{a, author={Al Bo}}\n@book{b, editor={Al Bo}, title={T}, date={2001}}")
    warnings = re.findall("Warning--(.*)", (tmp_path / "job.blg").read_text("utf-8"))
    assert sorted(warnings) == ["empty publisher in b", "empty title in a"]


def test_a_field_may_have_the_name_of_a_type_that_is_not_described(tmp_path):
    fields = ["software", "text", "if", "div", "label"]
    write_styles(tmp_path, {"types": {"tool": {"fields": fields}}})
    bbl = by_bibtex(tmp_path, f"@tool{{a, key={{k}}, {', '.join(f'{name}={{{name}}}' for name in fields)}}}")
    assert (items(bbl)[1], bbl) == (r"\bibitem{a} software, text, if, div, label.", by_bibxml(tmp_path))
    with pytest.raises(BibxmlError, match='both a type and a field called "software"'):
        write_styles(tmp_path, {"types": {"software": {"fields": fields}}})


@pytest.mark.parametrize(
    ("citations", "preamble", "body", "cited"),
    [
        ("author-year", r"\usepackage{natbib}", r"\citet{a} \citep{b,c} \citet*{a}", "Lee et al. (2001) (Bo, 1999a,b)"),
        ("author-year", r"\usepackage[numbers]{natbib}", r"\citet{a} \citep{b,c}", "Lee et al. [3] [1, 2]"),
        ("alphabetic", "", r"\cite{a} \cite{b,c}", "[LEO01] [Bo99a, Bo99b]"),
        ("numeric", "", r"\cite{a} \cite{b,c}", "[3] [1, 2]"),
    ],
)
def test_latex_typesets_what_bibtex_makes_of_it(tmp_path, citations, preamble, body, cited):
    text = r'50% & #1_$ ^ \input{{x}} "q"'
    fields = ["author", {"field": "title", "before": f"{text} ", "case": "upper"}, "year", "doi-or-url"]
    write_styles(tmp_path, {"citations": citations, "types": {"misc": {"fields": fields}}})
    bbl = by_bibtex(
        tmp_path,
        r"""@misc{a, author={Ann Lee and Bo Ek and Cy Ono}, title={On \LaTeX}, year=2001, url={https://example.org/a_b#c}}
        @misc{b, author={Al Bo}, title={B}, year=1999}
        @misc{c, author={Al Bo}, title={C}, year=1999}""",
    )
    (tmp_path / "job.aux").unlink()
    write_document(tmp_path, r"\usepackage[T1]{fontenc}\usepackage{lmodern}" + preamble, body, "house")
    typeset(tmp_path, "job")
    assert "undefined" not in typeset(tmp_path, "job"), bbl
    typeset_text = pdf_text(tmp_path, "job")
    assert cited in typeset_text
    assert text.replace("{{x}}", "{x}") + " ON L" in typeset_text
