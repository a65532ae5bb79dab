"""What Saxon prints, as diagnostics."""

import re
from urllib.parse import unquote

from ..diagnostics import Diagnostic, Location, Severity, diagnose
from .local_files import NAME_A_LOCAL_ONE, NOT_LOCAL
from .sheets import Sheet

# A heading, and the indented lines of its text. The calls that led there may follow.
_RECORD = re.compile(r"(?m)^(\S.*)((?:\n(?:  |Matches both |and \").*)*)")
_HEADING = re.compile(r"(?:(Warning)|(?:(?:Type|Static|Syntax) e|E)rror)\b")
_PLACE = re.compile(r"on line (\d+)(?: column (\d+))? of (\S+?):?\s*$")
_CALLS = re.compile(r"\n\s+(?:In (?:template|function)|invoked by|at \S+ ?(?:\(|on line)|Focus\b).*", re.S)
_CODE = re.compile(r"([A-Z]{4}\d{4})\s+(.*)")
_PROHIBITED = re.compile(r"Access to URI (\S+) has been prohibited")
_REWORDINGS = {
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
            diagnostics.append(_diagnostic("warning" if kind[1] else "error", body, _location(heading, sheet), "xslt"))
        elif not kind:  # such as the words of trace()
            diagnostics.append(_diagnostic("warning", heading + body, sheet.location, "xslt-message"))
    return diagnostics


def _diagnostic(severity: Severity, body: str, location: Location, code: str) -> Diagnostic:
    text = " ".join(_CALLS.sub("", body).split())
    label, text = (f" [{coded[1]}]", coded[2]) if (coded := _CODE.match(text)) else ("", text)
    if refused := _PROHIBITED.search(text):
        problem = f'"{refused[1][:400]}" {NOT_LOCAL}'
        return diagnose(severity, problem, location, code="external-resource", hint=NAME_A_LOCAL_ONE).with_remark(label)
    for pattern, words in _REWORDINGS.items():
        text = re.sub(pattern, words, text)
    return diagnose(severity, text[:500] + label, location, code=code)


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
