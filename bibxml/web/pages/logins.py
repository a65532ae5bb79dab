"""Logging in and out."""

import re

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.security import check_password_hash

from ...library.maintainers import password_hashes
from ..guards import client, guards, log_in, log_out, public
from ..refusals import refilled_by
from ..requests import line, text
from ..site import reading

pages = Blueprint("logins", __name__)

_OWN_PAGE = re.compile(r"/(?![/\\])[!-\[\]-~]*")


@pages.get("/login")
@public
def form(**context: object) -> str:
    with reading() as snapshot:
        return render_template("login.html", has_maintainers=bool(password_hashes(snapshot)), **context)


@pages.post("/login")
@public
@refilled_by(form)
def enter() -> ResponseReturnValue:
    name = line("name", 200)
    attempts = ((guards().attempts, client()), (guards().attempts_on_name, name))
    for throttle, party in attempts:
        throttle.count(party)
    with reading() as snapshot:
        hashes = password_hashes(snapshot)
    # An unknown name takes as long as a wrong password.
    tried = hashes.get(name) or next(iter(hashes.values()), "")
    if not check_password_hash(tried, request.form.get("password", "")) or name not in hashes:
        return form(problem="the name or the password is wrong"), 403
    for throttle, party in attempts:
        throttle.forgive(party)
    log_in(name, tried)
    is_own = _OWN_PAGE.fullmatch(text("next"))
    return redirect(request.script_root + text("next") if is_own else url_for("reviewing.queue"), 303)


def _left_already(problem: str, needs_login: bool) -> str:
    """After a second click, or in a second tab."""
    heading, message = ("You are logged out", "") if needs_login else ("You are still logged in", problem)
    return render_template("error.html", heading=heading, message=message)


@pages.post("/logout")
@refilled_by(_left_already)
def leave() -> ResponseReturnValue:
    log_out()
    return redirect(url_for("browsing.search"), 303)
