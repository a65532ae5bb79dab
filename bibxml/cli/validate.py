"""bibxml validate"""

import sys
from typing import TYPE_CHECKING

import click

from ..diagnostics import BibxmlError, Location, Report, printable
from ..formats.detection import xml_format
from . import console
from .inputs import files_argument, read_inputs

if TYPE_CHECKING:
    from ..pipeline.schemas import Schema

_SCHEMA_OF_FORMAT = {"xml": "tree", "bibtexml": "bibtexml", "endnote-xml": "endnote"}
_WRONG_CALL = 2


@click.command(short_help="Check XML files against a schema.")
@files_argument("files", required=True, metavar="FILE...")
@click.option("--schema", metavar="S", help="tree, bibtexml, endnote or nbst, or a .rng, .xsd, .dtd or .sch file.")
def validate(files: tuple[str, ...], schema: str | None) -> None:
    """Check XML files against a schema, and report each fault at its line.

    Without --schema, a file's outermost element chooses one of ours. The exit status is 0 if all files are valid, 1 if
    one is not, and 2 if there is no schema to check it by. The FILE - is standard input.

    \b
      bibxml validate refs.xml house.nbst
      bibxml validate catalogue.xml --schema mods-3-8.xsd
    """
    schemas: dict[str, Schema] = {}
    status = 0
    for name in dict.fromkeys(files):
        report = Report()
        status = max(status, _validate(name, schema, schemas, report))
        console.print_diagnostics(report)
        if schema and status == _WRONG_CALL:
            break
    sys.exit(status)


def _validate(name: str, given: str | None, schemas: dict[str, Schema], report: Report) -> int:
    from ..pipeline.schemas import read_schema
    from ..pipeline.validation import Document

    failure = 1
    try:
        [file] = read_inputs([name])
        document = Document(file.data, file.name, report)
        failure = _WRONG_CALL
        schema = given or _own_schema(str(document.root.tag), file.name)
        if schema not in schemas:
            schemas[schema] = read_schema(schema, report)
        document.validate(schemas[schema])
        if not console.exit_status(report):
            console.print_output(f"{printable(file.name)}: valid against {printable(schema)}\n".encode())
    except BibxmlError as error:
        report.add(error.diagnostic)
        return failure
    return console.exit_status(report)


def _own_schema(tag: str, name: str) -> str:
    format, local = xml_format(tag), tag.rpartition("}")[2]
    if schema := "nbst" if local == "bst" else _SCHEMA_OF_FORMAT.get(format or ""):
        return schema
    subject = "MODS, whose schema the Library of Congress publishes" if format == "mods" else f"<{local}>"
    message = f"bibxml has no schema for {subject}"
    raise BibxmlError(message, Location(name, 1), code="schema", hint="give one with --schema")
