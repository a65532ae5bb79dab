"""The files that a stylesheet or a schema names: local ones only, and read as safely as any input."""

import os
import re
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote, urlsplit
from urllib.request import url2pathname

from lxml import etree

from ..diagnostics import BibxmlError, Location, Report, quoted
from ..files import read_bytes
from ..source import Source
from ..xml_input import Element, new_parser, parse_xml, xml_source

NOT_LOCAL = "is not opened, because only local files are"
NAME_A_LOCAL_ONE = "name a local one"

_SHARE = re.compile(r"[/\\]{2,}([^/\\]+)(.*)", re.S)
_REFUSAL = re.compile(r"(?:Network file read|File write) for (.*) refused|\w+: (?:read|write) rights for (.*) denied")


def uri_of(name: str) -> str:
    return Path(os.path.abspath(name)).as_uri()


def local_path(uri: str, location: Location | None = None, beside: str = "") -> str:
    """Windows' network shares count as local only on the server of the URI `beside`, which the user has chosen."""
    try:
        (scheme, server, path), (_, trusted, _) = _parts(uri), _parts(beside)
    except ValueError:
        raise BibxmlError(f"{quoted(uri)} is no address of a file", location, code="external-resource") from None
    if scheme not in ("", "file") or server.lower() not in ("", trusted.lower()):
        raise _not_local(uri, location)
    return (os.sep * 2 + unquote(server) if server else "") + url2pathname(path)


def _parts(uri: str) -> tuple[str, str, str]:
    """The scheme, the server and the path. A share is written as file://server/... or as file:////server/..."""
    scheme, server, path, _, _ = urlsplit(uri)
    if server in ("", "localhost"):
        share = _SHARE.match(unquote(path))
        server, path = (share[1], quote(share[2])) if share else ("", path)
    return scheme, server, path


def named_file(reference: str, location: Location) -> str:
    """The file that another names at this place."""
    path = local_path(reference, location, uri_of(location.file))
    name = os.path.normpath(os.path.join(os.path.dirname(location.file), path))
    if not os.path.isfile(name):
        raise BibxmlError(f"cannot find {name}", location, code="missing-file")
    return name


def read_xml(name: str, report: Report) -> Source:
    return xml_source(read_bytes(name), name, report)


def parse_with_includes(source: Source, uri: str, report: Report) -> Element:
    """What lxml later opens on behalf of this document is read here, too."""
    parser = new_parser()
    parser.resolvers.add(_Resolver(uri, report))
    root = parse_xml(source, parser)
    root.getroottree().docinfo.URL = uri
    return root


def compile_xslt(root: Element) -> Any:
    access = etree.XSLTAccessControl(read_network=False, write_network=False)  # type: ignore[call-arg]
    return etree.XSLT(root, access_control=access)


def refusal_in(complaint: str, location: Location) -> BibxmlError | None:
    """libxslt's refusal of an address as an error of ours, if that is what it complains of."""
    refusal = _REFUSAL.search(complaint)
    return refusal and _not_local(refusal[1] or refusal[2], location)


def _not_local(uri: str, location: Location | None) -> BibxmlError:
    return BibxmlError(f"{quoted(uri, 100)} {NOT_LOCAL}", location, code="external-resource", hint=NAME_A_LOCAL_ONE)


class UnopenedDocument(BibxmlError):
    """A sheet names an `address` that cannot or may not be read."""

    address = ""


class _Resolver(etree.Resolver):
    def __init__(self, beside: str, report: Report) -> None:
        self._beside = beside
        self._report = report

    def resolve(self, uri: str, _public_id: str, context: Any) -> Any:  # type: ignore[override]
        try:
            name = local_path(uri, None, self._beside)
            data = read_bytes(name, subject=name)
        except BibxmlError as error:
            unopened = UnopenedDocument.from_diagnostic(error.diagnostic)
            unopened.address = unquote(uri)
            raise unopened from None
        source = xml_source(data, name, self._report)
        parse_xml(source)  # for a fault in our words
        return self.resolve_string(source.text.encode(), context, base_url=uri)
