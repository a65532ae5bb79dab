"""The register of people, and unifying their names."""

from flask import Blueprint, jsonify, render_template, url_for
from flask.typing import ResponseReturnValue

from ... import limits
from ...curate.people import Register
from ...diagnostics import BibxmlError, Report
from ...library import people
from ...library.snapshot import parsed
from ..guards import public
from ..requests import PAGE_SIZE, Pages, after, line, text, texts
from ..site import changing, reading, site

pages = Blueprint("people", __name__)
unifying = Blueprint("unifying", __name__)

_SUGGESTIONS = 8


@pages.get("/people")
@public
def register() -> ResponseReturnValue:
    wanted, by_works = line("q", limits.QUERY_CHARACTERS), text("sort") == "works"
    with reading() as snapshot:
        paging = Pages.of(people.count_people(snapshot, wanted))
        found = people.people(snapshot, wanted, by_works, paging.start, PAGE_SIZE)
    return render_template("people.html", people=found, pages=paging, wanted=wanted, by_works=by_works)


@pages.get("/people.json")
@public
def suggestions() -> ResponseReturnValue:
    with reading() as snapshot:
        found = people.people(snapshot, line("q", limits.QUERY_CHARACTERS), True, 0, _SUGGESTIONS)
    return jsonify([person._asdict() for person in found])


@unifying.get("/people/unify")
def groups() -> ResponseReturnValue:
    """Of the names that are given, or else of all that are likely one person's."""
    with reading() as snapshot:
        revision, given = snapshot.revision, people.named(snapshot, texts("name"))
    if text("scope") and not given:
        raise BibxmlError("no name is selected", code="incomplete-request", hint="go back and tick some")
    found = [given] if given else site().remembered("people", revision, _likely_groups)
    paging = Pages.of(len(found))
    return render_template("unify.html", groups=found[paging.part], pages=paging, are_given=bool(given))


@unifying.post("/people/unify")
def unify() -> ResponseReturnValue:
    report = Report()
    with changing("unify") as change:
        name = people.unify(change, texts("name"), text("own_name") or text("kept"), report)
    return after(change, url_for("browsing.search", person=name) if text("scope") else url_for(".groups"), report)


def _likely_groups() -> list[list[people.Person]]:
    with reading() as snapshot:
        content = snapshot.text()
    return people.likely_groups(Register(parsed(content, site().title)))
