"""Who may log in to a served library."""

from sqlalchemy import select
from werkzeug.security import generate_password_hash

from ..diagnostics import BibxmlError, quoted
from .changes import Change
from .schema import maintainers
from .snapshot import Snapshot

SHORTEST_PASSWORD = 10


def password_hashes(snapshot: Snapshot) -> dict[str, str]:
    return dict(snapshot.connection.execute(select(maintainers.c.name, maintainers.c.password_hash)).all())


def hashed(password: str) -> str:
    if len(password) < SHORTEST_PASSWORD:
        raise BibxmlError(f"a password needs at least {SHORTEST_PASSWORD} characters", code="bad-argument")
    return generate_password_hash(password, "scrypt")


def appoint(change: Change, name: str, password_hash: str) -> None:
    change.connection.execute(maintainers.delete().filter_by(name=name))
    change.connection.execute(maintainers.insert(), {"name": name, "password_hash": password_hash})


def dismiss(change: Change, name: str) -> None:
    if not change.connection.execute(maintainers.delete().filter_by(name=name)).rowcount:
        message = f"{quoted(name)} is no maintainer"
        hint = f"there are: {', '.join(password_hashes(change)) or 'none'}"
        raise BibxmlError(message, code="unknown-name", hint=hint)
