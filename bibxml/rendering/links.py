"""Where a work can be found on the web."""

import re
from collections.abc import Iterator
from urllib.parse import quote, unquote

from ..frozen import NamedTuple
from ..languages.language import Language
from ..model.identifiers import arxiv_id
from ..model.records import Record
from ..model.work import Work
from ..tex import addresses
from ..tex.rich import Rich, Span

_FIELDS = ("doi", "url", "eprint", "eprinttype", "arxiv", "journal", "volume")
_NEXT_ADDRESS = re.compile(r"[;,]? (?=[a-z]{3,5}://|www\.)")


class Link(NamedTuple):
    """`target` is None for an address that may be shown but not followed."""

    kind: str
    text: str
    target: str | None


def links_of(record: Record, body: Rich, language: Language) -> list[Link]:
    """The entry's links, but for those that the style has printed. A parent's DOI is not its chapter's."""
    links, own = [], Work(record.entry, record.work.own)
    seen = {_identity(target) for target in _targets(body) if addresses.link_target(target)}
    for link in _candidates({name: field.text_in(language) for name in _FIELDS if (field := own.field(name))}):
        if (identity := _identity(link.target or link.text)) not in seen:
            seen.add(identity)
            links.append(link)
    return links


def _candidates(fields: dict[str, str]) -> Iterator[Link]:
    if doi := addresses.bare_doi(fields.get("doi", "")):
        yield Link(
            "doi", f"doi:{doi}" if doi.startswith("10.") else doi, addresses.link_target(addresses.doi_address(doi))
        )
    if identifier := arxiv_id(fields):
        yield Link("arxiv", f"arXiv:{identifier}", f"https://arxiv.org/abs/{quote(identifier)}")
    for address in filter(None, _NEXT_ADDRESS.split(fields.get("url", ""))):
        yield Link("url", address, addresses.link_target(address))


def _targets(rich: Rich) -> Iterator[str]:
    for part in rich:
        if isinstance(part, Span):
            yield from [part.value] if part.kind == "link" else _targets(part.children)


def _identity(address: str) -> str:
    return re.sub(r"^(?:https?://)?(?:dx\.|www\.)?", "", unquote(address).lower()).rstrip("/")
