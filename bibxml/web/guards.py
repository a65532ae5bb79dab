"""Who may do what. A route is for maintainers unless it is marked as public."""

import secrets
from collections.abc import Callable
from contextlib import suppress
from ipaddress import IPv6Address, IPv6Network
from typing import Any
from urllib.parse import urlsplit

from flask import Response, abort, current_app, g, redirect, request, session, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import Forbidden

from .. import limits
from ..library import sessions
from .site import bare_site, reading, site
from .throttle import Throttle

_HOUR = 3600
_HEADERS = {
    # The list of references has a style attribute, and no markup of an entry's own.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
    "style-src-attr 'unsafe-inline'; img-src data:; form-action 'self'; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}


class LoggedOut(Forbidden):
    description = "only a maintainer may do this, and you are not logged in, so nothing is saved"


class Guards:
    """The rate limits, which a restart forgets."""

    def __init__(self) -> None:
        self.attempts = Throttle("failed log-ins", limits.LOGINS_AN_HOUR, _HOUR)
        self.attempts_on_name = Throttle("failed log-ins under this name", limits.LOGINS_A_NAME, _HOUR)
        self.submissions = Throttle("submissions from your address", limits.SUBMISSIONS_AN_HOUR, _HOUR)
        self.slow_work = Throttle("downloads and regular expressions", limits.DOWNLOADS_A_MINUTE, 60)
        self.designing = Throttle("previews", limits.PREVIEWS_A_MINUTE, 60)


def guards() -> Guards:
    current: Guards = current_app.extensions["guards"]
    return current


def public[F: Callable[..., Any]](view: F) -> F:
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
    """The token for forms changes too, since someone else may have put the old one into this browser."""
    with site().library.changing(name, "") as change:
        sessions.end(change, session.get("login", ""))
        login, former = sessions.begin(change, name, password_hash), csrf_token()
    session.clear()
    session.update(login=login, former_csrf=former)


def log_out() -> None:
    with site().library.changing(g.maintainer, "") as change:
        sessions.end(change, session.get("login", ""))
    session.clear()


def is_from_own_page() -> bool:
    """As far as the browser tells. A program tells nothing, and is no danger to another's session."""
    if "Sec-Fetch-Site" in request.headers:
        return request.headers["Sec-Fetch-Site"] in ("same-origin", "none")
    return request.origin is None or request.origin.partition("://")[2] in own_hosts()


def own_hosts() -> tuple[str, str]:
    return request.host, urlsplit(bare_site().url).netloc or request.host


def check_request() -> ResponseReturnValue | None:
    _check_host()
    if request.endpoint is None or request.endpoint == "static":
        return None
    g.maintainer = _maintainer()
    is_reading = request.method in ("GET", "HEAD", "OPTIONS")
    if not (g.maintainer or getattr(current_app.view_functions[request.endpoint], "is_public", False)):
        if is_reading:
            return redirect(url_for("logins.form", next=request.full_path.removesuffix("?")))
        raise LoggedOut
    if not is_reading and not _has_good_token():
        abort(403, "this form had expired, or cookies are off, so nothing is saved; send it again")
    return None


def add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    response.headers.setdefault("Cache-Control", "private, no-cache")
    return response


def _check_host() -> None:
    """Another site could point its own name at this machine, and so read what only this machine may."""
    if (hosts := bare_site().hosts) and urlsplit(f"//{request.host}").hostname not in hosts:
        abort(400, "this server does not answer to that name; start it with --url")


def _has_good_token() -> bool:
    """A form that was open in one tab is still good after a log-in in another."""
    tokens = [csrf_token(), *([session["former_csrf"]] if "former_csrf" in session and is_from_own_page() else [])]
    return any(secrets.compare_digest(request.form.get("csrf", "").encode(), token.encode()) for token in tokens)


def _maintainer() -> str | None:
    if "login" not in session:
        return None
    with reading() as snapshot:
        return sessions.maintainer_of(snapshot, session["login"])
