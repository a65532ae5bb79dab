"""Names for templates and variables: the style's own where XPath allows them."""

import re
from collections.abc import Iterable

from ..nbst.xpath.functions import NAME
from . import kinds
from .footprints import OUTPUT, Footprints
from .ir import Assign, Call, Expression, Field, Function, Variable, is_pop, statements

KEYWORDS = frozenset(
    """and array attribute cast castable comment div element else empty-sequence eq every except for function ge gt
    idiv if instance intersect is item le let lt map mod ne node or return satisfies some switch text then to treat
    typeswitch union""".split()
)
# Templates with these names would hide functions that a translation calls.
_NEEDED_FUNCTIONS = frozenset(
    """add-period blank boolean bytes change-case character character-code checked concat count-names
    current entry-type expect false field format-nth-name in-entry last missing not number position purify quoted
    reverse string substring text-length text-prefix text-slice text-width true""".split()
)


class Names:
    """Hands out names that differ from each other and from those that are `taken`."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self.taken = set(taken)

    def fresh(self, wish: str) -> str:
        name = stem = _as_name(wish)
        number = 1
        while name in self.taken:
            number += 1
            name = f"{stem}{number}"
        self.taken.add(name)
        return name


def template_names(functions: Iterable[Function]) -> dict[Function, str]:
    names = Names()

    def wish(function: Function) -> str:
        spelling = function.symbol.spelling
        return (
            f"{spelling}.bst"
            if spelling in _NEEDED_FUNCTIONS or (function.returns and spelling in KEYWORDS)
            else spelling
        )

    return {function: names.fresh(wish(function)) for function in functions}


def name_own_variables(function: Function, shared_names: Iterable[str], footprints: Footprints) -> Names:
    assignments = [each for each in statements(function.body) if type(each) is Assign and not each.target.shared]
    values: dict[Variable, list[Expression]] = {parameter: [] for parameter in function.parameters}
    for assignment in assignments:
        values.setdefault(assignment.target, []).append(assignment.value)
    names = Names(shared_names)
    for variable in values:
        if variable.symbol:
            variable.name = Names(each.name for each in values).fresh(variable.symbol.spelling)
            names.taken.add(variable.name)
    for variable, assigned in values.items():
        if not variable.symbol:
            writers = [value.function for value in assigned if isinstance(value, Call)]
            is_handed_on = function.returns and variable in function.parameters[:1]
            writers += [function] if any(map(is_pop, assigned)) or (is_handed_on and not function.loose) else []
            is_pending = any(OUTPUT in footprints.of[writer].changes for writer in writers)
            variable.name = names.fresh(_wish(variable, assigned, is_pending))
    return names


def _wish(variable: Variable, assigned: list[Expression], is_pending: bool) -> str:
    if variable.kinds and kinds.within(variable.kinds, kinds.INTEGER):
        return "flag" if kinds.within(variable.kinds, kinds.BOOLEAN) else "number"
    if variable.kinds == kinds.QUOTED:
        return "quoted"
    if is_pending:
        return "pending"
    match assigned:
        case [Field(name)]:
            return name
    return "value" if variable.kinds & (kinds.INTEGER | kinds.QUOTED) else "text"


def _as_name(wish: str) -> str:
    if wish.replace(".", "_").isidentifier() and wish.isascii() and wish[0] != ".":  # as nearly all are
        return wish
    stem = re.sub(r"[^\w.-]", "_", wish.removesuffix("$"))
    return stem if re.fullmatch(NAME, stem) else f"_{stem}"
