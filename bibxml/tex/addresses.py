"""Web addresses and DOIs, between TeX and the outside world."""

import re
from urllib.parse import quote, unquote

from ..lazy import lazy_pattern
from .letters import in_unicode

_WRAPPED = lazy_pattern(r"\\(?:url|path)\s*(?:\{([^{}]*)\}|\|([^|]*)\|)")
_ESCAPED = lazy_pattern(r"\{\\([_%#&$~])\}|\\([_%#&$~])(?:\{\})?")
_TILDE = lazy_pattern(r"\\textasciitilde\s*(?:\{\})?|\$\\sim\$")
_SPELT = lazy_pattern(r"\\(?:([{}])|(\^)\{\}|text(underscore|asciicircum|backslash|less|greater|bar)\b(?:\{\}| *))")
_SIGNS = {"underscore": "_", "asciicircum": "^", "backslash": "\\", "less": "<", "greater": ">", "bar": "|"}
_ACCENTED = lazy_pattern(r"\{\\(?:[^{}]|\{[^{}]*\})+\}")
_GUID = lazy_pattern(r"\{([^{}]{8}-[^{}]{27})\}")
_BEYOND_ASCII = lazy_pattern("[^\x00-\x7f\ud800-\udfff]+")
_DOI_PREFIX = lazy_pattern(r"(?i)^(?:(?:https?://)?(?:dx\.|www\.)?doi\.org/|doi:\s*)+")
_LINKABLE = lazy_pattern(r"(?i)(?:https?|ftp)://[^\s/]|mailto:\S")
# A file beside the page. Other text without a scheme is more often a host name or a remark than a path.
_RELATIVE = lazy_pattern(r"(?i)\.{0,2}/[^\s/:][^\s:]*|(?:[\w-]+/)*[\w.%-]+\.(?:pdf|ps|html?|txt|bib|zip|gz|pptx?|mp4)")


def unescape(tex: str) -> str:
    r"""An address without what people add to get it past TeX: \url{...}, braces and backslashes."""
    text = _WRAPPED.sub(lambda found: found[1] or found[2] or "", tex)
    text = _ESCAPED.sub(lambda found: found[1] or found[2], _TILDE.sub("~", text))
    if "\\" in text:
        text = _ACCENTED.sub(lambda found: in_unicode(found[0]), _SPELT.sub(_sign, text))
    # Other braces are there to keep BibTeX from changing the case.
    return (_GUID.sub(r"%7B\1%7D", text) if "{" in text else text).replace("{", "").replace("}", "").strip()


def _sign(found: re.Match[str]) -> str:
    return percent_encode(found[1]) if found[1] else found[2] or _SIGNS[found[3]]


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


def ascii_address(address: str) -> str:
    return address if address.isascii() else _BEYOND_ASCII.sub(lambda found: quote(found[0]), address)


def escape_text(text: str) -> str:
    """Plain text as TeX that typesets those very characters."""
    names = {"\\": "backslash", "~": "asciitilde", "^": "asciicircum", "{": "braceleft", "}": "braceright"}
    names |= {"<": "less", ">": "greater", "|": "bar"}
    return re.sub(
        r"[\\~^{}<>|&%$#_]",
        lambda found: rf"\text{names[found[0]]}{{}}" if found[0] in names else "\\" + found[0],
        text,
    )


def escape_verbatim(text: str) -> str:
    """As `escape_text`, for an identifier: no language adds a space or an accent, and no font joins two signs."""
    tex = re.sub(r'[:;!?="]', r"\\mbox{\\string\g<0>}", re.sub(r"([-,])(?=\1)", r"\1\\/", escape_text(text)))
    return tex.replace("'", r"\textquotesingle{}").replace("`", r"\textasciigrave{}")
