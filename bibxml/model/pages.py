"""Ranges of pages."""

from ..lazy import lazy_pattern

_PAGES = lazy_pattern(r"([^\s,–—-]++)(?:\s*+[–—-]++\s*+([^\s,–—-]++))?")


def parse_pages(text: str) -> tuple[str, str | None] | None:
    """The first and last page, if the text is one page or one range."""
    found = _PAGES.fullmatch(text)
    return (found[1], found[2]) if found else None
