"""Which document an .aux belongs to, and where that document's sources are."""

import os
from collections.abc import Iterator
from pathlib import Path

from ..files import identity
from ..lazy import lazy
from .latex_run import SUFFIXES, LatexRun

# LaTeX ends the .aux of an \include with this, and the name of the file.
_CHECKPOINT = "\\@setckpt{"
# LaTeX, babel and polyglossia write these into the main .aux alone.
_OF_MAIN_FILE = ("\\@abspage@last", "{bbl@beforestart}", "\\ProvideDocumentCommand \\xpg@aux")
# How far above a list's .aux its document is looked for, where the file does not say.
_LEVELS = 2


class Origin:
    """chapterbib, multibib, bibunits and bibtopic give each list an .aux of its own, which names no document."""

    def __init__(self, aux_file: Path) -> None:
        self.own = LatexRun(aux_file)

    @lazy
    def is_chapter(self) -> bool:
        return _CHECKPOINT in self.own.aux.text

    @lazy
    def documents(self) -> list[LatexRun]:
        """Those that it may belong to: one, unless the files leave that open."""
        text = self.own.aux.text
        if not self.is_chapter and any(sign in text for sign in _OF_MAIN_FILE):
            return [self.own]
        found = next(filter(None, map(self._owners_in, self._folders_to_search())), [])
        # LaTeX begins its own files with \relax, and the packages do not.
        stands_alone = (
            text.startswith("\\relax") or self.own.log or os.path.isfile(self.own.aux_file.with_suffix(".tex"))
        )
        return found or ([self.own] if stands_alone and not self.is_chapter else [])

    @lazy
    def source(self) -> tuple[Path, str] | None:
        """The folder that LaTeX ran in, and the name of the document's file from there."""
        run = self._main
        if os.path.isfile(beside := run.aux_file.with_suffix(".tex")):
            return beside.parent, beside.name
        # latexmk runs us in its output folder, with the folder that it has left at the head of BIBINPUTS.
        left = Path(os.environ.get("BIBINPUTS", "").partition(os.pathsep)[0])
        folders = list(filter(None, (run.working_folder(), run.aux_file.parent, Path(), left)))
        names = run.source_names()
        return next(((folder, name) for name in names for folder in folders if os.path.isfile(folder / name)), None)

    @lazy
    def folders(self) -> list[Path]:
        """Where the job's databases, styles and settings are looked for, each under its shortest name."""
        near = (self.own.aux_file.parent, self._main.aux_file.parent, Path())
        distinct = {identity(folder): folder for folder in reversed(near)}
        ordered = (self.source[0], *near) if self.source else near
        return list(dict.fromkeys(distinct.get(identity(folder), folder) for folder in ordered))

    def neighbours(self) -> list[LatexRun]:
        """The documents that it would belong to, if anything showed that."""
        folders = self._folders_above(self._depth)
        return [run for folder in folders for run in self._runs_in(folder) if _CHECKPOINT not in run.aux.text]

    @property
    def _main(self) -> LatexRun:
        return self.documents[0] if self.documents else self.own

    @lazy
    def _depth(self) -> int:
        """How many folders a chapter lies below its document."""
        name = self.own.aux.text.partition(_CHECKPOINT)[2].partition("}")[0]
        return name.removeprefix("./").count("/")

    def _folders_to_search(self) -> list[Path]:
        return list(dict.fromkeys((*self._folders_above(max(self._depth, _LEVELS)), Path())))

    def _folders_above(self, levels: int) -> list[Path]:
        folder = self.own.aux_file.parent
        levels = min(levels, len(Path(os.path.abspath(folder)).parents))
        return [Path(os.path.normpath(folder.joinpath(*[os.pardir] * level))) for level in range(levels + 1)]

    def _owners_in(self, folder: Path) -> list[LatexRun]:
        file, runs = self.own.aux_file, list(self._runs_in(folder))
        owners = [run for run in runs if run.includes(file) or run.wrote(file)]
        if len(owners) < 2:
            return owners
        # Two documents can write the same file, as they do bu1.aux. It is then from the last that did.
        owners = [run for run in owners if run.wrote(file) or not run.log] or owners
        return [run for run in owners if run.ended >= os.path.getmtime(file)] or owners

    def _runs_in(self, folder: Path) -> Iterator[LatexRun]:
        try:
            names = os.listdir(folder)
        except OSError, ValueError:
            return
        for stem in sorted({os.path.splitext(name)[0] for name in names if name.endswith(SUFFIXES)}):
            run = LatexRun(folder / f"{stem}.aux")
            if identity(run.aux_file) != identity(self.own.aux_file):
                yield run
