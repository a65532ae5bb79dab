"""The content of a field's element, from its TeX: Unicode text, with names, markup and switches as elements."""

import re
import zlib
from collections.abc import Callable, Iterator, Sequence

from lxml import etree

from ...diagnostics import Place
from ...languages.language import ENGLISH
from ...languages.names import named_languages
from ...model.field import ADDRESS_FIELDS, FILE_FIELDS, VERBATIM_FIELDS, Definitions, is_iso_date, switches_of
from ...model.inline import Inline, parse_inline
from ...model.names import NAME_FIELDS, ParsedName, names_as_meant, with_collaborators, without_empty_names
from ...model.switches import Resolver, with_all_switches
from ...tex import addresses, language_markup
from ...tex.names import NameParts, join_words, split_names
from ...xml_input import Element, legal

XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"

_HAS_MARKUP = re.compile(r"[{$]")


def digest(field: Element) -> str:
    """A checksum of the content, which indenting leaves alone. Stored files hold these, so it must never change."""
    return f"{zlib.crc32(' '.join(_add_tokens(field, [])).encode()):08x}"


def string_value(element: Element) -> str:
    if len(element):
        return etree.tostring(element, encoding=str, method="text", with_tail=False)
    return element.text or ""


def _add_tokens(element: Element, tokens: list[str]) -> list[str]:
    if text := element.text:
        tokens += text.split()
    for child in element:
        tokens.append(f"<{child.tag}")
        if attributes := child.items():
            tokens += sorted(f"{name!s}={value!s}" for name, value in attributes if name != XML_LANG)
        tokens.append(">")
        _add_tokens(child, tokens).append("</>")
        if tail := child.tail:
            tokens += tail.split()
    return tokens


class Content:
    """That of one value of the field `name`."""

    def __init__(self, name: str, tex: str, definitions: Definitions, locate: Callable[[], Place]) -> None:
        self._name = name
        self._tex = tex
        self._definitions = definitions
        self._is_no_tex = name in FILE_FIELDS or is_iso_date(name, tex)
        self._parts = switches_of(name, tex, named_languages(), locate)
        self.default_tex = Resolver(None).resolve(self._parts, ENGLISH).tex.strip(" ") if self._parts else tex

    def fill(self, element: Element) -> None:
        marked = with_all_switches(self._parts) if self._parts else self._tex
        if self._name in NAME_FIELDS:
            self._add_names(element, marked if _switches_whole_names(marked) else without_empty_names(self.default_tex))
        elif not (self._add_switched(element, marked) if self._parts else self._add_markup(element)):
            element.text = self.text(self.default_tex) or None

    def text(self, tex: str, keeps_spaces: bool = False) -> str:
        if self._is_no_tex:
            return legal(tex)
        if self._name in ADDRESS_FIELDS:
            return legal(addresses.unescape(tex))
        return legal(self._definitions.exchange_text(tex, keeps_spaces))

    def _add_switched(self, element: Element, marked: str) -> bool:
        parts = parse_inline(marked)
        # A switch in the argument of a command is no element, and must not show as markup.
        if any(map(language_markup.ELEMENT_START.search, _texts(parts))):
            return False
        self._add_inline(element, parts)
        return True

    def _add_markup(self, element: Element) -> bool:
        if self._name in VERBATIM_FIELDS or not _HAS_MARKUP.search(self._tex):
            return False
        parts = parse_inline(self._tex)
        if all(isinstance(part, str) for part in parts):
            return False
        self._add_inline(element, parts)
        if _words(string_value(element)) == _words(self.text(self._tex)):
            return True
        del element[:]  # a TeX macro spans several pieces, so they mean nothing apart
        return False

    def _add_inline(self, element: Element, parts: Sequence[str | Inline]) -> None:
        last = None
        for part in parts:
            if isinstance(part, str) and last is not None:
                last.tail = self.text(part, keeps_spaces=True)
            elif isinstance(part, str):
                element.text = self.text(part, keeps_spaces=True)
            elif part.name == "math":
                formula = f"${part.content}$"
                last = etree.SubElement(element, "math", tex=legal(formula))
                last.text = self.text(formula, keeps_spaces=True)
            else:
                self._add_inline(last := _child(element, part), part.children)

    def _add_names(self, element: Element, tex: str) -> None:
        tex, collaborators = with_collaborators(tex)
        names = names_as_meant(tex)
        for place, name in enumerate(names):
            if place == len(names) - collaborators:
                element = etree.SubElement(element, "with")
            if switch := _switch(name.tex):
                outer = _child(element, switch) if switch.name == "alternatives" else element
                for branch in _branches(switch):
                    self._add_names(_child(outer, branch), branch.content)
            elif name.tex == "others" and 0 < place == len(names) - 1:
                etree.SubElement(element, "others")
            elif any(name.parts):
                self._add_name(etree.SubElement(element, "name"), name)

    def _add_name(self, element: Element, name: ParsedName) -> None:
        for attribute, value in name.attributes.items() if name.needs_care else ():
            element.set(attribute, self.text(value))
        if name.corporate:
            etree.SubElement(element, "orgname").text = self.text(join_words(name.parts.last))
            return
        person = etree.SubElement(element, "personname")
        for part, words in zip(NameParts._fields, name.parts, strict=True):
            if words and (text := self.text(join_words(words))):
                etree.SubElement(person, part).text = text


def _child(parent: Element, part: Inline) -> Element:
    child = etree.SubElement(parent, part.name)
    if part.language:
        child.set("language", part.language)
        if language := named_languages().get(part.language.lower()):
            child.set(XML_LANG, language.tag)
    return child


def _words(text: str) -> list[str]:
    return text.replace("’", "'").split()


def _texts(parts: Sequence[str | Inline]) -> Iterator[str]:
    for part in parts:
        yield from [part] if isinstance(part, str) else _texts(part.children)


def _switches_whole_names(tex: str) -> bool:
    """Whether each switch of a list holds names, and not a part of one, which the tree has no way to show."""
    return not language_markup.ELEMENT_START.search(tex) or all(
        all(_switches_whole_names(each.content) for each in _branches(switch))
        if (switch := _switch(name))
        else not language_markup.ELEMENT_START.search(name)
        for name in split_names(with_collaborators(tex)[0])
    )


def _switch(name: str) -> Inline | None:
    """The switch that is all of a name."""
    parts = parse_inline(name) if language_markup.ELEMENT_START.match(name) else []
    return parts[0] if len(parts) == 1 and isinstance(parts[0], Inline) else None


def _branches(switch: Inline) -> list[Inline]:
    return [each for each in switch.children if isinstance(each, Inline)] if switch.name == "alternatives" else [switch]
