"""bibxml style"""

import re
from pathlib import Path

import pytest

from bibxml.styles.lookup import find_style, shipped_styles
from tests.library.support import run
from tests.support import tex_file, write_style


def test_from_nothing_to_a_style(folder):
    printed = run("style", "new")[1]
    assert run("style", "new", "house.toml")[2].startswith("Wrote house.toml to start from")
    assert [path.read_text("utf-8") for path in folder.iterdir()] == [printed]
    assert run("style", "new", "house") == (0, "", "Wrote house.nbst.\n")
    style = Path("house.nbst").read_text("utf-8")
    assert ('<nbst:import href="plain.nbst"/>' in style, style.count("\n") < 35) == (True, True)
    assert run("style", "show", "house") == run("style", "show", "house.toml")
    assert "48(3), S. 211–234" in run("style", "show", "house", "--lang", "de")[1]


def test_what_the_starter_has_in_comments_works_too(folder):
    Path("all.toml").write_text(
        re.sub(r"(?m)^# (?=[a-z-]+ = |\[types|  [{\"]|\]$)", "", run("style", "new")[1]), "utf-8"
    )
    status, text, messages = run("style", "show", "all.toml")
    assert (status, messages, "(eds.), Essays on Mud" in text) == (0, "", True)


@pytest.mark.parametrize("base", shipped_styles())
def test_each_base_can_be_spelt_out(folder, base):
    run("style", "new", "own.toml", "--base", base)
    assert run("style", "new", "own.toml", "--bst", "--strict") == (0, "", "Wrote own.nbst, and own.bst in english.\n")


def test_a_style_that_was_edited_or_is_anothers_is_not_replaced(folder):
    Path("house.toml").write_text("base = 'apa'")
    run("style", "new", "house.toml", "--bst")
    Path("house.bst").write_bytes(Path("house.bst").read_bytes().replace(b"\n", b"\r\n"))
    assert run("style", "new", "house.toml", "--bst")[0] == 0
    assert "house.bst: warning: this is left as it was" in run("style", "new", "house.toml")[2]
    Path("house.toml").write_text("base = 'ieee'")
    Path("house.bst").write_text(edited := Path("house.bst").read_text("utf-8") + "% mine", "utf-8")
    status, _, messages = run("style", "new", "house.toml", "--bst")
    assert (status, "house.bst: error: this file is not as bibxml wrote it" in messages) == (1, True)
    assert (Path("house.bst").read_text("utf-8"), "apa" in Path("house.nbst").read_text("utf-8")) == (edited, True)
    assert run("style", "new", "house.toml", "--bst", "--force")[0] == 0
    assert "after ieee" in Path("house.bst").read_text("utf-8")


@pytest.mark.parametrize("suffix", ["nbst", "bst"])
def test_a_line_above_the_first_is_an_edit_too(folder, suffix):
    Path("house.toml").write_text("")
    run("style", "new", "house.toml", "--bst")
    (file := Path(f"house.{suffix}")).write_bytes(b"% Copyright\n" + file.read_bytes())
    assert run("style", "new", "house.toml", "--bst")[0] == 1


def test_a_bst_keeps_its_language(folder):
    Path("house.toml").write_text("")
    run("style", "new", "house.toml", "--bst", "--lang", "pt-BR")
    first = Path("house.bst").read_bytes()
    assert (run("style", "new", "house.toml", "--bst")[0], Path("house.bst").read_bytes()) == (0, first)


def test_a_style_that_hides_the_base_is_reported_and_a_description_is_no_style(folder):
    Path("house.toml").write_text("")
    assert "with: bibxml style new house.toml" in run("style", "show", "house")[2]
    write_style("plain.nbst", "")
    assert "plain.nbst: warning: the new .nbst will import this file" in run("style", "new", "house.toml")[2]


def test_a_style_may_have_the_name_of_its_base(folder):
    Path("apa.toml").write_text("base = 'apa'\nnames.initials = false")
    for _ in range(2):
        assert run("style", "new", "apa.toml", "--bst", "--strict")[0] == 0
    assert run("style", "show", "apa")[1].startswith("Belík, Zdena. (2018).")


def test_where_the_output_goes(folder):
    Path("a--b.toml").write_text("")
    assert run("style", "new", "a--b.toml", "-o", "-")[1].startswith("<!-- Written by bibxml from a_-b.toml")
    assert run("style", "new", "a--b.toml", "-o", f"{folder}/")[2] == f"Wrote {folder / 'a--b.nbst'}.\n"
    assert '"März"' in run("style", "new", "a--b.toml", "--bst", "--lang", "de", "-o", "-")[1]
    assert run("style", "new", "a--b.toml", "--bst", "-o", "own.nbst")[2] == "Wrote own.nbst, and own.bst in english.\n"


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("new house.toml --lang de", 2, "--lang needs --bst"),
        ("new absent.toml --bst", 1, "--bst needs a description that exists"),
        ("new house.toml --base apa", 1, "--base is for starting one"),
        ("new -o house.toml", 1, "needs a new name"),
        ("new absent.toml -o own.nbst", 1, "-o needs a description that exists"),
        ("new bibxml.toml", 1, "the name of the settings"),
        ("new absent.nbst", 1, "ends in .toml"),
        ("new house.toml -o house.txt", 1, "must end in .nbst"),
        ("show plian", 1, 'did you mean "plain"?'),
        ("show absent.toml", 1, "cannot read this file"),
        ("list absent", 1, 'no style has "absent"'),
    ],
)
def test_a_wrong_call(folder, arguments, status, message):
    Path("house.toml").write_text("base = 'apa'")
    result = run("style", *arguments.split())
    assert (result[0], message in result[2], [path.name for path in folder.iterdir()]) == (status, True, ["house.toml"])


def test_the_list_has_each_style_where_its_name_finds_it(folder, monkeypatch):
    tex_file("IEEEtran.bst")
    (folder / "styles").mkdir()
    monkeypatch.setenv("BSTINPUTS", f"{folder / 'styles'}:")
    for name in ("apa.nbst", "styles/group.nbst"):
        write_style(name, '<nbst:import href="plain"/>')
    rows = [line.split(maxsplit=3) for line in run("style", "list")[1].splitlines()]
    first = {row[0]: row for row in reversed(rows)}
    assert [first[name][2] for name in ("apa", "group", "plain", "IEEEtran")] == ["here", "BSTINPUTS", "shipped", "TeX"]
    assert first["plain"][3] == "Numbered, and sorted by author, year and title."
    assert Path(first["IEEEtran"][3]) == find_style("IEEEtran", [Path()])
    assert all("ieee" in line.split()[0].lower() for line in run("style", "list", "IEEE")[1].splitlines())


def test_a_sample_of_a_bst_and_of_ones_own_type(folder):
    tex_file("IEEEtran.bst")
    status, text, messages = run("style", "show", "IEEEtran")
    assert (status, messages, "vol. 48, no. 3, pp. 211–234" in text) == (0, "", True)
    Path("own.toml").write_text("[types.map]\nfields = ['title', {field = 'scale', before = 'at '}]")
    assert "Notes on the Spring Tide, at Scale." in run("style", "show", "own.toml")[1]
