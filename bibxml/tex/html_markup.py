"""The HTML, JATS and MathML that Crossref, Mendeley, Zotero and Scopus leave in a field, as TeX.

An import spells such signs in other ways, `\\textless{}` and `\\&{}`, so that text which is only text stays so.
"""

import re
from html.entities import html5

from .braces import unbalanced_braces
from .escaping import as_prose, protected
from .literal import LITERAL

_SEMICOLON = r"(?:;|\$\\mathsemicolon\$)"
_ENTITY = re.compile(
    rf"(?:\{{\\&\}}|\\?&)(?:amp{_SEMICOLON}){{0,3}}"
    rf"(?:(?P<name>[A-Za-z][A-Za-z0-9]{{1,15}})|(?:\{{\\#\}}|\\?#)(?P<number>[0-9]{{1,7}}|[xX][0-9A-Fa-f]{{1,6}}))"
    rf"{_SEMICOLON}|{LITERAL}"
)
_BRACKETS = {"<": r"{\textless}", ">": r"{\textgreater}"}


def _bracket(sign: str, name: str) -> str:
    return rf"(?:\{{\\text{name}\}}|\{{\${sign}\$\}}|\$(?:\\{name}|{sign})\$|\\text{name} |{sign})"


# Zotero puts a name in capitals in braces.
_TAG = re.compile(
    rf"{_bracket('<', 'less')}(?P<end>/?)(?:\{{(?P<braced>[A-Za-z]+)\}}|(?P<name>[A-Za-z][\w:-]{{0,30}}+))"
    rf"(?P<attributes>(?: [\w:-]+=(?:\"[^\"]{{0,200}}\"|'[^']{{0,200}}')){{0,9}}+)"
    rf" ?(?P<empty>/?){_bracket('>', 'greater')}|{LITERAL}"
)

# What takes the place of an element, with "%s" for its content.
_ELEMENTS = {
    name: tex
    for tex, names in {
        r"\emph{%s}": "i em italic",
        r"\textbf{%s}": "b strong bold",
        r"\textsc{%s}": "sc scp",
        r"\textsubscript{%s}": "sub inf",
        r"\textsuperscript{%s}": "sup",
        r"\underline{%s}": "u underline",
        r"\texttt{%s}": "tt monospace",
        " %s ": "p br",
        "%s": "span font roman inline-formula formula tex tex-math",
    }.items()
    for name in names.split()
}
# MathML's elements that do more than group, with a place for each child.
_SCRIPTS = {
    "msub": r"%s\textsubscript{%s}",
    "msup": r"%s\textsuperscript{%s}",
    "msubsup": r"%s\textsubscript{%s}\textsuperscript{%s}",
    "mfrac": r"\ensuremath{\frac{%s}{%s}}",
}
_MATHML = frozenset(("math", "mi", "mn", "mo", "mrow", "mtext", "mstyle", "mspace", "msqrt", "mover", *_SCRIPTS))
_DEEPEST = 30


def as_tex(tex: str) -> str:
    """Entities become their characters, and tags that pair become commands. Other tags stay text."""
    return _without_tags(_ENTITY.sub(_character, tex) if "&" in tex else tex)


def _character(found: re.Match[str]) -> str:
    if name := found["name"]:
        character = html5.get(f"{name};") or html5.get(f"{name.lower()};", "")
    elif number := found["number"]:
        code = int(number[1:], 16) if number[0] in "xX" else int(number)
        character = chr(code) if code < 0x110000 and (chr(code).isprintable() or code == 0xA0) else ""
    else:
        return found[0]
    return (_BRACKETS.get(character) or ("~" if character == "\xa0" else as_prose(character))) or found[0]


class _Element:
    """`parts` has text and the TeX of a child by turns."""

    def __init__(self, name: str, opening: str = "", attributes: str = "", is_apart: bool = False) -> None:
        self.name = name
        self.opening = opening
        self.attributes = attributes
        self.is_apart = is_apart
        self.parts = [""]

    def tex(self) -> str:
        content, children = "".join(self.parts), tuple(self.parts[1::2])
        if self.name not in _ELEMENTS:
            return _formula(self.name, children) if children else content
        if "nocase" in self.attributes:
            return protected(content)
        return _ELEMENTS["sc" if "small-caps" in self.attributes else self.name] % content


def _formula(name: str, children: tuple[str, ...]) -> str:
    """An element of MathML. The spaces between its children are only indentation."""
    match name, children:
        case "mmultiscripts", (base, "", below, above):  # an isotope, whose second child is <mprescripts/>
            return rf"\textsubscript{{{below}}}\textsuperscript{{{above}}}{base}"
        case "mover", (base, above):
            return rf"\ensuremath{{\stackrel{{{above}}}{{{base}}}}}"
        case "msqrt", _:
            return rf"\ensuremath{{\sqrt{{{''.join(children)}}}}}"
    return _SCRIPTS[name] % children if _SCRIPTS.get(name, "").count("%s") == len(children) else "".join(children)


def _without_tags(tex: str) -> str:
    opened, position = [_Element("")], 0
    for tag in _TAG.finditer(tex):
        prefix, _, name = (tag["name"] or tag["braced"] or "").lower().rpartition(":")
        if not (name in _ELEMENTS or name in _MATHML or prefix == "mml"):
            continue
        inner = opened[-1]
        inner.parts[-1] += tex[position : tag.start()]
        position = tag.end()
        is_apart = tex[tag.start() - 1 : tag.start()] == tex[position : position + 1] == " "
        if tag["empty"] or name == "br":
            inner.parts += [" " * (name in ("br", "p")), ""]
        elif not tag["end"] and len(opened) < _DEEPEST:
            opened.append(_Element(name, tag[0], tag["attributes"], is_apart))
        elif tag["end"] and _closes(inner, name):
            opened.pop()
            opened[-1].parts += [inner.tex(), ""]
        else:
            inner.parts[-1] += tag[0]
    if not position:
        return tex
    return re.sub("  +", " ", "".join(each.opening + "".join(each.parts) for each in opened) + tex[position:]).strip(
        " "
    )


def _closes(element: _Element, name: str) -> bool:
    """A tag that stands as a word, as in "the <i> element", is being spoken of, unless all was indented."""
    content = "".join(element.parts)
    is_spoken_of = element.is_apart and not content.endswith(" ")
    return element.name == name and not is_spoken_of and not unbalanced_braces(content)
