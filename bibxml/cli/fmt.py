"""bibxml fmt"""

from collections.abc import Sequence
from typing import Any

import click

from ..curate.layout import format_files
from ..curate.layout.blocks import DELIMITERS, LEAST_WRAP, MOST_INDENT, Style
from ..diagnostics import BibxmlError, Location, Report, counted
from . import console
from .curating import Call, delivering, editing_options, json_option, print_json, reading_options, split_lists
from .delivery import Delivery
from .inputs import check_language, distinct, files_argument

_STYLE = ("indent", "align", "delimiter", "field_order", "wrap")


@click.command(short_help="Give .bib files one layout, and sort them.")
@files_argument("files", required=True, metavar="FILE...")
@click.option(
    "--sort", metavar="FIELDS", multiple=True, callback=split_lists, help="Sort by these, as in -year,author."
)
@click.option("--lang", metavar="LANG", callback=check_language, help="Sort by this language's alphabet.")
@click.option("--indent", type=click.IntRange(0, MOST_INDENT), metavar="N", help="The spaces before a field (2).")
@click.option("--align/--no-align", default=None, help="Line up the values of an entry, as by default.")
@click.option("--delimiter", type=click.Choice(DELIMITERS), help="What encloses a value; by default braces.")
@click.option("--field-order", metavar="NAMES", multiple=True, callback=split_lists, help="Put these fields first.")
@click.option("--wrap", type=click.IntRange(LEAST_WRAP), metavar="N", help="Break values at this column.")
@click.option("--check", is_flag=True, help="Write nothing, and fail if a file would change.")
@editing_options
@json_option
@reading_options
def fmt(files: tuple[str, ...], check: bool, **given: Any) -> None:
    """Lay out .bib files in one way. Comments, macros and JabRef's metadata are kept.

    The result goes to standard output, unless --in-place, -o, --diff or --check is given.

    \b
      bibxml fmt refs.bib --in-place
      bibxml fmt refs.bib --sort -year,author -o sorted.bib
      bibxml fmt *.bib --check
    """
    if check and (given["in_place"] or given["output"]):
        raise click.UsageError("--check writes nothing, and goes with neither --in-place nor -o")
    each_alone = check or given["in_place"] or given["diff"]
    changed: list[str] = []
    failures = 0
    with console.reporting() as report, delivering(files, given["in_place"]) as delivery:
        for names in [[name] for name in distinct(files)] if each_alone else [list(files)]:
            own = Report()
            try:
                changed += _format(names, check, given, delivery, own)
            except BibxmlError as error:
                own.add(error.diagnostic)
                failures += 1
            report.add(*own)
        if failures and delivery.has_drafts:
            message = f"no file is changed, because {counted(failures, 'file')} could not be"
            raise BibxmlError(message, code="earlier-errors")
        if given["as_json"]:
            print_json(changed)


def _format(files: Sequence[str], check: bool, given: dict[str, Any], delivery: Delivery, report: Report) -> list[str]:
    """Gives the names of the files that change."""
    call = Call(files, given, report, (*_STYLE, "sort", "lang"))
    style = Style(**{name: call.values[name] for name in _STYLE if call.values[name] is not None})
    revision = format_files(call.read(files), style, call.values["sort"], call.values["lang"])
    changed = revision.changed
    call.deliver(revision, delivery, prints_by_default=not check)
    for file in changed if check else ():
        if file.is_converted:
            report.error("this file is no .bib file", Location(file.name), code="wrong-format")
        else:
            message = "this file is not laid out as fmt would"
            report.error(message, Location(file.name), code="layout", hint="run bibxml fmt --in-place")
    return [file.name for file in changed]
