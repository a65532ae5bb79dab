"""Pandoc's Markdown, which is also that of Quarto and R Markdown. LaTeX may stand in it."""

from __future__ import annotations

import re
from collections.abc import Iterator

from . import latex
from .markup import Citation, Inclusion, Markup, blanked

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_METADATA = re.compile(r"(?s)\ufeff?---[ \t]*\r?\n(?![ \t]*\r?\n).*?\n(?:---|\.\.\.)[ \t]*(?=\r?\n|\Z)")
_FENCE = re.compile(r"\ufeff?[ \t>]*(?:(?:[-*+]|\d+[.)])[ \t]+)?(?P<fence>`{3,}(?!.*`)|~{3,})[ \t]*(?P<info>[^\r\n]*)")
_RAW_LATEX = re.compile(r"\{=(?:la)?tex\}")
_CHUNK = re.compile(r"\{[A-Za-z]")  # one that is run, and whose options may have a caption
_CHUNK_OPTION = re.compile(r"[ \t]*(?:#|//|%%|--)\|")
# What follows these may be indented, and still be text.
_CONTAINER = re.compile(r" {0,3}(?:[-*+:~]|\(?(?:\d+|[A-Za-z#]|[ivxlIVXL]+|@[\w-]*)[.)])[ \t]|\[\^[^]]+\]:|<")
_INDENTED = re.compile(r" {4}| {0,3}\t")
_INLINE_CODE = re.compile(
    r"\\[\\`]|(?P<ticks>`++)(?:[^`\n]|\n(?![ \t\r]*\n)|(?!(?P=ticks)(?!`))`++)*+(?P=ticks)(?P<raw>\{=(?:la)?tex\})?|`++"
)
_KEY = r"\w(?:\w|[:.#$%&+?<>~/-](?=\w)|[:/](?=/))*+"
_CITATION = re.compile(
    r"\\[\\@]|\]\([^()\s]*+|\b[a-z]+://[^\s<>\]]*+"  # an escape, or an address
    rf"|(?<![^\W_])(?<![^\W_]\.)@(?:\{{(?P<braced>[^\s{{}}]+)\}}|(?P<bare>{_KEY}))"
)
_SHORTCODE = re.compile(r"""(?<!\{)\{\{<\s*include\s+(?:"([^"]+)"|'([^']+)'|(\S+?))\s*>\}\}""")
_CHUNK_LINE = re.compile(r"(?m)^[ \t]*(?:`{3,}[ \t]*\{[rR]\b|#\|).*")


def citations(text: str) -> Iterator[Citation]:
    prose = _without_code(text)
    for found in _CITATION.finditer(prose):
        if found["braced"]:
            yield Citation(found["braced"], *found.span("braced"))
        elif found["bare"]:
            yield Citation(found["bare"], *found.span("bare"), _spelt)
    yield from latex.citations(prose)


def inclusions(text: str) -> Iterator[Inclusion]:
    for found in _SHORTCODE.finditer(text):
        yield Inclusion((found[1] or found[2] or found[3],), found.start())
    for line in _CHUNK_LINE.finditer(text):
        yield from latex.child_documents(text, *line.span())
    yield from latex.inclusions(_without_code(text))


def _spelt(key: str) -> str:
    return key if re.fullmatch(_KEY, key) else f"{{{key}}}"


def _without_code(text: str) -> str:
    text = blanked(text, _code_lines(text))
    return blanked(text, (code.span() for code in _INLINE_CODE.finditer(text) if code["ticks"] and not code["raw"]))


def _code_lines(text: str) -> Iterator[tuple[int, int]]:
    """The lines of fenced and indented blocks, and the fences themselves."""
    metadata = _METADATA.match(text)
    opening: re.Match[str] | None = None
    in_container, may_be_code = False, True
    for line in _LINE.finditer(text, metadata.end() if metadata else 0):
        content, fence = line[0].rstrip(), _FENCE.match(line[0])
        span = line.start(), line.start() + len(content)
        if opening:
            if fence and not fence["info"] and fence["fence"].startswith(opening["fence"]):
                opening, may_be_code = None, True
                yield span
            elif not _RAW_LATEX.match(info := opening["info"]) and not (
                _CHUNK.match(info) and _CHUNK_OPTION.match(content)
            ):
                yield span
        elif not content:
            may_be_code = True
        elif _INDENTED.match(content) and may_be_code and not in_container:
            yield span
        elif opening := fence:
            yield line.start(), line.start() + opening.start("info")
        else:
            is_within = in_container and (not may_be_code or content[0] in " \t")
            in_container, may_be_code = is_within or bool(_CONTAINER.match(content)), False


MARKDOWN = Markup("Markdown", (".md", ".markdown", ".mdown", ".mkd", ".qmd", ".rmd"), citations, inclusions)
