"""What the user has said of doubtful pairs, and the file that keeps it."""

import json
import os
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any, Literal, cast

from ...diagnostics import BibxmlError, Location, Report
from ...files import StrPath, read_bytes
from ...model.entry import Entry
from ...model.links import aliases_of
from ...model.values import fold
from ...saving import Transaction
from ...source import decode

VERSION = 1

Side = Literal["a", "b"]
# The entry to keep, or that they are two works, or one work with the side that each of some fields is taken from.
Answer = Side | Literal["both"] | Mapping[str, Side]

_OTHER_SIDE: Mapping[str, Any] = {"a": "b", "b": "a", "both": "both"}

# An entry's key and the letters of its title.
_Identity = tuple[str, str]


class Answers:
    """An answer holds for as long as both entries keep their keys and titles, in whichever files and order they are."""

    def __init__(self, path: StrPath | None, report: Report) -> None:
        self._path = path
        self._records: dict[tuple[_Identity, _Identity], dict[str, Any]] = {}
        if path is not None and os.path.exists(path):
            self._add(*_parsed(read_bytes(path), os.fspath(path), report))

    def get(self, a: Entry, b: Entry) -> Answer | None:
        for ours, theirs in product(_identities(a), _identities(b)) if self._records else ():
            if record := self._records.get((ours, theirs)):
                return checked_answer(record["keep"])
            if record := self._records.get((theirs, ours)):
                keep = record["keep"]
                return _OTHER_SIDE[keep] if isinstance(keep, str) else {name: _OTHER_SIDE[keep[name]] for name in keep}
        return None

    def save(self, a: Entry, b: Entry, answer: Answer, keys: tuple[str, str] | None = None) -> None:
        """At once, so that an interruption loses none. `keys` are those that the entries will have."""
        ours, theirs = (
            {"key": key, "title": _title(each)} for each, key in zip((a, b), keys or (a.key, b.key), strict=True)
        )
        record = {"a": ours, "b": theirs, "keep": answer if isinstance(answer, str) else dict(answer)}
        self._add(record)
        if self._path is not None:
            self._store(os.fspath(self._path), record)

    def _store(self, name: str, record: dict[str, Any]) -> None:
        """Another merge in the same folder may have added answers since the file was read."""
        with Transaction() as transaction:
            transaction.reserve([name])
            if os.path.isfile(name):
                self._add(*_parsed(read_bytes(name), name, Report()), record)
            content = {"version": VERSION, "answers": list(self._records.values())}
            transaction.write(name, (json.dumps(content, ensure_ascii=False, indent=2) + "\n").encode(errors="replace"))

    def _add(self, *records: dict[str, Any]) -> None:
        for record in records:
            ours, theirs = (_identity(record[side]["key"], record[side]["title"]) for side in "ab")
            self._records[ours, theirs] = record


def checked_answer(answer: Any) -> Answer:
    if answer in ("a", "b", "both") or (
        isinstance(answer, Mapping) and all(side in ("a", "b") for side in answer.values())
    ):
        return cast(Answer, answer)
    raise BibxmlError('an answer must be "a", "b", "both", or "a" or "b" for each of some fields', code="answers")


def _title(entry: Entry) -> str:
    return entry.fields["title"].tex if "title" in entry.fields else ""


def _identity(key: str, title: str) -> _Identity:
    return fold(key), "".join(filter(str.isalnum, title)).lower()


def _identities(entry: Entry) -> Iterator[_Identity]:
    return (_identity(key, _title(entry)) for key in (entry.key, *aliases_of(entry)))


def _parsed(data: bytes, name: str, report: Report) -> list[dict[str, Any]]:
    text = decode(data, name, report).text
    try:
        content = json.loads(text) if text.strip() else {"version": VERSION, "answers": []}
    except (ValueError, RecursionError) as problem:
        place = Location(name, getattr(problem, "lineno", 1), getattr(problem, "colno", 0))
        message = "these answers are not JSON"
        hint = "mend the file, or remove it to be asked again"
        raise BibxmlError(message, place, code="json-syntax", hint=hint) from None
    if not isinstance(content, dict) or not isinstance(content.get("answers"), list) or "version" not in content:
        raise BibxmlError("this is no file of answers", Location(name), code="answers", hint="give --answers another")
    if content["version"] != VERSION:
        message = "these answers are from a later bibxml"
        raise BibxmlError(message, Location(name), code="newer-version", hint="upgrade it")
    for number, record in enumerate(content["answers"], 1):
        try:
            checked_answer(record["keep"])
            for side in "ab":
                _identity(record[side]["key"], record[side]["title"])
        except BibxmlError, LookupError, TypeError, AttributeError:
            cure = (
                'it needs "a" and "b", each with a key and a title, and "keep" with "a", "b", "both" or a side by field'
            )
            raise BibxmlError(f"answer {number} cannot be read: {cure}", Location(name), code="answers") from None
    return list(content["answers"])
