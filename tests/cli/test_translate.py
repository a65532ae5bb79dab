import pytest

from tests.support import command, tex_file

STYLE = 'ENTRY {a} {} {}\nFUNCTION {f} { a empty$ { "ä" } \'skip$ if$ }\nREAD\nITERATE {f}\n'


def test_a_style_is_found_by_name_and_goes_to_standard_output(folder):
    tex_file("plain.bst")
    status, output, errors = command("translate", "plain")
    assert (status, errors) == (0, "plain.bst: 66 functions translated; none uses push or pop\n")
    assert output.startswith('<nbst:bst xmlns:nbst="urn:bibxml:nbst:1">\n\n  <!--\n    BibTeX standard')


def test_the_templates_that_use_the_stack_are_named(folder):
    (folder / "own.bst").write_text(STYLE, "utf-8")
    assert command("translate", "own", "-o", "own.nbst") == (
        0,
        "",
        "own.bst: 1 function translated; 1 uses push or pop: f\n",
    )
    assert "<nbst:push select=\"'ä'\"/>" in (folder / "own.nbst").read_text("utf-8")


@pytest.mark.parametrize(
    "saved", [STYLE.replace("\n", "\r\n").encode("utf-8-sig"), STYLE.encode("utf-16"), STYLE.encode("latin-1")]
)
def test_a_style_gives_the_same_however_it_is_saved(folder, saved):
    (folder / "clean.bst").write_text(STYLE, "utf-8")
    (folder / "saved.bst").write_bytes(saved)
    assert command("translate", "saved")[:2] == command("translate", "clean")[:2]


def test_a_fault_is_located_and_the_rest_is_translated(folder):
    (folder / "own.bst").write_text(STYLE.replace("a empty$", "a emty$"), "utf-8")
    status, output, errors = command("translate", "own")
    assert (status, errors.split("\n")[0]) == (1, "own.bst:2:23: error: emty$ is an unknown function")
    assert 'name="f"' in output
    assert command("translate", "own", "--strict")[:2] == (1, "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent"], "cannot find absent.bst"),
        (["own.nbst"], "an nbst style already"),
        (["refs.bib"], "refs.bib:1: error: this is no BibTeX style"),
        (["own", "-o", "own.bst"], "is an input, and is not overwritten"),
    ],
)
def test_a_wrong_file_is_refused(folder, arguments, message):
    (folder / "own.bst").write_text(STYLE, "utf-8")
    (folder / "refs.bib").write_text("@misc{k}")
    status, output, errors = command("translate", *arguments)
    assert (status, output, message in errors) == (1, "", True)
