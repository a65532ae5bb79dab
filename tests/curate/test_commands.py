"""What holds for all the commands that look after databases."""

import pytest
from click.testing import CliRunner

import bibxml
from bibxml.cli.group import main
from bibxml.formats import FORMATS
from tests.curate.support import parse
from tests.curate.test_dedupe import work

TEXT = work("a", pages="1-2", note="\x1b[31m") + work("b", author="K. Ness and P. Ulvik")
EDITS = [["check", "--fix"], ["fmt"], ["keys"], ["names", "--unify", "Kari Ness"], ["merge"]]
REPORTS = [["check"], ["search", "moss"], ["names"], ["dedupe"]]


def run(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


@pytest.fixture
def refs(folder):
    (file := folder / "refs.bib").write_text(TEXT)
    return file


@pytest.mark.parametrize("call", EDITS, ids=lambda call: call[0])
def test_a_file_changes_only_when_asked(refs, folder, call):
    for options in ([], ["--diff"], ["--json"], ["-o", "new.bib"]):
        assert run(*call, "refs.bib", *options).exit_code == 0
    assert "--in-place" in run(*call, "refs.bib", "-o", "refs.bib").stderr
    assert (
        run(*call, "refs.bib", "-i", "-o", "x.bib").exit_code
        == run(*call, "refs.bib", "--diff", "--json").exit_code
        == 2
    )
    assert refs.read_text() == TEXT
    assert run(*call, "refs.bib", "-i", "--diff").stdout.startswith("--- refs.bib\n+++ refs.bib\n@@")
    assert TEXT != refs.read_text() == (folder / "new.bib").read_text()


@pytest.mark.parametrize("call", EDITS, ids=lambda call: call[0])
def test_strict_writes_nothing_after_a_warning(refs, call):
    refs.write_text(text := TEXT + "@misc{a, note = {another}}")
    assert (run(*call, "refs.bib", "-i", "--strict").exit_code, refs.read_text()) == (1, text)


@pytest.mark.parametrize("format", [name for name in FORMATS if name != "bib"])
def test_every_format_is_read_and_none_but_bib_is_changed_in_place(folder, format):
    bibxml.write(parse(TEXT), "refs", format=format)
    before = (folder / "refs").read_bytes()
    assert [run(*call, "refs", "--json").exit_code for call in REPORTS] == [0] * len(REPORTS)
    assert '"same"' in run("dedupe", "refs", "--json").stdout
    for call in EDITS:
        assert run(*call, "refs", "-o", "new.bib").exit_code == 0
        assert next(iter(bibxml.read("new.bib"))).date.year == 2014
        assert "only a .bib file is changed in place" in run(*call, "refs", "-i").stderr
    assert (folder / "refs").read_bytes() == before


@pytest.mark.parametrize("call", [*EDITS, *REPORTS], ids=" ".join)
@pytest.mark.parametrize("content", [None, b"%PDF-1.4", b"just some words"])
def test_what_is_no_database_is_an_error(folder, call, content):
    if content:
        (folder / "refs.bib").write_bytes(content)
    result = run(*call, "refs.bib")
    assert (result.exit_code, result.stderr.startswith("refs.bib")) == (1, True)


@pytest.mark.parametrize("call", REPORTS, ids=lambda call: call[0])
def test_no_control_character_reaches_the_terminal(refs, call):
    refs.write_text(TEXT.replace("Moss", "Moss \x1b[31m").replace("Ulvik", "Ul\x1b[2Jvik"))
    assert "\x1b" not in run(*call, "refs.bib").output
