"""The `names` instruction."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from ..model.nodes import Node
from ..model.tree import FieldNode
from .library import names
from .xpath.values import Number, Value

if TYPE_CHECKING:
    from .runtime import Run


class NameOptions(NamedTuple):
    separator: str | None = None
    conjunction: str | None = None
    et_al: str | None = None
    serial_comma: bool = True
    most: Number | None = None
    kept: Number | None = None


def list_names(run: Run, selected: list[Node], mode: str, given: Mapping[str, Value], options: NameOptions) -> str:
    """Apply templates to each name, and list the results: "A, B, and C", "A and B", "A et al."."""
    people = names(selected)
    is_cut = bool(people) and people[-1].name == "others"
    people = people[:-1] if is_cut else people
    if options.most is not None and len(people) + is_cut > options.most:
        kept = options.kept if options.kept is not None and math.isfinite(options.kept) else 1
        is_cut, people = is_cut or kept < len(people), people[: max(1, int(kept))]
    texts = run.apply(people, mode, given)
    separator = ", " if options.separator is None else options.separator
    if is_cut:
        ending = run.term("et-al") if options.et_al is None else options.et_al
    elif len(texts) > 1:
        conjunction = run.term("and") if options.conjunction is None else options.conjunction
        ending = f"{conjunction} {texts.pop()}" if conjunction else ""
    else:
        ending = ""
    text = separator.join(texts)
    if ending:
        text += (separator if options.serial_comma and len(texts) > 1 else " ") + ending
    return run.markup.classed(selected[0].field_name, text) if selected and isinstance(selected[0], FieldNode) else text
