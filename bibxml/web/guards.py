"""Who may do what. A route is for maintainers unless it is marked as public."""

from __future__ import annotations

import secrets
import time
from collections.abc import Callable
from contextlib import suppress
from ipaddress import IPv6Address, IPv6Network
from typing import Any, TypeVar
from urllib.parse import urlsplit

from flask import Response, abort, current_app, g, redirect, request, session, url_for
from flask.typing import ResponseReturnValue

from .. import limits
from ..frozen import NamedTuple
from ..library.maintainers import password_hashes
from .site import bare_site, reading
from .throttle import Throttle

F = TypeVar("F", bound=Callable[..., Any])

_HOUR = 3600
_HEADERS = {
    # The list of references has a style attribute, and no markup of an entry's own.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
    "style-src-attr 'unsafe-inline'; img-src data:; form-action 'self'; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}


class Login(NamedTuple):
    """It ends when the password changes, or at `end` on the monotonic clock."""

    name: str
    password_hash: str
    end: float


class Guards:
    """All this is in memory, so a copy of the library's file gives nobody a session."""

    def __init__(self) -> None:
        self.logins: dict[str, Login] = {}
        self.attempts = Throttle("failed log-ins", limits.LOGINS_AN_HOUR, _HOUR)
        self.attempts_on_name = Throttle("failed log-ins under this name", limits.LOGINS_A_NAME, _HOUR)
        self.submissions = Throttle("submissions from your address", limits.SUBMISSIONS_AN_HOUR, _HOUR)
        self.slow_work = Throttle("downloads and regular expressions", limits.DOWNLOADS_A_MINUTE, 60)
        self.designing = Throttle("previews", limits.PREVIEWS_A_MINUTE, 60)


def guards() -> Guards:
    current: Guards = current_app.extensions["guards"]
    return current


def public(view: F) -> F:
    vars(view)["is_public"] = True
    return view


def throttled(throttle: Throttle) -> None:
    if not g.maintainer:
        throttle.count(client())


def client() -> str:
    """One household has a whole network of IPv6."""
    with suppress(ValueError):
        address = IPv6Address(request.remote_addr)
        return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))
    return request.remote_addr or ""


def csrf_token() -> str:
    return str(session.setdefault("csrf", secrets.token_urlsafe(32)))


def log_in(name: str, password_hash: str) -> None:
    log_out()
    session["login"] = token = secrets.token_urlsafe(32)
    guards().logins[token] = Login(name, password_hash, time.monotonic() + limits.LOGIN_HOURS * _HOUR)


def log_out() -> None:
    guards().logins.pop(session.get("login", ""), None)
    session.clear()


def check_request() -> ResponseReturnValue | None:
    _check_host()
    if request.endpoint is None or request.endpoint == "static":
        return None
    g.maintainer = _maintainer()
    is_reading = request.method in ("GET", "HEAD", "OPTIONS")
    if not (g.maintainer or getattr(current_app.view_functions[request.endpoint], "is_public", False)):
        if is_reading:
            return redirect(url_for("logins.form", next=request.full_path.removesuffix("?")))
        abort(403, "only a maintainer may do this; log in in another tab, and then send the form again")
    if not is_reading and not secrets.compare_digest(request.form.get("csrf", "").encode(), csrf_token().encode()):
        abort(403, "this form has expired, or cookies are off; go back, copy what you wrote, and reload the page")
    return None


def add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    response.headers.setdefault("Cache-Control", "private, no-cache")
    return response


def _check_host() -> None:
    """Another site could point its own name at this machine, and so read what only this machine may."""
    if (hosts := bare_site().hosts) and urlsplit(f"//{request.host}").hostname not in hosts:
        abort(400, "this server does not answer to that name; start it with --url")


def _maintainer() -> str | None:
    login = guards().logins.get(session.get("login", ""))
    if login is None or login.end < time.monotonic():
        return None
    with reading() as snapshot:
        return login.name if password_hashes(snapshot).get(login.name) == login.password_hash else None
