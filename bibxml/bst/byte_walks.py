"""The function that decodes UTF-8 by itself, to tell one script from another.

It steps over two or three bytes at a time, so it must be given bytes. It only counts them and reads their codes,
which cuts no letter in half.
"""

from . import kinds
from .ir import Constant, Function, Operation, expressions

_LEADING_BYTES = range(0xC0, 0x100)


def give_bytes(function: Function) -> None:
    parts = expressions(function.body)
    operations = [part for part in parts if isinstance(part, Operation)]
    codes = [operation.operands[0] for operation in operations if operation.name == "chr.to.int$"]
    slices = [code for code in codes if isinstance(code, Operation) and code.name == "substring$"]
    if slices and any(isinstance(part, Constant) and part.value in _LEADING_BYTES for part in parts):
        for reader in (*slices, *(operation for operation in operations if operation.name == "text.length$")):
            text = reader.operands[0]
            if kinds.within(text.kinds, kinds.ANY_STRING):
                reader.set_operands([Operation("bytes", [text], kinds=kinds.STRING), *reader.operands[1:]])
