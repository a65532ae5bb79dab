"""The application: its routes, what all pages share, and its pages for errors."""

import secrets
from contextlib import suppress
from hashlib import sha256
from pathlib import Path, PurePosixPath
from urllib.parse import urlsplit

from flask import Flask, Response, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from .. import limits
from ..diagnostics import BibxmlError, counted
from ..library import sessions
from ..library.items import SUBMISSION
from ..library.store import Unavailable
from ..rendering import backends
from . import guards, refusals, requests
from .pages import browsing, designer, downloading, duplicates, editing, history, logins, people, reviewing, submitting
from .repeats import Repeats
from .site import BareSite, Site, reading

# Python would ask Windows' registry, which often has text/plain, and a browser runs no such script.
_STATIC_TYPES = {".js": "text/javascript", ".css": "text/css"}
_FOR_READERS = (browsing.pages, downloading.pages, people.pages)
_FOR_WRITERS = (
    submitting.pages, logins.pages, editing.pages, reviewing.pages, duplicates.pages, people.unifying, history.pages,
)  # fmt: skip


def create_app(served: BareSite) -> Flask:
    app = Flask(__package__)
    app.extensions.update(site=served, guards=guards.Guards())
    key = _lasting_key(served)
    # Servers on one machine share their cookies, whatever their ports.
    whose = (key, served.url.startswith("https:")) if key else served.url
    app.config.update(
        SECRET_KEY=key or secrets.token_hex(32),
        SESSION_COOKIE_NAME="bibxml-" + sha256(ascii(whose).encode()).hexdigest()[:8],
        SESSION_COOKIE_PATH=urlsplit(served.url).path.rstrip("/") or "/",
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_COOKIE_SECURE=served.url.startswith("https:"),
        MAX_CONTENT_LENGTH=limits.UPLOAD_BYTES,
        MAX_FORM_MEMORY_SIZE=limits.UPLOAD_BYTES,
    )
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters.update(counted=counted, located=requests.located, sentence=requests.sentence)
    app.jinja_env.globals.update(
        site=served,
        limits=limits,
        zip=zip,
        csrf_token=guards.csrf_token,
        new_token=secrets.token_urlsafe,
        url_with=requests.url_with,
        previous_page=requests.previous_page,
        waiting=_waiting,
    )
    app.before_request(guards.check_request)
    app.after_request(guards.add_headers)
    app.after_request(_mend_headers)
    app.register_error_handler(HTTPException, refusals.refusal)
    app.register_error_handler(BibxmlError, refusals.fault)
    app.add_url_rule("/references.css", "references_css", _references_css)
    app.register_blueprint(designer.pages)
    if isinstance(served, Site):
        _add_library(app, served)
    else:
        app.add_url_rule("/", "home", guards.public(lambda: redirect(url_for("designer.page"))))
    return app


def _add_library(app: Flask, served: Site) -> None:
    if served.mirror:
        app.before_request(served.mirror.follow)
    for blueprint in (*_FOR_READERS, *(() if served.mirror else _FOR_WRITERS)):
        app.register_blueprint(blueprint)
    repeats, changing = Repeats(), {blueprint.name for blueprint in _FOR_WRITERS if blueprint is not logins.pages}
    for rule in app.url_map.iter_rules():
        if "POST" in (rule.methods or ()) and rule.endpoint.partition(".")[0] in changing:
            app.view_functions[rule.endpoint] = repeats.once(app.view_functions[rule.endpoint])


def _lasting_key(served: BareSite) -> str | None:
    """Where nothing can be changed, no session is worth keeping."""
    if isinstance(served, Site) and not served.mirror:
        with suppress(Unavailable):  # the library is read-only
            return sessions.signing_key(served.library)
    return None


def _mend_headers(response: Response) -> Response:
    if request.endpoint in ("static", "references_css") and response.status_code < 300:
        response.mimetype = _STATIC_TYPES.get(PurePosixPath(request.path).suffix, response.mimetype or "")
    # Flask's own redirects name the host that a proxy has asked, which visitors cannot reach.
    if (response.location or "").startswith(request.host_url):
        response.location = "/" + response.location.removeprefix(request.host_url).lstrip("/\\")
    return response


@guards.public
def _references_css() -> ResponseReturnValue:
    """The colours and the list are those of a publication page."""
    return send_file(Path(backends.__file__).with_name("page.css"))


def _waiting() -> int:
    with reading() as snapshot:
        return snapshot.count(SUBMISSION)
