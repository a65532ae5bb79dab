"""ISBNs, ISSNs, DOIs and arXiv identifiers."""

from collections.abc import Mapping

from ..lazy import lazy_pattern
from ..tex.addresses import bare_doi

_DASH = r"[-‐‑–—]"
# Spaces divide the groups of one number, or two numbers, so the count of digits must tell.
_ISBN = lazy_pattern(
    rf"(?i)(?<![0-9])(?:97[89](?:{_DASH}?[0-9]){{10}}|(?:[0-9]{_DASH}?){{9}}[0-9X]"
    rf"|97[89](?:(?:{_DASH}| )?[0-9]){{10}}|(?:[0-9] ?){{9}}[0-9X])(?!{_DASH}?[0-9X])"
)
_ISSN = lazy_pattern(rf"(?i)(?<![0-9])[0-9]{{4}}(?:{_DASH}| )?[0-9]{{3}}[0-9X](?!{_DASH}?[0-9X])")
_DOI = lazy_pattern(r"10\.[0-9]{4,9}(?:\.[0-9]+)*/\S+")
_ARXIV_ID = lazy_pattern(r"((?:[0-9]{4}\.[0-9]{4,5}|[a-z-]{2,20}(?:\.[A-Z]{2})?/[0-9]{7})(?:v[0-9]{1,3})?)")
_ARXIV_MENTION = lazy_pattern(rf"(?i)(?:arxiv: ?|arxiv\.org/(?:abs|pdf)/|^abs/){_ARXIV_ID.pattern}")


def split_numbers(text: str, kind: str) -> tuple[list[str], str]:
    """The well-formed numbers in a field "isbn" or "issn", as they are written, and the rest of its text."""
    pattern = _ISBN if kind == "isbn" else _ISSN
    return pattern.findall(text), pattern.sub(" ", text)


def digits_of(number: str) -> str:
    return "".join(filter(str.isalnum, number)).upper()


def check_digit(digits: str) -> str:
    """What should follow these digits of an ISSN, an ISBN-10 or an ISBN-13."""
    values = list(map(int, digits))
    if len(values) == 12:
        return str(-(sum(values[::2]) + 3 * sum(values[1::2])) % 10)
    return "0123456789X"[-sum(weight * value for weight, value in enumerate(reversed(values), 2)) % 11]


def isbn_cores(text: str) -> frozenset[str]:
    """For each ISBN, the digits that its short and its long form share."""
    return frozenset(digits_of(number)[-10:-1] for number in _ISBN.findall(text))


def doi_in(text: str) -> str | None:
    """The DOI that a text is, bare or as an address."""
    return doi if _DOI.fullmatch(doi := bare_doi(text)) else None


def arxiv_id(fields: Mapping[str, str]) -> str | None:
    archive = (fields.get("eprinttype") or "arxiv").lower()
    for name in ("arxiv", "eprint") if archive == "arxiv" else ("arxiv",):
        if found := _ARXIV_ID.fullmatch(fields.get(name, "")):
            return found[1]
    # Google Scholar puts it in the journal, DBLP in the volume.
    mentions = (_ARXIV_MENTION.search(fields.get(name, "")) for name in ("arxiv", "eprint", "journal", "volume", "url"))
    return next((found[1] for found in mentions if found), None)
