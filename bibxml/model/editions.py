"""What an edition field says."""

from ..lazy import lazy_pattern

_ORDINAL_WORDS = (
    """first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth
    sixteenth seventeenth eighteenth nineteenth twentieth""",
    "erste zweite dritte vierte fünfte sechste siebte achte neunte zehnte",
    "première deuxième troisième quatrième cinquième sixième septième huitième neuvième dixième",
)
_ORDINALS = {word: number for words in _ORDINAL_WORDS for number, word in enumerate(words.split(), 1)}
# How the word for an edition begins, in the languages that have terms.
_EDITION = lazy_pattern(
    r"(?i)(?<![^\W\d_])(?:[eé]dn?\b|[eé]di[tcçzsţț]|aufl|ausg|uppl|udg|utg|uitg|druk|painos|trükk|leid|wyd|vyd|izd|kiad"
    r"|bas[kı]|изд|вид|έκδ|طبعة|الطبعة|מהדור)\w*\.?|[版판]|本$"
)
_NUMBER = lazy_pattern(r"(?i)[第제]?([0-9]{1,3})(?:\.?[ªº]?|[-:]?(?:st|nd|rd|th|e|re|ère|ème|a|te|е|η))")


def edition_number(text: str) -> int | None:
    """The number of an edition such as "2", "2nd", "Second" or "2. Aufl.", of which nothing more is said."""
    rest = without_edition_word(text).lower()
    if found := _NUMBER.fullmatch(rest):
        return int(found[1]) or None
    return _ORDINALS.get(rest)


def without_edition_word(text: str) -> str:
    return _EDITION.sub("", text).strip()


def says_edition(text: str) -> bool:
    return _EDITION.search(text) is not None
