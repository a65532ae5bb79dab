"""A stylesheet with all that it imports: which XSLT it needs, what it declares, and where things stand in it."""

import os
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from ..diagnostics import BibxmlError, Location, Report, did_you_mean, quoted
from ..files import data_folder
from ..frozen import NamedTuple
from ..source import Source
from ..xml_input import Element, parse_xml
from .local_files import named_file, read_xml, uri_of

XSL = "{http://www.w3.org/1999/XSL/Transform}"

_ROOTS = (f"{XSL}stylesheet", f"{XSL}transform", f"{XSL}package")


class Module(NamedTuple):
    source: Source
    uri: str


@dataclass(frozen=True)
class Sheet:
    """The first module imports the others. `parameters` has the expanded name for each name that is declared."""

    modules: tuple[Module, ...]
    version: float
    parameters: Mapping[str, str]

    @property
    def location(self) -> Location:
        return Location(self.modules[0].source.name)

    def elements(self, tag: str = "*") -> Iterator[tuple[Element, Location]]:
        for source, _ in self.modules:
            for element in parse_xml(source).iter(tag):
                yield element, _location(element, source)

    def likeliest(self, score: Callable[[Element], int], tag: str = "*") -> Location:
        """For what a processor does not locate: the one element with the highest score above 0, or else the sheet."""
        scored = [(score(element), location) for element, location in self.elements(tag)]
        highest = max((points for points, _ in scored), default=0)
        best = {location for points, location in scored if points == highest > 0}
        return best.pop() if len(best) == 1 else self.location

    def locate_message(self, text: str, terminates: bool) -> Location:
        def score(message: Element) -> int:
            if message.get("terminate", "no") in (("no", "false", "0") if terminates else ("yes", "true", "1")):
                return 0
            literal = " ".join([*map(str, message.itertext()), *re.findall("'([^']*)'", message.get("select", ""))])
            words = re.sub(r"\{[^}]*\}", " ", literal).split()
            return 1 + sum(len(word) for word in words if word in text)

        return self.likeliest(score, f"{XSL}message")


def read_sheet(name: str, report: Report) -> Sheet:
    """`name` is a file, or the name of a shipped sheet."""
    modules: dict[str, Module] = {}
    versions, parameters = [], {}
    waiting: list[tuple[str, tuple[str, ...]]] = [(_find(name), ())]
    while waiting:
        file, importers = waiting.pop()
        if (identity := os.path.realpath(file)) in modules:
            continue
        source = read_xml(file, report)
        root = parse_xml(source)
        modules[identity] = Module(source, uri_of(file))
        versions.append(_version(root, _location(root, source)))
        for param in root.iterchildren(f"{XSL}param"):
            prefix, _, local = (declared := param.get("name", "")).rpartition(":")
            parameters[declared] = f"{{{param.nsmap[prefix]}}}{local}" if prefix in param.nsmap else declared
        for link in root.iterchildren(f"{XSL}import", f"{XSL}include"):
            # Whether a link with use-when counts is for the processor to find out.
            if (href := link.get("href")) is not None and "use-when" not in link.attrib:
                imported = named_file(href, _location(link, source))
                if os.path.realpath(imported) in (*importers, identity):
                    message = f"{imported} imports or includes itself by way of this"
                    raise BibxmlError(message, _location(link, source), code="xslt")
                waiting.append((imported, (*importers, identity)))
    return Sheet(tuple(modules.values()), max(versions), parameters)


def _find(name: str) -> str:
    shipped = {path.stem: str(path) for path in sorted(data_folder("xslt").glob("*.xsl"))}
    if os.path.exists(name) and not os.path.isdir(name):
        return name
    if os.path.isfile(f"{name}.xsl"):
        return f"{name}.xsl"
    if found := shipped.get(name.removesuffix(".xsl")):
        return found
    message = "cannot find this stylesheet"
    raise BibxmlError(message, Location(name), code="missing-file", hint=did_you_mean(name, shipped))


def _version(root: Element, location: Location) -> float:
    version = root.get("version" if root.tag in _ROOTS else f"{XSL}version")
    if version is None and root.tag in _ROOTS:
        raise BibxmlError('this stylesheet needs a version: "1.0", "2.0" or "3.0"', location, code="xslt")
    if version is None:
        expected = f'<xsl:stylesheet version="1.0" xmlns:xsl="{XSL[1:-1]}">'
        raise BibxmlError(f"this is no XSLT stylesheet, which begins with {expected}", location, code="xslt")
    if not re.fullmatch(r"\s*[0-9]+(\.[0-9]*)?\s*", version):
        message = f"{quoted(version)} is no version of XSLT"
        raise BibxmlError(message, location, code="xslt", hint='write "1.0", "2.0" or "3.0"')
    return float(version)


def _location(element: Element, source: Source) -> Location:
    return Location(source.name, element.sourceline or 0)  # type: ignore[arg-type]
