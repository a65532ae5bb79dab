"""Encoding rich text as TeX, which is the way back from decode.py. The TeX prints the same text in any language."""

import re
import unicodedata

from . import addresses, language_markup, link_markup
from .ascii import in_ascii
from .rich import LEFT_QUOTE, RIGHT_QUOTE, Kind, Rich, Span, flatten

_COMMANDS: dict[Kind, str] = {
    "emph": "emph", "italic": "textit", "bold": "textbf", "smallcaps": "textsc", "code": "texttt", "sans": "textsf",
    "upright": "textup", "underline": "underline", "sub": "textsubscript", "sup": "textsuperscript", "quote": "enquote",
}  # fmt: skip
_CITING: dict[Kind, str] = {
    "cite": "cite", "cite-text": "citet", "cite-parentheses": "citep", "cite-bare": "citealp",
    "cite-author": "citeauthor", "cite-year": "citeyear",
}  # fmt: skip
# What stands in for the commands of csquotes, hyperref and natbib in a document that does not load them.
_FALLBACKS = {
    "enquote": "[1]{``#1''}",
    "hyperlink": "[2]{#2}",
    **{name: "{\\cite}" for name in _CITING.values() if name != "cite"},
}

# \string keeps a character from acting as one of babel's shorthands, which add spaces or accents.
_SPELLINGS = str.maketrans({
    **{sign: f"\\string{sign}" for sign in ":;!?="}, '"': r'\string"{}',
    "'": r"\textquotesingle{}", "`": r"\textasciigrave{}", "\xa0": "~{}", "\u202f": r"\,",
    "′": r"\ensuremath{'}", "√": r"\ensuremath{\surd}",
})  # fmt: skip
# Between two characters that a font would join into a third. LuaTeX would join them across "{}".
_LIGATURE = re.compile("(?<=[-–])(?=-)|(?<=[!?‘])(?=‘)|(?<=’)(?=’)|(?<=,)(?=,)|(?<=<)(?=<)|(?<=>)(?=>)")
_LIGATURE_BREAK = r"\/"
_SPACES = re.compile("[\x00-\x20\x7f-\x9f\u2028\u2029]+")
_SURROGATE = re.compile("[\ud800-\udfff]")
# pdfLaTeX stops at these unless they are spelt as commands: combining accents, rare Latin letters, and signs.
_RARE = re.compile(
    "[A-Za-z\xc0-\u024f][\u0300-\u036f]+|[\u1e00-\u1eff\u2009-\u2011\u2070-\u209f\u2100-\u2bff\U0001d400-\U0001d7ff]"
)
_GREEK_LETTER = re.compile("[\u0370-\u03ff]")
_GREEK_WORD = re.compile(_GREEK_LETTER.pattern * 2)
_LANGUAGE_NAME = re.compile("[A-Za-z0-9-]+")
_UNSAFE_IN_KEY = re.compile(r"[\\{}%#~\x00-\x1f\x7f]|\^(?=\^)")


def to_tex(rich: Rich) -> str:
    """TeX on one line. The document needs its `definitions`, and a .bbl's for a span in another language.

    TeX has no classes, so such a span gives only its content. So does a link that `addresses.link_target` refuses.
    """
    tex = _Encoder(is_label=False).sequence(rich, in_argument=False)
    # A command before it, such as \item or \\, would take these for its own.
    return "{}" + tex if tex.startswith(("[", "*")) else tex


def to_label(rich: Rich) -> str:
    r"""TeX for a label of \bibitem, which passes through the .aux file and is printed before any definition is read.

    It keeps the fonts, and has neither links nor languages.
    """
    return _Encoder(is_label=True).sequence(rich, in_argument=True).replace(r"\string", r"\protect\string")


def to_key(key: str) -> str:
    r"""A key for \bibitem and \cite. Each character that they cannot take is written as its code, such as +25."""
    return _UNSAFE_IN_KEY.sub(lambda found: f"+{ord(found[0]):02X}", key)


def definitions(tex: str) -> str:
    """Lines that define the commands of packages which encoded text uses, unless the document has them."""
    used = set(re.findall(r"\\([a-z]+)", tex))
    lines = [f"\\providecommand{{\\{name}}}{meaning}\n" for name, meaning in _FALLBACKS.items() if name in used]
    return "".join(lines) + ("" if used.isdisjoint(("href", "url")) else link_markup.DEFINITIONS)


class _Encoder:
    """It remembers the last character, since that may form a ligature with the first of the next piece of text."""

    def __init__(self, is_label: bool) -> None:
        self._is_label = is_label
        self._last = ""

    def sequence(self, rich: Rich, in_argument: bool) -> str:
        return "".join([self._text(part) if isinstance(part, str) else self._span(part, in_argument) for part in rich])

    def _text(self, text: str) -> str:
        text = _SPACES.sub(" ", unicodedata.normalize("NFC", _SURROGATE.sub("", text)))
        start = _LIGATURE_BREAK if _LIGATURE.match(self._last + text[:1], 1) else ""
        self._last = text[-1:] or self._last
        return start + _LIGATURE_BREAK.join(map(_escaped, _LIGATURE.split(text)))

    def _span(self, span: Span, in_argument: bool) -> str:
        if self._is_label and span.kind == "quote":
            return self.sequence([LEFT_QUOTE, *span.children, RIGHT_QUOTE], in_argument)
        if span.kind in _COMMANDS:
            return self._argument(f"\\{_COMMANDS[span.kind]}{{", span.children)
        if self._is_label:
            return self.sequence([flatten([span])] if span.is_citation else span.children, in_argument)
        if span.is_citation:
            # TeX strips a lone group from an optional argument, and a "]" in the note would then end it.
            note = f"[{self._argument('{', span.children)}{{}}]" if span.children else ""
            return f"\\{_CITING[span.kind]}{note}{{{to_key(span.value)}}}"
        if span.kind == "link" and (target := addresses.link_target(span.value)):
            return self._link(span, target, in_argument)
        if span.kind == "reference":
            return self._argument(f"\\hyperlink{{cite.{to_key(span.value)}}}{{", span.children)
        if span.kind == "language" and _LANGUAGE_NAME.fullmatch(span.value):
            return self._argument(language_markup.opening(span.value), span.children)
        return self.sequence(span.children, in_argument)

    def _argument(self, opening: str, rich: Rich) -> str:
        return opening + self.sequence(rich, in_argument=True) + "}"

    def _link(self, span: Span, target: str, in_argument: bool) -> str:
        r"""\url can break an address across lines, so it is used wherever it prints the right text."""
        target = addresses.ascii_address(_SURROGATE.sub("", target))
        if span.children == [target] and not (in_argument and re.search("[%#]", target)):
            return link_markup.url(target)
        return self._argument(link_markup.opening(target), span.children)


def _escaped(text: str) -> str:
    tex = addresses.escape_text(text).translate(_SPELLINGS)
    if tex.isascii():
        return tex
    # Where there is no Greek word, a Greek letter is a symbol, which the fonts for formulas have.
    return _RARE.sub(_spelt, tex if _GREEK_WORD.search(tex) else _GREEK_LETTER.sub(_spelt, tex))


def _spelt(letter: re.Match[str]) -> str:
    return in_ascii(letter[0])
