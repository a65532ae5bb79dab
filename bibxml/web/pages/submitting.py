"""New entries and corrections. A visitor's wait for review, and a maintainer's only if they are in doubt."""

from collections.abc import Mapping, Sequence
from pathlib import PurePath

from flask import Blueprint, flash, g, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue

from ... import formats
from ...diagnostics import BibxmlError, Report, counted
from ...library import submissions
from ...library.arrivals import Arrival, Options
from ...library.history import SUBMIT
from ...library.importing import import_files
from ...library.items import ENTRY, Conflict, collection_name, origin_of
from ...library.news import keep_news
from ...model.bibliography import Bibliography
from .. import drafts
from ..entry_form import EntryForm
from ..guards import LoggedOut, guards, public, throttled
from ..pasting import entries_in
from ..problems import Problems
from ..refusals import refilled_by
from ..requests import line, number, text, texts
from ..site import changing, reading, site
from .browsing import named_entry

pages = Blueprint("submitting", __name__)

_WAYS = ("form", "text", "file")
_MAILED_ENTRIES = 20


@pages.get("/submit")
@public
def blank() -> ResponseReturnValue:
    return _submission_page()


def _submission_page(way: str = "", **context: object) -> str:
    """With what was sent, by any of the ways."""
    form = EntryForm.posted() if "type" in request.form else EntryForm()
    if _is_adding() and "login" not in session:
        context |= {"problem": LoggedOut.description, "needs_login": True}
    return render_template("submit.html", way=way or _way(), form=form, is_adding=_is_adding(), **context)


@pages.post("/submit")
@public
@refilled_by(_submission_page)
def submit() -> ResponseReturnValue:
    if text("show") in _WAYS:
        return _submission_page(text("show"))
    if _is_adding() and not g.maintainer:  # or it would pass for a visitor's, and lose its collection
        raise LoggedOut
    throttled(guards().submissions)
    report = Report()
    with Problems() as problems:
        if _way() == "form":
            bibliography = _from_form(EntryForm.posted())
        else:
            bibliography = entries_in(_given(), "utf-8" if _way() == "text" else None, report)
        arrivals, change = _import(bibliography, report) if _is_adding() else (_propose(bibliography, report), 0)
        for way, typed in {"form": any(texts("value")), "text": text("text")}.items():
            if typed and way != _way():
                message = f"the {way} that you had also begun is not sent"
                report.warn(message, code="left-out", hint="go back to send that too")
        context = {"arrivals": arrivals, "change": change, "is_adding": _is_adding()}
        return render_template("submitted.html", diagnostics=list(report), **context)
    return problems.page(_submission_page, diagnostics=list(report))


@pages.get("/correct")
@public
def correction_form() -> ResponseReturnValue:
    with reading() as snapshot:
        item = named_entry(snapshot)
        return render_template("correct.html", item=item, form=drafts.form_of(snapshot, item))


def _correction_as_sent(**context: object) -> str:
    with reading() as snapshot:
        seen = snapshot.version(number("version"), ENTRY)
    return render_template("correct.html", item=seen, form=EntryForm.posted(), **context)


@pages.post("/correct")
@public
@refilled_by(_correction_as_sent)
def correct() -> ResponseReturnValue:
    throttled(guards().submissions)
    form, details = EntryForm.posted(), _details()
    with reading() as snapshot:
        seen = snapshot.version(number("version"), ENTRY)
        if snapshot.item(seen.id, ENTRY) is None:
            raise Conflict("this entry is no longer in the library", code="conflict")
    form.key = seen.key
    with Problems() as problems:
        with site().library.changing(_sender(details), SUBMIT) as change:
            submissions.propose_correction(change, seen, drafts.edited(change, seen, form).source, details)
        if change.number:
            _mail("A correction waits", [f"A correction of {seen.key}"], details)
        flash("Thank you. Your correction waits for review.", "")
        return redirect(url_for("browsing.entry", key=seen.key), 303)
    return problems.page(_correction_as_sent)


def _is_adding() -> bool:
    """A form stays what it was, a visitor's or a maintainer's, whoever has logged in or out in another tab."""
    return text("as") == "maintainer" or (bool(g.get("maintainer")) and "remark" not in request.form)


def _way() -> str:
    return text("way") if text("way") in _WAYS else _WAYS[0]


def _given() -> formats.Input:
    if _way() == "text":
        return formats.Input("the text", request.form.get("text", "").encode(errors="replace"))
    upload = request.files.get("file")
    if not upload:
        raise BibxmlError("no file is chosen", code="incomplete-request")
    return formats.Input(PurePath(upload.filename or "").name[-100:], upload.read())


def _from_form(form: EntryForm) -> Bibliography:
    with reading() as snapshot:
        return formats.read([formats.Input("the form", drafts.created(snapshot, form).source.encode())], "utf-8", "bib")


def _import(bibliography: Bibliography, report: Report) -> tuple[Sequence[Arrival], int]:
    collection, origin = collection_name(text("collection")), origin_of(g.maintainer, bibliography.blocks[0].file.text)
    # Papers may cite both copies in a file, as they cannot those in a paste.
    compare, details = "library" if _way() == "file" else "all", {"sender": g.maintainer}
    options = Options(collection, origin, compare, site().criteria, judges_singly=True, details=details)
    with changing("import") as change:
        [done] = import_files(change, [(bibliography, options)], report)
        keep_news(change, done.arrivals, details)
        change.summary = f"imported {bibliography.blocks[0].file.name}: {done.tally}"
        if [each.fate for each in done.arrivals] == ["added"]:
            change.summary = f"added {done.arrivals[0].key}"
    return done.arrivals, change.number


def _propose(bibliography: Bibliography, report: Report) -> Sequence[Arrival]:
    entries, details = submissions.standalone(bibliography, report), _details()
    with site().library.changing(_sender(details), SUBMIT) as change:
        arrivals = submissions.propose(change, entries, details, site().criteria)
    if change.number and (waiting := [each for each in arrivals if each.fate == "waiting"]):
        lines = [f"{each.key}: {each.work.text('title')[:200]}" for each in waiting[:_MAILED_ENTRIES]]
        _mail(counted(len(waiting), "new entry waits", "new entries wait"), lines, details)
    return arrivals


def _details() -> dict[str, str]:
    given = {"sender": line("sender", 100), "contact": line("contact", 200), "remark": line("remark", 2000)}
    return {name: value for name, value in given.items() if value}


def _sender(details: Mapping[str, str]) -> str:
    """Nobody has checked the name, so it must not pass for a maintainer's."""
    return f"visitor ({details['sender']})" if "sender" in details else "visitor"


def _mail(what: str, lines: Sequence[str], details: Mapping[str, str]) -> None:
    if mailer := site().mailer:
        told = [f"{name.capitalize()}: {value}" for name, value in details.items()]
        quoted = [f"> {each}" for each in (*lines, *told)]
        mailer.send(f"{what} for review in {site().title}", [f"{what} for review: {site().url}/review", "", *quoted])
