"""Plain text as the TeX of a field."""

from ..lazy import lazy_pattern
from .addresses import escape_text

_SPECIAL = lazy_pattern(r"[\\~^{}<>|&%$#_`\xa0]|--|''|,,")
_LIGATURE = lazy_pattern(r"([-',])(?=\1)")
_ENTITY = lazy_pattern(r"(?<=\\&)(?=(?:\\#)?[A-Za-z0-9]+;)")
_SHORTHAND = lazy_pattern(r'(?<!\\)"(?!\{\})')
_UNSAFE_IN_ADDRESS = lazy_pattern(r"[\\{}^]")


def as_tex(text: str) -> str:
    """TeX that typesets these characters, in a value that BibTeX reads. Pasting leaves no-break spaces, which go."""
    if not _SPECIAL.search(text):
        return text
    tex = _LIGATURE.sub(r"\1{}", escape_text(text)).replace("`", r"\textasciigrave{}").replace("\xa0", " ")
    return _ENTITY.sub("{}", tex) if ";" in tex else tex  # or \&amp; would be read as HTML


def as_address(text: str) -> str:
    """An address is no TeX, so all that it needs is to lose the characters that would end it or run a command."""
    return _UNSAFE_IN_ADDRESS.sub(lambda found: f"%{ord(found[0]):02X}", text)


def protected(tex: str) -> str:
    """In braces. A group that began with a command would be one letter to BibTeX."""
    return "{" + "{}" * tex.startswith("\\") + tex + "}"


def without_shorthands(tex: str) -> str:
    """Of TeX that was made from text. In many of babel's languages "a is ä, unless a group follows the quote."""
    return _SHORTHAND.sub('"{}', tex)


def as_prose(text: str) -> str:
    """TeX that typesets these characters in any language."""
    return without_shorthands(as_tex(text))
