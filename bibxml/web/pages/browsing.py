"""Searching, and looking at one entry."""

from collections.abc import Iterator

from flask import Blueprint, abort, render_template, url_for
from flask.typing import ResponseReturnValue

from ... import limits
from ...curate.people import ROLES, Register, written
from ...curate.works import shown_value
from ...diagnostics import BibxmlError, Report, quoted
from ...frozen import NamedTuple
from ...library.items import Item
from ...library.schema import INDEXED_CHARACTERS
from ...library.searching import SORTS, Search, Selection, check_collection
from ...library.snapshot import Snapshot
from ...library.store import Unavailable
from ...model.bibliography import Bibliography
from ...model.field import Field
from ...model.links import LINK_FIELDS, keys_in
from ...tex.addresses import link_target
from ..guards import guards, public, throttled
from ..references import Look, languages
from ..requests import PAGE_SIZE, Pages, text
from ..site import reading, site

pages = Blueprint("browsing", __name__)


class Value(NamedTuple):
    """One part of a field, such as one of its people."""

    text: str
    link: str | None = None


@pages.get("/")
@public
def search() -> ResponseReturnValue:
    selection, report = selected(), Report()
    with reading() as snapshot:
        shared = {"selection": selection, "collections": _collections(snapshot)}
        try:
            found = search_in(snapshot, selection, report)
        except Unavailable:
            raise
        except BibxmlError as error:
            return render_template("search.html", problem=error.diagnostic.message, **shared), 400
        paging = Pages.of(found.count)
        rows = found.rows(paging.start, PAGE_SIZE)
    return render_template("search.html", rows=rows, pages=paging, warnings=list(report), **shared)


@pages.get("/entry")
@public
def entry() -> ResponseReturnValue:
    look = Look.chosen()
    with reading() as snapshot:
        item = named_entry(snapshot)
        read = snapshot.read([item])
    [work] = read.works([item])
    fields = {name: list(_values(field, read.bibliography)) for name, field in work.fields.items()}
    reference = look.reference(read.bibliography, item.key)
    return render_template(
        "entry.html", item=item, work=work, fields=fields, reference=reference, look=look, languages=languages()
    )


def selected() -> Selection:
    sort = text("sort")
    return Selection(text("q"), text("collection"), text("person"), sort if sort.removeprefix("-") in SORTS else "")


def search_in(snapshot: Snapshot, selection: Selection, report: Report) -> Search:
    if len(selection.query) > limits.QUERY_CHARACTERS:
        raise BibxmlError(f"a query may have {limits.QUERY_CHARACTERS} characters", code="limit", hint="shorten it")
    check_collection(_collections(snapshot), selection.collection)
    return Search(snapshot, selection, report, before_slow_work=lambda: throttled(guards().slow_work))


def named_entry(snapshot: Snapshot) -> Item:
    return snapshot.entry(text("key")) or abort(404, f"no entry has the key {quoted(text('key'), 100)}")


def _collections(snapshot: Snapshot) -> dict[str, int]:
    return site().remembered("collections", snapshot.revision, snapshot.collections)


def _values(field: Field, bibliography: Bibliography) -> Iterator[Value]:
    if field.name in ROLES:
        names = [written(name) for name, _ in Register(bibliography, ()).names_in(field)]
        yield from (Value(name.strip("{}"), url_for(".search", person=name[:INDEXED_CHARACTERS])) for name in names)
        yield from [Value("and others")] * field.tex.endswith(" and others")
    elif field.name in LINK_FIELDS:
        yield from (Value(key, url_for(".entry", key=key) if key in bibliography else None) for key in keys_in(field))
    else:
        shown = field.text or shown_value(field)
        yield Value(
            shown, link_target(shown) if shown.startswith(("http://", "https://")) and " " not in shown else None
        )
