import json

import pytest

import bibxml
from tests.formats.support import SAMPLE, convert
from tests.support import command, tex_file, write_aux


@pytest.fixture
def refs(folder):
    (folder / "refs.bib").write_text(SAMPLE, "utf-8")
    return folder


def tree_of(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())


@pytest.mark.parametrize(
    ("name", "format"),
    [
        ("a.bib", "bib"),
        ("a.xml", "xml"),
        ("a.mods", "mods"),
        ("a.enw", "endnote"),
        ("a.RIS", "ris"),
        ("a.json", "csl-json"),
    ],
)
def test_the_suffix_picks_the_format(refs, name, format):
    assert command("convert", "refs.bib", "-o", name)[:2] == (0, "")
    assert (refs / name).read_text("utf-8") == convert(SAMPLE, format)


def test_a_pipe(refs):
    mods = command("convert", "refs.bib", "-t", "mods")[1]
    status, output, errors = command("convert", "-", "-t", "csl-json", "--where", "year > 2003", stdin=mods.encode())
    assert (status, [item["id"] for item in json.loads(output)], errors) == (0, ["2020a", "part", "page"], "")


def test_the_output_is_utf_8_and_its_header_agrees(folder):
    (folder / "old.bib").write_bytes("% Encoding: windows-1252\n@misc{k, note={é}}".encode("cp1252"))
    assert command("convert", "old.bib", "-t", "bib")[1] == "% Encoding: UTF-8\n@misc{k, note={é}}"


@pytest.mark.parametrize(
    "arguments",
    [
        ["refs.bib"],
        ["refs.bib", "-o", "a.doc"],
        ["refs.bib", "-t", "ris", "--ascii"],
        ["refs.bib", "-t", "ris", "-o", "a", "-d", "b"],
        ["-", "-t", "ris", "-d", "b"],
        ["refs.bib", "-t", "bib", "--lang", "klingonese"],
        ["refs.bib", "-t", "bib", "--where", "year >"],
    ],
)
def test_a_wrong_call(refs, arguments):
    assert command("convert", *arguments)[:2] == (2, "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["refs.bib", "-t", "ris", "--strict"], "--strict allows no warnings"),
        (["prose.txt", "-t", "ris"], "no entry could be read"),
        (["missing.bib", "-t", "ris"], "cannot read this file"),
        (["refs.bib", "-f", "mods", "-t", "ris"], "format is bib, not mods"),
        (["old", "-t", "ris"], "is an input"),
    ],
)
def test_a_failure_leaves_the_old_file(refs, arguments, message):
    (refs / "old").write_text("@misc{old}")
    (refs / "prose.txt").write_text("Dear all,")
    status, _, errors = command("convert", *arguments, "-o", "old")
    assert (status, message in errors, (refs / "old").read_text()) == (1, True, "@misc{old}")
    assert tree_of(refs) == ["old", "prose.txt", "refs.bib"]


def test_a_broken_entry_does_not_stop_the_rest(folder):
    (folder / "a.bib").write_text("@misc{a, title={Open,\n year=1}\n@misc{b, title={B}}")
    status, output, errors = command("convert", "a.bib", "-t", "ris")
    assert (status, output.count("TY  - "), errors.startswith("a.bib:1:")) == (1, 2, True)


def test_batch(folder):
    files = {
        "in/a.bib": "@misc{a1}", "in/a.ris": "TY  - GEN\nID  - a2\nER  - \n", "in/A-2.bib": "@misc{a3}",
        "in/sub/a.bib": "@misc{a4}", "other/a.bib": "@misc{a5}", "in/bad.xml": "<mods><a>",
        "in/.hidden.bib": "@misc{h}", "in/notes.txt": "",
    }  # fmt: skip
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True, parents=True)
        (folder / name).write_text(text)
    for _ in range(2):  # the output of the first run is no input of the second
        status, _, errors = command("convert", "in", "other/a.bib", "in/a.bib", "-t", "mods", "-d", "in/out")
        out = folder / "in" / "out"
        assert {name: [entry.key for entry in bibxml.read(out / name)] for name in tree_of(out)} == {
            "a.xml": ["a1"], "A-2.xml": ["a3"], "a-3.xml": ["a2"], "a-4.xml": ["a5"], "sub/a.xml": ["a4"],
        }  # fmt: skip
        assert status == 1
        assert "in/bad.xml:1:10: error: this is not well-formed XML" in errors
        assert errors.endswith("1 of 6 files had errors; the others are converted\n")


def test_batch_never_overwrites_an_input(refs):
    assert command("convert", "refs.bib", "-t", "bib", "--dialect", "biblatex", "-d", ".")[0] == 0
    assert ((refs / "refs.bib").read_text("utf-8"), tree_of(refs)) == (SAMPLE, ["refs-2.bib", "refs.bib"])


def test_a_folder_into_one_file(folder):
    (folder / "a.bib").write_text("@misc{a}")
    (folder / "b.ris").write_text("TY  - GEN\nID  - b\nER  - \n")
    for _ in range(2):
        assert command("convert", ".", "-o", "all.bib") == (0, "", "")
    assert [entry.key for entry in bibxml.read("all.bib")] == ["a", "b"]


@pytest.mark.parametrize("format", ["endnote", "endnote-xml"])
@pytest.mark.parametrize("style", ["plain", "plain.bst"])
def test_render_exports_the_cited_entries_in_the_styles_order(refs, format, style):
    if style.endswith(".bst"):
        tex_file(style)
    (refs / "more.bib").write_text("@book{v, author={Aa, A}, title={[Mills] * english [Mühlen] * german}}", "utf-8")
    write_aux(refs, style, ["report", "a+b", "v"], "refs,more")
    status, output, errors = command("render", "job", "-t", format, "--lang", "de", "--min-crossrefs", "1")
    exported = bibxml.parse(output)
    assert (status, [entry.key for entry in exported]) == (0, ["v", "a+b", "report"])
    assert (exported["v"].fields["title"].text, exported["a+b"].fields["booktitle"].text) == ("Mühlen", "Locks 2001")
    assert "publisher" not in errors
    assert not (refs / "job.bbl").exists()


def test_render_where(refs):
    output = command(
        "render", "refs.bib", "--where", "author//last = 'Brun' or self::phdthesis", "--min-crossrefs", "1"
    )[1]
    assert [line[:11] for line in output.splitlines()] == ["[1] Al Brun", "[2] Pia Cru"]
    assert "Harbour, 2001" in output


def test_a_query_sees_a_year_for_a_date_and_says_how_to_see_mods(refs):
    assert command("query", "//*[year = 1999]/@id", "refs.bib")[1] == "edited\ndated\n"
    assert "add --as mods" in command("query", "count(//mods:mods)", "refs.bib")[2]
