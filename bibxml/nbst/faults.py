"""The fault that a style commits."""

from ..diagnostics import diagnose


class StyleFault(Exception):
    """Raised where the place in the style is not known; the compiler or the runner adds it."""

    def __init__(self, problem: str, culprit: str | None = None, *, code: str, hint: str | None = None) -> None:
        """`culprit` is the faulty value. If a variable of the style holds it, that is where the fault lies."""
        self.diagnostic = diagnose("error", problem, code=code, hint=hint)
        super().__init__(self.diagnostic.message)
        self.culprit = culprit
