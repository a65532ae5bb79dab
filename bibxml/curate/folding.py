"""Text as it is compared: without case, accents or punctuation."""

import re
import unicodedata
from contextlib import suppress

from ..model.names import CJK

# Articles, conjunctions and short prepositions, folded.
SMALL_WORDS = frozenset(
    """a an the and or of on in at to for from by with as into der die das des dem den ein eine einer eines und oder von
    vom zu zur zum im am fur uber mit le la les l un une du de d et ou en au aux sur pour dans el los las una y del
    il lo gli di della e o os um uma do da het een van och og""".split()
)

# The letters of what catalogues write where they know nothing, such as "N/A".
UNKNOWN = frozenset(("", "na", "nn", "sn", "none", "null", "unknown"))

_MARKS = re.compile(
    "[\u02b9-\u02bf\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u065f\u0670\u0640\u00ad\u200b\u2060\ufeff]"
)
_GARBLED = re.compile("[ÃÅÄâ][^ -~]")  # UTF-8 that was once read as Windows-1252
_UNDECOMPOSED = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "ȷ": "j", "æ": "ae", "œ": "oe", "þ": "th", "’": "'"}
)
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_ASCII_WORD = re.compile(r"[a-z0-9]+(?:\+\+|(?<=\b[a-z])#)?")  # C, C++ and C# are three words
_WORD = re.compile(rf"[{CJK}]|[^\W_{CJK}]+(?:\+\+|(?<=\b[a-z])#)?")


def folded(text: str) -> str:
    if text.isascii():
        return text.lower()
    if _GARBLED.search(text):
        with suppress(UnicodeError):
            text = text.encode("cp1252").decode()
    bare = _MARKS.sub("", unicodedata.normalize("NFKD", text)).casefold().translate(_UNDECOMPOSED)
    return unicodedata.normalize("NFC", bare)


def words_of(text: str) -> list[str]:
    """Folded. In scripts that have no spaces, each character is one."""
    text = folded(text)
    return (_ASCII_WORD if text.isascii() else _WORD).findall(text)


def letters_of(text: str) -> str:
    return "".join(words_of(text))


def without_umlauts(folded_text: str) -> str:
    """Both muller and mueller as muller. That it makes quu of queue does no harm, since all text is treated alike."""
    return folded_text.replace("ae", "a").replace("oe", "o").replace("ue", "u")


def spelt_out(text: str) -> str:
    """Müller as mueller."""
    return text.lower().translate(_UMLAUTS)
