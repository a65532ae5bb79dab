"""The one mechanism by which files are written."""

import errno
import os
import sys

import pytest

from bibxml import BibxmlError, limits
from bibxml.saving import Transaction, write_bytes

posix = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no groups, modes or flock")
as_root = pytest.mark.skipif(sys.platform == "win32" or os.geteuid() != 0, reason="only root can give a file away")


@pytest.fixture
def files(folder):
    for name in "ab":
        (folder / name).write_text(f"old {name}")
    return lambda: {file.name: file.read_text() for file in folder.iterdir()}


def edit_both():
    with Transaction() as transaction:
        transaction.write("fresh", b"new")
        for name in "ab":
            transaction.edit(name, f"old {name}".encode(), b"new")


def failing(monkeypatch, name, fails, problem):
    usual = getattr(os, name)

    def call(*arguments):
        if fails(*arguments):
            raise problem
        return usual(*arguments)

    monkeypatch.setattr(os, name, call)


def test_all_files_change_and_nothing_is_left_behind(files):
    edit_both()
    assert files() == {"a": "new", "b": "new", "fresh": "new"}


@pytest.mark.parametrize("has_links", [True, False])
@pytest.mark.parametrize("problem", [PermissionError(errno.EACCES, "In use"), KeyboardInterrupt()])
def test_a_failure_at_the_last_step_takes_the_others_back(files, monkeypatch, problem, has_links):
    before = files()
    failing(monkeypatch, "link", lambda *names: not has_links, OSError(errno.EPERM, "No links"))
    failing(monkeypatch, "replace", lambda draft, target: target.name == "b", problem)
    with pytest.raises((BibxmlError, KeyboardInterrupt)):
        edit_both()
    assert files() == before


def test_a_file_that_cannot_be_put_back_has_its_content_kept_and_named(folder, files, monkeypatch):
    failing(monkeypatch, "replace", lambda draft, target: target.name == "b" or draft.suffix == ".old", OSError("gone"))
    with pytest.raises(BibxmlError, match=r"^a: error: .* its former content is in .*\.old$"):
        edit_both()
    assert [file.read_text() for file in folder.glob("*.old")] == ["old a"]


@pytest.mark.parametrize("meanwhile", [lambda file: file.write_text("OLD b"), lambda file: file.unlink()])
def test_a_change_between_preparing_and_replacing_is_seen(folder, files, meanwhile):
    transaction = Transaction()
    for name in "ab":
        transaction.edit(name, f"old {name}".encode(), b"new")
    meanwhile(folder / "b")
    with pytest.raises(BibxmlError, match=r"^b: error: this file has changed .*; no file is changed"), transaction:
        pass
    assert files()["a"] == "old a"


def test_a_read_only_file_is_refused(folder, files):
    (folder / "a").chmod(0o444)
    with pytest.raises(BibxmlError, match="read-only"):
        write_bytes("a", b"new")
    assert files()["a"] == "old a"


@posix
def test_links_of_both_kinds_stay_links(folder, files):
    os.link("a", "hard")
    os.symlink("b", "soft")
    for name in ("hard", "soft"):
        write_bytes(name, b"new")
    assert set(files().values()) == {"new"}


@posix
def test_a_file_with_a_second_link_is_put_back_too(files, monkeypatch):
    os.link("a", "hard")
    before = files()
    failing(monkeypatch, "replace", lambda draft, target: target.name == "b", OSError("gone"))
    with pytest.raises(BibxmlError):
        edit_both()
    assert files() == before


@as_root
@pytest.mark.parametrize(
    ("is_refused", "expected"),
    [
        (lambda file, owner, group: False, (4241, 4242)),
        (lambda file, owner, group: owner != -1, (0, 4242)),  # as for a co-author
        (lambda file, owner, group: True, (4241, 4242)),  # as for someone outside the group
    ],
)
def test_a_file_keeps_its_group_and_where_allowed_its_owner(files, monkeypatch, is_refused, expected):
    os.chown("a", 4241, 4242)
    os.chmod("a", 0o660)
    failing(monkeypatch, "chown", is_refused, PermissionError())
    write_bytes("a", b"new")
    assert (os.stat("a").st_uid, os.stat("a").st_gid) == expected
    assert os.stat("a").st_mode & 0o777 == 0o660
    assert files() == {"a": "new", "b": "old b"}


@posix
def test_the_draft_of_a_private_file_is_private(folder, files):
    os.chmod("a", 0o600)

    def pieces():
        yield " ".join(oct(file.stat().st_mode & 0o777) for file in folder.glob(".bibxml*")).encode()

    write_bytes("a", pieces())
    assert files()["a"] == "0o600"


@posix
def test_waiting_for_a_turn_has_an_end(files, monkeypatch):
    monkeypatch.setattr(limits, "TURN_SECONDS", 0)
    with Transaction() as first, Transaction() as second:
        first.reserve(["a"])
        with pytest.raises(BibxmlError, match="another program has been changing this file"):
            second.reserve(["a"])
