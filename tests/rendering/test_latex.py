"""Documents built with real LaTeX, and read back from their PDF."""

import os
import shlex
import subprocess
import sys

import pytest

from tests.rendering.latex import build, pdf_text, write_document
from tests.support import program


def test_plain_example(examples):
    text = build(examples, "paper")
    assert "Tidal mills matter [5, 6], and so do locks [1]." in text
    assert "In Dahl and Eto [3], pages 14–22." in text
    assert "Floating Foundations. PhD thesis, University of Westerhaven, Westerhaven, June 2020." in text


def test_natbib_example(examples):
    text = build(examples, "natbib-paper")
    assert "Örn and van der Molen (2021a,b) measure" in text
    assert "(Ness et al., 2023; Varnik and Dorel, 2023)" in text
    assert "(van Drossel, 2020; Board of Ferries and Locks, 2018)" in text
    assert "by Ness, Bode, and Cruz (2023)" in text
    assert "In Dahl and Eto (2023), pages 14–22." in text


@pytest.mark.parametrize("packages", ["", r"\usepackage{url}", r"\usepackage{hyperref}"])
def test_links_and_odd_labels_build_with_or_without_packages(tmp_path, packages):
    (tmp_path / "refs.bib").write_text(r"""
        @misc{a, author={{Tea (UK) [Ltd]}}, title={T}, year={in press}, url={https://example.org/~a_b%20c#d&e}}
        @misc{b, title={Nameless}, key={Anon}, doi={10.5555/a_b<1>#}} @misc{c, title={Nameless too}, key={Anon}}
        @misc{d, author={Al Poe}, title={P}, year={{\relax 19}99}}
    """)
    write_document(tmp_path, rf"\usepackage{{natbib}}{packages}", r"\citet{a}; \citet{b,c}; \citep{d}", "authoryear")
    text = build(tmp_path, "job")
    assert "Tea (UK) [Ltd] (in press); Anon (n.d.-a); Anon (n.d.-b); (Poe, 1999)" in text
    assert "b%20c#d&e" in text.replace(" ", "")


@pytest.mark.parametrize(
    ("packages", "style"), [("", "alpha"), (r"\usepackage[numbers]{natbib}\usepackage{hyperref}", "authoryear")]
)
def test_one_entry_cited_by_several_keys(tmp_path, packages, style):
    (tmp_path / "refs.bib").write_text("@misc{new, ids={old}, author={Lee}, title={Once}, year=2000}")
    write_document(tmp_path, packages, r"A\cite{old} B\cite{new} C\cite{NEW}", style)
    text = build(tmp_path, "job")
    label = "[Lee00]" if style == "alpha" else "[1]"
    assert (text.count(label), text.count("Once")) == (4, 1)


def test_a_house_style_builds_in_a_class_without_the_old_font_commands(examples):
    paper = examples / "paper.tex"
    paper.write_text(paper.read_text().replace("{article}", "{scrartcl}").replace("{plain}", "{house}"))
    assert "“Why Sluices Sing:" in build(examples, "paper")


def test_latexmk_reruns_when_the_database_changes(examples):
    rule = f"$bibtex = q({shlex.quote(sys.executable)} -m bibxml render %S)"

    def latexmk():
        arguments = [program("latexmk"), "-norc", "-pdf", "-interaction=nonstopmode", "-e", rule, "natbib-paper"]
        done = subprocess.run(arguments, cwd=examples, capture_output=True, text=True, errors="replace")
        assert done.returncode == 0, done.stdout + done.stderr
        return pdf_text(examples, "natbib-paper")

    assert "Floating Foundations" in latexmk()
    database = examples / "refs.bib"
    database.write_bytes(database.read_bytes().replace(b"Floating", b"Sinking"))
    os.utime(database, (0, database.stat().st_mtime + 5))
    assert "Sinking Foundations" in latexmk()
