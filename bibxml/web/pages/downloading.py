"""Taking entries away: all, those found or selected, or those that a paper cites."""

from collections.abc import Sequence

from flask import Blueprint, Response, render_template, request
from flask.typing import ResponseReturnValue

from ... import formats
from ...diagnostics import BibxmlError, Report, quoted
from ...library.editing import entries_named
from ...library.items import ENTRY, Item
from ...library.searching import Selection, members_of
from ...library.snapshot import parsed
from ...model.citing import EVERYTHING
from ...rendering import backends
from ...tex.auxfile import citations_in
from ..guards import guards, public, throttled
from ..references import Look, languages
from ..requests import file_stem, text, texts
from ..site import reading, site
from .browsing import search_in, selected

pages = Blueprint("downloading", __name__)

DATA_FORMATS = {
    "bib": "BibTeX", "ris": "RIS", "endnote": "EndNote", "endnote-xml": "EndNote XML", "csl-json": "CSL-JSON",
    "mods": "MODS", "bibtexml": "BibTeXML", "xml": "XML tree",
}  # fmt: skip
LIST_FORMATS = {"html": "HTML", "text": "Text", "markdown": "Markdown", "bbl": "LaTeX (.bbl)"}


@pages.app_context_processor
def _formats() -> dict[str, object]:
    return {"download_formats": {"Database": DATA_FORMATS, "Formatted list": LIST_FORMATS}}


@pages.get("/paper")
@public
def form() -> ResponseReturnValue:
    return render_template("paper.html", look=Look.chosen(), languages=languages())


@pages.post("/paper")
@public
def cited() -> ResponseReturnValue:
    """If the library lacks some, the visitor learns that before getting the rest."""
    uploads = [each for each in request.files.getlist("file") if each.filename]
    keys = list(dict.fromkeys(key for each in uploads for key, _ in citations_in(each.read(), "the file")))
    if not keys:
        message = "no citation was found"
        hint = "choose the .aux that LaTeX has written, and those of its chapters"
        raise BibxmlError(message, code="no-citations", hint=hint)
    with reading() as snapshot:
        owners = snapshot.owners(ENTRY, keys)
    missing = [key for key in keys if key not in owners and key != EVERYTHING]
    if missing:
        found = [] if EVERYTHING in keys else list(owners)
        return render_template("missing.html", missing=missing, keys=found, cites_all=EVERYTHING in keys)
    return _download(
        None if EVERYTHING in keys else keys, Selection(), (uploads[0].filename or "").removesuffix(".aux")
    )


@pages.route("/download", methods=["GET", "POST"])
@public
def download() -> ResponseReturnValue:
    keys = [] if text("scope") == "found" else texts("key")
    if text("scope") == "selected" and not keys:
        raise BibxmlError("no entry is selected", code="incomplete-request", hint="go back and tick some")
    selection = selected()
    return _download(keys or None, selection, keys[0] if len(keys) == 1 else selection.collection or site().title)


def _download(keys: Sequence[str] | None, selection: Selection, name: str) -> Response:
    format = text("format") or "bib"
    if format not in (*DATA_FORMATS, *LIST_FORMATS):
        message = f"{quoted(format)} is no format"
        hint = f"use one of {', '.join((*DATA_FORMATS, *LIST_FORMATS))}"
        raise BibxmlError(message, code="unknown-format", hint=hint)
    throttled(guards().slow_work)
    with reading() as snapshot:
        items: list[Item] | None = None
        if keys:
            items = entries_named(snapshot, keys)
        elif selection.query or selection.person:
            items = snapshot.items(row.item for row in search_in(snapshot, selection, Report()).rows())
        elif selection.collection:
            items = members_of(snapshot, selection.collection)
        content = snapshot.text(items)
    if format != "bib":
        chosen = None if items is None else keys or [item.key for item in items if item.kind == ENTRY]
        content = _converted(content, chosen, format)
    suffix = (backends.FORMATS[format] if format in LIST_FORMATS else formats.FORMATS[format].suffixes)[0]
    stem = file_stem(name[:80]) or "references"
    # Never a type that a browser would show as a page of this site.
    kind = "application/octet-stream" if suffix in (".html", ".xml") else "text/plain"
    return Response(content, headers={"Content-Disposition": f'attachment; filename="{stem}{suffix}"'}, mimetype=kind)


def _converted(content: bytes, keys: Sequence[str] | None, format: str) -> bytes:
    bibliography = parsed(content, site().title)
    if format in LIST_FORMATS:
        layout = backends.Layout(site().title if format == "html" else None)
        return Look.chosen().render(bibliography, keys, format, layout).encode(errors="replace")
    entries = list(bibliography if keys is None else dict.fromkeys(bibliography[key] for key in keys))
    return b"".join(formats.write_chosen(bibliography, entries, format, Report()))
