"""The work that is measured, its peers and its targets."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Literal

from . import tools
from .agreement import (
    Records,
    bibitems,
    copies_of,
    entries_beside_items,
    mods_records,
    pairs_among_records,
    same_bytes,
    same_fields,
    same_keys,
    same_mods_records,
    same_pairs_once,
    tenfold_authors,
    tenfold_hits,
)
from .comparison import Peer, Row
from .inputs import DATABASE, JOB, Files, diversified, job, many_authors, reference_list, repeated, sized, tex_file
from .measuring import Command
from .memory import MEGABYTE

_BBL = f"{JOB}.bbl"
_PROGRAMS = Path(__file__).parent / "programs"
# BibTeX and its like end with 2 after an error in an entry, and pybtex after a warning too. They write the list still.
_DESPITE_ERRORS = (0, 2)

_RENDER = Command(tools.BIBXML, ("render", JOB), _BBL)
_DROP_IN = Command(tools.BIBXML_BIBTEX, (JOB,), _BBL, _DESPITE_ERRORS)
_BIBTEX = Command(tools.BIBTEX, (JOB,), _BBL, _DESPITE_ERRORS)
_PYBTEX = Command(tools.PYBTEX, (JOB,), _BBL, _DESPITE_ERRORS)
_TO_MODS = Command(tools.BIBXML, ("convert", DATABASE, "-t", "mods", "-o", "refs.xml"), "refs.xml")
_DEDUPE = Command(tools.BIBXML, ("dedupe", DATABASE, "--json"))
_BIB2XML = Command(tools.BIB2XML, (DATABASE,))


def _tugboat(style: str = "plain", every: int = 1, times: int = 1) -> Callable[[], Files]:
    return lambda: job(repeated(tex_file("tugboat.bib"), times), style, every)


def _reading(library: tools.Package) -> Command:
    return Command(library, (str(_PROGRAMS / f"read_with_{library.name}.py"), DATABASE), to_show_output=("--show",))


def _bibtex(target: float) -> Peer:
    return Peer(_BIBTEX, same_bytes, target)


def _tenfold(name: str, work: str, command: Command, read: Callable[[Path], Records], memory: int | None = None) -> Row:
    once = Peer(command, copies_of(read, 10), 12, _tugboat(), "bibxml, the database once")
    return Row(name, work, _tugboat(times=10), command, (once,), memory)


def _authors(source: Literal["bib", "mods", "bibtexml"], target: str) -> Row:
    command = Command(tools.BIBXML, ("convert", "article", "-t", target))
    few = Peer(command, tenfold_authors, 12, lambda: {"article": many_authors(3_000, source)}, "bibxml, 3,000 authors")
    name = f"authors-to-{target}" if source == "bib" else f"authors-from-{source}"
    work = f"an entry with 30,000 authors, from {source} to {target}"
    return Row(name, work, lambda: {"article": many_authors(30_000, source)}, command, (few,))


def _search_pages(name: str, work: str, *queries: str) -> Row:
    command = Command(tools.BIBXML_LIBRARY, (str(_PROGRAMS / "search_pages.py"), DATABASE, *queries), clock="seconds")
    small = Peer(
        command, tenfold_hits, 3, lambda: {DATABASE: sized(tex_file("tugboat.bib"), 5_000)}, "bibxml, 5,000 entries"
    )
    return Row(name, work, lambda: {DATABASE: sized(tex_file("tugboat.bib"), 50_000)}, command, (small,))


_SEARCHES = (
    "q=knuth", "q=hyphenation+patterns", "q=author:beeton+year:1990..1999", "q=%22line+breaking%22",
    "q=font+OR+typeface+-metafont", "q=typeset&sort=title&page=2", "q=title:math&sort=-author", "sort=author&page=20",
)  # fmt: skip
_ALSO_PYBTEX = Peer(_PYBTEX, same_keys)

ROWS = (
    Row("paper-nbst", "every 90th entry, plain.nbst", _tugboat(every=90), _RENDER, (_bibtex(1.5), _ALSO_PYBTEX)),
    Row("paper-bst", "every 90th entry, plain.bst", _tugboat(every=90), _DROP_IN, (_bibtex(1.5), _ALSO_PYBTEX)),
    Row("all-nbst", "all entries, plain.nbst", _tugboat(), _RENDER, (_bibtex(5), _ALSO_PYBTEX)),
    Row("all-bst", "all entries, plain.bst", _tugboat(), _DROP_IN, (_bibtex(5), _ALSO_PYBTEX)),
    Row("ieee", "all entries, IEEEtran.bst", _tugboat("IEEEtran"), _DROP_IN, (_bibtex(6),)),
    Row("acm", "all entries, ACM-Reference-Format.bst", _tugboat("ACM-Reference-Format"), _DROP_IN, (_bibtex(6),)),
    Row(
        "empty-cache",
        "xampl.bib, plain.bst, an empty cache",
        lambda: job(tex_file("xampl.bib"), "plain"),
        replace(_DROP_IN, empty_cache=True),
        (Peer(_PYBTEX, same_bytes, 1),),
    ),
    Row("mods", "to MODS", _tugboat(), _TO_MODS, (Peer(_BIB2XML, same_mods_records, 0.75),)),
    Row(
        "api",
        "every field, from Python",
        _tugboat(),
        _reading(tools.BIBXML_LIBRARY),
        (Peer(_reading(tools.BIBTEXPARSER), same_fields, 0.33),),
    ),
    _tenfold("tenfold-render", "ten times the entries, plain.nbst", _RENDER, bibitems),
    _tenfold("tenfold-mods", "ten times the entries, to MODS", _TO_MODS, mods_records, 250 * MEGABYTE),
    _authors("bib", "mods"),
    _authors("mods", "bib"),
    _authors("bib", "bibtexml"),
    _authors("bibtexml", "bib"),
    Row("dedupe", "dedupe, beside a conversion", _tugboat(), _DEDUPE, (Peer(_BIB2XML, pairs_among_records, 1),)),
    Row(
        "tenfold-dedupe",
        "ten times the works, dedupe",
        lambda: {DATABASE: diversified(tex_file("tugboat.bib"), 10)},
        _DEDUPE,
        (Peer(_DEDUPE, same_pairs_once, 20, _tugboat(), "bibxml, the database once"),),
    ),
    Row(
        "recognize",
        "1,000 references, beside all entries in plain.bst",
        lambda: {"refs.txt": reference_list(tex_file("tugboat.bib"), 1000)},
        Command(tools.BIBXML, ("recognize", "refs.txt")),
        (Peer(_PYBTEX, entries_beside_items(1000), 1, _tugboat()),),
    ),
    _search_pages("search-page", "a search page on 50,000 entries, eight searches", *_SEARCHES),
    _search_pages("search-page-all", "likewise, for a word that every entry has", "q=tugboat"),
)
