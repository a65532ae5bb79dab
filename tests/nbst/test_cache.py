import os
import random
import subprocess
import sys

import pytest

import bibxml
from bibxml.styles import style
from tests.bst.support import by_bibtex, by_dropin, write_job
from tests.nbst.support import render
from tests.support import ROOT, write_style

IMPORT = '<nbst:import href="part"/>'


def template(text):
    return f'<nbst:template match="article | book">{text}</nbst:template>'


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("BIBXML_CACHE_DIR", str(tmp_path / "cache"))
    write_style(tmp_path / "part.nbst", template("one"))
    assert render(tmp_path, IMPORT).text.startswith("[1] one")
    return tmp_path / "cache"


def test_an_unchanged_style_is_not_compiled_again(tmp_path, cache, monkeypatch):
    monkeypatch.delattr(style, "_compile_file")
    assert render(tmp_path, IMPORT).text.startswith("[1] one")


def test_a_change_to_the_style_or_an_import_is_seen(tmp_path, cache):
    write_style(tmp_path / "part.nbst", template("two"))
    assert render(tmp_path, IMPORT).text.startswith("[1] two")
    assert render(tmp_path, IMPORT + template("own")).text.startswith("[1] own")


def test_a_new_file_that_hides_an_import_is_seen(tmp_path, cache):
    assert render(tmp_path, '<nbst:import href="plain"/>').text.startswith("[1] Ann Lee")
    write_style(tmp_path / "plain.nbst", template("local"))
    assert render(tmp_path, '<nbst:import href="plain"/>').text.startswith("[1] local")


@pytest.mark.parametrize("spoil", [lambda data: b"", lambda data: data[:-9], lambda data: data.replace(b"one", b"two")])
def test_a_corrupt_file_is_ignored(tmp_path, cache, spoil):
    [file] = cache.glob("*.style")
    file.write_bytes(spoil(file.read_bytes()))
    assert render(tmp_path, IMPORT).text.startswith("[1] one")


def test_a_cache_that_cannot_be_written_is_no_fault(tmp_path, cache, monkeypatch):
    monkeypatch.setenv("BIBXML_CACHE_DIR", str(tmp_path / "part.nbst" / "below-a-file"))
    assert render(tmp_path, IMPORT).text.startswith("[1] one")


def test_a_file_that_belongs_to_another_style_is_ignored(tmp_path, cache):
    [first] = cache.glob("*.style")
    render(tmp_path, template("other"))
    [second] = set(cache.glob("*.style")) - {first}
    second.write_bytes(first.read_bytes())
    assert render(tmp_path, template("other")).text.startswith("[1] other")


def test_no_spoilt_byte_changes_the_result(tmp_path, cache):
    [file] = cache.glob("*.style")
    sound, expected, chance = file.read_bytes(), render(tmp_path, IMPORT), random.Random(0)
    for place in chance.sample(range(len(sound)), 60):
        file.write_bytes(sound[:place] + bytes([sound[place] ^ chance.randint(1, 255)]) + sound[place + 1 :])
        assert render(tmp_path, IMPORT) == expected


@pytest.mark.parametrize("make", [os.mkdir, os.mkfifo])
def test_a_folder_or_a_pipe_in_place_of_the_file_is_no_fault(tmp_path, cache, make):
    [file] = cache.glob("*.style")
    file.unlink()
    make(file)
    assert render(tmp_path, IMPORT).text.startswith("[1] one")
    assert [each for each in cache.iterdir() if each.suffix != ".terms"] == [file]


def test_a_change_to_the_engine_is_seen(tmp_path, cache, monkeypatch):
    monkeypatch.setattr("bibxml.styles.cache._engine_stamp", lambda: [(1, 1)])
    render(tmp_path, IMPORT)
    assert len(list(cache.glob("*.style"))) == 2


def test_runs_that_share_an_empty_cache_agree(tmp_path):
    arguments = [sys.executable, "-m", "bibxml", "render", ROOT / "examples" / "refs.bib"]
    environment = os.environ | {"BIBXML_CACHE_DIR": str(tmp_path / "shared")}
    runs = [subprocess.Popen(arguments, env=environment, stdout=subprocess.PIPE) for _ in range(4)]
    outputs = {run.communicate()[0] for run in runs}
    assert outputs == {subprocess.check_output(arguments)}
    assert len(list((tmp_path / "shared").glob("*.style"))) == 1


FAULTY = "ENTRY {title} {} {}\n\nFUNCTION {misc} { unknown title write$ newline$ }\n\nREAD\nITERATE {call.type$}\n"


def test_a_faulty_style_is_cached_with_its_faults(tmp_path, cache, monkeypatch):
    (path := tmp_path / "faulty.bst").write_text(FAULTY)
    first = bibxml.render(bibxml.parse("@misc{k, title={T}}"), path, format="bbl")
    monkeypatch.delattr(style, "_compile_file")
    assert bibxml.render(bibxml.parse("@misc{k, title={T}}"), path, format="bbl") == first
    assert [(each.location.line, "unknown" in each.message) for each in first.diagnostics] == [(3, True)]


def test_so_it_is_for_bibxml_bibtex(folder, monkeypatch):
    write_job(FAULTY, "@misc{k, title={T}}\n")
    first = by_dropin()
    monkeypatch.delattr("bibxml.dropin.style._compile")
    assert by_dropin() == first == by_bibtex()
