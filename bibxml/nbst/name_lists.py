"""The `names` instruction."""

import math
from collections.abc import Mapping

from ..frozen import NamedTuple
from ..model.field_nodes import FieldNode
from ..model.nodes import Node
from .library import names
from .state import RunState
from .text_functions import FormattedName, in_order
from .xpath.values import Number, Value


class NameOptions(NamedTuple):
    separator: str | None = None
    conjunction: str | None = None
    et_al: str | None = None
    serial_comma: str | None = None
    most: Number | None = None
    kept: Number | None = None


_USUAL = NameOptions()


def list_names(
    run: RunState, selected: list[Node], mode: str, given: Mapping[str, Value], options: NameOptions = _USUAL
) -> str:
    """Apply templates to each name, and list the results: "A, B, and C", "A et al.", "A with B"."""
    if not selected:
        return ""
    context, people = selected[0], names(selected)
    has_others = bool(people) and people[-1].name == "others"
    people = people[:-1] if has_others else people
    kept = len(people)
    if options.most is not None and len(people) + has_others > options.most:
        kept = max(1, int(options.kept)) if options.kept is not None and math.isfinite(options.kept) else 1
    is_cut = has_others or kept < len(people)
    texts = run.apply(people[:kept], mode, given)
    text = _listed(run, context, texts, is_cut, options)
    if FormattedName in map(type, texts):
        text = FormattedName(text, lambda: _listed(run, context, list(map(in_order, texts)), is_cut, options))
    if not isinstance(context, FieldNode):
        return text
    if not is_cut and context.localized.collaborators:
        helpers = list_names(run, list(context.collaborators[0].children), mode, given, options)
        word, space = run.locale.term(context, "with"), _space(run, context)
        text += space * (not word.startswith(",")) + word + space + helpers
    return run.markup.classed(context.field_name, text)


def _listed(run: RunState, context: Node, texts: list[str], is_cut: bool, options: NameOptions) -> str:
    separator = ", " if options.separator is None else options.separator
    if not is_cut and len(texts) < 2:
        return separator.join(texts)
    chosen = options.et_al if is_cut else options.conjunction
    ending = run.locale.term(context, "et-al" if is_cut else "and") if chosen is None else chosen
    if not ending or (ending.startswith(",") and not is_cut):  # Japanese has no "and" between names
        return separator.join(texts)
    space = _space(run, context) if chosen is None else " "
    if not is_cut:
        texts, ending = texts[:-1], ending + space + texts[-1]
    comma = options.serial_comma or ("yes" if run.locale.rule(context, "serial-comma") else "no")
    has_comma = comma == "always" or (comma == "yes" and len(texts) > 1)
    return separator.join(texts) + (separator if has_comma else space) + ending


def _space(run: RunState, context: Node) -> str:
    return " " if run.locale.rule(context, "word-spaces") else ""
