"""The phrases of a .blg by which latexmk and editors read it."""

from ..diagnostics import Location


def place(location: Location) -> str:
    return (
        f"--line {location.line} of file {location.file}" if location.line else f"--while reading file {location.file}"
    )


def tally(errors: int, warnings: int) -> list[str]:
    """The closing line, if there is anything to count."""
    count, noun = (errors, "error message") if errors else (warnings, "warning")
    return [f"(There was 1 {noun})" if count == 1 else f"(There were {count} {noun}s)"] if count else []
