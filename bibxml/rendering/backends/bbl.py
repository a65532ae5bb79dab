"""The .bbl file that LaTeX reads."""

from __future__ import annotations

from ...diagnostics import Report
from ...tex.lines import wrap
from . import Layout, Output


def write(output: Output, layout: Layout, report: Report) -> str:
    return wrap(output.tex).decode() + "".join(map(_synonym, output.synonyms.items()))


def _synonym(keys: tuple[str, str]) -> str:
    r"""Have the .aux give a second key the label of the first, in whatever form \bibcite stores it."""
    second, first = keys
    definition = rf"\global\expandafter\let\csname b@{second}\expandafter\endcsname\csname b@{first}\endcsname"
    return rf"\immediate\write\csname @auxout\endcsname{{\unexpanded{{{definition}}}}}" + "\n"
