"""bibxml keys"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import click

from ..curate.diffs import unified_diff
from ..curate.keying import apply_keys, generate_keys
from ..curate.keying.documents import map_text, read_map, with_new_citations
from ..curate.keying.patterns import DEFAULT, Pattern
from ..curate.revision import Revision
from ..diagnostics import Report
from ..files import read_bytes, write_bytes
from ..source import decode
from . import console
from .curating import Call, editing_options, json_option, print_json, print_lines, reading_options
from .inputs import read_inputs, wrong_call

_DOCUMENTS = (".tex", ".ltx", ".latex", ".rnw", ".dtx", ".tikz")


def _pattern(context: click.Context, option: click.Parameter, text: str | None) -> Pattern | None:
    with wrong_call():
        return None if text is None else Pattern(text)


@click.command(short_help="Generate keys from a pattern, and let documents follow.")
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@click.option("-p", "--pattern", callback=_pattern, help=f"How keys are made; by default {DEFAULT}.")
@click.option("--map", "map_file", metavar="FILE", help="Apply a map that keys or merge has printed, and no pattern.")
@click.option("--keep-old/--no-keep-old", default=None, help="Keep each old key as an alias, in ids.")
@editing_options
@json_option
@reading_options
def keys(files: tuple[str, ...], map_file: str | None, **given: Any) -> None:
    """Give entries new keys, and print each old key with its new one. Crossrefs and other links follow.

    Nothing is written without --in-place or -o. A FILE that ends in .tex is a document, whose citations are changed.
    The default pattern gives alonso80fup, and '{Author}-{year}' gives Alonso-1980.

    \b
      bibxml keys refs.bib --pattern '{Author}-{year}'
      bibxml keys refs.bib paper.tex --in-place > keys.txt
      bibxml keys slides.tex --map keys.txt --in-place
    """
    documents = [name for name in dict.fromkeys(files) if name.lower().endswith(_DOCUMENTS)]
    databases = [name for name in files if name not in documents]
    if map_file and given["pattern"]:
        raise click.UsageError("give either --pattern or --map")
    if not databases and not map_file:
        raise click.UsageError("give the database too, or with --map the keys that it has got")
    if documents and given["output"]:
        raise click.UsageError("documents are changed only with --in-place; or save the map, and apply it with --map")
    with console.reporting() as report:
        call = Call(files, given, report, ("pattern", "keep_old"))
        saved = read_map(*read_inputs([map_file])[0][:2], report) if map_file else None
        revision = _revision(call, databases, saved)
        mapping = saved if saved and documents else revision.keys
        contents = {name: read_bytes(name) for name in documents}
        call.deliver(revision, prints_by_default=False)
        _change_documents(contents, mapping, call)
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
    if mapping is not None:
        return apply_keys(bibliography, mapping, keep_old)
    return generate_keys(bibliography, call.values["pattern"] or Pattern(DEFAULT), keep_old)


def _change_documents(contents: Mapping[str, bytes], mapping: Mapping[str, str], call: Call) -> None:
    for name, old in contents.items():
        new = with_new_citations(old, name, mapping)
        if call.in_place and new != old:
            write_bytes(name, new)
        if call.diff:
            before, after = (decode(data, name, Report()).text for data in (old, new))
            console.print_output(unified_diff(name, before, after).encode(errors="replace"))
