"""The text that a description puts round a field: plain text, with the names of terms in braces."""

import re
import unicodedata

from ..diagnostics import BibxmlError, did_you_mean, quoted
from ..frozen import NamedTuple
from ..tex.addresses import escape_text

TERMS = """
    in of and with editor editor-short edited-by translator-short translated-by page page-short volume volume-short
    number number-short chapter chapter-short edition edition-short version bachelors-thesis masters-thesis phd-thesis
    thesis technical-report research-report patent software dataset manuscript online accessed available anonymous
    no-date colon
""".split()

_TOKEN = re.compile(r"\{\{|\}\}|\{([^{}]*)\}|[{}]|[^{}]+")
_TIE = re.compile("[~\xa0]")
_DASH = "[-–—/|]+"
_LEADING = re.compile(rf"(?:[,;:]|\.(?![\w.])|\s*{_DASH}(?=\s))*\s*")
# A full stop after a letter is an abbreviation's, and several are an ellipsis.
_TRAILING = re.compile(rf"(?:[,;:]|(?<![^\W\d_])(?<!\.)\.(?!\.)|\s{_DASH})*\s*\Z")


class Term(NamedTuple):
    name: str
    has_capital: bool


# Its strings are TeX.
Wording = tuple[str | Term, ...]


def parse_wording(text: str) -> Wording:
    pieces: list[str | Term] = []
    for token in _TOKEN.finditer(text):
        if token[1] is not None:
            pieces.append(_term(token[1].strip()))
        elif token[0] in ("{", "}"):
            message = "has a brace without its partner"
            raise BibxmlError(message, code="description", hint="write {{ or }} for one that is to be printed")
        else:
            pieces.append(plain_as_tex(token[0][0] if token[0] in ("{{", "}}") else token[0]))
    return tuple(pieces)


def plain_as_tex(text: str) -> str:
    """It prints as it is typed, but for the tie, which people know from TeX."""
    if any(unicodedata.category(character) in ("Cc", "Cs", "Cn", "Zl", "Zp") for character in text):
        raise BibxmlError("holds a line break or a control character", code="description", hint="remove it")
    # babel makes a command of the straight quotation mark.
    return "~".join(map(escape_text, _TIE.split(re.sub(" +", " ", text)))).replace('"', "{\\char34}")


def split_leading(text: str) -> tuple[str, str]:
    """The punctuation that a text begins with, and the rest."""
    text = re.sub(r"\A\{colon\} *", ": ", text)
    end = found.end() if (found := _LEADING.match(text)) else 0
    return text[:end], text[end:]


def split_trailing(text: str) -> tuple[str, str]:
    """A text without the punctuation that it ends in, and that."""
    text = re.sub(r"\{colon\} *\Z", ": ", text)
    start = found.start() if (found := _TRAILING.search(text)) else len(text)
    return text[:start], text[start:]


def _term(written: str) -> Term:
    name = written.lower()
    if name not in TERMS:
        cure = did_you_mean(name, TERMS) or "write {{ and }} for braces that are to be printed."
        hint = f"{cure} The terms are {', '.join(TERMS)}"
        raise BibxmlError(f"names the unknown term {quoted(written)}", code="description", hint=hint)
    return Term(name, written[0].isupper())
