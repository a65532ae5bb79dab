"""Org, with its own citations, the links of org-ref, and LaTeX's commands."""

import re
from collections.abc import Iterator

from . import latex
from .markup import Citation, Inclusion, Markup, blanked

_VERBATIM = re.compile(
    r"(?im)^[ \t]*#\+begin_(?P<block>src|example)\b(?s:.*?)(?:^[ \t]*#\+end_(?P=block)\b|\Z)|^[ \t]*: .*"
    r"""|(?<![^\s({'"-])(?P<mark>[=~])(?!\s).{1,500}?(?<!\s)(?P=mark)(?![^\s.,;:!?'")}\[-])"""
)
_KEY = r"[\w.:?!`'/*@+|(){}<>&^$#%~-]+"
_OWN = re.compile(r"\[cite(?:/[\w/-]*)?:(?P<keys>(?:[^][]|\[[^][]*+\])*+)\]")
_LINK_TYPE = r"(?:[A-Za-z]*[Cc]ite[a-z]*\*?|bibentry):"
_LINK = re.compile(rf"\[\[{_LINK_TYPE}(?P<enclosed>[^][]*+)\]|(?<![\w\[\\]){_LINK_TYPE}(?P<plain>[^][\s()]*[\w/])")
_MARKED_KEY = re.compile(rf"[@&]({_KEY})")
_LISTED_KEY = re.compile(r"([^,\s]+)")
_INCLUDE = re.compile(r'(?im)^[ \t]*#\+include:[ \t]*(?:"(?P<quoted>[^"\n]+)"|(?P<bare>\S+))(?P<rest>.*)')


def citations(text: str) -> Iterator[Citation]:
    prose = _without_verbatim(text)
    for found in (*_OWN.finditer(prose), *_LINK.finditer(prose)):
        keys = found.lastgroup or ""
        is_marked = keys == "keys" or re.search("[@&]", found[keys])  # org-ref 2 has a plain list
        for key in (_MARKED_KEY if is_marked else _LISTED_KEY).finditer(prose, *found.span(keys)):
            yield Citation(key[1], *key.span(1), _spelt)
    yield from latex.citations(prose)


def inclusions(text: str) -> Iterator[Inclusion]:
    prose = _without_verbatim(text)
    for found in _INCLUDE.finditer(prose):
        if not re.match(r"(?i)\s*(?:src|example|export\s+(?!latex))", found["rest"]):
            yield Inclusion(((found["quoted"] or found["bare"]).partition("::")[0],), found.start())
    yield from latex.inclusions(prose)


def _spelt(key: str) -> str | None:
    return key if re.fullmatch(_KEY, key) else None


def _without_verbatim(text: str) -> str:
    return blanked(text, (found.span() for found in _VERBATIM.finditer(text)))


ORG = Markup("Org", (".org",), citations, inclusions)
