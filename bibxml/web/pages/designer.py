"""Designing a style. The page sends a description, and so no visitor's own stylesheet ever runs."""

import json
from collections.abc import Callable
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, jsonify, render_template, request
from flask.typing import ResponseReturnValue

from ... import formats, limits
from ...design import products
from ...design.bases import BASES, KIN, USUAL_TYPES
from ...design.layout_reading import FIELD_NAMES, checked_name
from ...design.normal_form import normal_form
from ...design.reading import read_description, read_file
from ...design.samples import sample_entries
from ...design.starting import starting_layouts
from ...design.to_toml import as_toml
from ...design.wording import TERMS
from ...diagnostics import BibxmlError, Diagnostic, Report, counted, quoted
from ...languages.policy import Policy, in_language
from ...model.bibliography import Bibliography
from ...model.citing import EVERYTHING
from ...rendering import run
from ...tex.auxfile import LocatedName
from ..guards import guards, public, throttled
from ..references import LIST_ALONE, languages
from ..requests import file_stem, located, message_of, sentence, text
from ..site import bare_site

pages = Blueprint("designer", __name__, url_prefix="/designer")


@pages.get("")
@public
def page() -> ResponseReturnValue:
    return render_template(
        "designer.html", catalogue=_catalogue(), fields=FIELD_NAMES, terms=TERMS, languages=languages()
    )


@cache
def _catalogue() -> dict[str, object]:
    bases = {name: {**asdict(base), "layouts": starting_layouts(base)} for name, base in BASES.items()}
    return {"bases": bases, "types": USUAL_TYPES, "kin": KIN}


@pages.post("/preview")
@public
def preview() -> ResponseReturnValue:
    def work(report: Report) -> dict[str, object]:
        description = read_description(_content(), report)
        pasted = _pasted()
        kinds = [checked_name(kind)] if (kind := text("type")) else []
        bibliography = formats.read([sample_entries(description, kinds)]) if pasted is None else pasted
        style, settings = products.style_of(description, report), run.Settings("html", LIST_ALONE)
        of_entries = Report() if pasted is None else report
        return {
            "html": run.render(bibliography, [LocatedName(EVERYTHING)], style, _policy(report), settings, of_entries)
        }

    return _answer(work)


@pages.post("/load")
@public
def load() -> ResponseReturnValue:
    def work(report: Report) -> dict[str, object]:
        throttled(guards().slow_work)
        _, content = read_file(Path("description"), report, request.files["file"].read())
        return {"description": normal_form(content)}

    return _answer(work)


@pages.post("/download")
@public
def download() -> ResponseReturnValue:
    def work(report: Report) -> dict[str, object]:
        description = read_description(content := _content(), report)
        name = file_stem(text("name")[:60]) or "house"
        writers = {
            "toml": lambda: as_toml(normal_form(content)),
            "nbst": lambda: products.nbst_file(description, f"{name}.toml"),
            "bst": lambda: products.bst_file(description, f"{name}.toml", _policy(report), report),
        }
        if (suffix := text("format")) not in writers:
            message = f"{quoted(suffix)} is no format"
            raise BibxmlError(message, code="unknown-format", hint=f"use one of {', '.join(writers)}")
        return {"name": f"{name}.{suffix}", "text": writers[suffix]()}

    return _answer(work)


def _answer(work: Callable[[Report], dict[str, object]]) -> Response:
    """With all that was found wrong, which the page shows beside what it has."""
    throttled(guards().designing)
    report, status = Report(), 200
    try:
        result = work(report)
    except BibxmlError as error:
        report.add(error.diagnostic)
        result, status = {}, 400
    problems = [
        {"severity": each.severity, "message": _worded(each), "code": each.code, "hint": each.hint} for each in report
    ]
    answer = jsonify(problems=problems[: 2 * limits.DESCRIPTION_MISTAKES], **result)
    answer.status_code = status
    return answer


def _worded(diagnostic: Diagnostic) -> str:
    """A mistake in the description begins with its key, which keeps its spelling."""
    message = located(diagnostic)
    opens_with_key = diagnostic.code == "description" and message == message_of(diagnostic)  # and not with its line
    return message[0] + sentence(message)[1:] if opens_with_key else sentence(message)


def _content() -> Any:
    if len(sent := request.form.get("description", "")) > limits.DESCRIPTION_BYTES:
        raise BibxmlError(f"the description is over the limit of {limits.DESCRIPTION_BYTES >> 10} kB", code="limit")
    if len(sent) > limits.QUICK_DESCRIPTION_BYTES:
        throttled(guards().slow_work)
    try:
        return json.loads(sent)
    except ValueError, RecursionError:
        raise BibxmlError("the description cannot be read", code="json-syntax", hint="reload the page") from None


def _pasted() -> Bibliography | None:
    if not text("entries"):
        return None
    data = request.form["entries"].encode(errors="replace")  # unstripped, so that the lines count as they are seen
    if len(data) > limits.FREE_TEXT_BYTES:
        message = f"the entries are over the limit of {limits.FREE_TEXT_BYTES:,} bytes"
        raise BibxmlError(message, code="limit", hint="paste fewer")
    bibliography = formats.read([formats.Input("entries", data)], "utf-8")
    if not len(bibliography):
        message = "the pasted text has no entry that can be read"
        raise BibxmlError(message, code="no-entries", hint="one begins like @article{key,")
    characters = sum(len(field.tex) for entry in bibliography for field in entry.all_fields)
    if len(bibliography) > limits.SUBMITTED_ENTRIES or characters > limits.SUBMISSION_CHARACTERS:
        most = f"{counted(limits.SUBMITTED_ENTRIES, 'entry', 'entries')} or {limits.SUBMISSION_CHARACTERS:,} characters"
        raise BibxmlError(f"the entries are over the limit of {most}", code="limit", hint="paste fewer")
    return bibliography


def _policy(report: Report) -> Policy:
    return in_language(text("lang") or bare_site().lang, report)
