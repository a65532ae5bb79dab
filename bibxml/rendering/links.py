"""Where a work can be found on the web."""

from __future__ import annotations

import re
from collections.abc import Iterator
from urllib.parse import quote, unquote

from ..frozen import NamedTuple
from ..languages.language import Language
from ..model.records import Record
from ..tex import addresses
from ..tex.rich import Rich, Span

_FIELDS = ("doi", "url", "eprint", "eprinttype", "archiveprefix", "arxiv", "journal", "volume")
_ARXIV_ID = r"((?:[0-9]{4}\.[0-9]{4,5}|[a-z-]{2,20}(?:\.[A-Z]{2})?/[0-9]{7})(?:v[0-9]{1,3})?)"
_ARXIV_MENTION = re.compile(rf"(?i)(?:arxiv: ?|arxiv\.org/(?:abs|pdf)/|^abs/){_ARXIV_ID}")
_NEXT_ADDRESS = re.compile(r"[;,]? (?=[a-z]{3,5}://|www\.)")


class Link(NamedTuple):
    """`target` is None for an address that may be shown but not followed."""

    kind: str
    text: str
    target: str | None


def links_of(record: Record, body: Rich, language: Language) -> list[Link]:
    """The entry's links, but for those that the style has printed. A parent's DOI is not its chapter's."""
    links = []
    seen = {_identity(target) for target in _targets(body) if addresses.link_target(target)}
    for link in _candidates({name: record.own[name].text_in(language) for name in _FIELDS if name in record.own}):
        if (identity := _identity(link.target or link.text)) not in seen:
            seen.add(identity)
            links.append(link)
    return links


def _candidates(fields: dict[str, str]) -> Iterator[Link]:
    if doi := addresses.bare_doi(fields.get("doi", "")):
        yield Link(
            "doi", f"doi:{doi}" if doi.startswith("10.") else doi, addresses.link_target(addresses.doi_address(doi))
        )
    if identifier := _arxiv_id(fields):
        yield Link("arxiv", f"arXiv:{identifier}", f"https://arxiv.org/abs/{quote(identifier)}")
    for address in filter(None, _NEXT_ADDRESS.split(fields.get("url", ""))):
        yield Link("url", address, addresses.link_target(address))


def _arxiv_id(fields: dict[str, str]) -> str | None:
    archive = (fields.get("eprinttype") or fields.get("archiveprefix") or "arxiv").lower()
    for name in ("arxiv", "eprint") if archive == "arxiv" else ("arxiv",):
        if found := re.fullmatch(_ARXIV_ID, fields.get(name, "")):
            return found[1]
    # Google Scholar puts it in the journal, DBLP in the volume.
    mentions = (_ARXIV_MENTION.search(fields.get(name, "")) for name in ("arxiv", "eprint", "journal", "volume", "url"))
    return next((found[1] for found in mentions if found), None)


def _targets(rich: Rich) -> Iterator[str]:
    for part in rich:
        if isinstance(part, Span):
            yield from [part.value] if part.kind == "link" else _targets(part.children)


def _identity(address: str) -> str:
    return re.sub(r"^(?:https?://)?(?:dx\.|www\.)?", "", unquote(address).lower()).rstrip("/")
