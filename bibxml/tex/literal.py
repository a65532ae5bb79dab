"""The stretches of a field's TeX that are no prose, and that a search for signs in prose must pass over."""

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_COMMANDS = (
    "url|nolinkurl|href|path|doi|texttt|lstinline|[a-z]*cite[a-z]*|ensuremath|ce|symbol|unicode|textipa|textgreek"
)

# A part of a pattern. It ends with any command, so that \" and \& are passed over too.
LITERAL = (
    rf"\\(?:{_COMMANDS})\s*{_GROUP}"
    r"|\\verb\*?(?P<fence>\W).{0,200}?(?P=fence)"
    r"|\$(?:[^$\\]++|\\.)++\$|\\\(.{0,200}?\\\)"
    r'|(?:https?|ftp)://[^\s"<>{}]++'
    r"""|\\(?:char|accent) ?"|\\[A-Za-z]+|\\."""
)
