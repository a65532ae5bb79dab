"""Schemas in RELAX NG, XML Schema, DTD and Schematron. Each becomes a function that finds a document's faults."""

import io
import os
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from lxml import etree

from ..diagnostics import BibxmlError, Location, Report, quoted
from ..files import data_folder
from ..source import Source
from ..xml_input import Element, parse_xml
from .local_files import compile_xslt, local_path, named_file, parse_with_includes, read_xml, refusal_in, uri_of
from .relaxng.grammar import RNG, Grammar
from .relaxng.validator import Invalidity, Validator

Schema = Callable[[Element], Iterable[Invalidity]]

SHIPPED = ("tree", "bibtexml", "endnote", "nbst")

_XS = "{http://www.w3.org/2001/XMLSchema}"
_SCH = "{http://purl.oclc.org/dsdl/schematron}"
_SVRL = "{http://purl.oclc.org/dsdl/svrl}"
_LINKS = (
    f"{RNG}include", f"{RNG}externalRef", f"{_XS}import", f"{_XS}include", f"{_XS}redefine", f"{_SCH}include",
    f"{_SCH}extends",
)  # fmt: skip
_LANGUAGES = {".rng": ("RELAX NG", RNG), ".xsd": ("XML Schema", _XS), ".sch": ("ISO Schematron", _SCH)}
_PATH_STEP = re.compile(r"/(?:([^/\[:@(]+):)?([^/\[@(]+)(?:\[(\d+)\])?(?=/|$)")
_STRANGERS = 50


def read_schema(name: str, report: Report) -> Schema:
    """`name` is a file, or one of SHIPPED."""
    if name in SHIPPED or (name.removesuffix(".rng") in SHIPPED and not os.path.exists(name)):
        name = str(data_folder("schemas") / f"{name.removesuffix('.rng')}.rng")
    suffix = os.path.splitext(name)[1].lower()
    if suffix not in (*_LANGUAGES, ".dtd"):
        cure = "convert this compact syntax to .rng, as trang does" if suffix == ".rnc" else ""
        message = f"a schema is {', '.join(SHIPPED)}, or a .rng, .xsd, .dtd or .sch file"
        raise BibxmlError(message, Location(name), code="schema", hint=cure)
    source = read_xml(name, report)
    etree.clear_error_log()
    try:
        if suffix == ".dtd":
            return _dtd(source)
        root = parse_with_includes(source, uri_of(name), report)
        language, namespace = _LANGUAGES[suffix]
        if not str(root.tag).startswith(namespace):
            message = f"this is not {language}, whose namespace is {namespace[1:-1]}"
            raise BibxmlError(message, Location(name, 1), code="schema")
        linked = _linked_files(root, name, report)
        if suffix == ".rng":
            etree.RelaxNG(root)
            return Validator(Grammar(root, linked.__getitem__)).faults
        return _xml_schema(root) if suffix == ".xsd" else _schematron(root, name, report)
    except etree.LxmlError as problem:
        raise _schema_fault(problem, name) from None


def _linked_files(root: Element, name: str, report: Report) -> dict[Element, Element]:
    """The root of the file that each link names. libxml2 would pass over one that it may not open."""
    linked, roots, waiting = {}, {os.path.realpath(name): root}, [(root, name)]
    for root, name in waiting:
        for link in root.iter(*_LINKS):
            if reference := link.get("href") or link.get("schemaLocation"):
                file = named_file(reference, Location(name, link.sourceline))  # type: ignore[arg-type]
                if (identity := os.path.realpath(file)) not in roots:
                    roots[identity] = parse_xml(read_xml(file, report))
                    waiting.append((roots[identity], file))
                linked[link] = roots[identity]
    return linked


def _xml_schema(root: Element) -> Schema:
    schema = etree.XMLSchema(root)

    def faults(document: Element) -> Iterator[Invalidity]:
        # libxml2 looks no further in an element than a child that it does not expect, so such a record is taken out.
        for round_number in range(_STRANGERS):
            schema.validate(document)
            found = list(_logged(schema.error_log, document))
            strangers = [each for each, text, _ in found if each.getparent() is document and "not expected" in text]
            yield from (each for each in found if not round_number or each.element is not document)
            if not strangers:
                return
            document.remove(strangers[0])
        problem = f"after {_STRANGERS} elements that it cannot hold, the rest of this one is not checked"
        yield Invalidity(document, problem)

    return faults


def _dtd(source: Source) -> Schema:
    declarations = re.sub(r"(?s)<!--.*?-->", lambda comment: " " * len(comment[0]), source.text)
    if external := re.search(
        r"""(?:SYSTEM|PUBLIC)\s+["']""", re.sub("<!NOTATION[^>]*", lambda each: " " * len(each[0]), declarations)
    ):
        message = "an external entity is not read"
        hint = "write its text into this file"
        raise BibxmlError(message, source.span(*external.span()), code="external-resource", hint=hint)
    dtd = etree.DTD(io.BytesIO(re.sub(r"\A<\?xml\s[^>\n]*>", "", source.text).encode()))

    def faults(document: Element) -> Iterator[Invalidity]:
        dtd.validate(document)
        return _logged(dtd.error_log, document)

    return faults


def _schematron(root: Element, name: str, report: Report) -> Schema:
    from lxml import isoschematron  # type: ignore[attr-defined]

    if (binding := root.get("queryBinding", "xslt")) not in ("xslt", "xslt1", "exslt"):
        message = f"Schematron runs with XPath 1.0, and not with the queryBinding {quoted(binding)}"
        raise BibxmlError(message, Location(name, root.sourceline), code="schema", hint="leave that out")  # type: ignore[arg-type]
    try:
        # lxml's own use of the sheet would let document() read anything.
        sheet = etree.tostring(isoschematron.Schematron(root, store_xslt=True).validator_xslt, encoding="unicode")
    except etree.SchematronParseError:
        grammar = os.path.join(os.path.dirname(isoschematron.__file__), "resources", "rng", "iso-schematron.rng")
        for element, message, hint in read_schema(grammar, report)(root):
            location = Location(name, element.sourceline)  # type: ignore[arg-type]
            raise BibxmlError(f"this schema is faulty: {message}", location, code="schema", hint=hint) from None
        raise
    transform = compile_xslt(parse_with_includes(Source(name, sheet), uri_of(name), report))

    def faults(document: Element) -> Iterator[Invalidity]:
        try:
            findings = list(transform(document).iter(f"{_SVRL}failed-assert", f"{_SVRL}successful-report"))
        except etree.LxmlError as problem:
            raise _schema_fault(problem, name) from None
        for finding in findings:
            places: Any = document.xpath(f"({finding.get('location') or '/*'})/ancestor-or-self::*[1]")
            text = " ".join("".join(map(str, finding.itertext())).split())
            text = text or f"the rule {quoted(finding.get('test', ''))} applies"
            yield Invalidity(places[0] if places else document, text)

    return faults


def _logged(log: Any, document: Element) -> Iterator[Invalidity]:
    """libxml2's lines end at 65,535, so the element is found by its path."""
    siblings: dict[tuple[Element, str, str], list[Element]] = {}
    for entry in log.filter_from_errors():
        element = document
        for prefix, local, position in _PATH_STEP.findall(entry.path or "")[1:]:
            if (key := (element, prefix, local)) not in siblings:
                named = element.iterchildren("*" if local == "*" else f"{{*}}{local}" if prefix else local)
                siblings[key] = [child for child in named if local == "*" or (child.prefix or "") == prefix]
            index = int(position or 1) - 1
            element = siblings[key][index] if index < len(siblings[key]) else element
        yield Invalidity(element, _readable(entry.message))


def _readable(message: str) -> str:
    text = re.sub(r"\{[a-z]+:[^{}\s]*\}|\[facet '\w+'\] ", "", " ".join(message.split()))
    text = re.sub(r"^Element '([^']*)'", r"<\1>", text)
    return (text if len(text) <= 400 else f"{text[:397]}...").removesuffix(".")


def _schema_fault(problem: Any, name: str) -> BibxmlError:
    if refusal := refusal_in(str(problem), Location(name)):
        return refusal
    entries = list(problem.error_log.filter_from_errors())
    if not entries or not name.lower().endswith((".rng", ".xsd", ".dtd")):
        # Schematron's lines are those of the sheet that is made from it.
        return BibxmlError(f"this schema is faulty: {_readable(str(problem))}", Location(name), code="schema")
    first = entries[0]
    file = (
        local_path(first.filename, None, uri_of(name))
        if first.filename.startswith("file:") and first.filename != uri_of(name)
        else name
    )
    return BibxmlError(
        f"this schema is faulty: {_readable(first.message)}", Location(file, max(first.line, 0)), code="schema"
    )
