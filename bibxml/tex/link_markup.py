"""The TeX by which a list of references makes a link."""

import re

from .addresses import percent_encode

# For documents that load neither hyperref nor url. No "=" stands here, since babel's Turkish makes it a command.
DEFINITIONS = (
    "\\providecommand{\\href}[2]{#2}\n"
    "\\providecommand{\\url}{\\begingroup\\catcode37 12 \\catcode35 12 \\bibxmlurl}\n"
    "\\providecommand{\\bibxmlurl}[1]{\\ttfamily\\detokenize{#1}\\endgroup}\n"
)


def url(address: str) -> str:
    """A link that shows its address. If that has "%" or "#", the link cannot stand in another command's argument."""
    return f"\\url{{{percent_encode(address)}}}"


def opening(target: str) -> str:
    """Of a link that shows other text, for a target from `addresses.link_target`. A closing brace ends it."""
    return "\\href{" + re.sub("[%#]", r"\\\g<0>", target) + "}{"
