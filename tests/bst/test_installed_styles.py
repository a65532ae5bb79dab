"""TeX Live's styles against BibTeX: a fixed sample, or with --all-styles every one."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.bst.support import by_bibtex, by_dropin, by_translation, translation_of, write_job
from tests.support import shared, tex_file

STANDARD = ("plain", "alpha", "abbrv", "unsrt", "plainnat")
# Beside the best known, styles that stray, hand functions about, have faults, or are in an 8-bit encoding.
SAMPLE = (*STANDARD, "IEEEtran", "ACM-Reference-Format", "amsplain", "apsrev4-2", "agsm", "mnras", "vak", "export")


def installed_styles():
    if not shutil.which("kpsewhich"):
        return []
    tree = subprocess.check_output(["kpsewhich", "--var-value=TEXMFDIST"], text=True).strip()
    return sorted(Path(tree, "bibtex", "bst").rglob("*.bst"))


def pytest_generate_tests(metafunc):
    if "style" in metafunc.fixturenames:
        names = metafunc.config.getoption("--all-styles") and sorted({path.stem for path in installed_styles()})
        metafunc.parametrize("style", names or SAMPLE)


def databases():
    book = tex_file("texbook2.bib").read_bytes()
    keys = re.findall(r"(?mi)^@(?!string|preamble|comment)\w+\{([^,\s]+),", book.decode("latin-1"))
    whole = [(path.read_bytes(), ["*"]) for path in (tex_file("xampl.bib"), shared("conformance/corners.bib"))]
    return [*whole, (book, keys[::8])]


def test_it_gives_what_bibtex_does(folder, style):
    for database, keys in databases():
        write_job(tex_file(f"{style}.bst").read_bytes(), database, keys)
        wanted = by_bibtex()
        assert by_dropin().in_any_order() == wanted.in_any_order()
        if wanted.bbl == wanted.bbl.decode(errors="ignore").encode():  # render writes only UTF-8
            assert by_translation() == wanted.bbl


@pytest.mark.parametrize("name", STANDARD)
def test_a_standard_style_warns_in_the_same_order_and_needs_no_stack(folder, name):
    source = tex_file(f"{name}.bst").read_bytes()
    assert translation_of(source).with_stack == []
    for database, keys in databases()[:2]:
        write_job(source, database, keys)
        assert by_dropin() == by_bibtex()


def test_few_functions_use_the_stack(pytestconfig):
    paths = installed_styles() if pytestconfig.getoption("--all-styles") else []
    translations = [translation_of(path.read_bytes()) for path in paths or [tex_file(f"{name}.bst") for name in SAMPLE]]
    with_stack, functions = (
        sum(len(each.with_stack) for each in translations),
        sum(each.templates for each in translations),
    )
    print(f"{with_stack} of {functions} functions in {len(translations)} styles use push or pop")
    assert with_stack <= 0.05 * functions
