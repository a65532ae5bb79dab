"""Running one job with BibTeX, with bibxml-bibtex and through a printed translation."""

import re
import subprocess
from pathlib import Path
from typing import NamedTuple

import bibxml
from bibxml.bst.reading import read_bst
from bibxml.diagnostics import Report
from bibxml.dropin.job import run_job
from bibxml.nbst.printer import print_style
from tests.support import program, write_aux

_STATISTICS = re.compile(r"(?ms)^You've used \d+ entr.*?(?=^\(There|\Z)|^(?:This is|Capacity|Reallocated) ?[^\n]*\n")


class Result(NamedTuple):
    bbl: bytes
    status: int
    messages: list[str]

    def in_any_order(self):
        # BibTeX shows a faulty line with the words that it has read in lower case.
        return self._replace(
            messages=sorted(line.lower() if line.startswith(" : ") else line for line in self.messages)
        )


def write_job(style, bib="@misc{k}\n\n", cite=("*",)):
    """Set up a job in the working folder."""
    for name, content in (("trial.bst", style), ("refs.bib", bib)):
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    write_aux(Path(), "trial", cite)


def by_bibtex(min_crossrefs=2):
    arguments = [program("bibtex"), "-terse", f"-min-crossrefs={min_crossrefs}", "job"]
    return _result(subprocess.run(arguments, capture_output=True, timeout=60).returncode)


def by_dropin(min_crossrefs=2):
    return _result(run_job("job", min_crossrefs, terse=True).status)


def by_translation():
    Path("translated.nbst").write_text(nbst_of(Path("trial.bst").read_bytes()), "utf-8")
    return bibxml.render_job("job", "translated.nbst").text.encode()


def translation_of(style):
    return read_bst(Path("trial.bst"), style.encode() if isinstance(style, str) else style, Report())


def nbst_of(style):
    return print_style(translation_of(style).root)


def _result(status):
    bbl, log = Path("job.bbl"), Path("job.blg")
    result = Result(bbl.read_bytes(), status, _STATISTICS.sub("", log.read_bytes().decode("latin-1")).split("\n"))
    bbl.unlink()
    log.unlink()
    return result
