"""BibTeX's built-in functions where XPath has nothing like them, with its error messages and its recovery."""

import math
import operator
from collections.abc import Callable
from typing import Any

from ..frozen import NamedTuple
from ..model.names import ParsedName, gives_keywords, parse_names
from ..model.tree import NoField
from ..tex import language_markup, marks, text
from ..tex.braces import unbalanced_braces
from ..tex.name_format import format_faults
from ..tex.names import split_list
from ..tex.nth_name import nth_name
from .faults import StyleFault
from .machine import EmptyLiteral, Quoted, shown
from .state import RunState
from .xpath.values import Item, Number, Value, string

_STRING, _INTEGER, _FUNCTION, _MISSING, _EMPTY = "string", "integer", "function", "missing", "empty"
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


def purify(run: RunState, tex: str) -> str:
    return run.text_functions.purify(tex)


def text_length(tex: str) -> int:
    return text.text_length(language_markup.unmarked(tex))


def text_prefix(run: RunState, tex: str, count: Number) -> str:
    return "" if math.isnan(count) else run.text_functions.text_prefix(tex, int(max(0, min(count, len(tex)))))


def change_case(run: RunState, context: Item, tex: str, case: text.Case) -> str:
    _check_braces(run, tex)
    return run.text_functions.change_case(context, tex, case)


def text_width(run: RunState, tex: str) -> int:
    _check_braces(run, tex)
    return text.text_width(tex)


def count_names(run: RunState, tex: str) -> int:
    _check_braces(run, tex)
    return len(split_list(tex))


def character(run: RunState, code: Number) -> str:
    if 0 <= code < _ASCII_END:
        return chr(int(code))
    run.machine.complain(f"{string(code)} isn't valid ASCII")
    return ""


def as_bytes(run: RunState, tex: str) -> str:
    return run.encode(marks.strip(tex)).decode("ascii", "surrogateescape")


def character_code(run: RunState, tex: str) -> int:
    """Beyond ASCII this gives the first byte, since BibTeX cuts text by bytes and would have seen only that."""
    if len(tex) == 1:
        tex = run.text_functions.as_in_bibtex(tex)
        return ord(tex) % 256 if tex.isascii() or "\udc80" <= tex <= "\udcff" else run.encode(tex)[0]
    run.machine.complain(f'"{tex}" isn\'t a single character')
    return 0


def format_nth_name(run: RunState, names: str, position: Number, name_format: str) -> str:
    name = nth_name(names, int(position) if math.isfinite(position) else 0)
    parsed, faults = ParsedName(name.tex, name.parts), name.faults
    if run.document.policy.extends_bibtex and "=" in name.tex and gives_keywords(name.tex):
        parsed, faults = parse_names(name.tex)[0], ()
    for message, is_warning in faults + format_faults(name_format):
        run.machine.complain(message, is_warning)
    return run.text_functions.format_name(parsed, name_format)


def expect(run: RunState, value: Value, wanted: str) -> bool:
    if wanted not in _WITH_ARTICLE:
        raise StyleFault(f'"{wanted}" is no type', code="style-value", hint="use string, integer or function")
    run.machine.report_if_empty(value)
    if _type_of(value) not in (wanted, _EMPTY):
        run.machine.complain(f"{_described(value)}, not {_WITH_ARTICLE[wanted]},")
    return _type_of(value) == wanted


def checked(run: RunState, name: str, *values: Value) -> Value:
    """A built-in function by BibTeX's name, for operands that may be of the wrong type."""
    if name not in _BUILT_INS or len(values) != len(_BUILT_INS[name].operands):
        raise StyleFault(f'BibTeX has no function "{name}" of {len(values)} values to check', code="style-name")
    wanted, fallback, implementation = _BUILT_INS[name]
    for value in values:
        run.machine.report_if_empty(value)
    typed = list(zip(values, wanted, strict=True))
    if not all(expect(run, value, kind) for value, kind in reversed(typed) if kind):
        return fallback
    result: Value = implementation(run, *(string(value) if kind == _STRING else value for value, kind in typed))
    return result


def _type_of(value: Value) -> str:
    if isinstance(value, int | float):
        return _INTEGER
    if isinstance(value, EmptyLiteral):
        return _EMPTY
    return _FUNCTION if isinstance(value, Quoted) else _MISSING if missing(value) else _STRING


def _described(value: Value) -> str:
    forms = {
        _INTEGER: "{} is an integer literal",
        _STRING: '"{}" is a string literal',
        _FUNCTION: "`{}' is a function literal",
        _MISSING: "`{}' is a missing field",
    }
    return forms[_type_of(value)].format(shown(value))


def _equal(run: RunState, left: Value, right: Value) -> bool:
    types = _type_of(left), _type_of(right)
    if types in ((_STRING, _STRING), (_INTEGER, _INTEGER)):
        return left == right if types[0] == _INTEGER else string(left) == string(right)
    if _EMPTY not in types and types[0] != types[1]:
        run.machine.complain(f"{_described(right)}, {_described(left)}\n---they aren't the same literal types")
    elif _EMPTY not in types:
        run.machine.complain(f"{_described(right)}, not an integer or a string,")
    return False


def _of_field(test: Callable[[Value], bool]) -> Callable[[RunState, Value], bool]:
    def tested(run: RunState, value: Value) -> bool:
        if _type_of(value) in (_INTEGER, _FUNCTION):
            run.machine.complain(f"{_described(value)}, not a string or missing field,")
        return _type_of(value) in (_STRING, _MISSING) and test(value)

    return tested


def _change_case_by_letter(run: RunState, tex: str, letter: str) -> str:
    if letter.lower() in text.CASE_LETTERS:
        return change_case(run, run.machine.entry or run.document, tex, text.CASE_LETTERS[letter.lower()])
    run.machine.complain(f"{letter} is an illegal case-conversion string")
    _check_braces(run, tex)
    return tex


def _check_braces(run: RunState, tex: str) -> None:
    for _ in range(unbalanced_braces(tex)):
        run.machine.complain(f'"{tex}" isn\'t a brace-balanced string', is_warning=True)


def _without_run(implementation: Callable[..., Any]) -> Callable[..., Any]:
    return lambda run, *values: implementation(*values)


class _BuiltIn(NamedTuple):
    """An operand whose type is not named may be of any. `fallback` is the result if one is of the wrong type."""

    operands: tuple[str, ...]
    fallback: Value
    implementation: Callable[..., Any]


_BUILT_INS = {
    "=": _BuiltIn(("", ""), False, _equal),
    ">": _BuiltIn((_INTEGER, _INTEGER), False, _without_run(operator.gt)),
    "<": _BuiltIn((_INTEGER, _INTEGER), False, _without_run(operator.lt)),
    "+": _BuiltIn((_INTEGER, _INTEGER), 0, _without_run(operator.add)),
    "-": _BuiltIn((_INTEGER, _INTEGER), 0, _without_run(operator.sub)),
    "*": _BuiltIn((_STRING, _STRING), "", _without_run(operator.add)),
    "add.period$": _BuiltIn((_STRING,), "", _without_run(text.add_period)),
    "change.case$": _BuiltIn((_STRING, _STRING), "", _change_case_by_letter),
    "chr.to.int$": _BuiltIn((_STRING,), 0, character_code),
    "empty$": _BuiltIn(("",), False, _of_field(blank)),
    "format.name$": _BuiltIn((_STRING, _INTEGER, _STRING), "", format_nth_name),
    "if$": _BuiltIn(
        (_INTEGER, _FUNCTION, _FUNCTION), "", lambda run, test, then, otherwise: then if test > 0 else otherwise
    ),
    "int.to.chr$": _BuiltIn((_INTEGER,), "", character),
    "int.to.str$": _BuiltIn((_INTEGER,), "", _without_run(shown)),
    "missing$": _BuiltIn(("",), False, _of_field(missing)),
    "num.names$": _BuiltIn((_STRING,), 0, count_names),
    "pop$": _BuiltIn(("",), "", lambda run, value: ""),
    "purify$": _BuiltIn((_STRING,), "", purify),
    "substring$": _BuiltIn((_STRING, _INTEGER, _INTEGER), "", _without_run(text_slice)),
    "text.length$": _BuiltIn((_STRING,), "", _without_run(text_length)),  # BibTeX too gives "", not 0
    "text.prefix$": _BuiltIn((_STRING, _INTEGER), "", text_prefix),
    "while$": _BuiltIn((_FUNCTION, _FUNCTION), False, lambda run, test, body: True),
    "width$": _BuiltIn((_STRING,), 0, text_width),
    "write$": _BuiltIn((_STRING,), "", lambda run, tex: tex),
}
