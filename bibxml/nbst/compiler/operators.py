"""XPath's operators as Python, which is Python's own where the types of the operands allow."""

from .code import Code

_PYTHON_RELATIONS = {"=": "==", "!=": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
_VALUE_RELATIONS = {"eq": "==", "ne": "!=", "lt": "<", "le": "<=", "gt": ">", "ge": ">=", "is": "is"}


def integer(number: int) -> Code:
    return Code(f"({number})", "n", integer=number)


def is_among(value: Code, texts: list[str]) -> Code:
    """`value = ('a', 'b')`"""
    if value.type == "s":
        return Code(f"({value.python} in {texts!r})", "b")
    return operation("=", value, Code(repr(texts), "*"))


def operation(operator: str, left: Code, right: Code) -> Code:
    alike = left.type == right.type and left.type in "sn"
    if operator in ("and", "or"):
        test = f"({left.condition} {operator} {right.condition})"
        return Code(f"bool{test}", "b", test=test)
    if operator in _PYTHON_RELATIONS:
        if alike and (left.type == "n" or operator in ("=", "!=")):
            return Code(f"({left.python} {_PYTHON_RELATIONS[operator]} {right.python})", "b")
        if operator == "=" and right.type == "s":
            return Code(f"has_text({left.python}, {right.python})", "b")
        if operator == "=" and left.type == "s":  # the left still runs first, since it may assign to the right
            return Code(f"has_text(text={left.python}, value={right.python})", "b")
        return Code(f"compare_general({operator!r}, {left.python}, {right.python})", "b")
    if operator in _VALUE_RELATIONS:
        if alike and operator != "is":
            return Code(f"({left.python} {_VALUE_RELATIONS[operator]} {right.python})", "b")
        return Code(f"compare_values({operator!r}, {left.python}, {right.python})", "?")
    if operator in ("|", "intersect", "except"):
        return Code(f"combine({operator!r}, {left.to('N')}, {right.to('N')})", "N")
    if operator == "||":
        return Code(f"({left.to('s')} + {right.to('s')})", "s")
    if operator == "to":
        return Code(f"run.range({left.to('n')}, {right.to('n')})", "*")
    if operator == "-" and left.integer == 0 and right.integer is not None:
        return integer(-right.integer)
    if operator in ("+", "-"):
        return Code(f"({left.to('n')} {operator} {right.to('n')})", "n")
    return Code(f"calculate({operator!r}, {left.to('n')}, {right.to('n')})", "n")
