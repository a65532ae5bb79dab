"""What lets the sessions of a served library outlive a restart. A copy of the library gives nobody a session."""

import json
import secrets
import time
from collections.abc import Iterator
from hashlib import sha256

from sqlalchemy import select

from .. import limits
from .changes import Change
from .maintainers import password_hashes
from .schema import settings
from .snapshot import Snapshot
from .store import Library

_SIGNING_KEY = "signing key"
_LOGIN = "login "


def signing_key(library: Library) -> str:
    """For cookies. Whoever learns it can sign one, but still lacks the token of a log-in to put in it."""
    with library.reading() as snapshot:
        key = snapshot.setting(_SIGNING_KEY)
    if key is None:
        with library.changing("", "") as change:
            change.configure(_SIGNING_KEY, key := change.setting(_SIGNING_KEY) or secrets.token_hex(32))
    return key


def begin(change: Change, name: str, password_hash: str) -> str:
    """Gives the token, of which only a digest is kept. The log-in ends in time, or when the password changes."""
    change.connection.execute(settings.delete().where(settings.c.name.in_(list(_expired(change)))))
    token, ending = secrets.token_urlsafe(32), time.time() + limits.LOGIN_HOURS * 3600
    login = {"name": name, "password": _digest(password_hash), "end": ending}
    change.configure(_LOGIN + _digest(token), json.dumps(login))
    return token


def end(change: Change, token: str) -> None:
    change.connection.execute(settings.delete().filter_by(name=_LOGIN + _digest(token)))


def maintainer_of(snapshot: Snapshot, token: str) -> str | None:
    login = json.loads(snapshot.setting(_LOGIN + _digest(token)) or "null")
    if login is None or login["end"] < time.time():
        return None
    return (
        str(login["name"]) if _digest(password_hashes(snapshot).get(login["name"], "")) == login["password"] else None
    )


def _expired(snapshot: Snapshot) -> Iterator[str]:
    logins = snapshot.connection.execute(select(settings).where(settings.c.name.startswith(_LOGIN))).all()
    return (name for name, value in logins if json.loads(value)["end"] < time.time())


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()
