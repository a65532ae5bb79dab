"""LaTeX, also with Sweave's or knitr's chunks."""

import posixpath
import re
from collections.abc import Iterator
from itertools import islice

from ..tex.citations import arguments, commands, key_spans
from .markup import Citation, Inclusion, Markup

_INCLUDES = (
    "input include subfile subfileinclude includestandalone InputIfFileExists SweaveInput loadglsentries".split()
)
# The package import gives the folder in an argument of its own.
_IMPORTS = ("import", "subimport", "inputfrom", "subinputfrom", "includefrom", "subincludefrom")
_BARE_NAME = re.compile(r'[ \t]+("[^"\n]+"|[^\s%{}\\]+)')
_COMMENT = re.compile(r"%[^\n]*\s*")
_CHUNK_HEAD = re.compile(r"(?m)^[ \t]*<<.*>>=")
_KNIT_CHILD = re.compile(r"""\bknit_child\(\s*(?:(?:input\s*=\s*)?["']([^"']+)["']|([^\s,()]+))""")
_CHILDREN = re.compile(r"""\bchild\s*[=:]\s*(c\([^()]*\)|\[[^][]*\]|"[^"]*"|'[^']*'|[^\s,}>]+)""")


def citations(text: str) -> Iterator[Citation]:
    return (Citation(text[start:end], start, end, ignores_case=True) for start, end in key_spans(text))


def inclusions(text: str) -> Iterator[Inclusion]:
    for command in commands(text):
        if command.name in (*_INCLUDES, *_IMPORTS):
            count = 2 if command.name in _IMPORTS else 1
            parts = [_COMMENT.sub("", text[start:end]) for start, end in islice(arguments(text, command.end), count)]
            if command.name == "input" and not parts and (bare := _BARE_NAME.match(text, command.end)):
                parts = [bare[1]]
            if len(parts) == count and (name := posixpath.join(*(part.strip().replace('"', "") for part in parts))):
                names = (name,) if name.endswith(".tex") else (f"{name}.tex", name)
                yield Inclusion(names, command.start, command.is_commented or command.name == "InputIfFileExists")
        elif command.name in ("usepackage", "RequirePackage"):  # which may be the project's own
            for start, end in islice(arguments(text, command.end), 1):
                for name in _COMMENT.sub("", text[start:end]).split(","):
                    yield Inclusion((f"{name.strip()}.sty",), command.start, is_optional=True)
    yield from knitted_children(text)
    for head in _CHUNK_HEAD.finditer(text):
        yield from child_documents(text, *head.span())


def knitted_children(text: str) -> Iterator[Inclusion]:
    """Those that R's code takes in. One that a variable names cannot be found, and is reported."""
    for call in _KNIT_CHILD.finditer(text):
        yield Inclusion((call[1] or call[2],), call.start())


def child_documents(text: str, start: int, end: int) -> Iterator[Inclusion]:
    """Those that the options of a knitr chunk name."""
    for option in _CHILDREN.finditer(text, start, end):
        for name in re.findall(r"""["']([^"']+)["']""", option[1]) or [option[1]]:
            yield Inclusion((name,), option.start())


LATEX = Markup(
    "LaTeX", (".tex", ".ltx", ".latex", ".rnw", ".rtex", ".dtx", ".tikz", ".sty", ".cls"), citations, inclusions
)
