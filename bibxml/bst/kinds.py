"""What a value may be, as a set of bits, and what the built-in functions make of it."""

import operator
from functools import cache

TEXT = 1  # a string that is not blank
BLANK = 2
EMPTY = 4  # a field that holds nothing, which in the tree has no node
MISSING = 8
NEGATIVE, ZERO, ONE, MORE = 16, 32, 64, 128
FALSE, TRUE = 256, 512  # to BibTeX 0 and 1, to XPath booleans
QUOTED = 1024
NOTHING = 2048  # from an empty stack

STRING = TEXT | BLANK
ANY_STRING = STRING | EMPTY
FIELD = TEXT | EMPTY | MISSING
COUNT = ZERO | ONE | MORE
NUMBER = NEGATIVE | COUNT
BOOLEAN = FALSE | TRUE
INTEGER = NUMBER | BOOLEAN
FLAG = ZERO | ONE | BOOLEAN
POSITIVE = ONE | MORE | TRUE
ANYTHING = 2 * NOTHING - 1

_S, _I = ANY_STRING, INTEGER
# What each operand must be, what comes of it, and what BibTeX gives instead if an operand is wrong.
SIGNATURES: dict[str, tuple[tuple[int, ...], int, int]] = {
    **dict.fromkeys("><", ((_I, _I), BOOLEAN, FALSE)),
    **dict.fromkeys("+-", ((_I, _I), NUMBER, ZERO)),
    **dict.fromkeys(("*", "change.case$"), ((_S, _S), STRING, BLANK)),
    **dict.fromkeys(("add.period$", "purify$", "bytes"), ((_S,), STRING, BLANK)),
    **dict.fromkeys(("chr.to.int$", "num.names$", "width$"), ((_S,), COUNT, ZERO)),
    **dict.fromkeys(("empty$", "missing$"), ((_S | MISSING,), BOOLEAN, FALSE)),
    **dict.fromkeys(("cite$", "type$"), ((), STRING, 0)),
    "preamble$": ((), TEXT | EMPTY, 0),
    **dict.fromkeys(("write$", "warning$", "error"), ((_S,), STRING, BLANK)),
    **dict.fromkeys(("either", "in-entry"), ((), BOOLEAN, 0)),
    **dict.fromkeys(("expect", "same"), ((ANYTHING, ANYTHING), BOOLEAN, 0)),
    "format.name$": ((_S, _I, _S), STRING, BLANK),
    "int.to.chr$": ((_I,), STRING, BLANK),
    "int.to.str$": ((_I,), TEXT, BLANK),
    "substring$": ((_S, _I, _I), STRING, BLANK),
    "text.length$": ((_S,), COUNT, BLANK),
    "text.prefix$": ((_S, _I), STRING, BLANK),
    "pop$": ((ANYTHING & ~NOTHING,), BLANK, BLANK),
    "top$": ((ANYTHING,), STRING, 0),
    "if$": ((_I, QUOTED, QUOTED), QUOTED | BLANK, BLANK),
    "while$": ((QUOTED, QUOTED), BOOLEAN, FALSE),
    "quoted": ((_S,), QUOTED, 0),
}
_EXAMPLES = {NEGATIVE: (-2, -1), ZERO: (0,), FALSE: (0,), ONE: (1,), TRUE: (1,), MORE: (2, 3)}
_RELATIONS = {"=": operator.eq, "<": operator.lt, ">": operator.gt}


def of_constant(value: str | int) -> int:
    if isinstance(value, str):
        return TEXT if value.strip(" \t") else BLANK
    return NEGATIVE if value < 0 else (ZERO, ONE, MORE)[min(value, 2)]


@cache
def each(kinds: int) -> tuple[int, ...]:
    return tuple(1 << place for place in range(kinds.bit_length()) if kinds >> place & 1)


def within(kinds: int, allowed: int) -> bool:
    return not kinds & ~allowed


@cache
def is_sound(name: str, operands: tuple[int, ...]) -> bool:
    """Whether a built-in function can have no complaint about the types of its operands."""
    if name == "=":
        return any(within(operands[0] | operands[1], allowed) for allowed in (ANY_STRING, INTEGER))
    return all(map(within, operands, SIGNATURES[name][0], strict=False))


def as_numbers(kinds: int) -> int:
    return kinds & ~BOOLEAN | (ZERO if kinds & FALSE else 0) | (ONE if kinds & TRUE else 0)


def as_booleans(kinds: int) -> int:
    return (TRUE if kinds & POSITIVE else 0) | (FALSE if kinds & ~POSITIVE else 0)


@cache
def result(name: str, operands: tuple[int, ...]) -> int:
    """No kinds at all stand for a value of which nothing is known, and of which no fault is expected."""
    if name == "=":
        return _equality(*operands) if all(operands) else BOOLEAN
    wanted, outcome, instead = SIGNATURES[name]
    if not all(operands):
        return outcome
    right = tuple(map(operator.and_, operands, wanted, strict=False))
    return (_narrowed(name, right) or outcome if all(right) else 0) | (0 if right == operands else instead)


def _narrowed(name: str, operands: tuple[int, ...]) -> int:
    first = operands[0] if operands else 0
    if name in _RELATIONS:
        return _compared(name, *operands)
    if name in ("empty$", "missing$"):
        true = MISSING if name == "missing$" else BLANK | EMPTY | MISSING
        return (TRUE if first & true else 0) | (FALSE if first & ~true else 0)
    if name == "+" and within(as_numbers(first | operands[1]), COUNT):
        return COUNT if all(as_numbers(kinds) & ZERO for kinds in operands) else ONE | MORE
    if name == "num.names$" and first == TEXT:
        return ONE | MORE
    if (name == "*" and TEXT in operands) or (name in ("add.period$", "change.case$") and first == TEXT):
        return TEXT
    return 0


def _equality(left: int, right: int) -> int:
    blank = BLANK | EMPTY
    alike = (left & right & TEXT) or (left & blank and right & blank)
    numbers = _compared("=", left & INTEGER, right & INTEGER)
    return numbers if within(left | right, INTEGER) else numbers | FALSE | (TRUE if alike else 0)


def _compared(relation: str, left: int, right: int) -> int:
    lefts, rights = ([number for kind in each(kinds) for number in _EXAMPLES[kind]] for kinds in (left, right))
    return sum({TRUE if _RELATIONS[relation](a, b) else FALSE for a in lefts for b in rights})
