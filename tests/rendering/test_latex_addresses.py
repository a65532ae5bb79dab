"""Addresses in a .bbl: what real LaTeX prints for them, and where the PDF's links lead."""

import re
import subprocess

import pytest

from bibxml.tex.addresses import unescape
from tests.rendering.latex import build, pdf_text, write_document
from tests.support import program

T1 = r"\usepackage[T1]{fontenc}\usepackage{lmodern}"
BACK = r"\usepackage[pagebackref]{hyperref}"
LONG = "https://a.org/ễ" + "/abcdefg%20h" * 12
# The field, what is printed, and the target.
ADDRESSES = [
    ("https://a.org/a%20b#c_d~e?f=g&h=$;i:j!k--l,,m",) * 3,
    ("https://a.org/~n_a&b--c?d:e=f",) * 3,
    ("https://a.org/Müller_(x)", "https://a.org/Müller_(x)", "https://a.org/M%C3%BCller_(x)"),
    ("https://a.org/中", "https://a.org/%E4%B8%AD", "https://a.org/%E4%B8%AD"),
    ("www.a.org/b", "www.a.org/b", "https://www.a.org/b"),
    (r"https://a.org/a b^\{c\}#d#e", "https://a.org/a%20b%5E%7Bc%7D#d#e", "https://a.org/a%20b%5E%7Bc%7D#d%23e"),
]
BIB = "".join(
    f"@online{{k{number}, author={{Al Bo}}, title={{T}}, year=200{number}, url={{{field}}}}}\n"
    for number, (field, _, _) in enumerate(ADDRESSES)
)


def built(folder, bib, preamble, style="ieee", engine="pdflatex"):
    (folder / "refs.bib").write_text(bib, "utf-8")
    write_document(folder, preamble, r"x\nocite{*}", style)
    return build(folder, "job", engine=engine).replace(" ", "")


def targets(folder):
    listing = subprocess.check_output([program("pdfinfo"), "-url", "job.pdf"], cwd=folder, text=True)
    return list(dict.fromkeys(re.findall(r"Annotation +(.*)", listing)))


def unprinted(text):
    return [shown for _, shown, _ in ADDRESSES if shown not in text]


@pytest.mark.parametrize(
    ("preamble", "engine"),
    [
        (T1 + BACK, "pdflatex"),
        (T1 + r"\usepackage[numbers]{natbib}\usepackage{xurl}\usepackage[backref]{hyperref}", "pdflatex"),
        (T1 + r"\usepackage[turkish,czech,spanish,french]{babel}" + BACK, "pdflatex"),
        (r"\usepackage[french]{babel}" + BACK, "lualatex"),
    ],
)
def test_hyperref_prints_and_links_each_address(tmp_path, preamble, engine):
    assert unprinted(built(tmp_path, BIB, preamble, engine=engine)) == []
    assert targets(tmp_path) == [target for _, _, target in ADDRESSES]


@pytest.mark.parametrize(
    "packages",
    [
        "",
        r"\usepackage{url}\usepackage{backref}",
        r"\usepackage[czech,french]{babel}\usepackage{backref}",
        r"\usepackage{bibentry}",
    ],
)
def test_each_address_is_printed_without_hyperref(tmp_path, packages):
    assert unprinted(built(tmp_path, BIB, T1 + packages)) == []


def test_beamer_links_each_address(tmp_path):
    (tmp_path / "refs.bib").write_text(BIB, "utf-8")
    frame = r"\begin{frame}[allowframebreaks]\nocite{*}\bibliographystyle{ieee}\bibliography{refs}\end{frame}"
    (tmp_path / "job.tex").write_text(rf"\documentclass{{beamer}}{T1}\begin{{document}}{frame}\end{{document}}")
    build(tmp_path, "job")
    assert targets(tmp_path) == [target for _, _, target in ADDRESSES]


@pytest.mark.parametrize("packages", ["", BACK])
def test_a_long_address_is_broken_across_lines(tmp_path, packages):
    assert LONG in built(tmp_path, f"@online{{k, author={{Al Bo}}, title={{T}}, url={{{LONG}}}}}", T1 + packages)
    assert "Overfull" not in (tmp_path / "job.log").read_text("latin-1")


@pytest.mark.parametrize("style", ["unsrt", "unsrtnat"])
def test_the_links_that_a_field_holds_survive_back_references(tmp_path, style):
    bib = r"@misc{k, author={Al Bo}, year=2001, note={\url{https://a.org/a%20b} or \href{https://a.org/é%20#c}{here}}}"
    built(tmp_path, bib, r"\usepackage[english]{babel}\usepackage[numbers]{natbib}" + BACK, style)
    assert targets(tmp_path) == ["https://a.org/a%20b", "https://a.org/%C3%A9%20#c"]


def test_a_doi_leads_to_its_encoded_address(tmp_path):
    built(tmp_path, "@article{k, author={Al Bo}, title={T}, journal={J}, year=2001, doi={10.1/<é>_#}}", T1 + BACK)
    assert targets(tmp_path) == ["https://doi.org/10.1/%3C%C3%A9%3E_%23"]


@pytest.mark.parametrize(("fonts", "engine"), [(T1, "pdflatex"), ("", "lualatex")])
def test_a_doi_gets_no_french_spaces_and_no_ligatures(tmp_path, fonts, engine):
    bib = "@article{k, author={Al Bo}, title={T}, journal={J}, year=2001, doi={10.1/1:2::A;2--b,,c}}"
    built(tmp_path, bib, fonts + r"\usepackage[french]{babel}", engine=engine)
    assert "10.1/1:2::A;2--b,,c" in pdf_text(tmp_path, "job")


@pytest.mark.parametrize(
    ("tex", "address"),
    [
        (r"a.org/M{\"u}ller{\'{e}}", "a.org/Mülleré"),
        (r"a.org/\{b\}\textunderscore c", "a.org/%7Bb%7D_c"),
        ("a.org/?id={12345678-1234-1234-1234-123456789012}", "a.org/?id=%7B12345678-1234-1234-1234-123456789012%7D"),
        ("a.org/?id={ABC}", "a.org/?id=ABC"),
    ],
)
def test_the_tex_in_an_address_is_read(tex, address):
    assert unescape(tex) == address
