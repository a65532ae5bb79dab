"""The keys that a piece of LaTeX cites, by the commands of LaTeX, natbib, biblatex and their kin."""

from collections.abc import Callable, Iterator

from ..frozen import NamedTuple
from ..lazy import lazy_pattern
from ..source import spliced
from .braces import group_end

_COMMAND = lazy_pattern(
    r"\\begin\{(?P<verbatim>verbatim\*?|Verbatim|lstlisting|minted)\}|\\begin\{(?P<environment>[a-z]*cquote)\}"
    r"|\\(?:[Vv]erb\*?|lstinline|mintinline\{\w+\})(?:(?P<fence>[^A-Za-z\s*{}\[]).*?(?P=fence)|\{(?:[^{}]|\{[^{}]*\})*+\})"
    r"|\\(?P<name>[A-Za-z]+)\*?|\\.|(?P<comment>%)"
)
_LINE_END = lazy_pattern(r"[\r\n]|\Z")
_CITES = lazy_pattern(r"[A-Za-z]*[Cc]ite[A-Za-z]*|[a-z]*(?:cquote|bibentry)|entrydata|defbibentryset|addtocategory")
_TAKES_NO_KEY = lazy_pattern(
    r"(?:set)?citestyle|citetext|citereset|citesetup|citenumfont|citename?font|cite(?:left|right|mid|punct|dash|form)"
    r"|Declare.*|At.*|.*delim"
)
_KEY_COMES_SECOND = lazy_pattern(r".*volcites?|(?:foreign|hyphen|hybrid).*cquote|defbibentryset|addtocategory")
_SPACE = r"(?:\s|%[^\r\n]*)*+"
_OPTIONS = rf"(?:{_SPACE}(?:\[(?:[^]{{]|\{{[^}}]*+\}})*+\]|\([^()]*+\)|<[^<>]*+>))*+"
_UP_TO_ARGUMENT = lazy_pattern(rf"{_OPTIONS}{_SPACE}(?=\{{)")
_VERBATIM_OPTIONS = lazy_pattern(r"[ \t]*\[(?:[^]{]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\})*+\]")
_KEY = lazy_pattern(r"%[^\r\n]*|\*?(?P<key>[^\s,%{}]+(?:[ \t]+[^\s,%{}]+)*)")


class CommandUse(NamedTuple):
    name: str
    start: int
    end: int
    is_commented: bool


def cited_keys(tex: str) -> list[str]:
    return [tex[start:end] for start, end in key_spans(tex)]


def with_other_keys(tex: str, new_key: Callable[[str], str]) -> str:
    return spliced(tex, ((start, end, new_key(tex[start:end])) for start, end in key_spans(tex)))


def key_spans(tex: str) -> list[tuple[int, int]]:
    """Citations in comments count, since they may be brought back. Those in verbatim text do not."""
    keys = (key for span in _key_lists(tex) for key in _KEY.finditer(tex, *span))
    return sorted({key.span("key") for key in keys if key["key"] not in (None, "*")})


def _key_lists(tex: str) -> Iterator[tuple[int, int]]:
    for name, _, position, _ in commands(tex):
        if not _CITES.fullmatch(name) or _TAKES_NO_KEY.fullmatch(name):
            continue
        per_citation = 2 if _KEY_COMES_SECOND.fullmatch(name) else 1
        for number, (start, end) in enumerate(arguments(tex, position), 1):
            if number % per_citation == 0:
                if tex.find("{", start, end) < 0:
                    yield start, end
                if not name.lower().endswith("cites"):
                    break


def commands(tex: str) -> Iterator[CommandUse]:
    """Those outside verbatim text."""
    position = comment_end = 0
    verbatim = (0, 0)
    while found := _COMMAND.search(tex, position):
        position = found.end()
        if verbatim[0] <= found.start() < verbatim[1]:
            position = verbatim[1]
        elif name := found["name"] or found["environment"]:
            yield CommandUse(name, found.start(), position, position <= comment_end)
        elif found["comment"] and position > comment_end and (line_end := _LINE_END.search(tex, position)):
            comment_end = line_end.start()
        elif found["verbatim"] and position > comment_end:
            options = _VERBATIM_OPTIONS.match(tex, position) if found["verbatim"][0] != "v" else None  # with a caption
            verbatim = options.end() if options else position, tex.find(f"\\end{{{found['verbatim']}}}", position)


def arguments(tex: str, position: int) -> Iterator[tuple[int, int]]:
    """The insides of the groups that follow."""
    while gap := _UP_TO_ARGUMENT.match(tex, position):
        position = group_end(tex, gap.end())
        if tex[position - 1] != "}":
            return
        yield gap.end() + 1, position - 1
