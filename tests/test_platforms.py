"""What differs on machines that the tests do not run on. .ci/wheels.py checks that their wheels exist."""

import os
import subprocess
import sys

import pytest
from packaging.tags import mac_platforms

from bibxml.diagnostics import BibxmlError
from bibxml.pipeline.local_files import local_path
from hatch_build import installable
from tests.support import ROOT, command

SHEET = '<xsl:stylesheet version="{}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">{}</xsl:stylesheet>'
COUNTING = '<xsl:output method="text"/><xsl:template match="/"><xsl:value-of select="count(*/*)"/></xsl:template>'
# click's own test for Windows, and ours.
AS_ON_WINDOWS = """
import sys, types, os, click.core, bibxml.cli.group, bibxml.cli.inputs
from bibxml.cli.start import main
click.core.os = types.SimpleNamespace(**{**vars(os), "name": "nt"})
bibxml.cli.inputs.sys = bibxml.cli.group.sys = types.SimpleNamespace(**{**vars(sys), "platform": "win32"})
main()
"""


@pytest.fixture
def databases(folder):
    (folder / "a.bib").write_text("@misc{a, author={Al Bo}, title={First}}")
    (folder / "b.bib").write_text("@misc{b, author={Cy Do}, title={Second}}")


def without(module, folder):
    """An environment in which the module is not installed, for child processes too."""
    (folder / "sitecustomize.py").write_text(f"import sys\nsys.modules[{module!r}] = None\n")
    return {**os.environ, "PYTHONPATH": str(folder)}


@pytest.mark.parametrize(
    ("platforms", "expected"),
    [
        (["manylinux_2_28_x86_64", "linux_x86_64"], ["pyicu-wheels", "saxonche"]),
        (["musllinux_1_2_x86_64", "linux_x86_64"], ["pyicu-wheels"]),
        (["win_arm64"], ["pyicu-wheels"]),
        (["win32"], ["pyicu-wheels"]),
        (list(mac_platforms((13, 0), "x86_64")), ["pyicu", "saxonche"]),
        (list(mac_platforms((14, 0), "arm64")), ["pyicu", "saxonche"]),
        (list(mac_platforms((26, 0), "arm64")), ["pyicu-wheels", "saxonche"]),
    ],
)
def test_the_dependencies_fit_the_machine(platforms, expected):
    assert installable(["pyicu-wheels", "saxonche"], platforms) == expected


@pytest.mark.parametrize(
    ("version", "output", "message"), [("1.0", "1", ""), ("2.0", "", "needs saxonche, which is not")]
)
def test_without_saxon_only_later_xslt_is_refused(folder, databases, version, output, message):
    (folder / "s.xsl").write_text(SHEET.format(version, COUNTING))
    _, printed, messages = command("transform", "a.bib", "--xsl", "s.xsl", env=without("saxonche", folder))
    assert printed == output
    assert message in messages


def test_without_crfsuite_the_package_is_named(folder):
    messages = command("recognize", "-", stdin=b"Ness, K. (2001). Tides.", env=without("pycrfsuite", folder))[2]
    assert "needs python-crfsuite, which is not installed" in messages


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux holds a process to this limit")
def test_saxon_is_named_if_it_cannot_start_under_a_memory_limit(databases):
    line = 'ulimit -v 2000000; exec "$0" -m bibxml transform a.bib --xsl "$1"'
    arguments = ["sh", "-c", line, sys.executable, ROOT / "examples/pipelines/csv.xsl"]
    assert (
        "Saxon, which runs XSLT 2.0 and 3.0, cannot start"
        in subprocess.run(arguments, capture_output=True, text=True).stderr
    )


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["render", "a.bib", "--cite", "*"], "[1] Al Bo. First.\n"),
        (["render", "*.bib"], "[1] Al Bo. First.\n[2] Cy Do. Second.\n"),
        (["query", "*", "b.bib"], "<bibliography>"),
    ],
)
def test_on_windows_only_the_files_are_patterns(databases, arguments, expected):
    done = subprocess.run([sys.executable, "-c", AS_ON_WINDOWS, *arguments], capture_output=True, text=True)
    assert done.stderr == ""
    assert done.stdout.replace("\n\n", "\n").startswith(expected)


@pytest.mark.parametrize("uri", ["file://Server/share/a%20b.xsl", "file:////Server/share/a%20b.xsl"])
def test_a_file_on_the_stylesheets_own_server_is_local(uri):
    assert local_path(uri, None, "file://server/share/main.xsl").replace("\\", "/") == "//Server/share/a b.xsl"


@pytest.mark.parametrize("beside", ["file:///home/main.xsl", "file://server/share/main.xsl"])
@pytest.mark.parametrize(
    "uri", ["file://other/share/a.xsl", "file:////other/a.xsl", r"\\other\a.xsl", "http://server/a"]
)
def test_a_file_on_another_server_is_not(uri, beside):
    with pytest.raises(BibxmlError, match="only local files"):
        local_path(uri, None, beside)


@pytest.mark.skipif(sys.platform == "win32", reason="two slashes are another way to write the root only elsewhere")
def test_a_stylesheet_on_a_path_like_a_shares_has_its_includes(folder, databases):
    (folder / "part.xsl").write_text(SHEET.format("1.0", COUNTING))
    (folder / "main.xsl").write_text(SHEET.format("1.0", '<xsl:include href="part.xsl"/>'))
    assert command("transform", "a.bib", "--xsl", f"/{folder}/main.xsl") == (0, "1", "")
