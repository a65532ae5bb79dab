"""Transactions, versions of the schema, and a library as the input of other commands."""

import os
import shutil
import signal
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path

import pytest
from sqlalchemy import text

import bibxml
from bibxml.formats import libraries
from bibxml.library import contents, editing, migrations
from bibxml.library.items import Conflict
from bibxml.library.store import Library
from tests.library.support import REFS, Group, run
from tests.postgres import PASSWORD
from tests.support import ROOT, bibtex, command, write_aux

STORED = Path(__file__).parent / "stored"
# An import that says when it has written part of its entries, and then waits.
HALTING = """
import sys, time
from bibxml.cli.group import main
from bibxml.library.index import updating
describe = updating._describe
def halt(snapshot, items):
    describe(snapshot, items)
    print("half-way", flush=True)
    time.sleep(100)
updating._describe = halt
main(sys.argv[1:])
"""


def many(prefix, count):
    return "".join(f"@misc{{{prefix}{n}, title={{{prefix} {n}}}, author={{A{n} {prefix}}}}}\n" for n in range(count))


@contextmanager
def halted_import(place, preparation=""):
    Path("many.bib").write_text('@string{new = "New"}\n' + many("zz", 2500))
    arguments = [sys.executable, "-c", preparation + HALTING, "library", "import", "many.bib", "--db", place]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout.readline() == b"half-way\n"
            yield
        finally:
            process.kill()
    assert process.returncode == -signal.SIGKILL


def test_an_import_that_is_killed_leaves_the_library_as_it_was(group):
    group.add(REFS)
    with halted_import(group.place):
        assert group.text == REFS  # a reader is not held up, and sees none of it
    assert (group.text, group.find("zz"), group.run("history")[1].count("\n")) == (REFS, [], 1)
    assert group.run("import", "many.bib")[1] == "many.bib: 2,500 added\nThis is change 2.\n"


def test_a_file_that_is_half_written_as_in_a_commit_is_put_right_by_its_next_reader(folder):
    with Group("library.db") as group:
        group.add(REFS)
    before = (folder / "library.db").read_bytes()
    spilling = "from bibxml.library import store; store._TO_WRITE['sqlite'] = ('PRAGMA cache_size=9', 'BEGIN')"
    with halted_import("library.db", spilling):
        assert (folder / "library.db").stat().st_size > len(before)
    assert (len(bibxml.read("library.db")), (folder / "library.db").read_bytes() == before) == (4, True)


def test_processes_that_import_at_once_lose_and_double_nothing(place, folder):
    for name in "abcd":
        (folder / f"{name}.bib").write_text(REFS + many(name * 3, 30))
    with ThreadPoolExecutor(4) as pool:  # they also race to make the library
        results = list(pool.map(lambda name: command("library", "import", f"{name}.bib", "--db", place), "abcd"))
    assert [status for status, _, _ in results] == [0] * 4
    with Group(place) as group:
        assert (len(group.keys), group.text.count("@string"), group.item("water").collections) == (124, 1, (*"abcd",))
        assert group.has_true_index("aaa")


def test_threads_that_edit_one_entry_lose_no_update(group):
    group.add("@misc{counter, note={0}}")

    def count_up(_):
        while True:
            seen = group.item("counter")
            number = int(contents.entry_of(seen).fields["note"].tex)
            try:
                with group.changing("ada", "edit") as change:
                    return editing.edit(change, seen.version, f"@misc{{counter, note={{{number + 1}}}}}")
            except Conflict:
                continue

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(count_up, range(30)))
    assert (group.text, group.run("history")[1].count("\n")) == ("@misc{counter, note={30}}\n", 31)


def test_a_newer_library_is_refused(group):
    group.add(REFS)
    with group.changing("", "") as change:
        change.connection.execute(text("UPDATE bibxml_schema SET version = version + 1"))
    for status, _, messages in (group.run("export"), group.run("import", "refs.bib"), run("render", group.place)):
        assert (status, "of a newer bibxml" in messages, "upgrade bibxml" in messages) == (1, True, True)
    with pytest.raises(bibxml.BibxmlError, match="newer"):
        group.edit("water", "1985", "1986")


def test_an_older_library_is_upgraded_wholly_or_not_at_all(group, monkeypatch):
    def step(connection):
        connection.execute(text("ALTER TABLE bibxml_changes ADD COLUMN reason TEXT"))
        connection.execute(text("DELETE FROM bibxml_listing"))

    def failing(connection):
        connection.execute(text("SELECT nothing FROM nowhere"))

    group.add(REFS)
    present = libraries.SCHEMA_VERSION
    monkeypatch.setattr(libraries, "SCHEMA_VERSION", present + 2)
    monkeypatch.setattr(migrations, "STEPS", {present + 1: step, present + 2: failing})
    assert group.run("export")[0] == 1
    assert len(bibxml.read(group.place)) == 4
    migrations.STEPS[present + 2] = lambda connection: None
    assert (group.run("export")[1], group.find("bryum")) == (REFS, ["water"])
    with group.reading() as snapshot:
        assert migrations.version_of(snapshot.connection) == present + 2


def test_every_version_has_its_step_and_a_stored_library():
    versions = range(1, libraries.SCHEMA_VERSION + 1)
    assert list(migrations.STEPS) == list(versions[1:])
    assert sorted(path.stem for path in STORED.glob("*.zip")) == [f"version-{number}" for number in versions]


@pytest.mark.parametrize("archive", sorted(STORED.glob("*.zip")), ids=lambda path: path.stem)
def test_a_stored_library_opens_whole(folder, archive):
    shutil.unpack_archive(archive, folder)
    assert [entry.key for entry in bibxml.read("library.db")] == ["water", "ladders", "tools"]
    with Group("library.db") as group:
        assert [item.key for item in group.waiting] == ["physics2"]
        assert group.find('bryum author:händel year:1986 "northern walls"', collection="refs") == ["water"]
        assert group.find(person="Ness, Kari") == ["tools"]
        assert group.has_true_index("finn")
        assert [group.run("undo")[0] for _ in range(3)] == [0] * 3
        assert group.text == REFS


def test_what_is_no_library_is_left_alone(folder):
    (folder / "refs.bib").write_text(REFS)
    with closing(sqlite3.connect("zotero.sqlite")) as connection:
        connection.execute("CREATE TABLE items (id)")
    (folder / "cut.db").write_bytes((folder / "zotero.sqlite").read_bytes()[:50])
    before = {path: path.read_bytes() for path in folder.iterdir()}
    for name, message in [
        ("refs.bib", "this is no library"),
        ("zotero.sqlite", "is no library of bibxml"),
        ("cut.db", "cannot use this library"),
        ("no/folder.db", "cannot use this library"),
        (".", "this is no library"),
        *((name, "postgresql://user@host/database") for name in ("mysql://host/db", "dbname=x password=y", "")),
        ("new.bib", "no text file"),
    ]:
        status, _, messages = run("library", "--db", name, "import", "refs.bib")
        assert (status, message in messages) == (1, True), messages
    assert "there is no library here" in run("library", "export")[2]
    assert "is no library of bibxml" in run("convert", "zotero.sqlite", "-t", "ris")[2]
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_postgresql_that_cannot_hold_a_library(cluster, folder):
    (folder / "refs.bib").write_text(REFS)
    latin = cluster.new_database("TEMPLATE template0 ENCODING 'LATIN1'")
    assert "needs a database in UTF-8" in run("library", "import", "refs.bib", "--db", latin)[2]
    for address in (
        f"{cluster.address}/absent",
        latin.replace(PASSWORD, f"{PASSWORD}%zz"),
        latin.replace("group", "x"),
    ):
        for status, _, messages in (run("library", "export", "--db", address), run("render", address)):
            assert (status, "cannot use this library" in messages, PASSWORD in messages) == (1, True, False)


def test_the_environment_names_the_library(folder, monkeypatch):
    (folder / "refs.bib").write_text(REFS)
    monkeypatch.setenv("BIBXML_LIBRARY", "ours.db")
    run("library", "import", "refs.bib")
    run("library", "--db", "sqlite:///other.db", "import", "refs.bib")
    assert sorted(path.name for path in folder.glob("*.db")) == ["other.db", "ours.db"]


def test_a_library_is_an_input_wherever_a_file_is(group):
    group.add(REFS)
    for arguments in (["render"], ["convert", "-t", "mods"], ["query", "count(//author)"], ["search", "finn"], ["fmt"]):
        assert run(*arguments, group.place) == run(*arguments, "refs.bib")
    assert run("merge", group.place, "refs.bib", "-o", "all.bib")[0] == 0
    assert len(bibxml.read(group.place)) == len(bibxml.read("all.bib")) == 4
    assert "only a .bib file is changed in place" in run("fmt", "-i", group.place)[2]
    assert group.text == REFS


def test_an_output_does_not_replace_the_library(folder):
    with Group("library.db") as group:
        group.add(REFS)
        assert (group.run("export", "-o", "library.db")[0], group.text) == (1, REFS)
        assert (run("convert", "refs.bib", "-t", "bib", "-o", "library.db")[0], group.text) == (1, REFS)


@pytest.mark.parametrize("program", [("-m", "bibxml", "render"), ("-c", "import bibxml.cli.bibtex as b; b.main()")])
def test_a_job_renders_from_a_library_without_importing_its_code(group, folder, program):
    expected, _ = bibtex(folder, REFS, cite=["ladders", "physics"])
    group.add(REFS)
    write_aux(folder, cite=["ladders", "physics"], databases=group.place)
    os.remove("refs.bib")
    os.remove("job.bbl")
    done = subprocess.run([sys.executable, "-X", "importtime", *program, "job"], capture_output=True, text=True)
    assert (done.returncode, (folder / "job.bbl").read_text()) == (0, expected)
    assert not {"sqlalchemy", "bibxml.library", "flask"} & set(done.stderr.split())
    assert PASSWORD not in done.stdout + done.stderr + (folder / "job.blg").read_text()


def test_one_library_is_imported_into_another(group):
    group.add(REFS)
    assert run("library", "import", group.place, "--db", "copy.db")[0] == 0
    with Library("copy.db") as copy, copy.reading() as snapshot:
        assert snapshot.text().decode() == REFS


@pytest.mark.parametrize(
    ("module", "arguments", "extra"),
    [
        ("sqlalchemy", ["library", "history"], "serve"),
        ("flask", ["serve", str(ROOT / "examples" / "refs.bib")], "serve"),
        ("psycopg", ["render", "postgresql:///none"], "postgres"),
    ],
)
def test_a_missing_extra_is_named(folder, module, arguments, extra):
    code = f"import sys; sys.modules['{module}'] = None; from bibxml.cli.start import main; main()"
    done = subprocess.run([sys.executable, "-c", code, *arguments], capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n"), f'pip install ".[{extra}]"' in done.stderr) == (1, 1, True)
    assert subprocess.run([sys.executable, "-c", code, "--help"], capture_output=True).returncode == 0
