"""The TeX by which a run says what language a piece of text is in. A .bbl defines it, and the decoder knows it."""

from ..lazy import lazy_pattern
from .braces import group_end
from .escaping import protected

COMMAND = "bibxmllanguage"
USE = lazy_pattern(rf"\\{COMMAND}\{{([^{{}}]*)\}}")
# What `element` writes before its content, with the element's name and the language's.
ELEMENT_START = lazy_pattern(r"\{\{\\bibxml(language|only|alternatives?)\{([^{}]*)\}\{")
ELEMENT_END = "}}}"
_VERBATIM = lazy_pattern(r"\\verb|\\(?:url|href|path) ?\{[^{}%#]*[%#]")


def can_be_marked(tex: str) -> bool:
    """LaTeX cannot read verbatim text within a command's argument."""
    return not _VERBATIM.search(tex)


def opening(language: str) -> str:
    """A closing brace ends what this begins."""
    return f"\\{COMMAND}{{{language}}}{{"


def element(name: str, language: str, tex: str) -> str:
    """BibTeX changes the case within a group that begins with a command, but not within a second pair of braces."""
    return f"{{{{\\bibxml{name}{{{language}}}{{{tex}{ELEMENT_END}"


def foreign(language: str, tex: str) -> str:
    return element("language", language, tex) if can_be_marked(tex) else "{{" + tex + "}}"


def as_braces(tex: str) -> str:
    """The text with plain braces in place of each `element`, for a document that does not define the command."""
    while start := ELEMENT_START.search(tex):
        end = group_end(tex, start.start())
        tex = tex[: start.start()] + protected(tex[start.end() : end - len(ELEMENT_END)]) + tex[end:]
    return tex


def unmarked(tex: str) -> str:
    """The text without the command, whose name is no part of it. The braces stay."""
    return USE.sub("", tex) if COMMAND in tex else tex
