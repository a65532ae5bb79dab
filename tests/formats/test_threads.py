"""Threads convert the trees of a large database, and nothing in the output or the diagnostics shows it."""

import subprocess
import sys
import threading

import pytest

import bibxml
from bibxml import formats, limits
from bibxml.diagnostics import BibxmlError, Report
from bibxml.formats import mapped
from bibxml.formats.tree import writer
from tests.formats.support import SAMPLE

TOO_MANY_KEYWORDS = "@misc{keywords, keywords={" + "a," * 4000 + "}}"
TOO_DEEP = "@misc{deep, title={" + "[" * 20 + "a" + "] * english" * 20 + "}}"

mapped_formats = pytest.mark.parametrize("format", ["mods", "bibtexml", "endnote-xml", "ris"])


@pytest.fixture
def small_trees(monkeypatch):
    monkeypatch.setattr(limits, "CHUNK_ENTRIES", 6)
    monkeypatch.setattr(mapped, "TREE_ENTRIES", 2)
    monkeypatch.setattr(writer, "TREE_ENTRIES", 2)
    monkeypatch.setattr(mapped, "processors", lambda: 3)


def entries(count, **others):
    """One to a line, each with a warning of its own. `line7` takes the place of that on line 7."""
    usual = "@misc{{k{0}, title={{T {0}}}, note=nil{0}, odd{0}={{x}}}}"
    return "\n".join(others.get(f"line{line}") or usual.format(line) for line in range(1, count + 1))


def outcome(source, format):
    report = Report()
    try:
        text = b"".join(formats.write(bibxml.parse(source), format, report))
    except BibxmlError as error:
        return None, [*report, error.diagnostic]
    return text, list(report)


@mapped_formats
def test_threads_change_nothing(request, format):
    source = '@preamble{"\\def\\x{y}"}' + SAMPLE + entries(40)
    alone = outcome(source, format)
    request.getfixturevalue("small_trees")
    assert outcome(source, format) == alone


@pytest.mark.parametrize(
    ("faults", "last_warning", "error"),
    [
        ({"line9": TOO_MANY_KEYWORDS}, 12, (7, "too many parts")),
        ({"line9": TOO_MANY_KEYWORDS, "line15": TOO_DEEP}, 12, (7, "too many parts")),
        ({"line7": TOO_MANY_KEYWORDS, "line11": TOO_DEEP}, 10, (11, "nest deeper")),
        ({"line15": TOO_DEEP}, 14, (15, "nest deeper")),
    ],
)
def test_the_earliest_chunk_with_a_fault_ends_the_work(small_trees, faults, last_warning, error):
    running = threading.active_count()
    text, (*warnings, last) = outcome(entries(30, **faults), "mods")
    assert (text, warnings[-1].location.line, last.location.line) == (None, last_warning, error[0])
    assert error[1] in last.message
    assert threading.active_count() == running


def test_threads_end_when_the_rest_is_not_wanted(small_trees):
    running = threading.active_count()
    pieces = formats.write(bibxml.parse(entries(40)), "mods", Report())
    next(pieces)
    assert threading.active_count() == running + 3
    pieces.close()
    assert threading.active_count() == running


def test_a_system_that_allows_no_thread(small_trees, monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    expected = outcome(entries(20), "mods")
    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert outcome(entries(20), "mods") == expected


def test_a_program_whose_threads_outlive_the_main_one(tmp_path):
    (tmp_path / "in.bib").write_text(source := entries(250))
    (tmp_path / "program.py").write_text(
        "import threading, bibxml\n"
        "for name in 'abc':\n"
        "    threading.Thread(target=bibxml.write, args=(bibxml.read('in.bib'), name + '.mods')).start()\n"
    )
    done = subprocess.run([sys.executable, "program.py"], cwd=tmp_path, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert {(tmp_path / f"{name}.mods").read_bytes() for name in "abc"} == {outcome(source, "mods")[0]}


def test_a_thread_reads_and_writes_after_another_has_loaded_lxml(tmp_path):
    code = """import sys, bibxml
from concurrent.futures import ThreadPoolExecutor
def there_and_back(path):
    bibxml.write(bibxml.parse("@misc{k, author={Al Bo}, title={T}}"), path)
    return bibxml.read(path)["k"].fields["author"].text
there_and_back(sys.argv[1] + ".ris")
for work, path in ((lambda path: len(bibxml.read(path)), ".ris"), (there_and_back, ".mods")):
    print(ThreadPoolExecutor(1).submit(work, sys.argv[1] + path).result())"""
    assert subprocess.check_output([sys.executable, "-c", code, tmp_path / "out"], text=True).split()[0] == "1"
