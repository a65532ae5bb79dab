"""Bringing a file's macros and preambles into the library, where each name has one meaning."""

from collections.abc import Sequence
from dataclasses import replace

from ..curate.merging.macros import Immigrants
from ..diagnostics import Report, listed
from ..formats.bib.bindings import Bindings
from ..formats.macros import of_shipped_styles
from ..model.bibliography import Bibliography
from ..model.entry import Command
from ..model.field import Field
from .arrivals import Options
from .changes import Change
from .items import COMMANDS, ENTRY, HEADER, LEADING, MACRO
from .pieces import Piece, pieces_of
from .reading import Reading


class MacroImport:
    """For the files of one command. As in BibTeX, each may use the macros of those before it."""

    def __init__(self, change: Change, report: Report) -> None:
        self._change = change
        self._report = report
        self._renamed: dict[str, str] = {}
        self._is_first = not change.ids_of(ENTRY, *COMMANDS)

    def save(self, bibliography: Bibliography, options: Options) -> list[Piece]:
        """Saves the file's header, macros and preambles, and gives its other pieces."""
        change, host = self._change, Reading(self._change.of_kinds(*COMMANDS))
        immigrants = self._immigrants(host, bibliography)
        pieces = pieces_of(bibliography, immigrants)
        if not self._is_first and pieces and not pieces[0].item.above.startswith("\n"):
            pieces[0] = pieces[0]._replace(item=replace(pieces[0].item, above="\n" + pieces[0].item.above))
        self._is_first = False
        headers = {item.above.strip(): item for item in change.of_kinds(HEADER)}
        items = {}
        for item, block in pieces:
            if isinstance(block, Command) and block in immigrants.redundant:
                item = host.item(immigrants.redundant[block])
            elif item.kind == HEADER:
                item = headers.get(item.above.strip(), item)
            if item.kind in LEADING:
                items[item] = options.claim(item)
        change.save(new for old, new in items.items() if not new.id or new is not old)
        return [piece for piece in pieces if piece.item.kind not in LEADING]

    def _immigrants(self, host: Reading, bibliography: Bibliography) -> Immigrants:
        definitions, of_styles = Bindings(bibliography).definitions, of_shipped_styles().keys()
        new = definitions.keys() - self._change.owners(MACRO, definitions).keys()
        awaited = self._change.in_use(MACRO, new)
        # Entries that leave jan to the style must not come to print another file's word for it.
        immigrants = Immigrants(host.bibliography, bibliography, self._report, awaited & of_styles, self._renamed)
        renamings = [
            (f"{field.name} as {name}", field)
            for (command, field), name in immigrants.names.items()
            if command not in immigrants.redundant
        ]
        self._warn("these macros have other meanings already, and are renamed", renamings)
        self._warn(
            "these macros, which the file leaves to the style, get their meanings from the library",
            [(name, use) for name, use in immigrants.borrowed.items() if name in of_styles],
        )
        self._warn(
            "entries of the library use these macros, and now get their meanings",
            [(name, definitions[name][0].field) for name in sorted(awaited - of_styles)],
        )
        self._renamed = self._renamed | {
            name: immigrants.names.get(each[-1], name) for name, each in definitions.items()
        }
        return immigrants

    def _warn(self, message: str, macros: Sequence[tuple[str, Field]]) -> None:
        if macros:
            self._report.warn(
                f"{message}: {listed([name for name, _ in macros])}", macros[0][1].span, code="macro-meaning"
            )
