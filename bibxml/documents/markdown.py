"""Pandoc's Markdown, which is also that of Quarto and R Markdown. LaTeX may stand in it."""

import re
from collections.abc import Iterator

from . import latex
from .markup import Citation, Inclusion, Markup, blanked

_LINE = re.compile(r".*\n|.+")
_METADATA = re.compile(r"(?s)\s*---[ \t]*\n(?![ \t]*\n).*?\n(?:---|\.\.\.)[ \t]*(?=\n|\Z)")
_FENCE = re.compile(r"[ \t>]*(?:(?:[-*+]|\d+[.)])[ \t]+)?(?P<fence>`{3,}(?!.*`)|~{3,})[ \t]*(?P<info>[^\n]*)")
_RAW_LATEX = re.compile(r"\{=(?:la)?tex\}")
_CHUNK = re.compile(r"\{[A-Za-z]")  # one that is run, and whose options may have a caption
_CHUNK_OPTION = re.compile(r"[ \t]*(?:#|//|%%|--)\|")
_QUOTES = re.compile(r"(?: {0,3}> ?)*")
# What follows these is indented, and still text: items of lists and definitions, notes, and HTML.
_ITEM = re.compile(r" *(?:[-*+:~]|\(?(?:\d+|[A-Za-z#]|[ivxlIVXL]+|@[\w-]*)[.)])(?: {1,4}(?! )| )")
_NOTE_OR_TAG = re.compile(r" *(?:\[\^[^]]+\]:|<(?!div)[A-Za-z][^<>]*>$)")
_RAW_TEXT = re.compile(r"(?is)<(pre|script|style|textarea)\b.*?(?:</\1>|\Z)")
_EXAMPLE = re.compile(r"(?m)^[ \t]*\(@([\w-]+)\)[ \t]")
_INLINE_CODE = re.compile(
    r"\\[\\`]|(?P<ticks>`++)(?:[^`\n]|\n(?![ \t]*\n)|(?!(?P=ticks)(?!`))`++)*+(?P=ticks)(?P<raw>\{=(?:la)?tex\})?|`++"
)
_KEY = r"\w(?:\w|[:.#$%&+?<>~/-](?=\w)|[:/](?=/))*+"
_CITATION = re.compile(
    r"""\\[\\@$]|\]\([^()\s]*+(?: +"[^"\n]*+")?|\b[a-z]+://[^\s<>\]]*+"""  # an escape, or an address
    r"|\$\$(?:[^$\n]|\n(?![ \t]*\n))*+\$\$|\$(?!\s)[^$\n]++(?<![\s\\])\$(?!\d)"  # a formula
    rf"|(?<![^\W_])(?<![^\W_]\.)@(?:\{{(?P<braced>[^\s{{}}]+)\}}|(?P<bare>{_KEY}))"
)
_SHORTCODE = re.compile(r"""(?<!\{)\{\{<\s*include\s+(?:"([^"]+)"|'([^']+)'|(\S+?))\s*>\}\}""")
_CHUNK_LINE = re.compile(r"(?m)^[ \t]*(?:`{3,}[ \t]*\{[rR]\b|#\|).*")


def citations(text: str) -> Iterator[Citation]:
    prose = _without_code(text)
    examples = set(_EXAMPLE.findall(prose))  # whose labels are referred to as works are
    for found in _CITATION.finditer(prose):
        if found["braced"]:
            yield Citation(found["braced"], *found.span("braced"))
        elif found["bare"] and found["bare"] not in examples:
            yield Citation(found["bare"], *found.span("bare"), _spelt)
    yield from latex.citations(prose)


def inclusions(text: str) -> Iterator[Inclusion]:
    for found in _SHORTCODE.finditer(text):
        yield Inclusion((found[1] or found[2] or found[3],), found.start())
    for line in _CHUNK_LINE.finditer(text):
        yield from latex.child_documents(text, *line.span())
    yield from latex.knitted_children(text)
    yield from latex.inclusions(_without_code(text))


def _spelt(key: str) -> str:
    return key if re.fullmatch(_KEY, key) else f"{{{key}}}"


def _without_code(text: str) -> str:
    text = blanked(text, _code_lines(text))
    text = blanked(text, (code.span() for code in _INLINE_CODE.finditer(text) if code["ticks"] and not code["raw"]))
    return blanked(text, (element.span() for element in _RAW_TEXT.finditer(text)))


def _code_lines(text: str) -> Iterator[tuple[int, int]]:
    """The lines of fenced and indented blocks, and the fences themselves."""
    metadata = _METADATA.match(text)
    opening: re.Match[str] | None = None
    margins, follows_gap = [0], True
    for line in _LINE.finditer(text, metadata.end() if metadata else 0):
        span, fence = (line.start(), line.start() + len(line[0].rstrip())), _FENCE.match(line[0])
        content = _QUOTES.sub("", line[0].rstrip().expandtabs(4), count=1)
        if opening:
            if fence and not fence["info"] and fence["fence"].startswith(opening["fence"]):
                opening, follows_gap = None, True
            if not (opening and _may_cite(opening["info"], content)):
                yield span
            continue
        if not content or content.lstrip().startswith(":::"):
            follows_gap = True
            continue
        indent, item = len(content) - len(content.lstrip(" ")), _ITEM.match(content)
        while (follows_gap or item) and margins[-1] > indent:
            margins.pop()
        if follows_gap and indent >= margins[-1] + 4:
            yield span
            continue
        follows_gap = False
        if item or _NOTE_OR_TAG.match(content):
            margins.append(item.end() if item else indent + 4)
        if opening := fence:
            yield line.start(), line.start() + opening.start("info")


def _may_cite(info: str, line: str) -> bool:
    """Of a line in a fenced block."""
    return bool(_RAW_LATEX.match(info) or (_CHUNK.match(info) and _CHUNK_OPTION.match(line)))


MARKDOWN = Markup("Markdown", (".md", ".markdown", ".mdown", ".mkd", ".qmd", ".rmd"), citations, inclusions)
