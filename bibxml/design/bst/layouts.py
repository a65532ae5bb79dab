"""A description's layouts and names, in BibTeX's language."""

from collections.abc import Container, Iterator

from ...model.field import VERBATIM_FIELDS
from ..affixes import COUNTED_FIELDS, SUBTITLES, Affixes, wordless_edition
from ..description import CASES, CREATOR_FIELDS, NAME_LISTS, Joined, Layout, ListFormat, Part, PersonFormat
from ..separators import USUAL
from ..wording import Term, Wording
from .code import concatenated, literal

_FONTS = {"italic": "in.italics", "bold": "in.bold", "bold-italic": "in.italics in.bold", "small-caps": "in.small.caps"}
_SURNAMES = {"small-caps": "in.small.caps", "upper": "in.upper.case"}
_INVERTED = {"creators-last-first": "names.open.entry", "lead-last-first": "name.leads"}
_SERIAL_FROM = {"always": 1, "yes": 2, "no": 999999}
_COUNTS = {"pages": "the.pages page.count", "creators": "creators.value number.of.names"}


def name_text(person: PersonFormat) -> list[str]:
    if person.order in _INVERTED:
        return [_INVERTED[person.order], f"  {{ {_name(person, True)} }}", f"  {{ {_name(person, False)} }}", "if$"]
    return [_name(person, person.order == "last-first")]


def _name(person: PersonFormat, is_inverted: bool) -> str:
    before, surname, after = person.formats(is_inverted)
    if person.surname not in _SURNAMES:
        return f'"{before}{surname}{after}" name.part'
    opening = f'"{before}" name.part' if before else '""'
    return concatenated([opening, f'"{surname}" name.part {_SURNAMES[person.surname]}', f'"{after}" name.part'])


def name_list(names: ListFormat) -> list[str]:
    lines = ["usual.list", f"{literal(names.separator)} 'names.separator :="]
    if names.conjunction is not None:
        lines.append(f"{literal(names.conjunction)} use.conjunction")
    if names.serial_comma is not None:
        lines.append(f"#{_SERIAL_FROM[names.serial_comma]} 'names.serial.from :=")
    if names.most is not None:
        lines.append(f"#{names.most} 'names.most := #{names.kept} 'names.kept :=")
    return [*lines, "list.names"]


def editor_text(after: Wording) -> list[str]:
    return [f'editor.names "" {_wording(after, "editor number.of.names")} put.between']


class LayoutWriter:
    """A line for each field. `functions` has the names of those in `parts/`."""

    def __init__(self, layout: Layout, functions: Container[str]) -> None:
        self._layout = layout
        self._fields = layout.fields
        self._functions = functions

    def lines(self) -> Iterator[str]:
        for number, sentence in enumerate(self._layout.sentences, 1):
            is_stopped = self._layout.full_stop or number < len(self._layout.sentences)
            yield from _ended(self._joined(sentence), "write.block" if is_stopped else "write.unstopped")

    def _joined(self, joined: Joined) -> list[str]:
        join = "join.comma" if joined.separator == USUAL else f"{literal(joined.separator)} join.with"
        first, *others = (self._joined(part) if isinstance(part, Joined) else self._part(part) for part in joined.parts)
        return first + [line for part in others for line in _ended(part, join)]

    def _part(self, part: Part) -> list[str]:
        if part.group:
            return _ended([f"  {line}" for line in self._joined(part.group)], _affixes(part))
        value = self._field(part.field) if part.field else _wording(part.text, None)
        steps = (
            value,
            f"in.{part.case}.case" * (part.case != CASES[0]),
            _FONTS.get(part.font),
            "in.quotes" * part.quotes,
        )
        affixes = _affixes(part)
        if wordless := wordless_edition(part):
            affixes = f"edition.has.own.words {{ {_affixes(wordless) or 'skip$'} }} {{ {affixes} }} if$"
        return _ended([" ".join(filter(None, steps))], affixes)

    def _field(self, name: str) -> str:
        prefixes = ("bare", "the") if SUBTITLES.get(name) not in self._fields else ()
        value = next((own for prefix in prefixes if (own := f"{prefix}.{name}") in self._functions), name)
        if name in NAME_LISTS:
            value = f'{name} "{name}" names.of.field'
        elif name in VERBATIM_FIELDS and value == name:
            value = f"{name} address.alone escaped.text"
        return f'{value} "{name}" unless.creators' if name in CREATOR_FIELDS and "creators" in self._fields else value


def _ended(lines: list[str], code: str) -> list[str]:
    return [*lines[:-1], f"{lines[-1]} {code}".rstrip()]


def _affixes(part: Part) -> str:
    before, placed, gap, after = Affixes.of(part)
    count = _COUNTS.get(part.field, f"{part.field} number.of.names") if part.field in COUNTED_FIELDS else None
    steps = [f"{literal(gap)} {_word('phrase', placed, count)}"] if placed else []
    steps += [f"{_wording(before, count)} {_wording(after, count)} put.between"] if before or after else []
    return " ".join(steps)


def _wording(wording: Wording, count: str | None) -> str:
    return concatenated(_word("term", each, count) if isinstance(each, Term) else literal(each) for each in wording)


def _word(kind: str, term: Term, count: str | None) -> str:
    name = f"{kind}.{term.name}{'.counted' * bool(count)}{'.capital' * term.has_capital}"
    return f"{count} {name}" if count else name
