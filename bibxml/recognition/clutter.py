"""What a web page, a Markdown file or a document adds to a reference, and is no part of it."""

import re

from .addresses import closed_up
from .lines import Line, count_letters

_LINK_NAMES = "google scholar|crossref|pubmed|pmc free article|free pmc article|pdf|doi|green version|ref list"
_CLUTTER = re.compile(
    rf"""(?ix)
    ^[\^↑]\ (?:jump\ up\ to:\ ?)?(?-i:(?:[a-z]\ )*)
    |\ ?\[(?:{_LINK_NAMES.replace(" ", "[ ]")})\]
    |\ \(pdf\)
    |\ \(?(?:cit\.\ on\ pp?\.|cited\ on\ pages?)\ [\divx][\divx,–\-\ and]{{0,200}}\.?\)?(?=\.?$)
    """
)
_LINK = re.compile(r"\[([^][]{1,500})\]\((https?://(?:[^\s()]|\([^\s()]*\))+)\)")
_EMPHASIS = re.compile(r"(?<![\w*/])(\*{1,3}|_{1,2})(?=[^\s*_])([^*_]{1,500}?)(?<=\S)\1(?![\w*/])")


def uncluttered(line: Line) -> Line:
    """Markdown's emphasis becomes the line's italics, and the addresses of its links go to the end."""
    text = _CLUTTER.sub("", closed_up(line.text))
    links = dict.fromkeys(address for label, address in _LINK.findall(text) if label != address)
    text = " ".join([_LINK.sub(r"\1", text), *links])
    if len(pieces := _EMPHASIS.split(text)) == 1:
        return line._replace(text=text or line.text, italics=line.italics[: count_letters(text)])
    stretches = [(piece, at % 3 == 2 and len(pieces[at - 1]) != 2) for at, piece in enumerate(pieces) if at % 3 != 1]
    italics = tuple(is_italic for piece, is_italic in stretches for _ in range(count_letters(piece)))
    return line._replace(text="".join(piece for piece, _ in stretches), italics=italics)
