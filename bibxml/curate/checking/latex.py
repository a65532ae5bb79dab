"""The rule on characters at which LaTeX stops, or that it prints wrongly."""

import html
import re
import unicodedata
from collections.abc import Iterator

from ...formats.bib.places import literal_spans
from ...frozen import NamedTuple
from ...model.entry_types import KNOWN_FIELDS
from ...model.field import VERBATIM_FIELDS
from ...model.links import LINK_FIELDS
from ...tex.escaping import as_tex

# No style prints these, or none as TeX.
_UNPRINTED = """abstract annotation annote arxiv bibdate bibsource biburl comment copyright creationdate date date-added
    date-modified entrysubtype execute groups ids keywords langid langidopts language modificationdate mrclass options
    indexsorttitle owner relatedoptions sortkey sortname sorttitle timestamp urldate"""
PRINTED_FIELDS = KNOWN_FIELDS.difference(VERBATIM_FIELDS, LINK_FIELDS, _UNPRINTED.split())

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_TOKEN = re.compile(
    r"\\(?:url|path|href|doi|nolinkurl|[a-z]*cite[a-z]*|(?:page|eq)?ref|label|ensuremath|ce|includegraphics|input"
    r"|detokenize|lstinline|hyperlink|gls)"
    rf"\*?\s*(?:\[[^][]*+\]\s*)*{_GROUP}"
    r"|\\(?:[Vv]erb\*?|url|path|lstinline)([^\sA-Za-z{]).*?\1|\\begin\{(\w+)\}.*?\\end\{\2\}"
    r"|\\ifmmode(?![A-Za-z]).{0,200}?\\(?:else|fi)(?![A-Za-z])"
    r"|(?P<escaped>\{\\textless\}/\{?\w+\}?\{\\textgreater\}|\$\\less\$/[\w:]+\$\\greater\$)"
    r"|(?P<ampersand>\{\\&\}amp(?:;|\$\\mathsemicolon\$))"
    r"|\\string\s*.|\\(?P<symbol>alpha|beta|gamma|delta|epsilon|theta|lambda|mu|pi|sigma|tau|phi|omega|times|pm)(?![A-Za-z])"
    r"|(?P<math>\\[()[\]]|\$\$?)|(?P<entity>\\?&(?:[A-Za-z]{2,8}|\\?#[0-9]{1,6}|\\?#x[0-9A-Fa-f]{1,5});)|\\.|\^\^[0-9a-f]{2}"
    r"|(?P<special>[&%#_^])|(?P<tag></(?:i|b|em|su[bp]|scp|span|mml:\w+)>)"
    r"|(?P<invisible>[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\u200b\u2060\ufeff])"
    r"|(?P<garbled>[\x80-\x9f\ufffd]|Ã[\xa0-\xbf]|â€)|(?P<accent>(?<![^\W\d_])[\u0300-\u036f])",
    re.S,
)
_WITH_ARGUMENTS = re.compile(rf"\\([A-Za-z]+)\*?(?:\[[^][]*+\]|{_GROUP})+")
_SETS_TEXT = re.compile(r"text[a-z]{2}|textsu(?:b|per)script|emph|mkbib[a-z]+|enquote|mbox|foreignlanguage|booktitle|.")
_SUSPECT = re.compile(r"[^ -~]|[&%#_^$<\\]")
_DEFINES = re.compile(r"\\(?:[egx]?def|(?:re)?newcommand|providecommand)\b")
_EFFECTS = {"%": "hides the rest of the line from LaTeX"}


class Trouble(NamedTuple):
    """`mended` is what may safely take the place of that stretch."""

    start: int
    end: int
    problem: str
    hint: str
    mended: str | None = None


def troubles(source: str) -> list[Trouble]:
    """Of a value in .bib syntax. Its macros are left to their own @strings."""
    if not _SUSPECT.search(source):
        return []
    text, position = "", 0
    for start, end in literal_spans(source):
        text, position = text + " " * (start - position) + source[start:end], end
    return _troubles(text)


def mended(source: str) -> str:
    return _with_mends(source, troubles(source))


def escaped(tex: str) -> str:
    return _with_mends(tex, _troubles(tex))


def _with_mends(text: str, found: list[Trouble]) -> str:
    for start, end, _, _, mend in reversed(found):
        text = text if mend is None else text[:start] + mend + text[end:]
    return text


def _troubles(tex: str) -> list[Trouble]:
    found: list[Trouble] = []
    opening = None
    for token in _TOKEN.finditer(tex):
        if token["math"]:
            reopens = token[0] == "$$" and opening is not None and opening[0] != "$$"
            opening = opening if reopens else None if opening else token
        else:
            found += _of_token(token, in_math=opening is not None)
    for command in _WITH_ARGUMENTS.finditer(tex) if found else ():
        if not _SETS_TEXT.fullmatch(command[1]):  # its argument may be a name or an address
            found = [
                each._replace(mended=None) if command.start() < each.start < command.end() else each for each in found
            ]
    if opening:  # then nobody knows which "_" is meant for a formula
        found = [each._replace(mended=None) if tex[each.start] == "_" else each for each in found]
        found.append(
            Trouble(*opening.span(), f'"{opening[0]}" opens a formula that never ends', "close it, or write \\$")
        )
    return [each for each in found if not (tex[each.start] == "#" and _DEFINES.search(tex))]


def _of_token(token: re.Match[str], in_math: bool) -> Iterator[Trouble]:
    text, (start, end) = token[0], token.span()
    if token["entity"] and (character := html.unescape(text.replace("\\", ""))) and ";" not in character:
        tex = as_tex(character)
        yield Trouble(start, end, f'"{text}" is HTML', f"write {tex.strip() or 'a space'}", None if '"' in tex else tex)
    elif token["entity"] and text[0] == "&":
        yield Trouble(start, start + 1, '"&" stops LaTeX', "write \\&", "\\&")
    elif text == "^" and not in_math:
        yield Trouble(start, end, '"^" stops LaTeX outside a formula', "put that in $...$, or write \\^{}")
    elif token["special"] and not (in_math and text in "_^&"):
        is_safe = not (text == "_" and token.string.startswith("{", end))  # a subscript that lacks its $
        is_safe &= not (text == "%" and token.string.startswith(("\n", "\r"), end))  # meant as a comment
        message = f'"{text}" {_EFFECTS.get(text, "stops LaTeX")}'
        yield Trouble(start, end, message, f"write \\{text}", "\\" + text if is_safe else None)
    elif token["symbol"] and not in_math:
        yield Trouble(start, end, f'"{text}" stops LaTeX outside a formula', f"write ${text}$")
    elif token["ampersand"]:
        yield Trouble(start, end, f'"{text}" is HTML', "write \\&", "\\&")
    elif token["tag"] or token["escaped"]:
        message = f'"{text}" is HTML, which LaTeX prints as it stands'
        yield Trouble(start, end, message, "write TeX, such as \\emph{...}")
    elif token["invisible"]:
        yield Trouble(
            start, end, f"the invisible character U+{ord(text):04X} may stop LaTeX", "remove it", " " * text.isspace()
        )
    elif token["garbled"]:
        yield Trouble(start, end, f'"{text}" is a letter that a wrong encoding has spoilt', "type it again")
    elif token["accent"]:
        yield Trouble(
            start, end, f"the {unicodedata.name(text).lower()} has no letter, and stops pdfLaTeX", "remove it"
        )
