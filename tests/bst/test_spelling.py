"""A translation's expressions get their trees without being parsed, so the two ways must agree."""

import subprocess
import sys

import pytest

from bibxml.nbst.xpath.parser import parse_expression
from tests.bst.random_styles import random_style
from tests.bst.support import translation_of
from tests.support import ROOT, tex_file

RARE_FORMS = """ENTRY { title text } {} {} INTEGERS { i } MACRO {odd} {"a\x01b"}
FUNCTION {and} { 'skip$ { pop$ #0 } if$ }
FUNCTION {union} { preamble$ cite$ * text * "it's \x02" * write$ newline$ #-1 i #2 - - 'i := }
FUNCTION {misc} { i #1 > i #2 > and i #3 > i #4 > and and 'union 'skip$ if$ }
READ ITERATE {call.type$} SORT REVERSE {misc}
"""


def check_trees(style):
    for element in translation_of(style).root.walk():
        for expression in element.expressions.values():
            assert expression == parse_expression(expression.source)


@pytest.mark.parametrize("name", ["plain", "IEEEtran", "ACM-Reference-Format"])
def test_trees_of_installed_styles(name):
    check_trees(tex_file(f"{name}.bst").read_bytes())


@pytest.mark.parametrize("seed", range(10))
def test_trees_of_random_styles(seed):
    check_trees(random_style(seed, faults=0.1))


def test_trees_of_rare_forms():
    check_trees(RARE_FORMS)


def test_the_decompiler_imports_no_dataclasses():
    code = "import sys, bibxml.bst.reading; sys.exit('dataclasses' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0
