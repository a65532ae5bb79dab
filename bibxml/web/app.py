"""The application: its routes, what all pages share, and its pages for errors."""

from __future__ import annotations

import logging
import secrets
from hashlib import sha256
from pathlib import Path
from typing import Any

from flask import Flask, g, redirect, render_template, send_file, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, InternalServerError, NotFound, RequestEntityTooLarge

from .. import limits
from ..diagnostics import BibxmlError, counted
from ..library.items import SUBMISSION, Conflict
from ..library.store import Unavailable
from ..rendering import backends
from . import guards, requests
from .pages import browsing, designer, downloading, duplicates, editing, history, logins, people, reviewing, submitting
from .site import BareSite, Site, bare_site, reading

_FOR_READERS = (browsing.pages, downloading.pages, people.pages)
_FOR_WRITERS = (
    submitting.pages, logins.pages, editing.pages, reviewing.pages, duplicates.pages, people.unifying, history.pages,
)  # fmt: skip


def create_app(served: BareSite) -> Flask:
    app = Flask(__package__)
    app.extensions.update(site=served, guards=guards.Guards())
    name = served.library.name if isinstance(served, Site) else ""
    app.config.update(
        SECRET_KEY=secrets.token_bytes(32),
        # Servers on one machine share their cookies, whatever their ports.
        SESSION_COOKIE_NAME="bibxml-" + sha256(ascii((name, served.url)).encode()).hexdigest()[:8],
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
        url_with=requests.url_with,
        previous_page=requests.previous_page,
        waiting=_waiting,
    )
    app.before_request(guards.check_request)
    app.after_request(guards.add_headers)
    app.register_error_handler(HTTPException, _refusal)
    app.register_error_handler(BibxmlError, _fault)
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


@guards.public
def _references_css() -> ResponseReturnValue:
    """The colours and the list are those of a publication page."""
    return send_file(Path(backends.__file__).with_name("page.css"))


def _waiting() -> int:
    with reading() as snapshot:
        return snapshot.count(SUBMISSION)


def _refusal(error: HTTPException) -> ResponseReturnValue:
    message = error.description or ""
    if isinstance(error, RequestEntityTooLarge):
        message = f"this is over the limit of {limits.UPLOAD_BYTES >> 20} MB; send it in parts"
    elif isinstance(error, InternalServerError):
        message = "the server has a fault, and nothing was changed; its log says more"
        g.maintainer = None  # whose menu would ask the library again
    elif message == NotFound.description:
        served = bare_site()
        is_read_only = isinstance(served, Site) and bool(served.mirror)
        message = "there is no such page" + "; this library is read-only" * is_read_only
    headers: list[Any] = [header for header in error.get_headers() if header[0] != "Content-Type"]
    return render_template("error.html", heading=error.name.capitalize(), message=message), error.code or 500, headers


def _fault(error: BibxmlError) -> ResponseReturnValue:
    message, status = error.diagnostic.message, 409 if isinstance(error, Conflict) else 400
    if isinstance(error, Unavailable):
        logging.getLogger(__package__).error("%s", error)
        message, status, g.maintainer = "the library's database does not answer; try again later", 503, None
    return render_template("error.html", heading="That cannot be done", message=message), status
