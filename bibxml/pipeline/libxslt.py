"""XSLT 1.0, on lxml."""

import os
import re
from collections.abc import Iterable
from typing import Any

from lxml import etree

from ..diagnostics import BibxmlError, Location, Report, did_you_mean, quoted
from ..source import Source, codec_name
from ..xml_input import Element, parse_xml
from .local_files import UnopenedDocument, compile_xslt, parse_with_includes, refusal_in
from .sheets import XSL, Sheet
from .task import Task

_ELEMENTS = frozenset(
    """apply-imports apply-templates attribute attribute-set call-template choose comment copy copy-of decimal-format
    document element fallback for-each if import include key message namespace-alias number otherwise output param
    preserve-space processing-instruction sort strip-space stylesheet template text transform value-of variable when
    with-param""".split()
)
_LATER = "if this is XSLT 2.0 or 3.0, give the sheet that version"
_HEADING = re.compile(r"(?:compilation |runtime )?error(?:, element '(.*)')?")
_NO_WORDS = "unknown error"


def run(task: Task, report: Report) -> bytes:
    sheet = task.sheet
    _check(sheet)
    try:
        transform = compile_xslt(parse_with_includes(*sheet.modules[0], report))
    except etree.XSLTParseError as problem:
        faults, remarks = _read_log(problem.error_log, sheet)
        faults.append(BibxmlError("; ".join(remarks) or str(problem), sheet.location, code="xslt"))
        raise faults[0] from None
    for fault in _read_log(transform.error_log, sheet)[0]:
        report.add(fault.diagnostic.with_severity("warning"))

    document = parse_xml(Source(task.base_uri, task.document.decode()))
    failure: Exception | None = None
    try:
        result = transform(document, **{name: etree.XSLT.strparam(text) for name, text in task.parameters.items()})
    except (etree.XSLTApplyError, BibxmlError) as problem:
        failure = problem
    faults, messages = _read_log(transform.error_log, sheet)
    if isinstance(failure, BibxmlError):
        faults = [_at_its_call(failure, sheet) if isinstance(failure, UnopenedDocument) else failure]
    elif failure and not faults:
        last = messages.pop() if messages else "xsl:message ends the run"
        faults = [BibxmlError(last, sheet.locate_message(last, terminates=True), code="xslt-message")]
    for message in dict.fromkeys(messages):
        report.warn(message, sheet.locate_message(message, terminates=False), code="xslt-message")
    if faults:
        raise faults[0]
    return _as_tree(result) if task.as_tree else bytes(result)


def _check(sheet: Sheet) -> None:
    """libxslt lets these faults pass in silence."""
    for element, location in sheet.elements(f"{XSL}*"):
        name = str(element.tag).removeprefix(XSL)
        if name not in _ELEMENTS and element.find(f"{XSL}fallback") is None:
            near = did_you_mean(name, _ELEMENTS) if name != "for-each-group" else ""
            raise BibxmlError(f"XSLT 1.0 has no xsl:{name}", location, code="xslt", hint=near or _LATER)
        if name == "output" and codec_name(encoding := element.get("encoding", "utf-8")) is None:
            message = f"unknown encoding {quoted(encoding)}"
            raise BibxmlError(message, location, code="unknown-encoding", hint="try UTF-8 or ISO-8859-1")
        if name == "output" and (method := element.get("method", "xml")) not in ("xml", "html", "text"):
            message = f"XSLT 1.0 writes xml, html or text, and not {quoted(method)}"
            raise BibxmlError(message, location, code="xslt", hint=_LATER)


def _as_tree(result: Any) -> bytes:
    """Nothing, unless the result is one element."""
    is_document = result.getroot() is not None and result.xpath("count(/* | /text()[normalize-space()]) = 1")
    return etree.tostring(result.getroot(), encoding="UTF-8", with_tail=False) if is_document else b""


def _read_log(log: Iterable[Any], sheet: Sheet) -> tuple[list[BibxmlError], list[str]]:
    """The faults, and the messages before the first. A fault comes as XPath's cause, a heading, and its words."""
    faults: list[BibxmlError] = []
    messages, cause, heading = [], "", None
    for entry in log:
        text = " ".join(entry.message.split())
        if entry.domain_name == "XPATH":
            cause = text
        elif heading is not None:
            faults.append(_fault(text, cause, heading, sheet))
            cause, heading = "", None
        elif _HEADING.fullmatch(text) and entry.line:
            heading = entry
        elif text not in (_NO_WORDS, "error", "runtime error") and entry.domain_name == "XSLT" and not faults:
            messages.append(text)
    return faults, messages


def _fault(text: str, cause: str, heading: Any, sheet: Sheet) -> BibxmlError:
    names = {uri: source.name for source, uri in sheet.modules}
    location, hint = Location(names.get(heading.filename, heading.filename), heading.line), None
    if "infinite template recursion" in text:
        return BibxmlError("templates call each other too deeply, perhaps without end", location, code="limit")
    if cause:
        here = (element for element, place in sheet.elements() if place == location)
        expressions = [each for element in here if _is_named(element, heading) for each in _expressions(element)]
        text = cause.lower().replace("unregistered", "unknown") + (
            f" in {quoted(expressions[0], 80)}" if len(expressions) == 1 else ""
        )
        hint = _LATER if cause.startswith(("Unregistered", "Invalid expression")) else None
    problem = re.sub(r"^xslt[A-Z]\w+ ?: ", "", text)
    return refusal_in(text, location) or BibxmlError(problem, location, code="xslt", hint=hint)


def _is_named(element: Element, heading: Any) -> bool:
    return f"'{etree.QName(element).localname}'" in heading.message


def _expressions(element: Element) -> list[str]:
    return [str(value) for name, value in element.items() if name in ("select", "test", "match", "use") or "{" in value]


def _at_its_call(error: UnopenedDocument, sheet: Sheet) -> BibxmlError:
    """libxslt does not tell which call of document() has failed."""

    def score(element: Element) -> int:
        calls = "".join(each for each in _expressions(element) if "document(" in each)
        return bool(calls) + any(os.path.basename(name) in error.address for name in re.findall("'([^']+)'", calls))

    return BibxmlError.from_diagnostic(error.diagnostic.at(sheet.likeliest(score)))
