import pytest

from bibxml.styles import style
from tests.nbst.support import render
from tests.support import write_style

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
    [file] = cache.iterdir()
    file.write_bytes(spoil(file.read_bytes()))
    assert render(tmp_path, IMPORT).text.startswith("[1] one")


def test_a_cache_that_cannot_be_written_is_no_fault(tmp_path, cache, monkeypatch):
    monkeypatch.setenv("BIBXML_CACHE_DIR", str(tmp_path / "part.nbst" / "below-a-file"))
    assert render(tmp_path, IMPORT).text.startswith("[1] one")
