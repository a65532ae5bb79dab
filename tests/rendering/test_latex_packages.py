"""Packages that read a .bbl in a way of their own get its languages and letters too."""

import pytest

import bibxml
from tests.rendering.latex import pdf_text, typeset
from tests.support import command, write_aux, write_style

BIB = r"""
@book{a, author={Nguyễn, Émile and Ọ̀yọ́, Al}, title={The [\probe] : german of α}, publisher={P}, address={X}, year=2001,
  url={https://a.org/ü%20b#c}}
@book{b, author={Bo, Al}, title={Wehre}, publisher={P}, year=2002, langid={german}}
@book{c, author={Do, Cy}, title={Tore}, publisher={P}, year=2003, langid={german}, note={\probe}}
"""
PREAMBLE = r"""\usepackage[T1]{fontenc}\usepackage{lmodern}\usepackage[ngerman,english]{babel}
\DeclareRobustCommand\probe{(\languagename)}"""
LIST = r"\bibliography{refs}"


def built(folder, packages, body, *options, document_class="article", jobs=("job",)):
    (folder / "refs.bib").write_text(BIB, "utf-8")
    source = rf"\documentclass{{{document_class}}}{PREAMBLE}{packages}\begin{{document}}{body}\end{{document}}"
    (folder / "job.tex").write_text(source, "utf-8")
    typeset(folder, "job")
    for job in jobs:
        assert command("render", job, *options, cwd=folder)[0] == 0
    typeset(folder, "job")
    typeset(folder, "job")
    return pdf_text(folder, "job")


@pytest.mark.parametrize(
    ("document_class", "packages", "body"),
    [
        ("article", r"\usepackage[backend=bibtex]{biblatex}\addbibresource{refs.bib}", r"\printbibliography"),
        ("article", r"\usepackage[author-year]{amsrefs}", LIST),
        ("article", r"\usepackage[alphabetic,initials]{amsrefs}", LIST),
        ("article", r"\usepackage{url}\usepackage{apacite}", r"\bibliographystyle{apacite}" + LIST),
        ("article", r"\usepackage{bibentry}", r"\bibliographystyle{ieee}\nobibliography{refs}\bibentry{a}"),
        ("revtex4-2", "", LIST),
        ("achemso", r"\title{T}\author{A}", LIST),
    ],
)
def test_switches_and_letters_are_set(tmp_path, document_class, packages, body):
    text = built(tmp_path, packages, r"\cite{a} " + body, document_class=document_class)
    assert "The (ngerman) of α" in text
    assert "Nguyễn" in text


def test_biblatex_gets_an_address_in_ascii(tmp_path):
    packages = r"\usepackage[backend=bibtex]{biblatex}\addbibresource{refs.bib}"
    assert "a.org/%C3%BC%20b#c" in built(tmp_path, packages, r"\cite{a}\printbibliography").replace(" ", "")


def test_an_item_keeps_its_language_when_bibtopic_leaves_out_the_one_before(tmp_path):
    body = r"\cite{c}\bibliographystyle{unsrt}\begin{btSect}{refs}\btPrintCited\end{btSect}"
    assert "(ngerman)" in built(tmp_path, r"\usepackage{bibtopic}", body, "--by-reference", jobs=["job1"])


def test_two_lists_may_define_the_same_letters(tmp_path):
    body = r"\cite{a}\citeq{a}\bibliographystyleq{ieee}\bibliographyq{refs}\bibliographystyle{ieee}" + LIST
    text = built(tmp_path, r"\usepackage{multibib}\newcites{q}{Sources}", body, jobs=["job", "q"])
    assert text.count("Nguyễn and A. Ọ̀yọ́") == 2


def test_a_label_may_name_a_language_that_is_not_loaded(tmp_path):
    (tmp_path / "own.bib").write_text("@book{k, author={[Roy] : french}, title={T}, publisher={P}, year=2001}")
    body = r"\citet{k}\bibliographystyle{plainnat}\bibliography{own}"
    assert built(tmp_path, r"\usepackage{natbib}", body).startswith("Roy [2001]")


def test_output_that_is_no_latex_gets_no_definitions(tmp_path):
    (tmp_path / "refs.bib").write_text("@book{k, title={[Wehre] : german ễ}}", "utf-8")
    page = '<nbst:template match="bibliography">&lt;p><nbst:value-of select="book/title"/></nbst:template>'
    write_style(tmp_path / "page.nbst", page)
    write_aux(tmp_path, "page")
    assert bibxml.render_job(tmp_path / "job", lang="en").text == "<p>{{{Wehre}}} ễ\n"
