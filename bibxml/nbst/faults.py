"""The fault that a style commits."""


class StyleFault(Exception):
    """Raised where the place in the style is not known; the compiler or the runner adds it."""
