import os
import shutil

import pytest
from hypothesis import HealthCheck, settings
from playwright.sync_api import sync_playwright

from tests.library.support import Group
from tests.postgres import running_cluster
from tests.support import NO_PROGRAMS, ROOT, program

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=300, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _own_environment(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("BIBXML_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        patch.delenv("BIBINPUTS", raising=False)
        patch.delenv("BSTINPUTS", raising=False)
        patch.delenv("BIBXML_LANGUAGES", raising=False)
        patch.delenv("BIBXML_LIBRARY", raising=False)
        patch.delenv("TEXBIB", raising=False)
        yield


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def examples(tmp_path):
    """A folder with the sources of the examples."""
    for pattern in ("*.tex", "*.bib", "*.nbst"):
        for file in (ROOT / "examples").glob(pattern):
            shutil.copy(file, tmp_path)
    return tmp_path


@pytest.fixture(scope="module")
def browser():
    path = program("chromium-browser" if shutil.which("chromium-browser") else "chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


@pytest.fixture(scope="session")
def cluster():
    with running_cluster() as running:
        yield running


@pytest.fixture(params=["sqlite", "postgresql"])
def place(request, folder):
    """Where a library can be made, in each database."""
    return str(folder / "group.db") if request.param == "sqlite" else request.getfixturevalue("cluster").new_database()


@pytest.fixture
def group(place):
    with Group(place) as opened:
        yield opened


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail if a test is skipped")
    parser.addoption("--all-styles", action="store_true", help="compare every installed .bst with BibTeX")
    parser.addoption("--no-programs", action="store_true", help="skip the tests that need an outside program")


def pytest_configure(config):
    if config.getoption("--no-programs"):
        os.environ[NO_PROGRAMS] = "yes"


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if session.config.getoption("--no-skips") and reporter.stats.get("skipped"):
        reporter.write_line(f"{os.linesep}--no-skips: a skipped test is a failure", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
