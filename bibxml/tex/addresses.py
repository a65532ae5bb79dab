"""Web addresses and DOIs, between TeX and the outside world."""

import re
from urllib.parse import quote, unquote

from ..lazy import lazy_pattern

_WRAPPED = lazy_pattern(r"\\(?:url|path)\s*(?:\{([^{}]*)\}|\|([^|]*)\|)")
_ESCAPED = lazy_pattern(r"\{\\([_%#&$~])\}|\\([_%#&$~])(?:\{\})?")
_TILDE = lazy_pattern(r"\\textasciitilde\s*(?:\{\})?|\$\\sim\$")
_DOI_PREFIX = lazy_pattern(r"(?i)^(?:(?:https?://)?(?:dx\.|www\.)?doi\.org/|doi:\s*)+")
_LINKABLE = lazy_pattern(r"(?i)(?:https?|ftp)://[^\s/]|mailto:\S")
# A file beside the page. Other text without a scheme is more often a host name or a remark than a path.
_RELATIVE = lazy_pattern(r"(?i)\.{0,2}/[^\s/:][^\s:]*|(?:[\w-]+/)*[\w.%-]+\.(?:pdf|ps|html?|txt|bib|zip|gz|pptx?|mp4)")


def unescape(tex: str) -> str:
    r"""An address without what people add to get it past TeX: \url{...}, braces and backslashes."""
    text = _WRAPPED.sub(lambda found: found[1] or found[2] or "", tex)
    text = _ESCAPED.sub(lambda found: found[1] or found[2], _TILDE.sub("~", text))
    return text.replace("{", "").replace("}", "").strip()


def bare_doi(text: str) -> str:
    doi = _DOI_PREFIX.sub("", text.strip())
    return unquote(doi) if "doi.org/" in text else doi


def doi_address(text: str) -> str:
    """The address that resolves a DOI. What is no DOI comes back as it is."""
    doi = bare_doi(text)
    return "https://doi.org/" + quote(doi, safe="/():;,") if doi.startswith("10.") else text


def link_target(address: str) -> str | None:
    """Where a link to `address` may lead; None for anything that a browser might run or cannot open."""
    address = address.strip()
    if address.lower().startswith("www."):
        address = "https://" + address
    return percent_encode(address) if _LINKABLE.match(address) or _RELATIVE.fullmatch(address) else None


def percent_encode(address: str) -> str:
    """Encode just the characters that can stand neither in an address nor in TeX's argument."""
    return re.sub(r'[\x00-\x20\x7f"<>\\^`{|}]', lambda found: f"%{ord(found[0]):02X}", address)


def escape_text(text: str) -> str:
    """Plain text as TeX that typesets those very characters."""
    names = {"\\": "backslash", "~": "asciitilde", "^": "asciicircum", "{": "braceleft", "}": "braceright"}
    names |= {"<": "less", ">": "greater", "|": "bar"}
    return re.sub(
        r"[\\~^{}<>|&%$#_]",
        lambda found: rf"\text{names[found[0]]}{{}}" if found[0] in names else "\\" + found[0],
        text,
    )
