"""Rich text: what TeX is decoded to, and what the back ends print."""

from __future__ import annotations

import unicodedata
from typing import Literal

from ..frozen import NamedTuple

Kind = Literal[
    "emph", "italic", "bold", "smallcaps", "code", "sans", "upright", "underline", "sub", "sup",
    "link", "class", "language", "quote", "reference",
    "cite", "cite-text", "cite-parentheses", "cite-bare", "cite-author", "cite-year",
]  # fmt: skip


class Span(NamedTuple):
    r"""Marked text. `value` is the address of a link, the name of a class or a language, or the keys of a \cite.

    A reference is a citation that has been looked up: its children are the label, and its value is one key.
    """

    kind: Kind
    children: Rich
    value: str = ""

    @property
    def is_citation(self) -> bool:
        return self.kind.startswith("cite")


Rich = list[str | Span]

# For a "quote" to which no language has given its marks.
LEFT_QUOTE, RIGHT_QUOTE = "“”"

_SCRIPTS = {
    "sup": dict(zip("0123456789+-−=()ni∘", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ⁿⁱ°", strict=True)),
    "sub": dict(zip("0123456789+-−=()", "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎", strict=True)),
}
_ORDINAL_ENDINGS = ("st", "nd", "rd", "th", "e", "er", "re", "ème", "®", "™", "TM")


def plain_text(rich: Rich) -> str:
    """The text without markup, on one line."""
    return " ".join(unicodedata.normalize("NFC", flatten(rich)).split())


def trimmed(rich: Rich) -> Rich:
    """Without the spaces at its ends."""
    parts = list(rich)
    if parts and isinstance(parts[0], str):
        parts[0] = parts[0].lstrip(" \xa0")
    if parts and isinstance(parts[-1], str):
        parts[-1] = parts[-1].rstrip(" \xa0")
    return [part for part in parts if part]


def with_addresses(rich: Rich) -> Rich:
    """With the address of each link after its text, unless that shows it already."""
    shown: Rich = []
    for part in rich:
        if isinstance(part, str):
            shown.append(part)
            continue
        shown.append(part._replace(children=with_addresses(part.children)))
        if part.kind == "link" and part.value and flatten(part.children).removeprefix("doi:") not in part.value:
            shown.append(f" ({part.value})")
    return shown


def flatten(rich: Rich) -> str:
    return "".join([part if isinstance(part, str) else _flatten_span(part) for part in rich])


def _flatten_span(span: Span) -> str:
    text = flatten(span.children)
    if span.is_citation:
        return f"[{span.value}, {text}]" if text else f"[{span.value}]"
    if span.kind == "quote":
        return LEFT_QUOTE + text + RIGHT_QUOTE
    if span.kind not in _SCRIPTS or text in _ORDINAL_ENDINGS:
        return text
    if all(character in _SCRIPTS[span.kind] for character in text):
        return "".join(_SCRIPTS[span.kind][character] for character in text)
    return ("^" if span.kind == "sup" else "_") + (text if len(text) == 1 else f"({text})")
