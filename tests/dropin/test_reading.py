"""Damaged databases and .aux files, against BibTeX."""

import re
from pathlib import Path

import pytest

from tests.bst.support import by_bibtex, by_dropin, write_job
from tests.dropin.damage import LISTING_STYLE, damaged_job


@pytest.mark.parametrize("first_seed", range(0, 150, 50))
def test_a_damaged_job_gives_the_same_output_status_and_log(folder, first_seed):
    for seed in range(first_seed, first_seed + 50):
        database, aux, min_crossrefs = damaged_job(seed)
        write_job(LISTING_STYLE, database)
        Path("job.aux").write_text(aux)
        ours = by_dropin(min_crossrefs)
        # Here BibTeX inherits from an unrelated entry, as docs/bibtex.md says.
        late_keys = re.findall(r"\\citation\{(\w+)", aux.partition("{*}")[2])
        if not any(f'refers to entry "{key}", which doesn\'t exist' in ours.messages for key in late_keys):
            assert (seed, ours.in_any_order()) == (seed, by_bibtex(min_crossrefs).in_any_order())


@pytest.mark.parametrize(
    "aux",
    [
        "",
        "\\citation{a}\n\\bibdata{refs,absent,refs}\n\\bibdata{refs}\n\\bibstyle{absent}\n\\bibstyle{trial}\n",
        "\\citation{a}\n\\bibdata{refs.bib,./refs}\n\\bibstyle{trial}\n",
        "\\@input{part.aux}\n\\@input{part.aux}\n\\@input{absent.aux}\n\\@input{part.tex}\n\\bibdata{refs}\n\\bibstyle{trial}\n",
    ],
)
def test_the_files_that_an_aux_names(folder, aux):
    write_job(LISTING_STYLE, "@book{a}\n@book{b}\n")
    Path("job.aux").write_text(aux)
    Path("part.aux").write_text("\\citation{b}\n")
    assert by_dropin() == by_bibtex()


@pytest.mark.parametrize("ending", ["", "\n", "\r\n", "\n\n"])
def test_entries_on_the_last_line(folder, ending):
    write_job(LISTING_STYLE, "@book{a} @book{b}" + ending)
    assert by_dropin() == by_bibtex()


def test_macros_that_explode_are_a_fatal_error_that_keeps_the_bbl(folder):
    write_job(
        LISTING_STYLE, '@string{s0 = "ha"}\n' + "".join(f"@string{{s{n + 1} = s{n} # s{n}}}\n" for n in range(60))
    )
    Path("job.bbl").write_text("earlier")
    bbl, status, messages = by_dropin()
    assert (bbl, status, messages[-2]) == (b"earlier", 3, "(That was a fatal error)")
    assert messages[-3].endswith("limit of 1,000,000 characters---line 20 of file refs.bib")
