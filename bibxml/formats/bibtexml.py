"""BibTeXML, by xslt/to-bibtexml.xsl and xslt/from-bibtexml.xsl."""

import html
import re
from collections.abc import Iterator

from ..diagnostics import Report
from ..model.field import VERBATIM_FIELDS
from ..source import Source
from ..tex import commands
from ..tex.braces import unbalanced_braces
from ..tex.escaping import as_tex
from ..xml_input import xml_source
from . import mapped
from .detection import BIBTEXML
from .export import Export
from .importing import Import

_TEXT_WITH_TEX = re.compile(r"<(?:[\w.-]+:)?([\w.-]+)>([^<\\{]*+[\\{][^<]*+)<")
_COMMAND = re.compile(r"\\([A-Za-z]+|.)")
_TABLES = (commands.SYMBOLS, commands.ACCENTS, commands.FONT_COMMANDS, commands.FONT_DECLARATIONS, commands.LINKS)
_BARE_SPECIAL = re.compile(r"\$[^$]*\$|\\(?:url|href|path)\{[^{}]*\}|\\.|([&%#_$^])")


def read(data: bytes, encoding: str | None, into: Import) -> None:
    source = xml_source(data, into.name, into.report, encoding)
    if mapped.KEPT not in source.text and (offset := _start_of_tex(source)) is not None:
        message = "this file's text is read as TeX, since most of its braces and backslashes make sense as that"
        into.report.warn(message, source.locate(offset), code="guessed-tex")
        into.escape = _tex_as_it_is
    records = mapped.records_of(source, BIBTEXML, "entry", f"{{{mapped.KEPT}}}preamble")
    mapped.read_records(records, "from-bibtexml", into, has_shorthands=lambda record: True)


def write(export: Export, report: Report) -> Iterator[bytes]:
    return mapped.joined(mapped.texts(export, "to-bibtexml", report), "bibtex:entry")


def _start_of_tex(source: Source) -> int | None:
    """Some programs, pybtex among them, put a database's TeX into BibTeXML unchanged."""
    found = [each for each in _TEXT_WITH_TEX.finditer(source.text) if each[1].lower() not in VERBATIM_FIELDS]
    likely = [each for each in found if _is_usual_tex(html.unescape(each[2]))]
    return likely[0].start(2) if len(likely) * 2 > len(found) else None


def _is_usual_tex(text: str) -> bool:
    is_known = (any(name in table for table in _TABLES) for name in _COMMAND.findall(text))
    return not unbalanced_braces(text) and all(is_known)


def _tex_as_it_is(text: str) -> str:
    if unbalanced_braces(text):
        return as_tex(text)
    return _BARE_SPECIAL.sub(lambda found: as_tex(found[1]) if found[1] else found[0], text)
