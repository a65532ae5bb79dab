"""The commands that become links and citations."""

import re
from collections.abc import Callable, Sequence
from itertools import takewhile

from . import addresses, commands, link_markup
from .macros import Expander, Macro
from .rich import Rich, Span, flatten
from .tokens import Budget, Stream, is_command, verbatim

SCHEMES = ("http", "https", "ftp")
_IN_ADDRESS = re.compile(r"\\[_%#&$~]|[^\s\\{}<>\"\ud800-\udfff]+")
_DOI_LABEL = re.compile(r"(?i)\bdoi:?\s*$")
_SHOWING_ADDRESS = ("url", link_markup.ESCAPED_URL, link_markup.LINK)
_SOME_DOI = "10.0/0"

Decode = Callable[[Sequence[str]], Rich]


def citation(name: str, stream: Stream, decode: Decode) -> Rich:
    stream.accept("*")
    notes = [note for note in (stream.optional(), stream.optional()) if note]
    return [Span(commands.CITATIONS[name], decode(notes[-1]) if notes else [], verbatim(stream.argument()))]


def link(name: str, stream: Stream, expander: Expander, decode: Decode, preceding: Rich) -> Rich:
    if name == "verb":
        stream.accept("*")
        return [Span("code", [stream.fenced()])]
    if name == link_markup.LINK:
        stream.argument()  # the target, which follows from the address
    stream.skip_space()
    if stream.peek() != "{":
        text = stream.fenced()
    elif name == "href":
        text = addresses.unescape(expander.expanded_text(stream.argument(), stream.budget))
    else:
        text = addresses.unescape(verbatim(stream.argument()))
    if name == "href":
        shown = decode(stream.argument())
        return [Span("link", shown, text)] if addresses.link_target(text) or not text else [*shown, f" ({text})"]
    if name == "doi":
        # A definition may wrap the command that it replaces.
        label = "doi:" if text == _SOME_DOI else _doi_label(expander, decode, preceding, stream.budget)
        return [Span("link", [label + addresses.bare_doi(text)], addresses.doi_address(text))]
    is_link = name in _SHOWING_ADDRESS or (name == "path" and addresses.link_target(text))
    return [Span("link", [text], text) if is_link else Span("code", [text])]


def _doi_label(expander: Expander, decode: Decode, preceding: Rich, budget: Budget) -> str:
    r"""What stands before a DOI: nothing if a label has just been written, or what the style's own \doi puts there."""
    if _DOI_LABEL.search("".join(part[-8:] for part in preceding[-4:] if isinstance(part, str))):
        return ""
    own = expander.overruled("doi")
    if not isinstance(own, Macro) or own.default is not None:
        return "doi:"
    budget.spend(sum(len(token) // 8 + 1 for token in own.body))
    if len(own.delimiters) == 1:  # it writes its label, and leaves the argument to another command
        return flatten(decode(list(takewhile(lambda token: not is_command(token), own.body)))) or "doi:"
    sample = decode([_SOME_DOI if token == "#1" else token for token in own.body])
    label, found, _ = flatten(sample).partition(_SOME_DOI)
    return label if found else "doi:"


def bare_address(scheme: str, stream: Stream) -> Rich:
    r"""An address that its author did not put in \url, where "~" and "--" must not become a space and a dash."""
    pending, tokens = stream.pending, [scheme]
    while pending and _IN_ADDRESS.fullmatch(pending[-1]) and pending[-2:] not in ([">", "$"], ["\\rangle", "$"]):
        tokens.append(pending.pop())
    while tokens[-1] in (".", ",", ";", "'", "''") or (tokens[-1] == ")" and "(" not in tokens):
        pending.append(tokens.pop())
    address = addresses.unescape("".join(tokens))
    return [Span("link", [address], address)]
