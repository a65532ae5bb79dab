"""Reading documents, with all the files that they take in."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

from ..diagnostics import Location, Report, quoted
from ..files import identity, read_bytes
from ..lazy import lazy
from ..source import Source, decode, wide_text
from ..tex.kpsewhich import ask_tex
from ..tex.lookup import candidates
from .latex import LATEX
from .markdown import MARKDOWN
from .markup import Citation, Inclusion, Markup
from .org import ORG
from .typst import TYPST

MARKUPS = (LATEX, MARKDOWN, TYPST, ORG)


class Document:
    """Its `source` gives back every byte, whatever the encoding: one that is no UTF-8 stands as a surrogate."""

    def __init__(self, name: str, data: bytes, markup: Markup) -> None:
        self.name = name
        self.data = data
        self.markup = markup
        is_wide = wide_text(data) is not None
        self.source = decode(data, name, Report()) if is_wide else Source(name, data.decode(errors="surrogateescape"))

    @lazy
    def citations(self) -> list[Citation]:
        """In order, and none within another."""
        found: list[Citation] = []
        for each in sorted(self.markup.citations(self._plain_text), key=lambda each: each.start):
            if not found or found[-1].end <= each.start:
                found.append(each._replace(key=self.legible(each.key)))
        return found

    @lazy
    def inclusions(self) -> list[Inclusion]:
        return list(self.markup.inclusions(self._plain_text))

    @lazy
    def _plain_text(self) -> str:
        """At the same offsets, with line feeds alone and no byte-order mark."""
        return self.source.with_line_feeds.replace("\ufeff", "\n")

    def legible(self, text: str) -> str:
        """A piece of its text, with the letters of an 8-bit encoding."""
        if text.isprintable():  # which a surrogate is not
            return text
        return decode(text.encode(errors="surrogateescape"), self.name, Report()).text

    def with_text(self, text: str) -> Document:
        data = ("\ufeff" * self.source.marked + text).encode(self.source.encoding or "utf-8", "surrogateescape")
        return Document(self.name, data, self.markup)


def markup_of(name: str) -> Markup | None:
    return next((markup for markup in MARKUPS if name.lower().endswith(markup.suffixes)), None)


def read_documents(
    names: Iterable[str], report: Report, before_reading: Callable[[Sequence[str]], None] | None = None
) -> list[Document]:
    """Each file once. A path is tried from the main file's folder first, as LaTeX does, and then from the others'."""
    documents: dict[object, Document] = {}
    unfound: dict[Location, str] = {}
    found: set[Location] = set()
    for main in names:
        # A chapter that is named too may take in a file that only its main file's folder has.
        waiting, seen = [(main, markup_of(main) or LATEX, [Path(main).parent])], set()
        while waiting:
            name, markup, folders = waiting.pop()
            if (file := identity(name)) in seen:
                continue
            seen.add(file)
            if file not in documents:
                if before_reading:
                    before_reading([name])
                documents[file] = Document(name, read_bytes(name), markup)
            document = documents[file]
            for inclusion in reversed(document.inclusions):
                place = document.source.locate(inclusion.start)
                if path := next(_files_for(inclusion, document.markup, folders), None):
                    found.add(place)
                    waiting.append((str(path), markup_of(path.name) or document.markup, [*folders, path.parent]))
                elif not inclusion.is_optional and not name.endswith((".sty", ".cls")):  # whose macros take names
                    unfound[place] = inclusion.names[-1]
    for place, name in sorted(unfound.items(), key=lambda item: (item[0].file, item[0].line)):
        if place not in found and not _belongs_to_tex(name):
            message = f"cannot find {quoted(name, 100)}, so its citations stay as they are"
            report.warn(message, place, code="missing-file", hint="name the file too")
    return list(documents.values())


def _files_for(inclusion: Inclusion, markup: Markup, folders: Sequence[Path]) -> Iterator[Path]:
    nearest_first = list(reversed(folders))
    if markup is LATEX:
        yield from candidates(inclusion.names, [folders[0], *nearest_first, Path()])
    elif inclusion.names[0].startswith("/") and markup is not ORG:  # from the project's root, which may lie above
        roots = [folders[0], *Path(os.path.abspath(folders[0])).parents]
        yield from candidates([name.lstrip("/") for name in inclusion.names], roots)
    else:  # Quarto too reads all paths from the main file
        yield from candidates(inclusion.names, [folders[0], *nearest_first] if markup is MARKDOWN else nearest_first)


def _belongs_to_tex(name: str) -> bool:
    """As glyphtounicode does. One that TeX finds along TEXINPUTS may be the user's, and is worth a warning."""
    path = ask_tex(name, program="latex")
    return path is not None and any(part.startswith("texmf") for part in path.parts)
