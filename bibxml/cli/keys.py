"""bibxml keys"""

from collections.abc import Mapping, Sequence
from typing import Any

import click

from ..curate.diffs import unified_diff
from ..curate.keying import apply_keys, generate_keys
from ..curate.keying.documents import Renaming
from ..curate.keying.maps import map_text, read_map
from ..curate.keying.patterns import DEFAULT, Pattern
from ..curate.revision import Revision
from ..diagnostics import BibxmlError, Location, Report
from ..documents.reading import MARKUPS, Document, markup_of, read_documents
from ..model.bibliography import Bibliography
from ..model.entry import Comment
from ..source import decode
from . import console
from .curating import Call, delivering, editing_options, json_option, print_json, print_lines, reading_options
from .delivery import Delivery
from .inputs import files_argument, read_inputs, wrong_call


def _pattern(context: click.Context, option: click.Parameter, text: str | None) -> Pattern | None:
    with wrong_call():
        return None if text is None else Pattern(text)


@click.command(short_help="Generate keys from a pattern, and let documents follow.")
@files_argument("files", required=True, metavar="FILE...")
@click.option("-p", "--pattern", callback=_pattern, help=f"How keys are made; by default {DEFAULT}.")
@click.option("--map", "map_file", metavar="FILE", help="Apply a map that keys or merge has printed, and no pattern.")
@click.option("--keep-old/--no-keep-old", default=None, help="Keep each old key as an alias, in ids.")
@editing_options
@json_option
@reading_options
def keys(files: tuple[str, ...], map_file: str | None, **given: Any) -> None:
    """Give entries new keys, and print each old key with its new one. Crossrefs and other links follow.

    Nothing is written without --in-place or -o. A FILE may be a document in LaTeX, Markdown, Quarto, R Markdown, Typst
    or Org, whose citations are changed, with those of the files that it takes in. All files change, or none.
    The default pattern gives alonso80fup, and '{Author}-{year}' gives Alonso-1980.

    \b
      bibxml keys refs.bib --pattern '{Author}-{year}'
      bibxml keys refs.bib paper.tex --in-place > keys.txt
      bibxml keys slides.tex --map keys.txt --in-place
    """
    named = [name for name in files if markup_of(name)]
    databases = [name for name in files if name not in named]
    if map_file and given["pattern"]:
        raise click.UsageError("give either --pattern or --map")
    if not databases and not map_file:
        raise click.UsageError("give the database too, or with --map the keys that it has got")
    if named and given["output"]:
        raise click.UsageError("documents are changed only with --in-place; or save the map, and apply it with --map")
    with console.reporting() as report, delivering(files, given["in_place"]) as delivery:
        call = Call(files, given, report, ("pattern", "keep_old"))
        saved = read_map(*read_inputs([map_file])[0][:2], report) if map_file else None
        if map_file and not saved:
            report.warn("this map is empty, so no key changes", Location(map_file), code="key-map")
        delivery.inputs += filter(None, [map_file])
        revision = _revision(call, databases, saved)
        mapping = saved if saved and named else revision.keys
        # With no key to change, a file that cannot be found does no harm.
        documents = read_documents(named, report if mapping else Report(), delivery.reserve if call.in_place else None)
        renaming = Renaming(mapping)
        results = {document: renaming.apply(document, report) for document in documents}
        call.deliver(revision, delivery, prints_by_default=False)
        _deliver_documents(results, call, delivery)
        _print_map(mapping, call)


def _print_map(mapping: Mapping[str, str], call: Call) -> None:
    if call.as_json:
        print_json(mapping)
    else:
        (print_lines if call.leaves_output_free else console.print_lines_aside)(map_text(mapping).splitlines())
    if mapping and not (call.in_place or call.output):
        console.hint("Nothing is changed without --in-place or -o.")


def _revision(call: Call, databases: Sequence[str], mapping: Mapping[str, str] | None) -> Revision:
    if not databases:
        return Revision({})
    bibliography, keep_old = call.read(databases), bool(call.values["keep_old"])
    _refuse_strangers(bibliography)
    if mapping is not None:
        return apply_keys(bibliography, mapping, keep_old)
    return generate_keys(bibliography, call.values["pattern"] or Pattern(DEFAULT), keep_old)


def _refuse_strangers(bibliography: Bibliography) -> None:
    """A file that is no database may be a document of another kind, whose citations would be left behind."""
    with_content = {block.file.name for block in bibliography.blocks if not isinstance(block, Comment)}
    for fault in bibliography.file_report:
        if fault.severity == "error" and fault.location and fault.location.file not in with_content:
            suffixes = ", ".join(markup.suffixes[0] for markup in MARKUPS)
            message = f"nothing is changed, since this is neither a database nor a document such as {suffixes}"
            raise BibxmlError(message, Location(fault.location.file), code="wrong-format")


def _deliver_documents(results: Mapping[Document, Document], call: Call, delivery: Delivery) -> None:
    for old, new in results.items():
        if call.in_place:
            delivery.edit(old.name, old.data, new.data)
        if call.diff:
            before, after = (decode(each.data, each.name, Report()).text for each in (old, new))
            console.print_output(unified_diff(old.name, before, after).encode(errors="replace"))
