import os

import pytest
from click.testing import CliRunner

from bibxml.cli.group import main
from tests.support import command, tex_file, write_aux, write_style

BIB = "@misc{a, author={Zoë Ek}, title={A}}\n@misc{b, author={Al Bo}, title={B}}\n"


def render(*arguments, stdin=None):
    result = CliRunner().invoke(main, ["render", *arguments], input=stdin, catch_exceptions=False)
    return result.exit_code, result.stdout, result.stderr


def style_that_writes(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    write_style(path, f'<nbst:template match="misc">{text}</nbst:template>')


@pytest.fixture
def job(folder):
    (folder / "refs.bib").write_text(BIB, "utf-8")
    write_aux(folder, "unsrt", ["a"])
    return folder


@pytest.mark.parametrize("name", ["job", "job.aux", "job.tex"])
def test_a_job_writes_its_bbl_and_blg(job, name):
    assert render(name) == (0, "", "")
    expected = "\\begin{thebibliography}{1}\n\n\\bibitem{a}\nZoë Ek.\n\\newblock A.\n\n\\end{thebibliography}\n"
    assert (job / "job.bbl").read_bytes() == expected.encode()
    assert "Database file #1: refs.bib\n" in (job / "job.blg").read_text()


def test_nested_aux_files_and_several_databases_in_another_folder(folder):
    (paper := folder / "paper v1.2").mkdir()
    (paper / "parts").mkdir()
    (paper / "a.b.aux").write_bytes(
        b"\\relax\r\n\\@input{parts/one.aux}\r\n\\citation{*}\n\\bibstyle{unsrt}\\relax\n\\bibdata{x,y.bib}\n% \xe9"
    )
    (paper / "parts" / "one.aux").write_text("\\citation{c, b}\n\\@input{parts/two.aux}\n\\@input{gone.aux}\n")
    (paper / "parts" / "two.aux").write_text("\\citation{d}\n\\@input{a.b.aux}\n")
    (paper / "x.bib").write_text(BIB, "utf-8")
    (paper / "y.bib").write_text("@misc{d, note={D}} @misc{c, note={C}}")
    status, text, errors = render("paper v1.2/a.b", "-t", "text")
    assert (status, text) == (0, "[1] C.\n[2] Al Bo. B.\n[3] D.\n[4] Zoë Ek. A.\n")
    assert "one.aux:3:1: warning: paper v1.2/gone.aux is missing" in errors
    assert render("paper v1.2/a.b")[0] == 0
    assert (paper / "a.b.bbl").exists()


def test_files_are_found_along_the_search_paths(job, monkeypatch):
    (job / "deep" / "down").mkdir(parents=True)
    (job / "refs.bib").rename(job / "deep" / "down" / "refs.bib")
    style_that_writes(job / "styles" / "unsrt.nbst", "on the path")
    monkeypatch.setenv("BIBINPUTS", os.pathsep.join(["", "nowhere", "deep//"]))
    monkeypatch.setenv("BSTINPUTS", "styles")
    assert render("job", "-t", "text")[1] == "[1] on the path\n"
    style_that_writes(job / "unsrt.nbst", "beside")
    assert render("job", "-t", "text")[1] == "[1] beside\n"


def test_a_database_of_tex_is_found(folder):
    tex_file("xampl.bib")
    write_aux(folder, cite=["misc-minimal"], databases="xampl")
    assert render("job", "-t", "text")[1] == "[1] This is a minimal MISC entry.\n"


def test_a_bst_beside_the_document_is_not_passed_over(job):
    (job / "unsrt.bst").write_text('ENTRY {a} {} {} READ FUNCTION {f} { "mine" write$ newline$ } EXECUTE {f}')
    assert (render("job")[0], (job / "job.bbl").read_text()) == (0, "mine\n")


def test_it_works_without_tex_and_in_any_locale(job):
    bare = {"PATH": "", "LC_ALL": "C", "PYTHONIOENCODING": "ascii", "BIBXML_CACHE_DIR": str(job / "cache")}
    assert command("render", "job", "-t", "text", cwd=job, env=bare) == (0, "[1] Zoë Ek. A.\n", "")
    status, _, errors = command("render", "job", "-s", "plian", cwd=job, env=bare)
    assert (status, errors) == (1, 'bibxml: error: cannot find the style "plian"; did you mean "plain"?\n')


@pytest.mark.parametrize(
    ("file", "content", "message"),
    [
        (
            "job.aux",
            "\\citation{a}\n\\bibstyle{plain}\n\\bibdata{refs,gone}\n",
            "job.aux:3:1: error: cannot find gone.bib",
        ),
        ("job.aux", "\\citation{a}\n\\bibstyle{gone}\n\\bibdata{refs}\n", "job.aux:2:1: error: cannot find the style"),
        ("job.aux", "\\citation{a}\n", "job.aux: error: no database is named"),
        ("job.aux", "\\abx@aux@cite{0}{a}\n", "the document uses biblatex"),
        ("job.aux", "\\bibdata{refs}\n\\citation{a", "job.aux:2:1: error: \\citation has no closing brace"),
        ("unsrt.nbst", "<oops", "unsrt.nbst:1:1: error: the style is not well-formed"),
        ("refs.bib", "@misc{a, title=" + "{" * 200 + "}" * 201, "refs.bib:1:16: error: the braces of title nest"),
    ],
)
def test_a_failed_run_leaves_the_previous_bbl(job, file, content, message):
    (job / "job.bbl").write_text("previous")
    (job / file).write_text(content)
    status, _, errors = render("job")
    assert (status, (job / "job.bbl").read_text()) == (1, "previous")
    assert message in errors
    assert (job / "job.blg").read_text().endswith("(There was 1 error message)\n")


def test_a_broken_entry_fails_the_run_but_the_rest_is_written(job):
    (job / "refs.bib").write_text("@misc{x, title={Open,\n year=1}\n" + BIB, "utf-8")
    assert render("job")[0] == 1
    assert "Zoë Ek" in (job / "job.bbl").read_text("utf-8")
    assert "---line 1 of file refs.bib\n" in (job / "job.blg").read_text()


def test_warnings_pass_unless_strict(job):
    write_aux(job, cite=["a", "gone"])
    assert render("job", "--strict")[0] == 1
    assert not (job / "job.bbl").exists()
    status, _, errors = render("job")
    assert (status, errors[:53]) == (0, 'job.aux:2:1: warning: no entry has the key "gone"; ad')
    assert (job / "job.blg").read_text().endswith("--line 2 of file job.aux\n(There was 1 warning)\n")


def test_databases_go_to_standard_output(job):
    assert render("refs.bib") == (0, "[1] Al Bo. B.\n[2] Zoë Ek. A.\n", "")
    assert (
        render("-", "refs.bib", "-s", "alpha", "--cite", "c,a", stdin="@misc{c, key={Cee}, note={C}}")[1]
        == "[Cee] C.\n[Ek] Zoë Ek. A.\n"
    )


@pytest.mark.parametrize(
    ("name", "start"), [("o.HTML", "<!DOCTYPE"), ("o.md", "- "), ("o.txt", "[1]"), ("o.bbl", "\\begin")]
)
def test_the_suffix_picks_the_format(job, name, start):
    assert render("refs.bib", "-o", name) == (0, "", "")
    assert (job / name).read_text("utf-8").startswith(start)
    assert sorted(os.listdir()) == sorted([name, "job.aux", "refs.bib"])


def test_suffixes_may_be_capitals(job):
    (job / "job.aux").rename(job / "JOB.AUX")
    style_that_writes(job / "OWN.NBST", "own")
    assert render("JOB.AUX", "-s", "OWN.NBST", "-t", "text") == (0, "[1] own\n", "")


def test_an_empty_database_is_reported():
    assert render("-", stdin="") == (0, "", "bibxml: warning: the databases hold no entry, so the list is empty\n")


def test_encoding_overrides_the_guess(folder):
    (folder / "refs.bib").write_bytes("@misc{a, author={Лев}}".encode("koi8-r"))
    assert render("refs.bib", "--encoding", "koi8-r") == (0, "[1] Лев.\n", "")


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["gone"], 1, "gone.aux: error: there is no such file; run LaTeX"),
        (["gone.bib"], 1, "gone.bib: error: cannot read this file: no such file"),
        (["refs.bib", "."], 1, "cannot read this file: is a directory"),
        (["refs.bib", "-o", "gone/a.html"], 1, "gone/a.html: error: cannot write this file"),
        (["refs.bib", "-t", "text", "-o", "refs.bib"], 1, "is an input, and is not overwritten"),
        (["refs.bib", "-o", "a.pdf"], 2, "cannot tell the format"),
        (["refs.bib", "job.aux"], 2, "either one job or databases"),
        (["refs.bib", "--encoding", "nope"], 2, "nope is unknown"),
        (["refs.bib", "--fragment"], 2, "--fragment needs -t html"),
        (["job", "--group-by", "year"], 2, "need -t html"),
    ],
)
def test_wrong_calls(job, arguments, status, message):
    result = render(*arguments)
    assert result[:2] == (status, "")
    assert message in result[2]
    assert (job / "refs.bib").read_text("utf-8") == BIB


def test_control_characters_of_a_file_do_not_reach_the_terminal(folder):
    _, text, errors = render("-", stdin="@misc{a\x1b[2J, title={\x1b[2J}}")
    assert "\x1b" not in text + errors
    assert "a\ufffd[2J" in errors
