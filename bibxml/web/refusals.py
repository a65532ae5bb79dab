"""The pages for errors. A form that is refused comes back with all that was typed."""

import logging
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from flask import current_app, g, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, InternalServerError, NotFound, RequestEntityTooLarge

from .. import limits
from ..diagnostics import BibxmlError
from ..library.items import Conflict
from ..library.store import Unavailable
from .guards import LoggedOut, is_from_own_page
from .requests import message_of
from .site import Site, bare_site

# After these, the same form may well succeed.
_PASSING = (403, 429, 500, 503)


def refilled_by[F: Callable[..., Any]](page: Callable[..., str]) -> Callable[[F], F]:
    """For a route that takes a form. The page shows that form as it was sent, and passes its arguments on."""

    def mark(view: F) -> F:
        vars(view)["refill"] = page
        return view

    return mark


def refusal(error: HTTPException) -> ResponseReturnValue:
    message = error.description or ""
    if isinstance(error, RequestEntityTooLarge):
        message = f"this is over the limit of {limits.UPLOAD_BYTES >> 20} MB; go back, and send it in parts"
    elif isinstance(error, InternalServerError):
        message = "the server has a fault, and nothing was changed; its log says more"
        g.maintainer = None  # whose menu would ask the library again
    elif message == NotFound.description:
        served = bare_site()
        is_read_only = isinstance(served, Site) and bool(served.mirror)
        message = "there is no such page" + "; this library is read-only" * is_read_only
    status, headers = error.code or 500, [header for header in error.get_headers() if header[0] != "Content-Type"]
    page = _form_again(message, status, isinstance(error, LoggedOut)) if status in _PASSING else None
    return page or render_template("error.html", heading=error.name.capitalize(), message=message), status, headers


def fault(error: BibxmlError) -> ResponseReturnValue:
    message, status = message_of(error.diagnostic), 409 if isinstance(error, Conflict) else 400
    if isinstance(error, Unavailable):
        logging.getLogger(__package__).error("%s", error)
        message, status, g.maintainer = "the library's database does not answer; try again later", 503, None
    page = _form_again(message, status)
    return page or render_template("error.html", heading="That cannot be done", message=message), status


def _form_again(problem: str, status: int, needs_login: bool = False) -> str | None:
    """Another site's form is not shown, or that site could ask a maintainer to confirm what it likes."""
    if request.method != "POST" or request.endpoint is None or not is_from_own_page():
        return None
    with suppress(BibxmlError, HTTPException):
        if refill := getattr(current_app.view_functions[request.endpoint], "refill", None):
            return str(refill(problem=problem, needs_login=needs_login))
    with suppress(BibxmlError, HTTPException):
        values = [(name, value) for name, value in request.form.items(multi=True) if name not in ("csrf", "once")]
        if status in _PASSING and values and not request.files and "password" not in request.form:
            return render_template("again.html", problem=problem, needs_login=needs_login, values=values)
    return None
