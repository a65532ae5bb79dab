"""bibxml.toml"""

import pytest

from tests.support import command, write_aux, write_style

BIB = """@book{a, author={Al Bo and Cy Do}, title={T}, publisher={P}, year=2000}
@book{b, author={Ed Fo and Cy Do}, title={T}, publisher={P}, year=2000, langid={french}}"""


@pytest.fixture
def project(folder):
    (folder / "refs.bib").write_text(BIB)
    write_aux(folder)
    return folder


def conjunctions(*arguments, **options):
    status, output, diagnostics = command("render", *arguments, "-t", "text", **options)
    assert (status, diagnostics) == (0, "")
    return [line.split()[3] for line in output.splitlines()]


@pytest.mark.parametrize(
    "content",
    ['lang = "de"\nby-reference = true', '\ufefflang = "it"\r\n[render]\r\nlang = "German"\r\nby_reference = true\r\n'],
)
@pytest.mark.parametrize("source", ["job", "refs.bib"])
def test_options_come_from_the_file_unless_they_are_given(project, content, source):
    (project / "bibxml.toml").write_bytes(content.encode())
    assert conjunctions(source) == ["und", "et"]
    assert conjunctions(source, "--lang", "es", "--no-by-reference") == ["y", "y"]


def test_the_file_is_found_beside_the_job_and_above_it_with_its_style_and_languages(project, tmp_path_factory):
    (project / "bibxml.toml").write_text('lang = "de"\nstyle = "house"\ngroup-by = "year"')
    write_style(project / "house.nbst", '<nbst:import href="abbrv"/>')
    (project / "bibxml-languages").mkdir()
    (project / "bibxml-languages" / "german.toml").write_text('[terms]\nand = "sowie"')
    (build := project / "build").mkdir()
    write_aux(build, databases="../refs")
    assert command("render", build / "job", cwd=tmp_path_factory.mktemp("elsewhere")) == (0, "", "")
    assert "A.~Bo sowie C.~Do" in (build / "job.bbl").read_text()


@pytest.mark.parametrize(
    ("content", "status", "expected"),
    [
        (
            "lang = de",
            1,
            "bibxml.toml:1:8: error: this is not TOML: invalid value; put text in straight quotation marks",
        ),
        ('\nlang = "germna"', 1, 'bibxml.toml:2: error: the language "germna" is unknown; did you mean "german"?'),
        ('by-reference = "yes"', 1, "bibxml.toml:1: error: by-reference must be true or false"),
        ("[render]\nmin-crossrefs = -1", 1, "bibxml.toml:2: error: min-crossrefs cannot be that: -1 is not in"),
        ('encoding = "morse"', 1, "bibxml.toml:1: error: encoding cannot be that: morse is unknown"),
        ('style = "plian"', 1, 'bibxml.toml:1: error: cannot find the style "plian"'),
        (
            'language = "de"',
            0,
            'bibxml.toml:1: warning: the key "language" is unknown and ignored; did you mean "lang"?',
        ),
    ],
)
def test_a_fault_is_reported_at_its_line_and_in_the_log(project, content, status, expected):
    (project / "bibxml.toml").write_text(content)
    found, _, diagnostics = command("render", "job")
    assert (found, diagnostics[: len(expected)]) == (status, expected)
    assert "bibxml.toml" in (project / "job.blg").read_text()
    assert (project / "job.bbl").exists() == (status == 0)
