"""New entries and corrections. A visitor's wait for review, and a maintainer's only if they are in doubt."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import PurePath

from flask import Blueprint, flash, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from ... import formats, limits
from ...curate.checking.structure import syntax_faults
from ...diagnostics import BibxmlError, Report, counted
from ...formats.detection import evident_format
from ...library import submissions
from ...library.arrivals import Arrival, Options
from ...library.history import SUBMIT
from ...library.importing import import_files
from ...library.items import ENTRY, Conflict, collection_name, origin_of
from ...model.bibliography import Bibliography
from ...recognition.api import recognised
from .. import drafts
from ..entry_form import EntryForm
from ..guards import guards, public, throttled
from ..problems import Problems
from ..requests import line, number, text
from ..site import changing, reading, site
from .browsing import named_entry

pages = Blueprint("submitting", __name__)

_WAYS = ("form", "text", "file")
_MAILED_ENTRIES = 20


@pages.get("/submit")
@public
def blank() -> ResponseReturnValue:
    return render_template("submit.html", way=_way(), form=EntryForm())


@pages.post("/submit")
@public
def submit() -> ResponseReturnValue:
    throttled(guards().submissions)
    form, report = EntryForm.posted() if _way() == "form" else EntryForm(), Report()
    with Problems() as problems:
        bibliography = _from_form(form) if _way() == "form" else _from_text(_given(), report)
        arrivals, change = _import(bibliography, report) if g.maintainer else (_propose(bibliography, report), 0)
        return render_template("submitted.html", arrivals=arrivals, diagnostics=list(report), change=change)
    return problems.page("submit.html", way=_way(), form=form, diagnostics=list(report))


@pages.get("/correct")
@public
def correction_form() -> ResponseReturnValue:
    with reading() as snapshot:
        item = named_entry(snapshot)
        return render_template("correct.html", item=item, form=drafts.form_of(snapshot, item))


@pages.post("/correct")
@public
def correct() -> ResponseReturnValue:
    throttled(guards().submissions)
    form, details = EntryForm.posted(), _details()
    with reading() as snapshot:
        seen = snapshot.version(number("version"), ENTRY)
        if snapshot.item(seen.id, ENTRY) is None:
            raise Conflict("this entry is no longer in the library")
    form.key = seen.key
    with Problems() as problems:
        with site().library.changing(_sender(details), SUBMIT) as change:
            submissions.propose_correction(change, seen, drafts.edited(change, seen, form).source, details)
        _mail("A correction waits", [f"A correction of {seen.key}"], details)
        flash("Thank you. Your correction waits for review.", "")
        return redirect(url_for("browsing.entry", key=seen.key), 303)
    return problems.page("correct.html", item=seen, form=form)


def _way() -> str:
    return text("way") if text("way") in _WAYS else _WAYS[0]


def _given() -> formats.Input:
    if _way() == "text":
        return formats.Input("the text", request.form.get("text", "").encode(errors="replace"))
    upload = request.files.get("file")
    if not upload:
        raise BibxmlError("no file is chosen")
    return formats.Input(PurePath(upload.filename or "").name[-100:], upload.read())


def _from_form(form: EntryForm) -> Bibliography:
    with reading() as snapshot:
        return formats.read([formats.Input("the form", drafts.created(snapshot, form).source.encode())], "utf-8", "bib")


def _from_text(given: formats.Input, report: Report) -> Bibliography:
    """A database in any format, or else a list of references."""
    encoding = "utf-8" if _way() == "text" else None
    if not given.data.strip():
        raise BibxmlError(f"{given.name} is empty")
    if given.data.startswith(b"%PDF-"):  # its reader is native code, and not for files from anyone
        raise BibxmlError("a PDF is not taken; paste its references as text")
    if evident_format(given.name, given.data) or given.name.lower().endswith(".bib"):
        bibliography = formats.read([given], encoding)
        report.add(*syntax_faults(bibliography))
        if not len(bibliography):
            raise BibxmlError("no entry could be read")
        return bibliography
    if len(given.data) > limits.FREE_TEXT_BYTES:
        raise BibxmlError(f"free text may have {limits.FREE_TEXT_BYTES:,} bytes; send it in parts")
    recognition = recognised([given], False, None, encoding)
    report.add(*recognition.diagnostics)
    return submissions.standalone(recognition.bibliography, report)


def _import(bibliography: Bibliography, report: Report) -> tuple[Sequence[Arrival], int]:
    collection, origin = collection_name(text("collection")), origin_of(g.maintainer, bibliography.blocks[0].file.text)
    options = Options(collection, origin, criteria=site().criteria, details={"sender": g.maintainer})
    with changing("import") as change:
        [done] = import_files(change, [(bibliography, options)], report)
        change.summary = f"imported {bibliography.blocks[0].file.name}: {done.tally}"
        if [each.fate for each in done.arrivals] == ["added"]:
            change.summary = f"added {done.arrivals[0].key}"
    return done.arrivals, change.number


def _propose(bibliography: Bibliography, report: Report) -> Sequence[Arrival]:
    entries, details = submissions.standalone(bibliography, report), _details()
    with site().library.changing(_sender(details), SUBMIT) as change:
        arrivals = submissions.propose(change, entries, details, site().criteria)
    if waiting := [each for each in arrivals if each.fate == "waiting"]:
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
