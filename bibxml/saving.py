"""Writing files so that no work is lost: all of them or none, and never over what someone has saved meanwhile."""

import os
import stat
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Self

from .diagnostics import BibxmlError, Location
from .files import StrPath, identity, is_sqlite, reason_of

Data = bytes | Iterable[bytes]


def write_bytes(path: StrPath, data: Data) -> None:
    """Replace a file in one step, so that a failure leaves the old one whole. The data may come in pieces."""
    with Transaction() as transaction:
        transaction.write(path, data)


def joined(data: Data) -> bytes:
    return data if isinstance(data, bytes) else b"".join(data)


class Transaction:
    """Each file is prepared at once, beside its place. They take their places when the block ends without a fault."""

    def __init__(self) -> None:
        self._drafts: dict[object, _Draft] = {}
        self._streams: list[tuple[str, bytes]] = []
        self._reserved: set[object] = set()
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, fault: BaseException | None, trace: object) -> None:
        with self._cleanup:
            if fault is None:
                self._commit()

    @property
    def has_drafts(self) -> bool:
        return bool(self._drafts)

    def reserve(self, paths: Iterable[StrPath]) -> None:
        """Before files are read for an edit. Another bibxml that wants to edit one then waits for its turn."""
        from .locking import MOST_LOCKS, locked

        # Always in one order, or two edits might wait for each other.
        for path in sorted((os.fspath(path) for path in paths), key=os.path.realpath):
            if os.path.isfile(path) and identity(path) not in self._reserved and len(self._reserved) < MOST_LOCKS:
                self._cleanup.enter_context(locked(path))
                self._reserved.add(identity(path))

    def write(self, path: StrPath, data: Data) -> None:
        if os.path.exists(path) and not os.path.isfile(path):
            self._streams.append((os.fspath(path), joined(data)))  # a pipe or device can only be written to
        else:
            self._prepare(os.fspath(path), data, None)

    def edit(self, path: StrPath, old: bytes, new: bytes) -> None:
        """`old` is what was read. The file must still hold that when it is replaced."""
        if new != old:
            self._prepare(os.fspath(path), new, old)

    def _prepare(self, name: str, data: Data, old: bytes | None) -> None:
        with self._naming(name):
            if is_sqlite(name):
                raise _Refusal("this file is a library or another database, and is not overwritten", code="overwrite")
            if identity(name) in self._drafts:
                raise _Refusal("two outputs name this file", code="overwrite")
            draft = _Draft(name, old)
            self._cleanup.callback(draft.discard)
            draft.check()
            draft.fill([data] if isinstance(data, bytes) else data)
            self._drafts[identity(name)] = draft

    def _commit(self) -> None:
        for name, data in self._streams:  # first, since they cannot be taken back
            with self._naming(name):
                Path(name).write_bytes(data)
        drafts = self._drafts.values()
        if len(drafts) < 2 and all(draft.can_be_renamed for draft in drafts):
            self._with_each(_Draft.check, _Draft.publish)
            return
        with uninterrupted(), self._cleanup.pop_all(), ExitStack() as undoing:
            for draft in drafts:
                undoing.callback(draft.take_back)
            self._with_each(_Draft.back_up, _Draft.check, _Draft.publish)
            undoing.pop_all()

    def _with_each(self, *steps: Callable[[_Draft], None]) -> None:
        for step in steps:
            for draft in self._drafts.values():
                with self._naming(draft.name):
                    step(draft)

    @contextmanager
    def _naming(self, name: str) -> Iterator[None]:
        try:
            yield
        except (OSError, ValueError, _Refusal) as problem:
            if not isinstance(problem, _Refusal):
                problem = _Refusal(f"cannot write this file: {reason_of(problem)}", code="unwritable-file")
            has_others = any(draft.name != name for draft in self._drafts.values())
            refusal = problem.diagnostic.at(Location(name))
            raise BibxmlError.from_diagnostic(refusal.with_remark("; no file is changed" * has_others)) from None


class _Refusal(BibxmlError):
    """A file is not written, for a reason that is yet to get the file's name."""


class _Draft:
    """The next content of one file. If it cannot be renamed into place, it is copied into the file as that stands."""

    def __init__(self, name: str, old: bytes | None) -> None:
        self.name = name
        self.can_be_renamed = True
        self._old = old
        self._target = Path(os.path.realpath(name))
        self._path = self._target.with_name(f".bibxml-{os.urandom(6).hex()}.tmp")
        self._backup: Path | None = None
        self._is_published = False

    def check(self) -> None:
        target = self._target
        if self._old is not None and not (target.is_file() and target.read_bytes() == self._old):
            raise _Refusal(
                "this file has changed since it was read, and is not overwritten",
                code="conflict",
                hint="run the command again",
            )
        # The system would let root write any file, and anyone rename another over it.
        if target.exists() and not (target.stat().st_mode & 0o222 and os.access(target, os.W_OK)):
            raise _Refusal("this file is read-only, and is not overwritten", code="unwritable-file")

    def fill(self, pieces: Iterable[bytes]) -> None:
        former = self._target.stat() if self._target.exists() else None
        mode = 0o600 if former else 0o666
        if former and not os.access(self._target.parent, os.W_OK):
            raise _Refusal("this file cannot be replaced safely, since its folder is read-only", code="unwritable-file")
        with open(self._path, "xb", opener=lambda path, flags: os.open(path, flags, mode)) as stream:
            stream.writelines(pieces)
            stream.flush()
            if self._old is not None:  # an output can be made again after a power cut, and an edited file cannot
                os.fsync(stream.fileno())
        if former:
            self.can_be_renamed = former.st_nlink < 2 and _hand_on_rights(self._target, former, self._path)

    def back_up(self) -> None:
        from shutil import copy2

        if self._target.exists():
            self._backup = self._path.with_suffix(".old")
            if self.can_be_renamed:
                with suppress(OSError):  # not every file system has links
                    os.link(self._target, self._backup)
            if not self._backup.exists():
                copy2(self._target, self._backup)

    def publish(self) -> None:
        self._is_published = not self.can_be_renamed  # a copy may fail half-way
        self._put_in_place(self._path)
        self._is_published = True

    def take_back(self) -> None:
        backup = self._backup
        try:
            if self._is_published and backup:
                self._put_in_place(backup)
            elif self._is_published:
                self._target.unlink()
        except OSError as problem:
            self._backup = None  # so that it is not discarded
            cure = f"its former content is in {backup}" if backup else "remove it"
            message = f"the writing failed, and this file cannot be put back: {reason_of(problem)}"
            raise BibxmlError(message, Location(self.name), code="unwritable-file", hint=cure) from None

    def discard(self) -> None:
        for path in filter(None, (self._path, self._backup)):
            with suppress(OSError, ValueError):
                path.unlink()

    def _put_in_place(self, content: Path) -> None:
        if self.can_be_renamed:
            os.replace(content, self._target)
            return
        with open(self._target, "r+b") as stream:
            stream.write(content.read_bytes())
            stream.truncate()
            os.fsync(stream.fileno())


def _hand_on_rights(file: Path, status: os.stat_result, heir: Path) -> bool:
    """Gives whether the heir can take the file's place. Without its group, co-authors would be locked out."""
    for owner in (status.st_uid, -1) if hasattr(os, "chown") else ():  # only root may give a file away
        with suppress(OSError):
            os.chown(heir, owner, status.st_gid)
            break
    # In a sticky folder, only its owner may rename another over a file.
    is_anothers = heir.stat().st_uid != status.st_uid and file.parent.stat().st_mode & stat.S_ISVTX
    if heir.stat().st_gid != status.st_gid or is_anothers:
        return False
    with suppress(OSError):
        heir.chmod(stat.S_IMODE(status.st_mode))
    with suppress(OSError):  # Linux keeps access control lists among these
        for attribute in os.listxattr(file) if hasattr(os, "listxattr") else ():
            with suppress(OSError):
                os.setxattr(heir, attribute, os.getxattr(file, attribute))
    return True


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Ctrl-C, a closed terminal or a request to end takes effect afterwards."""
    import signal

    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    usual = signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGINT, signal.SIGTERM, signal.SIGHUP))
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, usual)
