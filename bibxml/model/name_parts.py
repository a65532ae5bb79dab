"""The parts of a name as its writer meant them, where BibTeX's rules find others."""

from itertools import pairwise

from ..lazy import lazy_pattern
from ..tex import letters
from ..tex.braces import is_group, is_special, masked
from ..tex.names import NameParts, Word, Words, is_von, split_words
from ..tex.text import purify
from .particles import PARTICLES, is_article, joined_particle, joins

KATAKANA = "\u30a0-\u30ff"
CJK = f"\u1100-\u11ff\u3005-\u3007\u3040-\u309f{KATAKANA}\u3400-\u9fff\uac00-\ud7af\uf900-\ufaff\U00020000-\U000323af"

# Beside one of these family names, Van, De or Di is a Vietnamese or Chinese given name.
_EAST_ASIAN = frozenset(
    """bui chen dang dinh do duong guo ho hoang hu huang huynh le li lin liu ngo nguyen pham phan sun tran truong vo vu
    wang wu xu yang zhang zhao zhou zhu""".split()
)
# With the article, these make one given name: ʿAbd al-Raḥmān, Nūr ad-Dīn.
_BEFORE_ARTICLE = frozenset(("abd",))
_AFTER_ARTICLE = frozenset(("din", "deen", "dine", "dawla", "dawlah"))
_JUNIOR = lazy_pattern(r"[JS]n?r\.?|III?|IV")
_BRACKETED = lazy_pattern(r"\s*(\{?[(\[（［【][^()\[\]（）［］【】]+[)\]）］】]\}?)")
_FINAL_CJK = lazy_pattern(rf"(?<=[A-Za-z.}}])\s+([{CJK}][{CJK} ]*)\Z")
_GREEK = "\u0370"  # the first block that is not Latin
_NOT_LATIN = lazy_pattern(r"(?![\u1e00-\u1eff])[^\W\d_\x00-\u036f]")
_INITIALS_AND_FAMILY = lazy_pattern(r"(?<![^\s~])((?:[^\W\d_]\.-?)+)([^\W\d_]{2}[^.,]*)\Z")


def meant_parts(tex: str) -> tuple[NameParts, bool]:
    """Also whether the particle follows the first names, as catalogues write one that is dropped from the surname."""
    if (
        "," not in tex and "." in tex and (found := _INITIALS_AND_FAMILY.search(tex)) and found[1].isupper()
    ):  # "K.A.Ness"
        tex = f"{tex[: found.end(1)]} {found[2]}"
    words, commas = split_words(tex)
    if not words:
        return NameParts(), False
    first, surname, junior = _divided(words, commas)
    von_end = _von_end(surname)
    von, last = surname[:von_end], surname[von_end:]
    if commas and not von and (start := _final_particles(first)):
        von = first[start:]
        if tex.endswith("-"):
            von = (*von[:-1], Word(von[-1].joiner, von[-1].text + "-"))
        return with_joined_particle(NameParts(first[:start], von, last, junior)), True
    return with_joined_particle(NameParts(first, von, last, junior)), False


def with_joined_particle(parts: NameParts) -> NameParts:
    """A particle that no space follows belongs to the last name, so that nothing can put one there."""
    if not (parts.von and parts.last and joins(parts.von[-1].text)):
        return parts
    (joiner, particle), (_, family), rest = parts.von[-1], parts.last[0], parts.last[1:]
    if particle.endswith("-"):
        return parts._replace(von=parts.von[:-1], last=(Word(joiner, particle[:-1]), Word("-", family), *rest))
    return parts._replace(von=parts.von[:-1], last=(Word(joiner, particle + family), *rest))


def without_other_script(tex: str) -> tuple[str, str]:
    """A name, and what repeats it in another script, as in "Wen, Haoran (温浩然)"."""
    if max(tex, default="") < _GREEK and "\\CYR" not in tex:
        return tex, ""
    outside = masked(tex)
    rest, repeats, position = "", [], 0
    is_latin = _is_latin(_BRACKETED.sub("", tex))
    for found in _BRACKETED.finditer(tex):
        stands_free = is_group(found[1]) or "{" not in found[1][0] + outside[found.start(1)] + found[1][-1]
        if stands_free and found[1][0].count("{") == found[1][-1].count("}") and _is_latin(found[1]) != is_latin:
            rest += tex[position : found.start()]
            repeats.append(found[1])
            position = found.end()
    rest = (rest + tex[position:]).strip(" ,")
    if repeats and rest:
        return rest, " ".join(repeats)
    final = _FINAL_CJK.search(tex)
    if final and " " in (rest := tex[: final.start()]) and _is_latin(rest):
        return rest, final[1]
    return tex, ""


def _is_latin(tex: str) -> bool:
    return not _NOT_LATIN.search(letters.in_unicode(tex))


def _divided(words: Words, commas: list[int]) -> tuple[Words, Words, Words]:
    """The first names, the surname with its particles, and the "Jr."."""
    if len(commas) == 2:
        surname, junior, first = words[: commas[0]], words[commas[0] : commas[1]], words[commas[1] :]
        return (junior, surname, first) if _is_junior(first) and not _is_junior(junior) else (first, surname, junior)
    junior = ()
    # After a comma, "II" may as well be initials.
    may_be_junior = not commas or (commas == [len(words) - 1] and not words[-1].text.isupper())
    if may_be_junior and _is_junior(words[-1:]) and len(_starts(words)) > 2:
        words, junior, commas = words[:-1], words[-1:], []
    if commas:
        return words[commas[0] :], words[: commas[0]], junior
    start = _surname_start(words)
    return words[:start], words[start:], junior


def _is_junior(words: Words) -> bool:
    return len(words) == 1 and bool(_JUNIOR.fullmatch(words[0].text))


def _starts(words: Words) -> list[int]:
    """Where the words begin, if a hyphen does not part them."""
    return [index for index, word in enumerate(words) if not index or word.joiner != "-"]


def _surname_start(words: Words) -> int:
    *starts, final = _starts(words)
    for place, start in enumerate(starts):
        text = words[start].text
        if text in ("y", "i") and place > 1:  # José Ortega y Gasset
            return starts[place - 1]
        if _is_small(text):
            if not (start and _continues_first_name(words, start)):
                return start
        elif start and text.istitle() and text.lower() in PARTICLES and words[start + 1].joiner != "-":
            is_before_initial = words[start + 1].text.endswith(".")
            if not is_before_initial and _EAST_ASIAN.isdisjoint((_bare(words[0].text), _bare(words[-1].text))):
                return start
    return final


def _continues_first_name(words: Words, start: int) -> bool:
    following = words[start + 1]
    if following.joiner != "-" or not is_article(words[start].text):
        return False
    return _bare(words[start - 1].text) in _BEFORE_ARTICLE or _bare(following.text) in _AFTER_ARTICLE


def _von_end(surname: Words) -> int:
    starts = _starts(surname)
    for start, end in reversed(list(pairwise(starts))):
        is_family = joined_particle(surname[start].text) or not _is_small(surname[end - 1].text)
        if _is_small(surname[start].text) and not is_family:
            return end
    return 0


def _final_particles(first: Words) -> int:
    """Where they begin, or 0."""
    start = len(first)
    while start and first[start - 1].joiner != "-" and _is_particle(first[start - 1].text):
        start -= 1
    return start if start < len(first) else 0


def _is_particle(word: str) -> bool:
    return word.rstrip("'’") in PARTICLES or word.replace("’", "'") in ("d'", "l'", "'t")


def _is_small(word: str) -> bool:
    """Unlike BibTeX, this looks past a command and into the braces of "{É}mile"."""
    if word[0].isalpha() or is_group(word) or ("\\" not in word and "{" not in word):
        return is_von(word)
    if is_special(word) and not word.startswith("{\\text"):
        return is_von(word)
    initial = letters.first_letter(word)
    spelt = letters.in_unicode(initial)
    return is_von(initial if "\\" in spelt else spelt.strip("{}"))


def _bare(word: str) -> str:
    return purify(letters.without_marks(word)).lower()
