"""XPath 3.1 on a bibliography: selecting entries, and queries. elementpath is imported on first use."""

from typing import TYPE_CHECKING, Any

from ..diagnostics import BibxmlError, Report, quoted

if TYPE_CHECKING:
    from ..xml_input import Element
    from .expression import Expression


def check_expression(expression: str) -> None:
    from .expression import Expression

    Expression(expression)


def query(expression: str, root: Element, report: Report) -> list[str]:
    """The text of each item of the result. The context is the document."""
    from .expression import Expression, document_of
    from .items import item_text

    compiled, document = Expression(expression), document_of(root)
    items = compiled.evaluate(document, document)
    compiled.report_skipped(report)
    with compiled.failures():
        texts = [item_text(item, compiled.token) for item in items]
    if texts in ([], ["0"]):
        compiled.report_absent_names(root, report)
    return texts


def select_entries(expression: str, bibliography: Element, report: Report) -> list[Element]:
    """The entries that the expression yields, or else those for which it is true, in their order."""
    from .expression import Expression, document_of

    compiled, document = Expression(expression), document_of(bibliography)
    entries = [document.elements[entry] for entry in bibliography.iterchildren("*")]
    chosen = _yielded(compiled, document, entries) or _tested(compiled, document, entries, report)
    compiled.report_skipped(report)
    if entries and not chosen:
        compiled.report_absent_names(bibliography, report)
    return [entry.value for entry in entries if entry in chosen]


def _yielded(compiled: Expression, document: Any, entries: list[Any]) -> set[Any]:
    """What a path such as article[doi] selects, which starts above the entries."""
    for start in (document.getroot(), document):
        try:
            items = compiled.evaluate(document, start)
        except BibxmlError:
            if compiled.is_path:
                raise
        else:
            if _are_entries(items, document):
                return set(items)
        compiled.forget()
    return set()


def _tested(compiled: Expression, document: Any, entries: list[Any], report: Report) -> set[Any]:
    chosen, failures, previous = set(), [], None
    for position, entry in enumerate(entries, 1):
        try:
            items = compiled.evaluate(document, entry, position, len(entries))
            if items is previous:  # remembered entries, which are chosen already
                continue
            if _are_entries(items, document):
                chosen.update(previous := items)
            elif compiled.is_true(items):
                chosen.add(entry)
        except BibxmlError as error:
            failures.append((entry.value.get("id", ""), error))
    if failures:
        key, first = failures[0]
        if len(failures) == len(entries):
            raise first
        others = f"and {len(failures) - 1:,} more are" if len(failures) > 1 else "is"
        cause = first.diagnostic
        message = f"the entry {quoted(key)} {others} left out, because {cause.problem}"
        report.warn(message, code=cause.code, hint=cause.hint)
    return chosen


def _are_entries(items: list[Any], document: Any) -> bool:
    root = document.getroot()
    return bool(items) and all(getattr(item, "parent", None) is root and item.node_kind == "element" for item in items)
