"""BibTeX's built-in functions where XPath has nothing like them, with its complaints and its way of going on."""

import math
import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..frozen import NamedTuple
from ..model.names import ParsedName, gives_keywords, parse_names
from ..model.tree import NoField
from ..tex import language_markup, marks, text
from ..tex.braces import unbalanced_braces
from ..tex.name_format import format_faults
from ..tex.names import split_list
from ..tex.nth_name import nth_name
from .faults import StyleFault
from .machine import Nothing, Quoted, shown
from .xpath.values import Item, Number, Value, string

if TYPE_CHECKING:
    from .runtime import Run

_STRING, _INTEGER, _FUNCTION, _MISSING, _NOTHING = "string", "integer", "function", "missing", "nothing"
_WITH_ARTICLE = {_STRING: "a string", _INTEGER: "an integer", _FUNCTION: "a function"}
_ASCII_END = 128


def blank(value: Value) -> bool:
    return not string(value).strip(" \t")


def missing(value: Value) -> bool:
    return isinstance(value, NoField) and value.is_missing


def text_slice(tex: str, start: Number, length: Number) -> str:
    size = len(tex)
    if not (length >= 1 and 1 <= abs(start) <= size):
        return ""
    first, count = int(start), int(length) if length < size else size
    return tex[first - 1 : first - 1 + count] if first > 0 else tex[first + 1 - count : first + 1 or None]


def purify(run: Run, tex: str) -> str:
    return run.text_functions.purify(tex)


def text_length(tex: str) -> int:
    return text.text_length(language_markup.unmarked(tex))


def text_prefix(run: Run, tex: str, count: Number) -> str:
    return "" if math.isnan(count) else run.text_functions.text_prefix(tex, int(max(0, min(count, len(tex)))))


def change_case(run: Run, context: Item, tex: str, case: text.Case) -> str:
    _check_braces(run, tex)
    return run.text_functions.change_case(context, tex, case)


def text_width(run: Run, tex: str) -> int:
    _check_braces(run, tex)
    return text.text_width(tex)


def count_names(run: Run, tex: str) -> int:
    _check_braces(run, tex)
    return len(split_list(tex))


def character(run: Run, code: Number) -> str:
    if 0 <= code < _ASCII_END:
        return chr(int(code))
    run.machine.complain(f"{string(code)} isn't valid ASCII")
    return ""


def as_bytes(run: Run, tex: str) -> str:
    return run.encode(marks.strip(tex)).decode("ascii", "surrogateescape")


def character_code(run: Run, tex: str) -> int:
    """Beyond ASCII this is the first byte, which is all that BibTeX would have cut off a text."""
    if len(tex) == 1:
        tex = run.text_functions.as_in_bibtex(tex)
        return ord(tex) % 256 if tex.isascii() or "\udc80" <= tex <= "\udcff" else run.encode(tex)[0]
    run.machine.complain(f'"{tex}" isn\'t a single character')
    return 0


def format_nth_name(run: Run, names: str, position: Number, name_format: str) -> str:
    name = nth_name(names, int(position) if math.isfinite(position) else 0)
    parsed, faults = ParsedName(name.tex, name.parts), name.faults
    if run.document.policy.extends_bibtex and "=" in name.tex and gives_keywords(name.tex):
        parsed, faults = parse_names(name.tex)[0], ()
    for message, is_warning in faults + format_faults(name_format):
        run.machine.complain(message, is_warning)
    return run.text_functions.format_name(parsed, name_format)


def expect(run: Run, value: Value, wanted: str) -> bool:
    if wanted not in _WITH_ARTICLE:
        raise StyleFault(f'"{wanted}" is no type; use string, integer or function')
    run.machine.miss(value)
    if _type_of(value) not in (wanted, _NOTHING):
        run.machine.complain(f"{_described(value)}, not {_WITH_ARTICLE[wanted]},")
    return _type_of(value) == wanted


def checked(run: Run, name: str, *values: Value) -> Value:
    """A built-in function by BibTeX's name, for operands that may be of the wrong type."""
    if name not in _BUILT_INS or len(values) != len(_BUILT_INS[name].operands):
        raise StyleFault(f'BibTeX has no function "{name}" of {len(values)} values to check')
    wanted, instead, work = _BUILT_INS[name]
    for value in values:
        run.machine.miss(value)
    typed = list(zip(values, wanted, strict=True))
    if not all(expect(run, value, kind) for value, kind in reversed(typed) if kind):
        return instead
    result: Value = work(run, *(string(value) if kind == _STRING else value for value, kind in typed))
    return result


def _type_of(value: Value) -> str:
    if isinstance(value, int | float):
        return _INTEGER
    if isinstance(value, Nothing):
        return _NOTHING
    return _FUNCTION if isinstance(value, Quoted) else _MISSING if missing(value) else _STRING


def _described(value: Value) -> str:
    forms = {
        _INTEGER: "{} is an integer literal",
        _STRING: '"{}" is a string literal',
        _FUNCTION: "`{}' is a function literal",
        _MISSING: "`{}' is a missing field",
    }
    return forms[_type_of(value)].format(shown(value))


def _equal(run: Run, left: Value, right: Value) -> bool:
    types = _type_of(left), _type_of(right)
    if types in ((_STRING, _STRING), (_INTEGER, _INTEGER)):
        return left == right if types[0] == _INTEGER else string(left) == string(right)
    if _NOTHING not in types and types[0] != types[1]:
        run.machine.complain(f"{_described(right)}, {_described(left)}\n---they aren't the same literal types")
    elif _NOTHING not in types:
        run.machine.complain(f"{_described(right)}, not an integer or a string,")
    return False


def _of_field(test: Callable[[Value], bool]) -> Callable[[Run, Value], bool]:
    def tested(run: Run, value: Value) -> bool:
        if _type_of(value) in (_INTEGER, _FUNCTION):
            run.machine.complain(f"{_described(value)}, not a string or missing field,")
        return _type_of(value) in (_STRING, _MISSING) and test(value)

    return tested


def _change_case_by_letter(run: Run, tex: str, letter: str) -> str:
    if letter.lower() in text.CASE_LETTERS:
        return change_case(run, run.machine.entry or run.document, tex, text.CASE_LETTERS[letter.lower()])
    run.machine.complain(f"{letter} is an illegal case-conversion string")
    _check_braces(run, tex)
    return tex


def _check_braces(run: Run, tex: str) -> None:
    for _ in range(unbalanced_braces(tex)):
        run.machine.complain(f'"{tex}" isn\'t a brace-balanced string', is_warning=True)


def _without_run(work: Callable[..., Any]) -> Callable[..., Any]:
    return lambda run, *values: work(*values)


class _BuiltIn(NamedTuple):
    """An operand whose type is not named may be of any. `instead` is the result if one is of the wrong type."""

    operands: tuple[str, ...]
    instead: Value
    work: Callable[..., Any]


_S, _I, _F = _STRING, _INTEGER, _FUNCTION
_BUILT_INS = {
    "=": _BuiltIn(("", ""), False, _equal),
    ">": _BuiltIn((_I, _I), False, _without_run(operator.gt)),
    "<": _BuiltIn((_I, _I), False, _without_run(operator.lt)),
    "+": _BuiltIn((_I, _I), 0, _without_run(operator.add)),
    "-": _BuiltIn((_I, _I), 0, _without_run(operator.sub)),
    "*": _BuiltIn((_S, _S), "", _without_run(operator.add)),
    "add.period$": _BuiltIn((_S,), "", _without_run(text.add_period)),
    "change.case$": _BuiltIn((_S, _S), "", _change_case_by_letter),
    "chr.to.int$": _BuiltIn((_S,), 0, character_code),
    "empty$": _BuiltIn(("",), False, _of_field(blank)),
    "format.name$": _BuiltIn((_S, _I, _S), "", format_nth_name),
    "if$": _BuiltIn((_I, _F, _F), "", lambda run, test, then, otherwise: then if test > 0 else otherwise),
    "int.to.chr$": _BuiltIn((_I,), "", character),
    "int.to.str$": _BuiltIn((_I,), "", _without_run(shown)),
    "missing$": _BuiltIn(("",), False, _of_field(missing)),
    "num.names$": _BuiltIn((_S,), 0, count_names),
    "pop$": _BuiltIn(("",), "", lambda run, value: ""),
    "purify$": _BuiltIn((_S,), "", purify),
    "substring$": _BuiltIn((_S, _I, _I), "", _without_run(text_slice)),
    "text.length$": _BuiltIn((_S,), "", _without_run(text_length)),  # not 0, in BibTeX either
    "text.prefix$": _BuiltIn((_S, _I), "", text_prefix),
    "while$": _BuiltIn((_F, _F), False, lambda run, test, body: True),
    "width$": _BuiltIn((_S,), 0, text_width),
    "write$": _BuiltIn((_S,), "", lambda run, tex: tex),
}
