"""A form that arrives twice, as after a double click, is carried out once and gets the same answer both times."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from hashlib import sha256
from threading import Lock
from typing import Any

from flask import Response, make_response, request, session
from flask.typing import ResponseReturnValue

# Later than this, someone means to send it again.
_SECONDS = 10
_NOTICES = "_flashes"


@dataclass
class _Answer:
    lock: Lock = field(default_factory=Lock)
    response: Response | None = None
    notices: list[Any] = field(default_factory=list)
    end: float = float("inf")


class Repeats:
    """A form is known by all its values, among which is one that no other page has."""

    def __init__(self) -> None:
        self._answers: dict[str, _Answer] = {}
        self._lock = Lock()

    def once(self, view: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(view)
        def guarded(**arguments: Any) -> ResponseReturnValue:
            if not request.form.get("once"):
                return make_response(view(**arguments))
            return self._answer(lambda: make_response(view(**arguments)))

        return guarded

    def _answer(self, work: Callable[[], Response]) -> Response:
        form = _digest()
        with self._lock:
            self._answers = {key: each for key, each in self._answers.items() if each.end > time.monotonic()}
            answer = self._answers.setdefault(form, _Answer())
        with answer.lock:
            if answer.response is None:
                try:
                    response = work()
                finally:
                    answer.end = time.monotonic() + _SECONDS
                if response.status_code >= 400:  # nothing was done, so it may be tried again
                    return response
                answer.response, answer.notices = response, list(session.get(_NOTICES, ()))
        if answer.notices:  # they travel in a cookie, which the browser has dropped with the first answer
            session[_NOTICES] = list(answer.notices)
        return Response(answer.response.get_data(), answer.response.status, answer.response.headers.copy())


def _digest() -> str:
    digest = sha256(ascii((request.full_path, list(request.form.items(multi=True)))).encode())
    for upload in request.files.values():
        digest.update(upload.read())
        upload.seek(0)
    return digest.hexdigest()
