r"""The \cite commands within a list's own items, printed as LaTeX and natbib would print them."""

from collections.abc import Iterable

from ...model.values import fold
from ...tex.rich import Kind, Rich, Span
from ..reference_list import Authorship, ListItem


class Citations:
    def __init__(self, items: Iterable[ListItem]) -> None:
        self._by_key = {fold(item.key): item for item in items}

    def resolved(self, rich: Rich) -> Rich:
        """With references to the cited items in place of each citation."""
        resolved: Rich = []
        for part in rich:
            if isinstance(part, str):
                resolved.append(part)
                continue
            part = part._replace(children=self.resolved(part.children))
            cited = self._citation(part) if part.is_citation else [part]
            # Some styles write "see\citeN{key}", and leave it to their package to add the space.
            follows_word = resolved and isinstance(resolved[-1], str) and resolved[-1][-1:].isalpha()
            resolved += [" ", *cited] if part.is_citation and follows_word and cited[0] != "[" else cited
        return resolved

    def _citation(self, span: Span) -> Rich:
        parts: Rich = []
        brackets = ""
        for key in (key.strip() for key in span.value.split(",")):
            item = self._by_key.get(fold(key))
            if item and item.authorship:
                usual_form: Kind = "cite-text" if item.authorship.is_textual else "cite-parentheses"
                form = usual_form if span.kind == "cite" else span.kind
                brackets = brackets or ("()" if form == "cite-parentheses" else "")
                separator = "; " if form in ("cite-parentheses", "cite-bare") else ", "
                parts += [separator, Span("reference", _author_and_year(item.authorship, form) or [key], item.key)]
            else:
                brackets = "[]"
                parts += [", ", Span("reference", item.label or [], item.key) if item else key]
        parts = parts[1:] + ([", ", *span.children] if span.children else [])
        return [brackets[0], *parts, brackets[1]] if brackets else parts


def _author_and_year(authorship: Authorship, form: Kind) -> Rich:
    author, year = authorship.author, authorship.year
    if form == "cite-author" or not year:
        return author
    if form == "cite-year" or not author:
        return year
    return [*author, " (", *year, ")"] if form == "cite-text" else [*author, ", ", *year]
