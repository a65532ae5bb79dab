"""Volumes, issues and pages, in one spelling."""

import re

_ROMAN = re.compile(r"(?=[ivxl])(l?x{0,3}|xl)(ix|iv|v?i{0,3})")
_DIGIT_VALUES = {"i": 1, "v": 5, "x": 10, "l": 50}
_PART = re.compile(r"([0-9]{1,9})([a-z](?![a-z]))?|[a-z]+")
_REMARK = re.compile(r"(?<=\w) ?\(.*")
_END_OF_FIRST_PAGE = re.compile(r"(?<=[0-9ivx])\s*[-–—,+]")
# A supplement, a letter or a review has pages of its own.
_SECTION = re.compile(r"\s*([slr])-?(?=[0-9])")


def roman_value(word: str) -> int | None:
    if not _ROMAN.fullmatch(word):
        return None
    values = [_DIGIT_VALUES[letter] for letter in word]
    return sum(-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True))


def designation(text: str) -> str:
    """Such as "4a" or "2014.3", from "Vol. 4A" or "TR-2014-03". Empty if the text has no number, or just 0."""
    parts = []
    for part in _PART.finditer(_REMARK.sub("", text[:100].lower())):
        if part[1]:
            parts.append(f"{int(part[1])}{part[2] or ''}")
        elif value := roman_value(part[0]):
            parts.append(str(value))
    return "" if parts == ["0"] else ".".join(parts)


def first_page(text: str) -> str:
    """Publishers give "1-1" to a paper that has no pages yet."""
    text = text.lower()
    if re.fullmatch("1[-–]+1", text):
        return ""
    section = _SECTION.match(text)
    letter, text = (section[1], text[section.end() :]) if section else ("", text)
    return letter + designation(_END_OF_FIRST_PAGE.split(text)[0])
