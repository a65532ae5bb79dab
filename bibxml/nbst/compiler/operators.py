"""XPath's operators as Python, which is Python's own where the types of the operands allow."""

from ..xpath.signatures import ANY, BOOLEAN, ITEMS, NODES, NUMBER, STRING
from .code import Code

_PYTHON_RELATIONS = {"=": "==", "!=": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
_VALUE_RELATIONS = {"eq": "==", "ne": "!=", "lt": "<", "le": "<=", "gt": ">", "ge": ">=", "is": "is"}


def integer(number: int) -> Code:
    return Code(f"({number})", NUMBER, integer=number)


def is_among(value: Code, texts: list[str]) -> Code:
    """`value = ('a', 'b')`"""
    if value.type == STRING:
        return Code(f"({value.python} in {texts!r})", BOOLEAN)
    return operation("=", value, Code(repr(texts), ITEMS))


def operation(operator: str, left: Code, right: Code) -> Code:
    alike = left.type == right.type and left.type in (STRING, NUMBER)
    if operator in ("and", "or"):
        test = f"({left.condition} {operator} {right.condition})"
        return Code(f"bool{test}", BOOLEAN, test=test)
    if operator in _PYTHON_RELATIONS:
        if alike and (left.type == NUMBER or operator in ("=", "!=")):
            return Code(f"({left.python} {_PYTHON_RELATIONS[operator]} {right.python})", BOOLEAN)
        if operator == "=" and right.type == STRING:
            return Code(f"has_text({left.python}, {right.python})", BOOLEAN)
        if operator == "=" and left.type == STRING:  # the left still runs first, since it may assign to the right
            return Code(f"has_text(text={left.python}, value={right.python})", BOOLEAN)
        return Code(f"compare_general({operator!r}, {left.python}, {right.python})", BOOLEAN)
    if operator in _VALUE_RELATIONS:
        if alike and operator != "is":
            return Code(f"({left.python} {_VALUE_RELATIONS[operator]} {right.python})", BOOLEAN)
        return Code(f"compare_values({operator!r}, {left.python}, {right.python})", ANY)
    if operator in ("|", "intersect", "except"):
        return Code(f"combine({operator!r}, {left.to(NODES)}, {right.to(NODES)})", NODES)
    if operator == "||":
        return Code(f"({left.to(STRING)} + {right.to(STRING)})", STRING)
    if operator == "to":
        return Code(f"run.range({left.to(NUMBER)}, {right.to(NUMBER)})", ITEMS)
    if operator == "-" and left.integer == 0 and right.integer is not None:
        return integer(-right.integer)
    if operator in ("+", "-"):
        return Code(f"({left.to(NUMBER)} {operator} {right.to(NUMBER)})", NUMBER)
    return Code(f"calculate({operator!r}, {left.to(NUMBER)}, {right.to(NUMBER)})", NUMBER)
