"""PDFs that real LaTeX has built, from databases that the model has not been trained on."""

import re
import subprocess
from functools import cache

import pypdfium2
import pytest

import bibxml
from bibxml.curate.folding import letters_of
from bibxml.tex.escaping import as_tex
from tests.recognition.support import fields_of, texts
from tests.rendering.latex import typeset
from tests.support import ROOT, command, program, shared, tex_file

LEFT_OUT = ("apalike", "siam", "amsalpha")
FIELDS = "title journal booktitle volume number pages publisher address school institution year".split()
PROSE = (
    "It was shown in 1998 that this method is sound, and we have used it since. The results that were obtained are "
    "given below, with the reasons for which they can be trusted. "
)
PAGES_OF_PROSE = r"\section{Introduction}" + (PROSE * 8 + "\n\n") * 8
HEADS = r"\pagestyle{myheadings}\markboth{A. Writer and B. Reader, 2021}{Journal of Trials, volume 12 (2021)}"
FIGURE = r"\begin{figure}[t]\centering\rule{3cm}{2cm}\caption{Growth from 1990 to 2020, after Smith, 2021.}\end{figure}"


@cache
def works():
    entries = [
        entry
        for name in ("google-scholar", "jabref-authors")
        for entry in bibxml.read(shared(f"data/bib/{name}.bib"))
        if {"author", "title", "year"} <= entry.fields.keys() and entry.type != "online"
    ]
    # pdfLaTeX has no other letters.
    return [entry for entry in entries if re.fullmatch("[ -ž–—’“”]*", "".join(plain(entry).values()))][:160]


def plain(entry):
    return {name: entry.fields[name].text for name in ("author", *FIELDS) if name in entry.fields}


def database(entries):
    def source(entry):
        fields = {name: as_tex(text) for name, text in plain(entry).items()} | {"author": entry.fields["author"].tex}
        return ", ".join(f"{name} = {{{text}}}" for name, text in fields.items())

    return "".join(f"@{entry.type}{{k{number}, {source(entry)}}}\n" for number, entry in enumerate(entries)) + "\n"


def document(folder, body, preamble="", options="", kind="article", engine="pdflatex"):
    source = rf"\documentclass[{options}]{{{kind}}}{preamble}\begin{{document}}{body}\end{{document}}"
    (folder / "job.tex").write_text(source, "utf-8")
    typeset(folder, "job", engine)
    return folder / "job.pdf"


def paper(folder, style, preamble="", options="", kind="article", engine="pdflatex", before="", after=""):
    (folder / "refs.bib").write_text(database(works()), "utf-8")
    body = rf"{PAGES_OF_PROSE}\nocite{{*}}{before}\bibliographystyle{{{style}}}\bibliography{{refs}}{after}"
    document(folder, body, preamble, options, kind, engine)
    subprocess.run([program("bibtex"), "-terse", "job"], cwd=folder, capture_output=True)
    return document(folder, body, preamble, options, kind, engine)


def assert_recovered(pdf):
    references = bibxml.recognize(pdf).references
    found = {(letters_of(fields.get("title", "")), fields.get("year")) for fields in map(fields_of, references)}
    missed = [each["title"] for each in map(plain, works()) if (letters_of(each["title"]), each["year"]) not in found]
    print(f"{len(works()) - len(missed)} of {len(works())}, from {len(references)}")
    assert len(missed) <= 0.05 * len(works()), missed
    assert len(references) == len(works())
    assert [each.text for each in references if re.search("Trials|Reader, 2021|trusted|Growth from", each.text)] == []


def test_the_styles_are_left_out_of_training():
    source = (ROOT / "training" / "rendering.py").read_text("utf-8")
    stems = re.findall(r'"(\w+)"', re.search("LEFT_OUT = .*", source)[0])
    assert [style for style in LEFT_OUT if not style.startswith(tuple(stems))] == []


@pytest.mark.parametrize("columns", ["onecolumn", "twocolumn"])
@pytest.mark.parametrize("style", LEFT_OUT)
def test_references_come_back_with_their_title_and_year(tmp_path, style, columns):
    preamble = r"\usepackage[T1]{fontenc}\usepackage{lmodern}" + r"\usepackage{natbib}" * (style == "apalike") + HEADS
    assert_recovered(paper(tmp_path, style, preamble, f"twoside,{columns}"))


@pytest.mark.parametrize(
    ("style", "layout"),
    [
        ("plain", {"preamble": r"\usepackage{mathptmx}\pagestyle{headings}", "options": "twocolumn"}),
        ("IEEEtran", {"kind": "IEEEtran", "preamble": r"\usepackage[T1]{fontenc}"}),
        ("splncs04", {"kind": "llncs", "preamble": r"\usepackage[T1]{fontenc}", "options": "runningheads"}),
        ("plainnat", {"kind": "report", "preamble": r"\usepackage{natbib}\pagestyle{headings}", "engine": "lualatex"}),
        ("unsrt", {"preamble": r"\renewcommand\refname{}"}),
        ("abbrv", {"before": FIGURE * 6, "after": rf"\appendix\section{{Proofs}}{PROSE * 9}", "options": "twocolumn"}),
        (
            "apalike",
            {"preamble": r"\usepackage{natbib}\setlength\bibsep{0pt}", "after": PAGES_OF_PROSE, "before": FIGURE * 6},
        ),
        ("plain", {"preamble": r"\usepackage{lineno}\linenumbers"}),
        (
            "apalike",
            {"preamble": r"\usepackage{natbib}\usepackage[switch]{lineno}\linenumbers", "options": "twocolumn"},
        ),
    ],
    ids=[
        "loose accents",
        "IEEEtran",
        "llncs",
        "a chapter",
        "no heading",
        "floats and an appendix",
        "text that follows",
        "line numbers",
        "line numbers in columns",
    ],
)
def test_other_layouts(tmp_path, style, layout):
    tex_file(f"{layout.get('kind', 'article')}.cls")
    assert_recovered(paper(tmp_path, style, **layout))


ITEMS = (
    r"\bibitem{a} J. M\"uller, F. Andr\'e, and A. Dvo\v{r}\'ak. Efficient filters. {\em Nature}, 12:1--9, 2001."
    r"\bibitem{b} Fran\c{c}ois Garc\'{\i}a. {\em Th\'eorie \`a l'\oe uvre}. Seuil, Paris, 1999."
)
TEXTS = [
    "J. Müller, F. André, and A. Dvořák. Efficient filters. Nature, 12:1–9, 2001.",
    "François García. Théorie à l’œuvre. Seuil, Paris, 1999.",
]
LIST = rf"\begin{{thebibliography}}{{9}}{ITEMS}\end{{thebibliography}}"


@pytest.mark.parametrize("fonts", ["", r"\usepackage{mathptmx}", r"\usepackage[T1]{fontenc}\usepackage{lmodern}"])
def test_accents_and_ligatures_become_letters(tmp_path, fonts):
    assert texts(document(tmp_path, LIST, fonts)) == TEXTS


def test_an_address_keeps_the_underscore_that_tex_draws_as_a_rule(tmp_path):
    items = LIST.replace("2001.", r"2001. doi: 10.1234/jae\_20.x")
    assert fields_of(bibxml.recognize(document(tmp_path, items)).references[0])["doi"] == "10.1234/jae_20.x"


def test_pages_that_are_turned(tmp_path):
    subprocess.run([program("qpdf"), "--rotate=90", document(tmp_path, LIST), "turned.pdf"], cwd=tmp_path, check=True)
    assert texts(tmp_path / "turned.pdf") == TEXTS


def test_a_head_that_stands_once_and_an_authors_life_are_left_out(tmp_path):
    head = r"\pagestyle{myheadings}\markright{Conference of Trials, July 2017, Washington, DC}\def\thepage{}"
    items = LIST.replace("filters.", r"filters.\newpage ")
    life = r"\newpage Ann Author received the Ph.D. degree from MIT, Cambridge, in 2001."
    assert texts(document(tmp_path, rf"\thispagestyle{{empty}}{items}{life}", head)) == TEXTS


def test_each_chapter_may_have_a_list_and_the_contents_are_none(tmp_path):
    body = rf"References \dotfill 2\newpage {PAGES_OF_PROSE}{LIST}{PAGES_OF_PROSE}{LIST}"
    references = bibxml.recognize(document(tmp_path, body)).references
    assert [each.text for each in references] == TEXTS * 2
    assert [each.entry.key for each in references] == ["muller2001", "garcia1999", "muller2001a", "garcia1999a"]
    assert references[0].entry.location.line < references[2].entry.location.line


def test_columns_that_are_written_across_the_page(tmp_path):
    left = [f"[{number}] A. Author. Study number {number}. Nature, 1:2--3, 2001." for number in range(1, 7)]
    right = [f"[{number}] B. Writer. Book number {number}. Wiley, London, 1999." for number in range(7, 13)]
    rows = "".join(rf"\noindent\makebox[9cm][l]{{{one}}}{other}\par " for one, other in zip(left, right, strict=True))
    found = texts(document(tmp_path, rf"\section*{{References}}{rows}", r"\usepackage[margin=1cm]{geometry}"))
    assert found == [line.partition("] ")[2].replace("--", "–") for line in left + right]


def refusal(pdf, *options):
    status, output, message = command("recognize", pdf.name, *options, cwd=pdf.parent)
    assert (status, output) == (1, "")
    return message.removeprefix(f"{pdf.name}: error: ")


def test_a_pdf_without_references(tmp_path):
    assert refusal(document(tmp_path, PAGES_OF_PROSE)).startswith("no references were found in this PDF")


def test_a_scanned_pdf(tmp_path):
    subprocess.run(
        [program("pdftoppm"), "-r", "40", "-png", "-singlefile", document(tmp_path, LIST), "scan"], cwd=tmp_path
    )
    scan = document(tmp_path, r"\includegraphics{scan.png}", r"\usepackage{graphicx}")
    assert refusal(scan).startswith("this PDF is scanned")


def test_an_encrypted_pdf(tmp_path):
    encrypt = [program("qpdf"), "--encrypt", "secret", "owner", "256", "--", document(tmp_path, LIST), "locked.pdf"]
    subprocess.run(encrypt, cwd=tmp_path, check=True)
    assert refusal(tmp_path / "locked.pdf").startswith("this PDF is encrypted")


def test_a_pdf_that_only_forbids_changes_is_read(tmp_path):
    encrypt = [
        program("qpdf"),
        "--encrypt",
        "",
        "owner",
        "256",
        "--modify=none",
        "--",
        document(tmp_path, LIST),
        "a.pdf",
    ]
    subprocess.run(encrypt, cwd=tmp_path, check=True)
    assert texts(tmp_path / "a.pdf") == TEXTS


def test_a_pdf_that_is_cut_short_or_blank(tmp_path):
    pdf = document(tmp_path, LIST)
    assert refusal(pdf, "--lines").startswith("a PDF wraps its references")
    pdf.write_bytes(pdf.read_bytes()[:2000])
    assert refusal(pdf).startswith("this PDF is damaged")
    with pypdfium2.PdfDocument.new() as blank:
        blank.new_page(500, 500).close()
        blank.save(pdf)
    assert refusal(pdf).startswith("this PDF has no text")
