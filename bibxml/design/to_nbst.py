"""A description as an nbst style that imports its base."""

from collections.abc import Iterator

from ..diagnostics import Location
from ..model.field import VERBATIM_FIELDS
from ..nbst.printer import print_style
from ..nbst.syntax import Element
from .affixes import COUNTED_FIELDS, SUBTITLES, Affixes, wordless_edition
from .bases import TYPES
from .description import (
    CASES,
    COMPOSED_FIELDS,
    CREATOR_FIELDS,
    NAME_LISTS,
    Description,
    Joined,
    Layout,
    ListFormat,
    Part,
    PersonFormat,
)
from .separators import USUAL
from .wording import Term, Wording

_CITING = {"alphabetic": "alpha.nbst", "author-year": "base/author-year.nbst"}
_SORT_KEYS = {
    "author": "sort.creators()", "year": "sortable(year)", "month": "month/@number",
    "title": "sortable(without-article(title))", "type": "name()", "key": "sortable(@id)", "citation": "position()",
}  # fmt: skip
_INVERTED = {"creators-last-first": "*[opens-entry()]/name", "lead-last-first": "*[opens-entry()]/name[1]"}
_FONTS = {"italic": ["emph"], "bold": ["bold"], "bold-italic": ["emph", "bold"], "small-caps": ["small-caps"]}
# base/described.nbst has a template for these.
_BARE_FIELDS = (*NAME_LISTS, "title", "booktitle", "month", "pages", "edition", "urldate", "doi")
_COUNTS = {"pages": "pages/page.count()", "creators": "count(names(creators()))"}


def as_nbst(description: Description) -> str:
    return print_style(_element("bst", *_declarations(description)), compact=True)


def _element(tag: str, *children: Element, **attributes: str | None) -> Element:
    words = {name.strip("_").replace("_", "-"): value for name, value in attributes.items() if value is not None}
    return Element(tag, Location(""), words, children=list(children))


def _declarations(description: Description) -> Iterator[Element]:
    base, citations, layouts = description.base, description.citations, description.layouts
    # With its suffix, so that a publisher's plain.bst beside the document cannot take its place.
    yield _element("import", href=f"{base.name}.nbst")
    if citations != base.citations and citations in _CITING:
        yield _element("import", href=_CITING[citations])
    yield _element("import", href="base/described.nbst")
    if layouts:
        yield _element("variable", name="described", select=", ".join(f"'{name}'" for name in description.described))
    if description.abbreviate != base.abbreviate:
        yield _element("variable", name="abbreviate", select=f"{description.abbreviate}()".lower())
    if citations == "numeric" != base.citations:
        yield _element("label")
    for key, is_descending in description.sort:
        order, data_type = "descending" if is_descending else None, "number" if key in ("month", "citation") else None
        yield _element("sort", select=_SORT_KEYS[key], order=order, data_type=data_type)
    for name, like in description.aliases.items():
        yield _element("alias", type=name, like=like)
    if description.changes_person:
        yield from _name_templates(description.person)
    if description.changes_name_list:
        yield _element("template", _names(description.name_list), name="format.names")
    if description.after_editors is not None:
        names = _element("call-template", name="format.names")
        yield _element(
            "template",
            _element("join", names, suffix=_attribute(description.after_editors, "count(*)")),
            match="editor",
        )
    for name, layout in layouts.items():
        # A type of the user's own may have the name of a field.
        patterns = [each if each in TYPES else f"bibliography/{each}" for each in description.types_of(name)]
        patterns += ["bibliography/*[is-unknown()]"] * (name == description.default_layout)
        yield _element("template", *_LayoutWriter(layout).sentences(), match=" | ".join(patterns))


def _name_templates(person: PersonFormat) -> Iterator[Element]:
    yield _element("template", *_name(person, person.order == "last-first"), match="name")
    if person.order in _INVERTED:
        yield _element("template", *_name(person, True), match=_INVERTED[person.order])


def _name(person: PersonFormat, is_inverted: bool) -> list[Element]:
    def formatted(name_format: str) -> list[Element]:
        return [_element("value-of", select=f"format-name(., '{name_format}')")] if name_format else []

    before, surname, after = person.formats(is_inverted)
    if person.surname == "plain":
        return formatted(before + surname + after)
    tag, case = ("case", "upper") if person.surname == "upper" else (person.surname, None)
    return [*formatted(before), _element(tag, *formatted(surname), to=case), *formatted(after)]


def _names(names: ListFormat) -> Element:
    return _element(
        "names",
        separator=_separator(names.separator),
        and_=names.conjunction,
        serial_comma=names.serial_comma,
        max=None if names.most is None else str(names.most),
        keep=str(names.kept) if names.kept > 1 else None,
    )


class _LayoutWriter:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._fields = layout.fields

    def sentences(self) -> Iterator[Element]:
        *closed, last = self._layout.sentences
        yield from (self._joined(sentence, "block") for sentence in closed)
        yield self._joined(last, "block" if self._layout.full_stop else "join")

    def _joined(self, joined: Joined, tag: str = "join") -> Element:
        parts = (self._joined(part) if isinstance(part, Joined) else self._part(part) for part in joined.parts)
        return _element(tag, *parts, separator=_separator(joined.separator))

    def _part(self, part: Part) -> Element:
        if not (wordless := wordless_edition(part)):
            return _with_affixes(part, self._value(part))
        chosen = _element(
            "when", _with_affixes(wordless, self._value(part)), test="edition[@complete and not(@number)]"
        )
        return _element("choose", chosen, _element("otherwise", _with_affixes(part, self._value(part))))

    def _value(self, part: Part) -> Element:
        value = self._joined(part.group) if part.group else self._field(part.field) if part.field else _text(part.text)
        if part.case != CASES[0]:
            value = _element("case", value, to=part.case)
        for font in _FONTS.get(part.font, ()):
            value = _element(font, value)
        return _element("quote", value, takes_punctuation="yes") if part.quotes else value

    def _field(self, name: str) -> Element:
        if name in (*COMPOSED_FIELDS, "year", "type"):
            return _element("call-template", name=f"bare.{name}")
        select = f"{name} except creators()" if name in CREATOR_FIELDS and "creators" in self._fields else name
        if name in _BARE_FIELDS and SUBTITLES.get(name) not in self._fields:
            return _element("apply-templates", select=select, mode="bare")
        return _element("apply-templates" if name in VERBATIM_FIELDS else "value-of", select=select)


def _with_affixes(part: Part, value: Element) -> Element:
    before, placed, gap, after = Affixes.of(part)
    count = _COUNTS.get(part.field, f"count({part.field}/*)") if part.field in COUNTED_FIELDS else None
    if placed:
        separator, capital = None if gap == " " else gap, "true()" if placed.has_capital else None
        value = _element("phrase", value, name=placed.name, count=count, separator=separator, capital=capital)
    if not (before or after):
        return value
    value = value if value.name == "join" else _element("join", value)
    value.words |= {name: _attribute(text, count) for name, text in (("prefix", before), ("suffix", after)) if text}
    return value


def _text(wording: Wording) -> Element:
    pieces = [
        _element("value-of", select=_term(each, None))
        if isinstance(each, Term)
        else Element("text", Location(""), value=each)
        for each in wording
    ]
    return _element("group", *pieces) if pieces[1:] else pieces[0]


def _separator(tex: str) -> str | None:
    return None if tex == USUAL else _attribute((tex,), None)


def _attribute(wording: Wording, count: str | None) -> str:
    return "".join(
        f"{{{_term(each, count)}}}" if isinstance(each, Term) else each.replace("{", "{{").replace("}", "}}")
        for each in wording
    )


def _term(term: Term, count: str | None) -> str:
    call = f"term('{term.name}', {count})" if count else f"term('{term.name}')"
    return f"capitalize({call})" if term.has_capital else call
