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
from bibxml.nbst.syntax import NAMESPACE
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


def rendered_with(folder, declarations):
    style = folder / "own.nbst"
    style.write_text(f'<nbst:bst xmlns:nbst="{NAMESPACE}"><nbst:import href="plain"/>\n{declarations}</nbst:bst>')
    return bibxml.render(bibxml.parse("@misc{a, author={Al Bo}, title={T}}"), str(style))


@pytest.mark.parametrize("runs", [1, 2], ids=["compiled", "cached"])
def test_the_warning_of_a_style_has_its_parts(folder, runs):
    for _ in range(runs):
        [fault] = rendered_with(folder, '<nbst:define-term name="editr" one="x"/>').diagnostics
    assert (fault.code, fault.hint) == ("style-name", 'did you mean "editor"?')
    assert (fault.span.start.column, fault.span.end.column) == (1, 41)


def test_a_fault_in_compiling_has_the_start_tag_as_its_span(folder):
    with pytest.raises(BibxmlError) as raised:
        rendered_with(folder, '<nbst:template name="t"><nbst:value-of\n select="$x > 1"/></nbst:template>')
    span = raised.value.diagnostic.span
    assert ((span.start.line, span.start.column), (span.end.line, span.end.column)) == ((2, 25), (3, 19))


def test_the_hint_of_a_fault_in_a_run_is_without_the_entry(folder):
    with pytest.raises(BibxmlError) as raised:
        rendered_with(folder, """<nbst:template match="misc"><nbst:value-of select="title eq 1"/></nbst:template>""")
    fault = raised.value.diagnostic
    assert (fault.code, fault.hint) == ("xpath-type", "convert one with number() or string()")
    assert fault.message.endswith("string() (in the entry a)")


def test_the_package_raises_no_error_without_a_code():
    """mypy sees to that for reports, but a BibxmlError is public and its code optional."""
    classes = [node for _, node in source_nodes() if isinstance(node, ast.ClassDef)]
    errors = {"BibxmlError"} | {each.name for each in classes if "BibxmlError" in map(ast.unparse, each.bases)}
    calls = [(file, node) for file, node in source_nodes() if getattr(getattr(node, "func", None), "id", "") in errors]
    assert [
        (file.name, call.lineno) for file, call in calls if "code" not in {each.arg for each in call.keywords}
    ] == []


@pytest.mark.parametrize(
    ("field", "code"),
    [
        ("note = none", "undefined-macro"),
        ("author = {A and and\n B}", "name"),
        ("note = {[x] ! frnch}", "switch"),
        ("crossref = {absent}", "crossref"),
        ("title = {again}", "repeated-field"),
    ],
)
def test_a_warning_of_a_rendering_spans_its_field(field, code):
    text = f"@misc{{a, title = {{T}},\n{field},\nyear = 2001}}"
    [span] = {each.span for each in bibxml.render(bibxml.parse(text)).diagnostics if each.code == code}
    assert (span.start.line, span.start.column) == (2, 1)
    assert (span.end.line, span.end.column) == (2 + field.count("\n"), len(field.rpartition("\n")[2]) + 1)
