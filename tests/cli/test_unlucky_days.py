"""No command loses a user's work when the disk is full, a file is in use or the run is cut short."""

import json
import os
import shlex
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pytest

import bibxml
from bibxml.cli import curating
from bibxml.curate.merging.answers import Answers
from bibxml.diagnostics import Report
from tests.library.support import run
from tests.support import command

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="these need a POSIX shell, its limits and its signals")

BOOK = "@book{old, author={Ness, Kari}, title={Weirs}, publisher={Holm}, year=2001, pages={1-2}}\n"
BIBXML = [sys.executable, "-m", "bibxml"]
SHEET = """<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:e="http://exslt.org/common" extension-element-prefixes="e"><xsl:template match="/">
  <e:document href="second.xml"><b/></e:document><a><xsl:value-of select="count(*/*)"/></a>
</xsl:template></xsl:stylesheet>"""
EDITS = ["fmt", "keys", "check --fix", "names --rename 'Ness, Kari' 'Ness, K.'", "merge more.bib"]


@pytest.fixture
def files(folder):
    """Gives the content of each file, as it is then."""
    texts = {"refs.bib": BOOK, "more.bib": "@misc{more,title={Moss}}", "paper.tex": r"\cite{old}", "s.xsl": SHEET}
    for name, text in texts.items():
        (folder / name).write_text(text)
    return lambda: {file.name: file.read_bytes() for file in folder.iterdir() if file.is_file()}


def shell(line):
    done = subprocess.run(["sh", "-c", line.replace("bibxml", shlex.join(BIBXML))], capture_output=True, text=True)
    assert "Traceback" not in done.stderr
    assert "Exception ignored" not in done.stderr
    return done


def editing(edit):
    name, *rest = shlex.split(edit)
    return [name, "refs.bib", *rest, "-i"]


def many(count):
    return "".join(f"@misc{{k{number},title={{T}}}}\n" for number in range(count))


def test_a_document_that_does_not_fit_leaves_the_database_alone(folder, files):
    (folder / "paper.tex").write_text("\\cite{old}\n" * 3000)
    before = files()
    assert "paper.tex: error: cannot write" in shell("ulimit -f 20; bibxml keys refs.bib paper.tex -i").stderr
    assert files() == before


@pytest.mark.parametrize(
    ("line", "read_only"),
    [
        ("keys refs.bib paper.tex -i", "paper.tex"),
        ("fmt refs.bib more.bib -i", "more.bib"),
        ("fmt refs.bib absent.bib -i", "more.bib"),
        ("check refs.bib copy.bib --fix -i", "copy.bib"),
        ("transform refs.bib --xsl s.xsl -o first.xml", "second.xml"),
        ("transform refs.bib --xsl s.xsl -o first.xml", "first.xml"),
        ("recognize list.txt -o found.bib --review found.html", "found.html"),
        ("style new house.toml --bst --force", "house.bst"),
    ],
)
def test_no_file_changes_if_one_fails(folder, files, line, read_only):
    (folder / "list.txt").write_text("Ness, K. (2001). Weirs. Oslo: Holm.")
    (folder / "house.toml").write_text('base = "plain"')
    with open(read_only, "a") as file:
        file.write(BOOK.replace("{old", "{copy") * read_only.endswith("copy.bib"))
    os.chmod(read_only, 0o444)
    before = files()
    assert run(*line.split())[0] == 1
    assert files() == before


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
@pytest.mark.parametrize("ending", ["> /dev/full", ">&-", "--json > /dev/full", "--diff 2> /dev/full"])
def test_no_key_changes_unless_the_map_is_printed(files, ending):
    before = files()
    assert shell(f"bibxml keys refs.bib paper.tex -i {ending}").returncode == 1
    assert files() == before


def test_a_reader_of_the_map_that_is_gone_is_told_of(files):
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing) as pipe:
        done = subprocess.run([*BIBXML, "keys", "refs.bib", "-i"], stdout=pipe, stderr=subprocess.PIPE, text=True)
    assert done.stderr == "<stdout>: error: cannot write the output: broken pipe; no file is changed\n"


def test_a_library_gets_no_new_keys_unless_the_map_is_printed(files):
    assert shell("bibxml library import refs.bib --keys >&-").returncode == 1
    assert command("library", "export")[1] == ""


@pytest.mark.parametrize("edit", EDITS)
def test_what_someone_saves_during_an_edit_is_not_overwritten(folder, files, monkeypatch, edit):
    usual = curating.read_inputs

    def read_and_be_overtaken(*arguments):
        inputs, times = usual(*arguments), os.stat("refs.bib")
        (folder / "refs.bib").write_text(BOOK.replace("2001", "2002"))
        os.utime("refs.bib", ns=(times.st_atime_ns, times.st_mtime_ns))
        return inputs

    monkeypatch.setattr(curating, "read_inputs", read_and_be_overtaken)
    status, _, messages = run(*editing(edit))
    assert status == 1
    assert "refs.bib: error: this file has changed since it was read" in messages
    assert "2002" in (folder / "refs.bib").read_text()


def test_edits_at_once_take_turns(folder):
    (folder / "refs.bib").write_text(many(1500) + "@misc{k, author={A0 Bo and A1 Bo and A2 Bo and A3 Bo}}")
    edits = [[*BIBXML, "names", "refs.bib", "--rename", f"A{each} Bo", f"C{each} Do", "-i"] for each in range(4)]
    assert [process.wait() for process in list(map(subprocess.Popen, edits))] == [0] * 4
    assert "C0 Do and C1 Do and C2 Do and C3 Do" in (folder / "refs.bib").read_text()


def test_two_merges_keep_each_others_answers(folder):
    a, b, c = bibxml.parse("@misc{a} @misc{b} @misc{c}")
    first, second = (Answers("answers.json", Report()) for _ in range(2))
    first.save(a, b, "both")
    second.save(a, c, "a")
    assert len(json.loads((folder / "answers.json").read_text())["answers"]) == 2


@pytest.mark.parametrize(
    "line",
    [
        "convert refs.bib -t ris -o same",
        "fmt refs.bib -o same",
        "render refs.bib -t text -o same",
        "search ness refs.bib -o same",
        "transform refs.bib --xsl s.xsl -o same",
    ],
)
def test_an_input_is_known_under_another_name(folder, files, line):
    os.link("refs.bib", "same")  # as Refs.bib is on macOS
    assert "this file is an input" in run(*line.split())[2]
    assert (folder / "refs.bib").read_text() == BOOK


def test_so_is_standard_input(folder, files):
    assert "this file is an input" in shell("bibxml search absent - -o refs.bib < refs.bib").stderr


def test_a_map_is_an_input_too(folder, files):
    (folder / "keys.txt").write_text("old -> new\n")
    assert "this file is an input" in run("keys", "refs.bib", "--map", "keys.txt", "-o", "keys.txt")[2]


@pytest.mark.parametrize("content", ["", "% nothing was found\n", '@string{a = "b"}'])
@pytest.mark.parametrize(
    "line",
    [
        "convert empty.bib -o refs.bib",
        "convert empty.bib -t csl-json -o refs.bib",
        "convert in -t bib -d .",
        "fmt empty.bib -o refs.bib",
        "check empty.bib --fix -o refs.bib",
        "search ness empty.bib -o refs.bib",
        "merge more.bib empty.bib --intersection -o refs.bib",
        "merge refs.bib empty.bib --intersection -i",
        "render empty.bib -t html -o refs.bib",
        "transform empty.bib --xsl s.xsl -o refs.bib",
    ],
)
def test_an_input_without_entries_empties_no_output(folder, files, line, content):
    (folder / "in").mkdir()
    for name in ("empty.bib", "in/refs.bib"):
        (folder / name).write_text(content)
    assert "is not emptied by an input that holds no entry" in run(*line.split())[2]
    assert (folder / "refs.bib").read_text() == BOOK


@pytest.mark.parametrize("line", ["export", "search ness"])
def test_nor_does_a_library_without_entries(folder, files, line):
    (folder / "empty.bib").write_text("")
    run("library", "import", "empty.bib")
    assert "is not emptied" in run("library", *line.split(), "-o", "refs.bib")[2]
    assert (folder / "refs.bib").read_text() == BOOK


@pytest.mark.parametrize("contents", [("", ""), ('@string{a = "b"}', '@string{a = "c"}')])
def test_it_may_be_converted_again_and_again(folder, contents):
    for content in contents:
        (folder / "in.bib").write_text(content)
        assert run("convert", "in.bib", "-o", "out.bib")[0] == 0


@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("line", ["convert refs.bib -t bib", "render refs.bib", "fmt refs.bib --diff"])
def test_output_that_is_cut_short_is_an_error(folder, line, unbuffered):
    (folder / "refs.bib").write_text(many(900))
    done = shell(f"ulimit -f 4; PYTHONUNBUFFERED={unbuffered} bibxml {line} > out")
    assert done.returncode == 1
    assert "<stdout>: error: cannot write the output: file too large" in done.stderr


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
@pytest.mark.parametrize("line", ["--help", "--version", "check --rules"])
def test_so_is_help_that_is(line):
    assert "cannot write the output" in shell(f"bibxml {line} > /dev/full").stderr


def test_even_unbuffered(folder):
    assert shell("ulimit -f 1; PYTHONUNBUFFERED=1 bibxml render --help > out").returncode == 1


def test_a_pipe_that_does_not_block_gets_all(folder):
    (folder / "refs.bib").write_text(text := many(20_000))
    reading, writing = os.pipe()
    os.set_blocking(writing, False)
    with subprocess.Popen([*BIBXML, "convert", "refs.bib", "-t", "bib"], stdout=writing), open(reading) as pipe:
        os.close(writing)
        assert pipe.read() == text


def test_dev_stdout_is_added_to(folder, files):
    shell("echo first > log; bibxml convert refs.bib -t bib -o /dev/stdout >> log")
    assert (folder / "log").read_text() == f"first\n{BOOK}"


@pytest.mark.parametrize("module", ["click", "bibxml.cli.console", "bibxml.formats.bib.reader"])
@pytest.mark.parametrize("wrapped", ["raise", "raise ImportError from interrupt"])
def test_ctrl_c_during_an_import_gives_no_traceback(files, module, wrapped):
    script = f"""
import signal, sys
from bibxml.cli.start import main
def interrupt(event, arguments):
    if event == "import" and arguments[0] == {module!r}:
        try:
            signal.raise_signal(signal.SIGINT)
        except KeyboardInterrupt as interrupt:
            {wrapped}
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(interrupt)
main()"""
    done = subprocess.run([sys.executable, "-c", script, "fmt", "refs.bib"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (1, "\nAborted!\n")


def test_ctrl_c_in_a_batch_gives_no_traceback_and_leaves_no_draft(folder):
    (folder / "in").mkdir()
    for name, count in (("small", 1), ("large", 8000)):
        (folder / "in" / f"{name}.bib").write_text(many(count))
    with subprocess.Popen(
        [*BIBXML, "convert", "in", "-t", "mods", "-d", "out"],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not list(folder.glob("out/*.xml")):
            time.sleep(0.01)
        for _ in range(2):
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGINT)
            time.sleep(0.05)
        assert "Traceback" not in process.communicate(timeout=60)[1]
    assert list(folder.glob("out/.bibxml*")) == []


def test_a_bbl_shows_an_escape_code_by_its_number(folder):
    (folder / "refs.bib").write_text("@misc{a,key={a},note={x\x1b[31m}}\n")
    assert "x{[U+001B]}[31m" in command("render", "refs.bib", "-t", "bbl")[1]


@pytest.mark.parametrize("line", ["fmt refs.bib --diff", "fmt refs.bib", "convert refs.bib -t bib -o /dev/stderr"])
def test_escape_codes_reach_a_pipe_and_no_terminal(folder, line):
    import pty

    (folder / "refs.bib").write_text("@misc{a,key={a},title={x\x1b[31my\x07}}\n")
    screen, terminal = pty.openpty()
    with open(screen, "rb", buffering=0) as shown, open(terminal, "wb") as output:
        subprocess.run([*BIBXML, *line.split()], stdout=output, stderr=output)
        assert "\ufffd[31my\ufffd" in shown.read(10_000).decode().lower()
    assert "\x1b[31my" in "".join(command(*line.split())[1:]).lower()
