"""The TeX of a field, from the content of its element."""

import re
from collections.abc import Callable, Iterator

from ...languages.names import find_language, named_languages
from ...model.field import FILE_FIELDS, VERBATIM_FIELDS, is_iso_date
from ...model.name_spelling import classic_name, name_with_dropped_particle, with_initials_apart
from ...model.names import NAME_FIELDS, ParsedName, parse_names, unsplit
from ...model.switches import ALTERNATIVE, FOREIGN, ONLY, without_switches
from ...tex.braces import unbalanced_braces
from ...tex.escaping import as_address, as_tex, protected
from ...tex.names import NameParts, join_words
from ...xml_input import Element
from .content import XML_LANG, string_value

Escape = Callable[[str], str]

_COMMANDS = {"emph": "emph", "bold": "textbf", "smallcaps": "textsc", "sub": "textsubscript", "sup": "textsuperscript"}
_SIGNS = {"alternative": ALTERNATIVE, "only": ONLY, "foreign": FOREIGN}
_SWITCHES = frozenset(("alternatives", *_SIGNS))
_SPACES = re.compile(r"[ \t\r\n]+")
_ENDS_IN_SWITCH = re.compile(r"\] [*!:] [A-Za-z-]+\Z")


class Spelling:
    """`escape` makes TeX of text. `reads_as` gives the text of a formula, to tell whether its `tex` still holds."""

    def __init__(self, name: str, reads_as: Callable[[str], str], escape: Escape = as_tex) -> None:
        self._name = name
        self._reads_as = reads_as
        self._escape = _as_file if name in FILE_FIELDS else as_address if name in VERBATIM_FIELDS else escape

    def of(self, field: Element) -> str:
        if not len(field) and is_iso_date(self._name, date := (field.text or "").strip()):
            return date
        if self._name in NAME_FIELDS and self._has_bibtex_parts(field):
            return _SPACES.sub(" ", field.get("tex", "")).strip(" ")
        tex = self._names(field) if self._name in NAME_FIELDS else self._inline(field)
        tex = _SPACES.sub(" ", tex).strip(" ")
        return tex.replace("–", "--") if self._name in ("pages", "year") else tex

    def _text(self, text: str | None, is_in_switch: bool) -> str:
        tex = self._escape(text or "")
        return re.sub(r"[\[\]]", r"{\g<0>}", tex) if is_in_switch else without_switches(tex, named_languages())

    def _inline(self, element: Element, is_in_switch: bool = False) -> str:
        pieces = [self._text(element.text, is_in_switch)]
        for child in element:
            tex, tail = self._markup(child, is_in_switch), self._text(child.tail, is_in_switch)
            runs_on = _ENDS_IN_SWITCH.search(tex[-40:]) and re.match(r"[\w-]", tail)
            pieces += [tex, "{}" if runs_on else "", tail]
        return "".join(pieces)

    def _markup(self, element: Element, is_in_switch: bool) -> str:
        if element.tag in _SWITCHES:
            return self._switch(element, lambda each: self._inline(each, is_in_switch=True))
        formula = element.get("tex", "") if element.tag == "math" else ""
        if formula and not unbalanced_braces(formula) and self._reads_as(formula) == string_value(element).strip():
            return formula
        tex = self._inline(element, is_in_switch)
        if not tex or self._name in VERBATIM_FIELDS:
            return tex
        if element.tag in _COMMANDS:
            return f"\\{_COMMANDS[element.tag]}{{{tex}}}"
        return protected(tex) if element.tag == "asitis" else tex

    def _switch(self, element: Element, spell: Callable[[Element], str]) -> str:
        if element.tag == "alternatives":
            known = [each for each in element if _language(each)] or list(element)[:1]
            return " ".join(self._switch(each, spell) for each in known)
        language, tex = _language(element), spell(element).strip()
        return f"[{tex}] {_SIGNS.get(element.tag, ALTERNATIVE)} {language}" if language else tex

    def _has_bibtex_parts(self, field: Element) -> bool:
        """Whether it has a `tex` without a digest, and the names that BibTeX finds in that.

        Stored MODS and BibTeXML count on such a `tex`, even where the names are meant otherwise.
        """
        tex = field.get("tex", "")
        if not tex or "digest" in field.attrib or unbalanced_braces(tex):
            return False
        names = parse_names(tex)
        return len(names) == len(field) and all(map(self._is_name, field, names, strict=True))

    def _is_name(self, element: Element, name: ParsedName) -> bool:
        if element.tag == "others":
            return name.tex == "others"
        tags = ("first", "von", "orgname" if name.corporate else "last", "junior")
        parts = (name if name.gives_its_parts else unsplit(name)).parts
        texts = [self._reads_as(join_words(words)) for words in parts]
        return not element.attrib and texts == [element.findtext(f".//{tag}", "") for tag in tags]

    def _names(self, element: Element) -> str:
        names = " and ".join(filter(None, self._each_name(element)))
        collaborators = " and ".join(filter(None, map(self._names, element.iterfind("with"))))
        return " with ".join(filter(None, (names, collaborators)))

    def _each_name(self, element: Element) -> Iterator[str]:
        yield self._text(element.text, False).strip()
        for child in element:
            if child.tag in _SWITCHES:
                yield self._switch(child, self._names)
            elif child.tag != "with":
                yield "others" if child.tag == "others" else self._one_name(child)
            yield self._text(child.tail, False).strip()

    def _one_name(self, element: Element) -> str:
        body = self._part(element, "orgname")
        first, *surname = (self._part(element, part) for part in NameParts._fields)
        parts = [with_initials_apart(first), *surname]
        spelt = name_with_dropped_particle if element.get("useprefix") == "false" else classic_name
        tex = protected(body) if body else spelt(*parts) if any(parts) else self._inline(element).strip()
        keywords = ((keyword, self._text(element.get(keyword), False)) for keyword in ("abbr", "sortingkey"))
        return tex + "".join(f", {keyword} => {_one_value(value)}" for keyword, value in keywords if tex and value)

    def _part(self, name: Element, tag: str) -> str:
        return " ".join(self._inline(part).strip() for part in name.iter(tag)).strip()


def _language(element: Element) -> str:
    name = element.get("language", "")
    if name.lower() not in named_languages():
        found = find_language(name) or find_language(element.get(XML_LANG, ""))
        name = found.name if found else ""
    return name.lower() if name.lower() in named_languages() else ""


def _one_value(tex: str) -> str:
    return protected(tex) if re.search(r"(?i),|\s(?:and|with)\s", tex) else tex


def _as_file(text: str) -> str:
    """Backslashes are the separators of Windows, and no style prints a file's name."""
    return text.replace("{", "%7B").replace("}", "%7D") if unbalanced_braces(text) else text
