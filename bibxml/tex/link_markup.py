r"""The TeX by which a list of references makes a link.

Back references and bibentry read a whole item as an argument, in which "%" starts a comment. Nor can \url set
letters beyond ASCII. So a .bbl has two commands of its own for such addresses.
"""

import re

from ..lazy import lazy_pattern
from . import addresses
from .definitions import enclosed

ESCAPED_URL = "bibxmladdress"  # \url for an address that has \% and \#
LINK = "bibxmllink"  # takes the target, and then the address as it is to be shown

# \bibxml@set prints an address sign by sign, so that a line can break there and no two signs make a ligature.
# \bibxml@show tries that in a box first. If the fonts lack a letter it prints the target, which is ASCII.
_COMMANDS = enclosed(r"""\gdef\bibxml@with#1#2{{\escapechar\m@ne\expandafter}\expandafter#1%
  \expandafter{\detokenize{#2}}}
\protected\gdef\bibxmladdress{\bibxml@with\url}
\protected\gdef\bibxmllink#1#2{\@ifundefined{href}{}%
  {\bibxml@with\href{#1}}{\bibxml@show{#2}{#1}}}
\gdef\bibxml@show#1#2{\leavevmode\global\let\bibxml@one\@firstoftwo
  {\setbox\z@\hbox{\let\bibxml@warn\bibxml@lack\tracinglostchars\z@
  \let\UTFviii@undefined@err\bibxml@lack
  \let\TextSymbolUnavailable\bibxml@lack\bibxml@set{#1}}}%
  \bibxml@one{\bibxml@set{#1}}{\bibxml@set{#2}}}
\gdef\bibxml@lack#1{\global\let\bibxml@one\@secondoftwo}
\gdef\bibxml@set#1{{\leavevmode\@ifundefined{UrlFont}\ttfamily\UrlFont
  \language\@cclv\toks@{}\@tfor\@tempa:=#1\do
  {\expandafter\bibxml@sign\@tempa}\the\toks@}}
\gdef\bibxml@sign#1{\ifnum`#1>127 \addto@hook\toks@{#1}%
  \ifdefined\Umathcode\iffontchar\font`#1 \else\bibxml@lack{}\fi\fi
  \else\ifnum\catcode`#1=11 \addto@hook\toks@{#1}\else\addto@hook\toks@
  {\penalty\binoppenalty\hbox{\@ifundefined{Url}{\bibxml@with\@iden}%
  {\begingroup\bibxml@with\Url}{#1}}}\fi\fi}
""")
# For documents that load neither hyperref nor url. The \url that bibentry provides would stop at "_".
DEFINITIONS = _COMMANDS + enclosed(r"""\@ifundefined{href}{\gdef\href#1#2{#2}}{}
\def\@tempa#1{\texttt{#1}}\ifx\url\@tempa\let\url\relax\fi
\@ifundefined{url}{\protected\gdef\url{\begingroup\catcode37 12 \catcode35 12
  \bibxml@url}\gdef\bibxml@url#1{\endgroup\bibxml@with\bibxml@set{#1}}}{}
""")

_SIGN = lazy_pattern(r"(?<!\\)[%#]")
_LATER_HASH = lazy_pattern(r"(?<!\\)#")
_WRITTEN = lazy_pattern(r"\\(url|href) ?\{((?:www\.|[^{}\n]*(?:[%#]|[^\0-\x7f]))[^{}\n]*)\}")
# An address that is no command's argument. Punctuation at its end is the sentence's.
_BARE = lazy_pattern(r"(?<=[\s(~])(?:https?|ftp)://(?:[^\s\\{}$\ud800-\udfff]|\\[_%#&])+(?<![.,;:)'])")
_SPECIAL = lazy_pattern(r"(?<!\\)[_%#&^~]")


def url(address: str) -> str:
    """A link that shows its address. If that has "%" or "#", the link must yet be `made_safe`."""
    return f"\\url{{{addresses.percent_encode(address)}}}"


def opening(target: str) -> str:
    """Of a link that shows other text, for a target from `addresses.link_target`. A closing brace ends it."""
    return f"\\href{{{_escaped(_for_pdf(target))}}}{{"


def made_safe(tex: str) -> str:
    r"""Respell each \url, \href and bare address that might stop LaTeX or lead astray, from a style or a field."""
    return _BARE.sub(_linked, _WRITTEN.sub(_respelt, tex))


def lacking(tex: str) -> str:
    """The definitions of our own commands, if a list uses them and does not have them."""
    return _COMMANDS if (ESCAPED_URL in tex or LINK in tex) and _COMMANDS not in tex else ""


def _respelt(found: re.Match[str]) -> str:
    command, address = found.groups()
    if command == "href":
        return f"\\href{{{_escaped(_for_pdf(address))}}}"
    address = addresses.unescape(address)
    # \url drops spaces, and what it does with other commands is not ours to guess.
    if "\\" in address:
        return found[0]
    shown = addresses.percent_encode(address.replace(" ", ""))
    target = _for_pdf(addresses.link_target(shown) or shown)
    if target == shown:
        return f"\\{ESCAPED_URL}{{{_escaped(shown)}}}"
    return f"\\{LINK}{{{_escaped(target)}}}{{{_escaped(shown)}}}"


def _linked(bare: re.Match[str]) -> str:
    """One that TeX can take as text stays text."""
    if not _SPECIAL.search(bare[0]):
        return bare[0]
    shown = addresses.percent_encode(addresses.unescape(bare[0]))
    return f"\\{LINK}{{{_escaped(_for_pdf(shown))}}}{{{_escaped(shown)}}}"


def _for_pdf(target: str) -> str:
    """A PDF takes only ASCII for a target, and hyperref drops what follows a second "#"."""
    address, sign, fragment = addresses.ascii_address(target).partition("#")
    return address + sign + _LATER_HASH.sub("%23", fragment)


def _escaped(address: str) -> str:
    return _SIGN.sub(r"\\\g<0>", address)
