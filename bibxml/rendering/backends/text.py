"""Plain text, an entry to a line."""

import re

from ...diagnostics import Report
from ...tex.rich import plain_text
from ..items import Items
from . import Layout, Output

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def write(output: Output, layout: Layout, report: Report) -> str:
    listing = Items(output, layout.group_by, report)
    paragraphs = [_underlined(layout.title, "="), plain_text(listing.other_text)]
    for heading, items in listing.groups:
        paragraphs += [_underlined(heading, "-"), "\n".join(plain_text(item.with_label()) for item in items)]
    return _CONTROL.sub("\ufffd", "\n".join(paragraph + "\n" for paragraph in paragraphs if paragraph))


def _underlined(heading: str | None, rule: str) -> str:
    return f"{heading}\n{rule * len(heading)}" if heading else ""
