"""The fault that a style commits."""


class StyleFault(Exception):
    """Raised where the place in the style is not known; the compiler or the runner adds it."""

    def __init__(self, message: str, culprit: str | None = None) -> None:
        """`culprit` is the faulty value. If a variable of the style holds it, that is where the fault lies."""
        super().__init__(message)
        self.culprit = culprit
