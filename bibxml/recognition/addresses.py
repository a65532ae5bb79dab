"""URLs and DOIs that a line break, or the spacing of a PDF, has torn apart."""

import re

_SPACED = re.compile(
    r"(?:\b(?:https?|ftp) ?: ?/ ?/ ?|\b10 ?\. ?\d{4,9} ?/ ?)"
    r"(?:[^\s]| (?=[./_=?#] ?[^\s.]|- ?[a-z\d])|(?<= [./_=?#-]) |(?<=[/_=-]) (?=[^\s(\[]*[/_=\d][^\s]*[a-z/.]\w))*"
)
_AT_END = re.compile(r"(?i)(?:(?:https?|ftp):|www\.|\b10\.\d{4,9}/|doi(?::|\.org/) ?10\.|arxiv: ?\d{4}\.$)\S*$")
_UNFINISHED = re.compile(r"(?:[-_=?&:~#]|//|www\.|\b10\.(?:\d+/)?|doi\.(?:org/)?)$")
_ANOTHER = re.compile(r"(?i)https?:|doi ?:|arxiv:")
_REST = re.compile(r"[^\s(\[]*(?:[/=_%#~]|\w\.\w|\w-\w+-\w)|(?:html?|pdf|php|aspx?|org|com)\b|[./]\w")
# After a slash or a full stop: one word that ends the line or has a digit, but is no year.
_PLAIN_REST = re.compile(r"(?!(?:19|20)\d\d[a-z]?\b[.,)]?(?: |$))(?:[a-z0-9-]+[.,]?$|[A-Za-z-]*\d[\w-]{3})")


def closed_up(text: str) -> str:
    """biblatex lets the spaces of a line stretch within an address, as in "10 . 1000 / 182"."""
    return _SPACED.sub(lambda found: found[0].replace(" ", ""), text)


def ends_in_address(text: str) -> bool:
    return _AT_END.search(text) is not None


def carries_on(address: str, line: str) -> bool:
    """Whether the line starts with more of the address that the line before ends in."""
    if _ANOTHER.match(line):
        return False
    return bool(_UNFINISHED.search(address) or _REST.match(line) or (address[-1] in "/." and _PLAIN_REST.match(line)))
