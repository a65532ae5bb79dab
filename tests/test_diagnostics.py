"""The parts of a diagnostic, and the table of codes."""

import ast
import pickle
import re
from functools import cache

import pytest

import bibxml
from bibxml import BibxmlError, Diagnostic, Finding, Location, SourceSpan
from bibxml.codes import CODES
from bibxml.curate.checking.findings import RULES
from tests.support import ROOT

PLACE = Location("refs.bib", 2, 3)


@cache
def source_nodes():
    files = (file for file in sorted((ROOT / "bibxml").rglob("*.py")) if file.name != "codes.py")
    return [(file, node) for file in files for node in ast.walk(ast.parse(file.read_text("utf-8")))]


def texts_in(expression):
    if isinstance(expression, ast.IfExp):
        return texts_in(expression.body) | texts_in(expression.orelse)
    return {expression.value} if isinstance(expression, ast.Constant) and isinstance(expression.value, str) else set()


def codes_in_use():
    """Those that are written as `code=` or as the first argument of a violation, and the rules' names."""
    codes = set(RULES) - {"syntax"}
    for _, node in source_nodes():
        if isinstance(node, ast.keyword) and node.arg == "code":
            codes |= texts_in(node.value)
        elif isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Violation":
            codes |= texts_in(node.args[0])
    return codes


def test_every_code_in_use_is_in_the_table():
    assert codes_in_use() - CODES.keys() == set()


def test_every_code_of_the_table_is_in_use():
    assert CODES.keys() - codes_in_use() == set()


def test_codes_are_in_kebab_case():
    assert [code for code in CODES if not re.fullmatch("[a-z]+(-[a-z]+)*", code)] == []


def test_the_manual_lists_the_table():
    rows = re.findall(r"(?m)^\| `(.*?)` \| (.*) \|$", (ROOT / "docs" / "messages.md").read_text("utf-8"))
    assert rows == list(CODES.items())


def test_a_message_is_the_problem_and_the_hint():
    assert (
        str(BibxmlError("it is wrong", PLACE, code="key", hint="mend it"))
        == "refs.bib:2:3: error: it is wrong; mend it"
    )


def test_an_error_is_made_of_a_message_and_a_location_as_before():
    error = BibxmlError("it is wrong; mend it", PLACE)
    assert error.diagnostic == Diagnostic("error", "it is wrong; mend it", PLACE)
    assert error.args == ("it is wrong; mend it", PLACE)


def test_an_error_keeps_its_parts_through_pickling():
    error = BibxmlError("it is wrong", SourceSpan(PLACE, Location("refs.bib", 2, 9)), code="key", hint="mend it")
    assert vars(pickle.loads(pickle.dumps(error)).diagnostic) == vars(error.diagnostic)


def test_a_diagnostic_of_three_arguments_equals_the_one_that_is_found():
    found = bibxml.parse("@misc{a, year = 2001 note = {x}}", name="refs.bib").diagnostics
    assert set(found) == {Diagnostic("warning", "a lacks a comma before note; add it", Location("refs.bib", 1, 21))}


def test_a_finding_of_six_arguments_equals_the_one_that_is_found():
    found = bibxml.check(bibxml.parse("@misc{a, note = {}}", name="refs.bib"))
    message = "the note of a is empty; fill it in or remove it"
    assert set(found) == {Finding("empty-field", "warning", message, Location("refs.bib", 1, 10), "a", True)}


@pytest.mark.parametrize(
    ("content", "code", "hint"),
    [
        (b"%PDF-1.4", "wrong-format", "for its references, use bibxml recognize"),
        (b"<mods xmlns='http://www.loc.gov/mods/v3'>a & b</mods>", "xml-syntax", "write & as &amp;"),
    ],
)
def test_an_error_of_the_reader_has_its_parts(content, code, hint):
    with pytest.raises(BibxmlError) as raised:
        bibxml.parse(content)
    assert (raised.value.diagnostic.code, raised.value.diagnostic.hint) == (code, hint)
