"""Showing a form again, with what was typed and what is wrong with it."""

from collections.abc import Callable
from typing import Self

from flask.typing import ResponseReturnValue

from ..diagnostics import BibxmlError
from ..library.items import Conflict
from ..library.store import Unavailable
from .drafts import Objection
from .requests import located


class Problems:
    """Round the work on a form. It keeps a fault that the user can mend."""

    error: BibxmlError

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> bool:
        if not isinstance(error, BibxmlError) or isinstance(error, Unavailable):
            return False
        self.error = error
        return True

    def page(self, form_page: Callable[..., str], **context: object) -> ResponseReturnValue:
        problem, may_insist = located(self.error.diagnostic), isinstance(self.error, Objection)
        page = form_page(problem=problem, may_insist=may_insist, **context)
        return page, 409 if isinstance(self.error, Conflict) else 400
