"""What Saxon prints, as diagnostics."""

import re
from urllib.parse import unquote

from ..diagnostics import Diagnostic, Location
from .local_files import NOT_LOCAL
from .sheets import Sheet

# A heading, and the indented lines of its text. The calls that led there may follow.
_RECORD = re.compile(r"(?m)^(\S.*)((?:\n(?:  |Matches both |and \").*)*)")
_HEADING = re.compile(r"(?:(Warning)|(?:(?:Type|Static|Syntax) e|E)rror)\b")
_PLACE = re.compile(r"on line (\d+)(?: column (\d+))? of (\S+?):?\s*$")
_CALLS = re.compile(r"\n\s+(?:In (?:template|function)|invoked by|at \S+ ?(?:\(|on line)|Focus\b).*", re.S)
_CODE = re.compile(r"([A-Z]{4}\d{4})\s+(.*)")
_REWORDINGS = {
    r".*Access to URI (\S+) has been prohibited.*": rf'"\1" {NOT_LOCAL}',
    r".*JAXP0001000[1347].*": "XML that this sheet reads is refused: its entities expand as an entity bomb's do",
    r"Error reported by XML parser:": "this is not well-formed XML:",
    r".*FileNotFoundException: ": "cannot read ",
    r"(?:java|net\.sf)\.[\w.]+: |Q\{http://www.w3.org/2005/xpath-functions\}|Q\{\}": "",
    r"(?<=[^ -~])\[x[0-9a-f]+\]|(?<!\.)\.$": "",
}


def read_log(log: str, sheet: Sheet) -> list[Diagnostic]:
    diagnostics = []
    for heading, body in _RECORD.findall(log):
        kind = _HEADING.match(heading)
        if kind and body:
            severity = "warning" if kind[1] else "error"
            diagnostics.append(Diagnostic(severity, _message(body), _location(heading, sheet)))  # type: ignore[arg-type]
        elif not kind:  # such as the words of trace()
            diagnostics.append(Diagnostic("warning", _message(heading + body), sheet.location))
    return diagnostics


def _message(body: str) -> str:
    text = " ".join(_CALLS.sub("", body).split())
    code, text = coded.groups() if (coded := _CODE.match(text)) else ("", text)
    for pattern, words in _REWORDINGS.items():
        text = re.sub(pattern, words, text)
    return f"{text[:500]} [{code}]" if code else text[:500]


def _location(heading: str, sheet: Sheet) -> Location:
    """Saxon gives only the last part of a path, with the column at which a start tag ends."""
    if not (place := _PLACE.search(heading)):
        return sheet.location
    line, column, file = int(place[1]), int(place[2] or 0), unquote(place[3])
    sources = [source for source, uri in sheet.modules if f"/{unquote(uri)}".endswith(f"/{file}")]
    for source in sources:
        if "".join(source.text.split("\n")[line - 1 : line])[column - 2 : column - 1] == ">":
            return Location(source.name, line)
    return Location(sources[0].name if sources else file, line)
