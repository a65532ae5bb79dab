"""Plain text, an entry to a line."""

import re

from ...tex.rich import plain_text
from ..reference_list import ReferenceList
from . import Layout

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def write(references: ReferenceList, layout: Layout) -> str:
    paragraphs = [_underlined(layout.title, "="), plain_text(references.other_text or [])]
    for heading, items in references.groups:
        lines = (plain_text(references.with_label(item)) for item in items)
        paragraphs += [_underlined(heading, "-"), "\n".join(lines)]
    return _CONTROL.sub("\ufffd", "\n".join(paragraph + "\n" for paragraph in paragraphs if paragraph))


def _underlined(heading: str | None, rule: str) -> str:
    return f"{heading}\n{rule * len(heading)}" if heading else ""
