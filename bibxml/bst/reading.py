"""From the bytes of a .bst to its translation."""

from pathlib import Path

from ..diagnostics import BibxmlError, Location, Report
from ..lazy import lazy_pattern
from ..source import decode
from .parser import parse_program
from .program import Role
from .translation import Translation, translate

_BEYOND_ASCII_IN_STRING = lazy_pattern(r'(?m)^(?:[^%"\n]|"[^"\n]*")*?"[^"\n]*[^\x00-\x7f]')


def read_bst(path: Path, data: bytes, report: Report, encoding: str | None = None) -> Translation:
    """A faulty command or token is reported and left out, as in BibTeX."""
    guesses = Report()
    text = decode(data, str(path), guesses, encoding).text
    if any(guesses) and _BEYOND_ASCII_IN_STRING.search(text):  # a guess about comments alone does no harm
        report.add(*guesses)
    program = parse_program(text, str(path))
    if program.read_line is None and not program.declared(Role.FUNCTION):
        message = "this is no BibTeX style: it has neither a FUNCTION nor a READ"
        raise BibxmlError(message, Location(str(path), 1), code="wrong-format")
    report.add(*(fault.diagnostic for fault in program.faults))
    return translate(program)
