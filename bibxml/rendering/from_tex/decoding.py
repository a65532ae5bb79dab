"""A style's TeX as a `ReferenceList`."""

from collections.abc import Sequence
from itertools import count

from ...diagnostics import Report
from ...tex import link_markup
from ...tex.decode import Decoder
from ...tex.rich import Rich, trimmed
from ..grouping import grouped
from ..reference_list import Authorship, Group, ListItem, ReferenceList
from . import bibitems, labels
from .citations import Citations
from .output import StyleOutput
from .typography import Typography


def reference_list(output: StyleOutput, group_by: str | None, report: Report) -> ReferenceList:
    decoder = Decoder(report, output.classes)
    typography = Typography(output.policy.catalogue, decoder)
    head, found = bibitems.split(output.tex.replace(link_markup.DEFINITIONS, "", 1), output.records)
    if not found and (output.records or "thebibliography" not in head):
        text = typography.applied(trimmed(decoder.decode(head)), output.policy.list_language)
        return ReferenceList([], output.policy, other_text=text)
    decoder.learn(head, output.preamble_location)

    def decoded(bibitem: bibitems.Bibitem, label: labels.AuthorYear | str | None) -> ListItem:
        record, language = bibitem.record, output.language_of(bibitem.record)

        def rich(tex: str) -> Rich:
            return typography.applied(trimmed(decoder.decode(tex, record.entry.location)), language)

        body = rich(bibitem.body)
        if isinstance(label, labels.AuthorYear):
            authorship = Authorship(rich(label.author), rich(label.year), label.is_textual)
            return ListItem(record.key, body, language, record, authorship=authorship)
        return ListItem(record.key, body, language, record, rich(label or ""))

    items = list(map(decoded, found, labels.parse([bibitem.label for bibitem in found]), strict=True))
    groups = _with_citations(_numbered(grouped(items, group_by, output.policy)))
    return ReferenceList(groups, output.policy, synonyms=output.synonyms)


def _numbered(groups: Sequence[Group]) -> list[Group]:
    """Each empty label becomes a number. They count down the page, also where grouping has changed the order."""
    numbers = count(1)
    return [
        Group(heading, [item._replace(label=[str(next(numbers))]) if item.label == [] else item for item in items])
        for heading, items in groups
    ]


def _with_citations(groups: Sequence[Group]) -> list[Group]:
    citations = Citations(item for group in groups for item in group.items)
    return [
        Group(heading, [item._replace(body=citations.resolved(item.body)) for item in items])
        for heading, items in groups
    ]
