"""Warnings about declarations that were probably meant to override something, and do not."""

import re
from collections.abc import Iterator, Sequence

from ...diagnostics import Diagnostic, diagnose, did_you_mean
from ...languages.language_file import english_file
from ..syntax import TERM_INSTRUCTIONS, Element
from ..xpath.parser import called_names, variable_names

_KINDS = ("template", "function", "variable", "define-term")
_TERM_CALL = re.compile(r"""term\(\s*["']([^"']+)""")


def misspelt_overrides(modules: Sequence[Element]) -> Iterator[Diagnostic]:
    """The style's own declarations that nothing uses, and whose name is nearly that of an imported one."""
    *imported, own = modules
    used = {use for module in modules for element in module.walk() for use in _mentions(element)}
    # A name that the style works out as it runs could be any of its own.
    computes_terms = any(_computes_term(element) for element in own.walk())
    for kind in _KINDS:
        known = [element.words.get("name", "") for module in imported for element in module.named(kind)]
        known += english_file().terms if kind == "define-term" else []
        for element in own.named(kind):
            name = element.words.get("name")
            if name is None or name in known or (kind, name) in used or "match" in element.expressions:
                continue
            if kind == "define-term" and computes_terms:
                continue
            if near := did_you_mean(name, known):
                message = f'"{name}" overrides nothing and is never used'
                yield diagnose("warning", message, element.location, code="style-name", hint=near)


def _mentions(element: Element) -> Iterator[tuple[str, str]]:
    if element.name in ("call-template", "assign"):
        yield "template" if element.name == "call-template" else "variable", element.words["name"]
    for piece in (*element.expressions.values(), *(piece for text in element.texts.values() for piece in text)):
        if not isinstance(piece, str):
            yield from (("variable", name) for name in variable_names(piece.source))
            yield from (("function", name) for name in called_names(piece.source))
            yield from (("define-term", name) for name in _TERM_CALL.findall(piece.source))
        elif element.name in TERM_INSTRUCTIONS:
            yield "define-term", piece


def _computes_term(element: Element) -> bool:
    if element.name in TERM_INSTRUCTIONS:
        return not all(isinstance(piece, str) for piece in element.texts["name"])
    return any(
        re.search(r"""term\((?!\s*["'][^"']*["']\s*[,)])""", each.source) for each in element.expressions.values()
    )
