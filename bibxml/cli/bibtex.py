"""bibxml-bibtex, whose options are parsed as BibTeX's are: with one hyphen or two, and shortened at will."""

import os
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from .. import __version__
from .process import own_process

_NAME = "bibxml-bibtex"
_WITH_VALUE = ("min-crossrefs", "include-directory")
_OPTIONS = (*_WITH_VALUE, "terse", "quiet", "help", "version")
_HELP = f"""\
Usage: {_NAME} [OPTION]... JOB[.aux]

  Run in place of bibtex: read JOB.aux, and write JOB.bbl and JOB.blg with the .bst that it names.
  Databases are looked for along BIBINPUTS, and styles along BSTINPUTS.

Options:
  -min-crossrefs=N        List an entry that N listed ones refer to (2).
  -include-directory=DIR  Look for input files in DIR first.
  -terse, -quiet          Show no progress.
  -version                Show the version and exit.
  -help                   Show this message and exit.
"""


class _WrongCall(Exception):
    pass


def main() -> None:
    with own_process(interrupted=130):
        sys.exit(_run(sys.argv[1:]))


def _run(arguments: Sequence[str]) -> int:
    try:
        options, jobs = _parse(arguments)
        if "help" in options or "version" in options:
            return _show(_HELP.encode() if "help" in options else f"{_NAME}, version {__version__}\n".encode(), 0)
        if len(jobs) != 1:
            raise _WrongCall("Need exactly one file argument.")
    except _WrongCall as problem:
        print(f"{_NAME}: {problem}\nTry `{_NAME} --help' for more information.", file=sys.stderr)
        return 1
    # As in C, what is no number counts as 0.
    number = re.match(r"\s*[-+]?[0-9]{1,18}", options.get("min-crossrefs", ["2"])[-1])
    # MiKTeX puts each at the head of the search path.
    folders = [Path(name) for name in reversed(options.get("include-directory", []))]
    from ..dropin.job import run_job

    status, terminal = run_job(
        jobs[0], int(number[0]) if number else 0, "terse" in options or "quiet" in options, folders
    )
    return _show(terminal, status)


def _parse(arguments: Sequence[str]) -> tuple[dict[str, list[str]], list[str]]:
    options: dict[str, list[str]] = {}
    jobs: list[str] = []
    remaining = iter(arguments)
    for argument in remaining:
        if argument == "--":
            jobs += remaining
        elif argument == "-" or not argument.startswith("-"):
            jobs.append(argument)
        else:
            start, equals, value = argument.removeprefix("-").removeprefix("-").partition("=")
            name = next((option for option in _OPTIONS if start and option.startswith(start)), None)
            if name is None or (equals and name not in _WITH_VALUE):
                raise _WrongCall(f"unrecognized option '{argument}'")
            given = value if equals or name not in _WITH_VALUE else next(remaining, None)
            if given is None:
                raise _WrongCall(f"option '-{name}' requires an argument")
            options.setdefault(name, []).append(given)
    return options, jobs


def _show(text: bytes, status: int) -> int:
    if sys.stdout is None:
        return status
    with suppress(OSError), os.fdopen(sys.stdout.fileno(), "wb", closefd=False) as terminal:  # its reader may be gone
        terminal.write(text)
    return status


if __name__ == "__main__":
    main()
