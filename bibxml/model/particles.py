"""The small words before a family name: "van der", "d'", "al-"."""

from itertools import dropwhile

from ..lazy import lazy_pattern

# These are known for particles where case or place does not tell: "Luc Van Gool", "Beethoven, Ludwig van".
PARTICLES = frozenset(
    """af al av da dal dalla das de degli dei del dell della den der des di do dos du el la las le los te ten ter van
    vanden vander vom von zu zum zur""".split()
)

_ARABIC_ARTICLE = r"(?:[aeAE]l|[ae](?:[dnrstzḍṣṭẓšḏṯ]|[dst]h)|ul)[-‐‑]"
_LEADING_ARTICLE = lazy_pattern(rf"(\{{?){_ARABIC_ARTICLE}(?=[^\s-])")
_JOINED = lazy_pattern(rf"{_ARABIC_ARTICLE}(?=\S)|[a-z]+(?:-[a-z]+)*-(?=[^a-z])|[a-z]+['’](?=[^\sa-z])")
# After a vowel the apostrophe cuts a word short and is followed by a space, as in "de' Medici".
_JOINS = lazy_pattern(r"(?:-|[^\Waeiou]['’])\}?\Z")
_USEPREFIX = lazy_pattern(r'(?i)(?:^|,)\s*"?useprefix\s*(?:=\s*\{?\s*(true|false|1|0)\s*\}?\s*)?"?\s*(?=,|$)')


def useprefix_in(options: str) -> bool | None:
    """What biblatex's options, of an entry or of a name, say about `useprefix`, if anything."""
    said = _USEPREFIX.findall(options)
    return said[-1].lower() not in ("false", "0") if said else None


def joins(particle: str) -> bool:
    """Whether no space stands between it and the family name."""
    return bool(_JOINS.search(particle))


def with_particle(particle: str, family: str) -> str:
    return particle + family if joins(particle) else f"{particle} {family}".strip()


def joined_particle(family: str) -> str:
    """The "al-" of al-Warith or the "d'" of d'Alembert. With a capital, as in D'Angelo, it is part of the name."""
    found = _JOINED.match(family)
    return found[0] if found and found[0].islower() else ""


def is_article(word: str) -> bool:
    return without_article(f"{word}-X") == "X"


def without_article(name: str) -> str:
    """Arabic names are filed under what follows al- or el-."""
    found = _LEADING_ARTICLE.match(name)
    return found[1] + name[found.end() :] if found else name


def without_particles(family: str) -> str:
    """Of "Van Gool" or "al-Warith", so that it can be compared with a name whose particle stands apart."""
    *words, final = family.split(" ")
    return without_article(" ".join([*dropwhile(lambda word: word.lower() in PARTICLES, words), final]))
