"""apa, ieee and iso690 beside the biblatex styles of those names, on biblatex's example database."""

import re
import shutil
import subprocess
from urllib.parse import unquote

import lxml.html
import pytest

import bibxml
from bibxml.curate.folding import letters_of
from tests.rendering.latex import build, pdf_text, typeset, write_document
from tests.support import program, tex_file

# On so wide a page no word is broken.
DOCUMENT = r"""\documentclass{article}\usepackage[paperwidth=500cm,paperheight=100cm]{geometry}\pagestyle{empty}
\usepackage[T1]{fontenc}\usepackage{lmodern}\usepackage[american]{babel}\usepackage{csquotes}
\usepackage[style=STYLE]{biblatex}\addbibresource{refs.bib}
\AtEveryBibitem{\clearfield{annotation}@@\thefield{entrykey}@@ }
\begin{document}\nocite{*}\raggedright\printbibliography\end{document}"""
THEIRS = {"apa": "apa", "ieee": "ieee", "iso690": "iso-numeric"}
# docs/styles.md gives the reasons. iso690 has its dates in words.
LEFT_OUT = {
    "apa": {"location"},
    "ieee": {"isbn", "issn", "pagetotal", "origlanguage"},
    "iso690": {"origlanguage", "date", "urldate"},
}
KEYWORDS = {"type", "langid", "relatedtype"}


def printed_by_biblatex(folder, style):
    tex_file(f"{style}.bbx")
    shutil.copy(tex_file("biblatex-examples.bib"), folder / "refs.bib")
    (folder / "job.tex").write_text(DOCUMENT.replace("STYLE", style), "utf-8")
    typeset(folder, "job")
    subprocess.run([program("biber"), "--quiet", "job"], cwd=folder, check=True)
    typeset(folder, "job")
    pieces = re.split(r"@@(\S+?)@@", pdf_text(folder, "job"))
    return dict(zip(pieces[1::2], pieces[2::2], strict=True))


def printed_by_bibxml(bibliography, style):
    page = lxml.html.fromstring(bibxml.render(bibliography, style, format="html").text)
    for source in page.xpath("//details"):
        source.drop_tree()
    return {item.get("id"): unquote(item.text_content()) for item in page.iter("li")}


@pytest.mark.parametrize("style", THEIRS)
def test_each_field_that_biblatex_prints_is_printed(tmp_path, style):
    theirs = printed_by_biblatex(tmp_path, THEIRS[style])
    bibliography = bibxml.read(tmp_path / "refs.bib")
    ours = printed_by_bibxml(bibliography, style)
    assert len(theirs) > 80
    lacking = {}
    for key, text in theirs.items():
        for name, field in bibliography[key].fields.items():
            start = letters_of(re.split(" and |, ", field.text)[0])  # styles differ in how they set lists and names
            if (
                name not in KEYWORDS
                and len(start) > 2
                and start in letters_of(text)
                and start not in letters_of(ours[key])
            ):
                lacking.setdefault(name, []).append(key)
    assert lacking.keys() == LEFT_OUT[style], lacking


@pytest.mark.parametrize("style", ["authoryear", *THEIRS])
def test_the_examples_are_typeset_without_biblatex(tmp_path, style):
    shutil.copy(tex_file("biblatex-examples.bib"), tmp_path / "refs.bib")
    write_document(tmp_path, r"\usepackage[english]{babel}\usepackage[numbers]{natbib}", r"x\nocite{*}", style)
    typeset(tmp_path, "job")
    (tmp_path / "job.bbl").write_text(bibxml.render_job(tmp_path / "job").text, "utf-8")
    typeset(tmp_path, "job")
    assert "De Motu Animalium”" in pdf_text(tmp_path, "job")


@pytest.mark.parametrize(
    ("packages", "preamble", "printed"),
    [
        (r"\usepackage[ngerman]{babel}", "", "„Wehre“ IV"),
        (r"\usepackage[ngerman]{babel}\usepackage[german=guillemets]{csquotes}", "", "»Wehre« IV"),
        (r"\usepackage[ngerman]{babel}", r"@preamble{{\newcommand{\mkbibquote}[1]{(#1)}}}", "(Wehre) IV"),
    ],
)
def test_a_command_of_biblatex_gets_a_meaning_unless_it_has_one(tmp_path, packages, preamble, printed):
    (tmp_path / "refs.bib").write_text(preamble + r"@misc{a, title={\mkbibquote{Wehre} \RN{4}}, year=2001}", "utf-8")
    write_document(tmp_path, rf"\usepackage[T1]{{fontenc}}\usepackage{{lmodern,natbib}}{packages}", r"\citet{a}", "apa")
    assert build(tmp_path, "job").count(printed) == 2
