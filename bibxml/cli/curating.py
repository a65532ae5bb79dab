"""What the commands that look after databases share: their options, their reading and their writing."""

import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import click

from .. import formats
from ..curate.revision import Revision
from ..diagnostics import BibxmlError, Location, Report
from ..formats.bib.writer import in_own_encoding
from ..formats.emptiness import unless_emptying
from ..model.bibliography import Bibliography
from ..saving import Data
from ..source import encode
from ..tex.auxfile import split_keys
from . import console
from .console import STANDARD_STREAM
from .delivery import Delivery
from .inputs import encoding_option, folders_of, from_option, path_of, read_inputs
from .settings import Settings, read_settings


def options[F: Callable[..., Any]](*decorators: Callable[[F], F]) -> Callable[[F], F]:
    def decorate(function: F) -> F:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def split_lists(context: click.Context, option: click.Parameter, lists: Sequence[str]) -> tuple[str, ...]:
    return tuple(name for each in lists for name in split_keys(each))


json_option = click.option("--json", "as_json", is_flag=True, help="Report in JSON, on standard output.")
output_option = click.option("-o", "--output", metavar="OUT", help="The file to write; its suffix picks the format.")
reading_options: Callable[[Any], Any] = options(
    from_option,
    encoding_option,
    click.option("--strict/--no-strict", default=None, help="Fail, and write nothing, on any warning."),
)
editing_options: Callable[[Any], Any] = options(
    click.option("-i", "--in-place", is_flag=True, help="Change the file itself."),
    output_option,
    click.option("--diff", is_flag=True, help="Show what changes."),
)


class Call:
    """One run of a command. `values` has its options, of which the `settable` ones may come from bibxml.toml."""

    def __init__(
        self,
        files: Sequence[str],
        given: Mapping[str, Any],
        report: Report,
        settable: Sequence[str] = (),
        table: str = "",
    ) -> None:
        self.report = report
        self.output: str | None = given.get("output")
        self.in_place, self.diff, self.as_json = (bool(given.get(name)) for name in ("in_place", "diff", "as_json"))
        if self.in_place and (self.output or STANDARD_STREAM in files):
            raise click.UsageError("--in-place goes with neither -o nor standard input")
        if self.diff + self.as_json + (self.output == STANDARD_STREAM) > 1:
            raise click.UsageError("only one of --diff, --json and -o - can have standard output")
        command, names = click.get_current_context().command, (*settable, "encoding", "strict")
        self.settings: Settings = read_settings(command, names, given, folders_of(files), report, table)
        self.values = {**given, **self.settings.values}
        self._read: dict[str, bytes] = {}
        self._has_empty_input = False

    @property
    def leaves_output_free(self) -> bool:
        """Whether nothing but a report in words wants standard output."""
        return not (self.diff or self.as_json or self.output == STANDARD_STREAM)

    def read(self, files: Sequence[str], tells_faults: bool = True) -> Bibliography:
        inputs = read_inputs(files)
        self._read |= {each.name: each.data for each in inputs}
        bibliography = formats.read(inputs, self.values["encoding"], self.values["source_format"])
        self._has_empty_input |= not len(bibliography)
        if tells_faults:
            self.report.add(*bibliography.file_report)
            refuse_unreadable(bibliography)
        return bibliography

    def refuse_warnings(self) -> None:
        self.report.refuse_warnings(bool(self.values["strict"]))

    def deliver(self, revision: Revision, delivery: Delivery, prints_by_default: bool = True) -> None:
        self.report.add(*revision.diagnostics)
        self.refuse_warnings()
        if self.in_place:
            self._edit_files(revision, delivery)
        elif self.output or (prints_by_default and self.leaves_output_free):
            format = formats.format_of_suffix(self.output or "") or "bib"
            result = revision.bibliography
            data = in_own_encoding(result) if format == "bib" else formats.write(result, format, self.report)
            self.write(data, delivery, is_empty=not len(result))
        if self.diff:
            console.print_output(revision.diff.encode(errors="replace"))

    def write(self, data: Data, delivery: Delivery, is_empty: bool) -> None:
        delivery.inputs += self._read
        delivery.send(data, self.output, is_empty and self._has_empty_input, can_edit="in_place" in self.values)

    def _edit_files(self, revision: Revision, delivery: Delivery) -> None:
        for file in revision.texts:
            if file.is_converted or not os.path.isfile(file.name):
                message = "only a .bib file is changed in place"
                raise BibxmlError(message, Location(file.name), code="wrong-format", hint="write the result with -o")
        for file in revision.changed:
            data = encode(revision.texts[file], file.encoding, file.marked)
            if self._has_empty_input and len(self._read) > 1 and not len(revision.bibliography):
                data = unless_emptying(file.name, data)
            delivery.edit(file.name, self._read[file.name], data)


@contextmanager
def delivering(edited: Sequence[str], in_place: bool) -> Iterator[Delivery]:
    """Round the reading too, so that two edits of one file take turns."""
    with Delivery() as delivery:
        if in_place:
            delivery.reserve(map(path_of, edited))
        yield delivery


def refuse_unreadable(bibliography: Bibliography) -> None:
    if not len(bibliography) and console.exit_status(bibliography.file_report):
        raise BibxmlError("nothing is done, because no entry could be read", code="no-entries")


def print_lines(lines: Iterable[str]) -> None:
    console.print_output(console.text_of_lines(lines).encode())


def print_json(content: object) -> None:
    console.print_output(json_bytes(content))


def json_bytes(content: object) -> bytes:
    return json.dumps(content, ensure_ascii=False, indent=2).encode(errors="replace") + b"\n"


def place_as_json(location: Location | None) -> dict[str, object]:
    file, line, column = (location.file, location.line, location.column) if location else (None, 0, 0)
    return {"file": file, "line": line or None, "column": column or None}
