"""A `thebibliography` for LaTeX, from a list of rich text. A style's own TeX goes straight to bbl_file.py."""

import re

from ...tex import encode
from ...tex.text import text_width
from ..reference_list import Authorship, ListItem, ReferenceList
from . import Layout, bbl_file, bbl_languages

_FOUR_TOKENS = r"$\/\/$"
_USUAL_YEAR = re.compile("[0-9]{1,4}[a-z]?")


def write(references: ReferenceList, layout: Layout) -> str:
    """The list's heading is the document's to print, so the layout and the headings of groups play no part."""
    items, policy = references.items, references.policy
    labels = [_label(item, number) for number, item in enumerate(items, 1)]
    languages = [bbl_languages.name_to_select(item.language, policy) for item in items]
    lines = [f"\\begin{{thebibliography}}{{{_widest_label(items)}}}"]
    for item, label, selection in zip(items, labels, bbl_languages.selections(languages), strict=True):
        lines += ["", f"{selection}\\bibitem{label}{{{encode.to_key(item.key)}}}", encode.to_tex(item.body)]
    lines += ["", "\\end{thebibliography}"]
    if references.label_affixes != ReferenceList.label_affixes:
        prefix, suffix = (encode.to_tex([affix]) for affix in references.label_affixes)
        definition = f"\\expandafter\\def\\csname @biblabel\\endcsname#1{{{prefix}#1{suffix}}}"
        lines = [f"\\begingroup{definition}", *lines, "\\endgroup"]
    if references.other_text:
        lines = [encode.to_tex(references.other_text), "", *(lines if items else [])]
    tex = "\n".join([*lines, ""])
    synonyms = {encode.to_key(second): encode.to_key(first) for second, first in references.synonyms.items()}
    keys = [item.key for item in items]
    return bbl_file.finished(encode.definitions(tex) + tex, policy, languages, lambda: labels, keys, synonyms)


def _label(item: ListItem, number: int) -> str:
    r"""The optional argument of \bibitem. A number is left to LaTeX, so that packages can sort and compress them."""
    if item.authorship:
        return f"[{{{_for_natbib(item.authorship)}}}]"
    return "" if item.label in (None, [str(number)]) else f"[{{{encode.to_label(item.label or [])}}}]"


def _for_natbib(authorship: Authorship) -> str:
    """natbib takes the first letter among a year's first five tokens for a suffix, as in 2020a.

    Any other year, such as "n.d.", therefore comes as the fifth token, after four that print nothing.
    """
    author, year = encode.to_label(authorship.author), encode.to_label(authorship.year)
    if year and not _USUAL_YEAR.fullmatch(year):
        year = f"{_FOUR_TOKENS}{{{year}}}"
    return f"{{{author}}}({year})"


def _widest_label(items: list[ListItem]) -> str:
    labels = [encode.to_label(item.label) for item in items if item.label]
    return max(labels, key=text_width, default=str(len(items)))
