"""The codes, spans and fixes of findings."""

import json
import re

import pytest
from hypothesis import given

import bibxml
from tests.curate.support import damaged, databases, parse, text_of
from tests.support import command

CHILD = "@inproceedings{c, author={Al Bo}, title={T}, booktitle={P}, crossref={p}}\n"
PARENT = "@proceedings{p, title={P}, year=2001}\n"
MENDED = {
    "missing-comma": ["@misc{a, year = 2001\n note = {x}}\n", "@misc{a\n note = {x}}\n"],
    "unbraced-value": ["@misc{a,\n note = two words,\n year = 2001}\n"],
    "repeated-key": ["@misc{a, note={x}}\n\n@misc{a, note={x}}\n", "@misc{a,note=1}\n@misc{a,note=1}\n@misc{b,}\n"],
    "repeated-field": ["@misc{a,\n note={x},\n note={x}\n}\n"],
    "empty-field": ["@misc{a,\n note={},\n year=2001}\n", "@misc{a, % why\n note={},\n year=2001}\n"],
    "year": ["@misc{a, month={jan}}\n"],
    "pages": ["@inproceedings{a, author={Al Bo}, title={T}, booktitle={B}, year=2001,\n pages={1-10}}\n"],
    "doi": ["@misc{a, doi={https://doi.org/10.1000/182}}\n"],
    "latex": ["@misc{a, note={😀 Locks\n & weirs}}\n", '@string{p = "A & B"}\n@misc{a, note=p}\n'],
    "crossref-order": [PARENT + "\n" + CHILD, "@misc{a,}\n\n% about p\n" + PARENT + CHILD + "\n% the end\n"],
}


def offset(text, location):
    starts = [0, *(found.end() for found in re.finditer(r"\r\n?|\n", text))]
    return starts[location.line - 1] + location.column - 1


def spanned(text, span):
    return text[offset(text, span.start) : offset(text, span.end)]


def applied(text, fix):
    result = text
    for edit in reversed(fix):
        result = result[: offset(text, edit.span.start)] + edit.text + result[offset(text, edit.span.end) :]
    return result


def findings(text):
    return bibxml.check(parse(text), disable=["missing-field"])


@pytest.fixture(params=[(code, text) for code, texts in MENDED.items() for text in texts], ids=lambda each: each[0])
def case(request):
    return request.param


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_fix_does_what_check_fix_does(case, newline):
    code, text = case[0], case[1].replace("\n", newline)
    [finding] = findings(text)
    assert (finding.code, finding.fixable) == (code, True)
    assert applied(text, finding.fix) == text_of(bibxml.fix(parse(text)))
    assert findings(applied(text, finding.fix)) == ()


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("@misc{a, note {x}}", "@misc{a, note = {x}}"),
        ("@misc{a, note = {x}; year = 2001}", "@misc{a, note = {x}, year = 2001}"),
        ("@misc{a, note = “Two words”}", "@misc{a, note = {Two words}}"),
        ("@misc{a, note =, year = 2001}", "@misc{a, note ={}, year = 2001}"),
        ("@misc{a,\n note = {\\{ x},\n year = 2001}", "@misc{a,\n note = {\\textbraceleft{} x},\n year = 2001}"),
    ],
)
def test_the_reader_knows_a_fix(text, mended):
    [fault] = parse(text).diagnostics
    assert applied(text, fault.fix) == mended
    assert parse(mended).diagnostics == ()


@pytest.mark.parametrize(
    "text",
    [
        "@misc{a,\n note = 50% of it,\n year = 2001}",
        "@misc{a, note = {x, year = 2001}",
        "TY  - GEN\nTI  - T\nDO  - https://doi.org/10.1000/182\nN1  - x\nSP  - pp. 1\nER  - \n",
        '@string{m = "1"}\n@proceedings{p, title=m, booktitle={P}, year=2001}\n@string{m = "2"}\n' + CHILD,
    ],
    ids=["comment", "misread", "converted", "unmovable"],
)
def test_what_is_in_doubt_has_no_fix(text):
    assert {finding.fix for finding in findings(text)} == {()}


@given(databases() | damaged())
def test_a_fix_removes_its_finding_or_one_like_it(text):
    before = findings(text)
    for finding in before:
        if finding.fix and finding.code != "crossref-order":  # a move may bring another parent above its child
            after = findings(applied(text, finding.fix))
            assert sum(each.code == finding.code for each in after) < sum(each.code == finding.code for each in before)


@given(databases() | damaged())
def test_every_finding_has_a_code_and_a_span_from_its_location(text):
    for finding in findings(text):
        assert finding.code
        assert finding.span.start == finding.location
        assert offset(text, finding.span.start) <= offset(text, finding.span.end) <= len(text)
        assert finding.message.endswith(f"; {finding.hint}" if finding.hint else "")


@pytest.mark.parametrize(
    ("text", "code", "stretch"),
    [
        ("@misc{a,\n year = {soon\n enough},\n note = {x}}", "year", "year = {soon\n enough}"),
        ("x\n@bok{a, title={T}}\ny", "unknown-type", "@bok{a, title={T}}"),
        ("@misc{a b, note={x}}", "key", "a b"),
        ("@misc{a, my note = {x}}", "field-name", "my note"),
        ("@misc{a,\n note = two words,\n year = 2001}", "unbraced-value", "two words"),
        ("@misc{a,\n note = {x {y},\n year = 2001\n}", "unbalanced-value", "{x {y}"),
        ("@misc{a,\n note = {x},\n what now,\n year = 2001}", "stray-text", "what now,"),
        ("@misc{a, note = {x}\n\n@misc{b,}", "unclosed-entry", "@misc{a, note = {x}"),
        ("@misc{a, note = {x}},\n year = 2001}", "early-end", "}"),
        ("@misc{note = {x}}", "missing-key", "@misc{note = {x}}"),
        ('@string{m = m # "x"}', "recursive-macro", 'm = m # "x"'),
    ],
)
def test_a_span_covers_the_fault(text, code, stretch):
    assert {spanned(text, each.span) for each in findings(text) if each.code == code} == {stretch}


def test_json_has_the_fix_of_a_missing_comma(folder):
    (folder / "refs.bib").write_text("@misc{a, year = 2001 note = {x}}")
    [finding] = json.loads(command("check", "refs.bib", "--json", "--disable", "missing-field", cwd=folder)[1])
    place = {"file": "refs.bib", "line": 1, "column": 21, "end_line": 1, "end_column": 21}
    assert (finding["rule"], finding["code"], finding["hint"]) == ("syntax", "missing-comma", "add it")
    assert finding["fix"] == [{"span": place, "text": ","}]
