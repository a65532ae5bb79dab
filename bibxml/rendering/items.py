r"""A style's TeX output as a list of decoded items, for the back ends that are not TeX.

The items are found by their \bibitem, so a style that writes its own list serves these back ends too.
"""

from ..diagnostics import Report
from ..frozen import NamedTuple
from ..languages.language import Language
from ..model.records import Record
from ..model.values import fold
from ..tex.decode import Decoder
from ..tex.rich import Kind, Rich, Span, trimmed
from . import bibitems, labels
from .backends import Output
from .grouping import grouped
from .typography import Typography


class Authorship(NamedTuple):
    r"""`usual_form` is the kind of citation that a plain \cite stands for."""

    author: Rich
    year: Rich
    usual_form: Kind

    def cited(self, form: Kind) -> Rich:
        if form == "cite-author" or not self.year:
            return self.author
        if form == "cite-year" or not self.author:
            return self.year
        return [*self.author, " (", *self.year, ")"] if form == "cite-text" else [*self.author, ", ", *self.year]


class Item(NamedTuple):
    """An entry has either a `label`, which stands before it, or the `authorship` by which it is cited."""

    record: Record
    label: Rich | None
    authorship: Authorship | None
    body: Rich
    language: Language

    def with_label(self) -> Rich:
        return [*([] if self.label is None else ["[", *self.label, "] "]), *self.body]


class Items:
    def __init__(self, output: Output, group_by: str | None, report: Report) -> None:
        self._output = output
        self._decoder = Decoder(report, output.classes)
        self._typography = Typography(output.policy.catalogue, self._decoder)
        head, found = bibitems.split(output.tex, output.records)
        self.other_text: Rich = []
        if found or (not output.records and "thebibliography" in head):
            self._decoder.learn(head, output.preamble_location)
        else:  # what a style writes instead of a list is all that there is to show
            self.other_text = self._typography.applied(trimmed(self._decoder.decode(head)), output.policy.list_language)
        parsed = labels.parse([bibitem.label for bibitem in found])
        self.items = [self._item(bibitem, label) for bibitem, label in zip(found, parsed, strict=True)]
        self.groups = grouped(self.items, group_by, output.policy)
        # Numbers count down the page, also when grouping has changed the order.
        numbered = (item.label for group in self.groups for item in group.items if item.label == [])
        for number, label in enumerate(numbered, 1):
            label.append(str(number))
        self._by_key = {fold(item.record.key): item for item in self.items}
        for item in self.items:
            item.body[:] = self._with_citations(item.body)

    def _item(self, bibitem: bibitems.Bibitem, label: labels.AuthorYear | str | None) -> Item:
        language = self._output.language_of(bibitem.record)

        def decode(tex: str) -> Rich:
            return self._typography.applied(trimmed(self._decoder.decode(tex, bibitem.record.entry.location)), language)

        body = decode(bibitem.body)
        if isinstance(label, labels.AuthorYear):
            form: Kind = "cite-text" if label.is_textual else "cite-parentheses"
            authorship = Authorship(decode(label.author), decode(label.year), form)
            return Item(bibitem.record, None, authorship, body, language)
        return Item(bibitem.record, decode(label or ""), None, body, language)

    def _with_citations(self, rich: Rich) -> Rich:
        r"""Replace each \cite by the labels that it stands for."""
        resolved: Rich = []
        for part in rich:
            if isinstance(part, str):
                resolved.append(part)
                continue
            part = part._replace(children=self._with_citations(part.children))
            cited = self._citation(part) if part.is_citation else [part]
            # Some styles count on the package to set an author's name off from the word before it.
            follows_word = resolved and isinstance(resolved[-1], str) and resolved[-1][-1:].isalpha()
            resolved += [" ", *cited] if part.is_citation and follows_word and cited[0] != "[" else cited
        return resolved

    def _citation(self, span: Span) -> Rich:
        parts: Rich = []
        brackets = ""
        for key in (key.strip() for key in span.value.split(",")):
            item = self._by_key.get(fold(key))
            if item and item.authorship:
                form = item.authorship.usual_form if span.kind == "cite" else span.kind
                brackets = brackets or ("()" if form == "cite-parentheses" else "")
                separator = "; " if form in ("cite-parentheses", "cite-bare") else ", "
                parts += [separator, Span("reference", item.authorship.cited(form) or [key], item.record.key)]
            else:
                brackets = "[]"
                parts += [", ", Span("reference", item.label or [], item.record.key) if item else key]
        parts = parts[1:] + ([", ", *span.children] if span.children else [])
        return [brackets[0], *parts, brackets[1]] if brackets else parts
