"""One run: from the .aux to the .bbl and the .blg."""

import os
from collections.abc import Sequence
from pathlib import Path

from ..diagnostics import BibxmlError
from ..files import read_bytes
from ..frozen import NamedTuple
from ..saving import write_bytes
from ..tex.blg import BANNER
from .auxiliary import Auxiliary
from .search import with_suffix
from .transcript import Transcript

_UNOPENED_STATUS = 1


class Outcome(NamedTuple):
    status: int
    terminal: bytes


def run_job(name: str, min_crossrefs: int, terse: bool, search_first: Sequence[Path] = ()) -> Outcome:
    aux_name = with_suffix(name, ".aux")
    stem = aux_name.removesuffix(".aux")
    try:
        data = read_bytes(aux_name)
    except BibxmlError:
        return _unopened(aux_name)
    transcript = Transcript(terse)
    transcript.progress(BANNER)
    transcript.progress(f"The top-level auxiliary file: {aux_name}")
    outputs = {}
    try:
        aux = Auxiliary(aux_name, data, transcript, search_first)
        from .execution import Execution  # only now, since it can be imported while TeX looks for the files

        outputs[f"{stem}.bbl"] = Execution(aux, transcript).bbl(aux.style, min_crossrefs) if aux.style else b""
    except BibxmlError as error:
        transcript.fatal(error.diagnostic.message, error.diagnostic.location)
    transcript.close()
    for file, content in {f"{stem}.blg": transcript.log(), **outputs}.items():
        if not _write(file, content):
            return _unopened(file)
    return Outcome(transcript.status, transcript.terminal())


def _write(name: str, data: bytes) -> bool:
    """Like TeX's programs, fall back on the folder that TEXMFOUTPUT names."""
    fallback = os.environ.get("TEXMFOUTPUT")
    for path in (name, os.path.join(fallback, name)) if fallback else (name,):
        try:
            write_bytes(path, data)
        except BibxmlError:
            continue
        return True
    return False


def _unopened(name: str) -> Outcome:
    return Outcome(_UNOPENED_STATUS, os.fsencode(f"I couldn't open file name `{name}'\n"))
