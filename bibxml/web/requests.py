"""What pages read from a request, and how they answer a change."""

import re

from flask import flash, redirect, request, url_for
from flask.typing import ResponseReturnValue

from ..diagnostics import Diagnostic, Report, diagnose
from ..formats.keys import romanised
from ..frozen import NamedTuple
from ..library.changes import Change
from .guards import own_hosts

LARGEST_NUMBER = 2**31 - 1
PAGE_SIZE = 50
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]")
# By code, for the faults whose own hint names an option of the command line.
_HINTS = {
    "guessed-encoding": "if that guess is wrong, save the file as UTF-8",
    "wrong-encoding": "save the file as UTF-8",
}
_LONGEST_NOTICE = 300  # notices travel in a cookie


class Pages(NamedTuple):
    """The `current` one of those that so many things fill."""

    current: int
    total: int

    @classmethod
    def of(cls, total: int) -> Pages:
        return cls(min(max(number("page"), 1), cls(1, total).last), total)

    @property
    def last(self) -> int:
        return max(-(-self.total // PAGE_SIZE), 1)

    @property
    def start(self) -> int:
        return (self.current - 1) * PAGE_SIZE

    @property
    def part(self) -> slice:
        return slice(self.start, self.start + PAGE_SIZE)


def text(name: str) -> str:
    """A parameter of the address or of the form."""
    return clean(request.values.get(name, ""))


def texts(name: str) -> list[str]:
    return list(map(clean, request.values.getlist(name)))


def line(name: str, longest: int) -> str:
    return " ".join(text(name).split())[:longest]


def number(name: str) -> int:
    """0 if there is none."""
    return next(iter(numbers(name)), 0)


def numbers(name: str) -> list[int]:
    return [min(int(each), LARGEST_NUMBER) for each in texts(name) if re.fullmatch("[0-9]{1,18}", each)]


def clean(given: str) -> str:
    return _CONTROL.sub("", given).replace("\r\n", "\n").strip()


def file_stem(name: str) -> str:
    """For a download: safe in a header, and in \\bibliography. It may be empty."""
    return re.sub(r"[^A-Za-z0-9_-]+", "-", romanised(name)).strip("-")


def url_with(**changes: str | int | None) -> str:
    """Of this page, with other parameters."""
    known = {
        name: value for name, value in request.args.items() if name in ("q", "collection", "person", "sort", "key")
    }
    parameters = {name: value for name, value in {**known, **(request.view_args or {}), **changes}.items() if value}
    return url_for(str(request.endpoint), **parameters)


def previous_page() -> str | None:
    """If it is one of this site."""
    scheme, _, rest = (request.referrer or "").partition("://")
    return request.referrer if scheme in ("http", "https") and rest.partition("/")[0] in own_hosts() else None


def message_of(diagnostic: Diagnostic) -> str:
    """With a hint that can be followed in a browser."""
    hint = _HINTS.get(diagnostic.code)
    return (
        diagnose(diagnostic.severity, diagnostic.problem, code=diagnostic.code, hint=hint).message
        if hint
        else diagnostic.message
    )


def located(diagnostic: Diagnostic) -> str:
    """Without the file's name, which is the user's own text or the server's affair."""
    line = diagnostic.location and diagnostic.location.line
    return f"line {line}: {message_of(diagnostic)}" if line else message_of(diagnostic)


def sentence(message: str) -> str:
    """Of a diagnostic. A first word with a digit or a capital is a key, and stays as it is."""
    first = message.partition(" ")[0]
    message = message[:1].upper() + message[1:] if first.isalpha() and first.islower() else message
    return message if message.endswith((".", "?")) else f"{message}."


def after(change: Change, address: str, report: Report | None = None) -> ResponseReturnValue:
    """The next page says what was done, and offers to undo it."""
    told = sentence(change.summary[:_LONGEST_NOTICE]) if change.number else "Nothing has changed."
    flash(told, str(change.number or ""))
    for diagnostic in list(report or ())[:5]:
        flash(sentence(message_of(diagnostic)[:_LONGEST_NOTICE]), "")
    return redirect(address, 303)
