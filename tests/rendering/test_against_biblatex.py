"""apa, ieee and iso690 beside the biblatex styles of those names, on biblatex's example database."""

import re
import shutil
import subprocess
from urllib.parse import unquote

import lxml.html
import pytest

import bibxml
from bibxml.curate.folding import letters_of
from tests.rendering.latex import pdf_text, typeset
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
