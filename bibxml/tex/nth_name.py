"""One name of a list as format.name$ finds it, with all that it makes of a faulty list."""

from functools import lru_cache

from ..frozen import NamedTuple
from .braces import masked, segments, unbalanced_braces
from .names import NameParts, Word, split_list, split_parts, split_words

_NO_WORD = (Word("", ""),)


class NthName(NamedTuple):
    """Each of `faults` is a message of BibTeX's, and whether it is only a warning."""

    tex: str
    parts: NameParts
    faults: tuple[tuple[str, bool], ...]


@lru_cache(maxsize=8192)
def nth_name(names: str, position: int) -> NthName:
    """Past the end of the list, this is the last name."""
    scanned = split_list(names)[: max(position, 0)]
    if 0 < position == len(scanned) and "{" not in names and "}" not in names:
        tex = scanned[-1].rstrip(" \t~-")
        words, commas = split_words(tex)
        if not tex.endswith(",") and len(commas) < 3 and 0 not in commas:
            return NthName(tex.strip(), split_parts(words, commas), ())
    warnings = [f'"{names}" isn\'t a brace-balanced string'] * sum(map(unbalanced_braces, scanned))
    errors = []
    if len(scanned) < position:
        lack = "is no name" if position == 1 else f"aren't {position} names"
        errors.append(f'There {lack} in "{names}"')
    whole = scanned[-1] if scanned else ""
    tex = whole.rstrip(" \t~-,")
    errors += [f'Name {position} in "{names}" has a comma at the end'] * whole.count(",", len(tex))
    # If a group stays open, BibTeX takes the first to run to the end.
    is_open = any(piece.count("{") > piece.count("}") for piece in segments(tex))
    end = tex.index("{") + 1 if is_open else len(tex)
    words, commas = split_words(tex[:end])
    errors += [f'Too many commas in name {position} of "{names}"'] * len(commas[2:])
    errors += [f'Name {position} of "{names}" isn\'t brace balanced'] * masked(tex[:end]).count("}")
    if "}" in tex or is_open:
        words = tuple(Word(joiner, _without_stray_braces(word)) for joiner, word in words)
        words = (*words[:-1], Word(words[-1].joiner, words[-1].text + tex[end:]))
    parts = split_parts(words, commas)
    if commas[:1] == [0]:  # nothing before the comma still counts as a von part and a last name
        parts = parts._replace(von=_NO_WORD, last=_NO_WORD)
    faults = (*((warning, True) for warning in warnings), *((error, False) for error in errors))
    return NthName(tex.strip(), parts, faults)


def _without_stray_braces(word: str) -> str:
    return "".join(piece if piece[0] == "{" else piece.replace("}", "") for piece in segments(word))
