"""The benchmarks' own workings. Nothing here depends on a time."""

import json
import sys
from dataclasses import replace

import pytest

import bibxml
from benchmarks import agreement, inputs, tools
from benchmarks.__main__ import report
from benchmarks.comparison import Comparison, Figures, Peer, Row
from benchmarks.measuring import Command, Runner
from benchmarks.memory import MEGABYTE
from benchmarks.table import line

PYTHON = tools.Program("Python", sys.executable, "")


def python(code, **options):
    return Command(PYTHON, ("-c", code), **options)


def bbl(*items):
    return "".join(f"\\bibitem{{{key}}}\n{text}\n\n" for key, text in items) + "\\end{thebibliography}\n"


def mods(*records):
    record = '<mods><identifier type="citekey">{}</identifier><location><url>{}</url></location></mods>'
    content = "".join(record.format(*each) for each in records)
    return f'<modsCollection xmlns="http://www.loc.gov/mods/v3">{content}</modsCollection>'


def fields(key="a", **values):
    return json.dumps([[key, values]])


@pytest.mark.parametrize(
    ("check", "ours", "agreeing", "differing"),
    [
        (agreement.same_bytes, "a\nb\n", "a\nb\n", ["a\nb", "a\nc\n", "a\n", "a\nb\n\n"]),
        (agreement.same_keys, bbl("ax", "by"), bbl("bz", "ax"), [bbl("ax"), bbl("ax", "cy"), bbl("ax", "by", "by")]),
        (
            agreement.same_mods_records,
            mods("ax", "by"),
            mods(('"preamble"', ""), "ax", "by"),
            [mods("ax"), mods("by", "ax"), mods("ax", "bz"), mods("ax", "by")[:-1]],
        ),
        (
            agreement.same_fields,
            fields(title="T", month="May"),
            fields(title="T", month=None),
            [
                fields("b", title="T", month=None),
                fields(title="U", month=None),
                fields(title="T"),
                fields(title="T", month=None, note=None),
            ],
        ),
        (agreement.copies_of(agreement.bibitems, 2), bbl("ax", ("a:copy2", "x")), bbl("ax"), [bbl("ay"), bbl("bx")]),
    ],
)
def test_checks_notice_a_difference(tmp_path, check, ours, agreeing, differing):
    def run(our_text, their_text):
        (tmp_path / "ours").write_text(our_text)
        (tmp_path / "theirs").write_text(their_text)
        check(tmp_path / "ours", tmp_path / "theirs")

    run(ours, agreeing)
    for theirs in differing:
        with pytest.raises(tools.Failure):
            run(ours, theirs)


def test_two_empty_outputs_do_not_agree(tmp_path):
    (tmp_path / "empty").touch()
    with pytest.raises(tools.Failure, match="neither"):
        agreement.same_bytes(tmp_path / "empty", tmp_path / "empty")


def test_copies_have_their_own_keys_and_parents():
    database = b'@string{s = "S"}\n@inbook{a, crossref = "b"}\n@Book{b, title = s}\n'
    copies = bibxml.parse(inputs.repeated(database, 2))
    assert [entry.key for entry in copies] == ["a", "b", "a:copy2", "b:copy2"]
    assert [entry.fields["crossref"].tex for entry in copies if entry.type == "inbook"] == ["b", "b:copy2"]
    assert not copies.diagnostics
    assert inputs.repeated(database, 1) == database


def tiny_row(peer):
    ours = python("print(open('in').read())")
    return Row("tiny", "echo", lambda: {"in": b"text"}, ours, (Peer(peer, agreement.same_bytes, 1000),))


def test_a_row_is_measured(capsys):
    assert report([tiny_row(python("print('text')"))], 2) == 0
    _, _, row, _, circumstances = capsys.readouterr().out.splitlines()
    assert row.startswith("| `tiny` | echo | Python | ")
    assert circumstances.startswith("Medians of 2 runs on ")


@pytest.mark.parametrize(
    ("peer", "message"),
    [
        (python("print('other')"), "beside Python, the outputs differ at line 1"),
        (python("print('text'); exit('broken')"), "status 1\nbroken"),
        (python("", output="out"), "wrote no out"),
        (Command(tools.Program("Peer", "no-such-peer", "install it"), ()), "Peer is missing; install it"),
        (Command(tools.Package("no-such-peer"), ()), 'pip install ".[bench]"'),
    ],
)
def test_a_failed_row_has_no_figures(capsys, peer, message):
    assert report([tiny_row(peer)], 1) == 1
    printed = capsys.readouterr()
    assert message in printed.err
    assert "tiny" not in printed.out


def test_targets_are_judged():
    row = replace(tiny_row(python("")), memory_target=250 * MEGABYTE)
    ours, theirs = Figures([1, 4, 9], 251 * MEGABYTE), Figures([1, 1, 3], None)
    comparison = Comparison(row, replace(row.peers[0], target=3), ours, theirs)
    assert line(comparison).endswith("| 4.000 s | 1.000 s | 3.00 | 3, 250 MB | yes, no | 251 MB | unknown |")


@pytest.mark.parametrize("empty_cache", [False, True])
def test_only_an_empty_cache_is_new_in_each_run(tmp_path, empty_cache):
    command = python("import os; print(os.environ['BIBXML_CACHE_DIR'])", empty_cache=empty_cache)
    runner, caches = Runner(command, tmp_path, tmp_path / "bytecode"), set()
    for _ in range(2):
        runner.seconds()
        caches.add(runner.output().read_text())
    assert len(caches) == 1 + empty_cache


@pytest.mark.skipif(sys.platform != "linux", reason="memory is read from /proc")
def test_memory_counts_each_page_of_the_process_tree_once(tmp_path):
    code = """
import os, time
shared = b"s" * 50_000_000
child = os.fork()
own = b"o" * 50_000_000
time.sleep(0.5)
if child:
    os.wait()
"""
    peak = Runner(python(code), tmp_path, tmp_path / "bytecode").peak_memory()
    assert 150 * MEGABYTE < peak < 190 * MEGABYTE
