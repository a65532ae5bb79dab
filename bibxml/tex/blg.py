"""The phrases of a .blg by which latexmk and editors read it."""

from .. import __version__
from ..diagnostics import Location

# Editors tell a run of BibTeX by how its first line begins.
BANNER = f"This is BibTeX, Version 0.99d (emulated by bibxml {__version__})"


def place(location: Location) -> str:
    return (
        f"--line {location.line} of file {location.file}" if location.line else f"--while reading file {location.file}"
    )


def skipping(part: str) -> str:
    return f"I'm skipping whatever remains of this {part}"


def tally(errors: int, warnings: int) -> list[str]:
    """The closing line, if there is anything to count."""
    count, noun = (errors, "error message") if errors else (warnings, "warning")
    return [f"(There was 1 {noun})" if count == 1 else f"(There were {count} {noun}s)"] if count else []
