"""`bibxml render --bibtex-messages`, read by the rules by which LaTeX Workshop reads BibTeX's standard output."""

import re

import pytest

from tests.support import command, write_aux, write_style

PLACE = r"--line (\d+) of file (.+)"


def listed(output):
    """It wants the banner, a line for each message, and after an error some text and BibTeX's word of skipping."""
    assert output.startswith("This is BibTeX, Version")
    assert not re.search(r"(?m)^Warning--.+ in [^\s\[]+$|---while reading file", output), "it would be listed twice"
    warnings = re.findall(rf"(?m)^Warning--(.+)\n{PLACE}$", output)
    errors = re.findall(rf"(?m)^(.*)-{PLACE}\n(?s:.+?)\nI'm skipping whatever remains of this entry$", output)
    return [
        (kind, file, int(line), re.search(r"\[([\w-]+)\]$", text)[1])
        for kind, found in (("warning", warnings), ("error", errors))
        for text, line, file in found
    ]


def test_warnings_and_errors_are_listed_with_their_places(folder):
    (folder / "refs.bib").write_text("@book{a, author={A}, title={T}, year=1}\n@book{b, title={Open, year=1}\n@misc{c}")
    write_aux(folder, cite=["a", "absent", "b"])
    _, _, usual = command("render", "job", cwd=folder)
    status, output, aside = command("render", "--bibtex-messages", "job", cwd=folder)
    places = [
        (kind, str(folder / file), int(line)) for file, line, kind in re.findall(r"(?m)^(\S+?):(\d+):.*? (\w+):", usual)
    ]
    assert {kind for kind, _, _ in places} == {"warning", "error"}
    assert sorted(each[:3] for each in listed(output)) == sorted(places)
    assert (status, aside) == (1, "")


def test_a_message_without_a_line_gets_the_first(folder):
    (folder / "refs.bib").write_text("@misc{a, note={N}}")
    write_aux(folder, cite=[])
    _, output, _ = command("render", "--bibtex-messages", "job", cwd=folder)
    assert listed(output) == [("warning", str(folder / "job.aux"), 1, "no-citations")]


def test_a_fault_in_a_style(folder):
    (folder / "refs.bib").write_text("@misc{a, note={N}}")
    write_aux(folder, "own")
    write_style(folder / "own.nbst", '<nbst:import href="absent"/>')
    _, output, _ = command("render", "--bibtex-messages", "job", cwd=folder)
    assert listed(output) == [("error", str(folder / "own.nbst"), 2, "unknown-style")]


def test_a_clean_run_has_the_banner_which_clears_the_list(folder):
    (folder / "refs.bib").write_text("@book{a, author={A}, title={T}, publisher={P}, year=1}")
    write_aux(folder)
    assert listed(command("render", "--bibtex-messages", "job", cwd=folder)[1]) == []


@pytest.mark.parametrize("arguments", [["refs.bib"], ["job", "-t", "text"], ["job", "-o", "-"]])
def test_the_messages_never_share_standard_output_with_a_list(folder, arguments):
    write_aux(folder)
    assert command("render", "--bibtex-messages", *arguments, cwd=folder)[0] == 2
