"""Between BibTeX's types and fields and biblatex's. docs/mappings.md has the table."""

import re
from collections.abc import Callable

from ...diagnostics import Report
from ...languages.months import MACROS, sole_month
from ...languages.names import find_language
from ...model.dates import SEASONS, parse_date
from ...model.editions import edition_number
from ...model.entry import Block, Entry
from ...model.field import VERBATIM_FIELDS, Field
from ...model.inheritance import Works
from ...model.links import xdata_keys
from ...model.name_spelling import classic_list
from ...model.names import NAME_FIELDS, gives_keywords
from ...model.standard_model import BODY_FIELDS
from ...model.work import Work
from ...tex.braces import group_end, split_outside_braces
from ...tex.glyphs import ordinal
from ...tex.names import AND
from ..bib.editing import edited
from ..bib.patching import Change
from ..bib.writer import standalone_value
from ..export import Export

# BibTeX has no such fields, and its styles print these others in about the same place.
_NEAREST_FIELDS = {"maintitle": "series"}
_NEAREST_IN_ARTICLES = {"issue": "number", "eid": "pages"}
# BibTeX's styles set these as a @misc by themselves, and biblatex needs their own names.
_TYPES_THAT_STAY = ("set", "bibnote")
# biblatex's keywords for the field "type". BibTeX's styles supply the words that are empty here.
_TYPE_WORDS = {
    "phdthesis": "", "mathesis": "", "mastersthesis": "", "techreport": "", "bathesis": "Bachelor's thesis",
    "candthesis": "Candidate thesis", "resreport": "Research report",
}  # fmt: skip
_COMMANDS = {
    "mkbibemph": r"\emph", "mkbibitalic": r"\textit", "mkbibbold": r"\textbf", "autocap": "", "hyphen": "-",
    "bibrangedash": "--", "adddot": ".", "addcomma": ",", "addcolon": ":", "addspace": " ",
}  # fmt: skip
_COMMAND = re.compile(rf"\\({'|'.join(_COMMANDS)})(?![A-Za-z]) *")
_QUOTE = re.compile(r"\\mkbibquote *\{")
_SUBTITLES = {f"{whole}title": f"{whole}subtitle" for whole in ("", "book", "main", "journal")}


def in_dialect(export: Export, dialect: str, report: Report) -> Export:
    works = Works(export.bibliography, report)
    changes: dict[Block, Change | str] = {}
    for entry in (block for block in export.bibliography.blocks if isinstance(block, Entry)):
        edit = _Edit(works.of(entry))
        if dialect == "biblatex":
            _to_biblatex(edit)
        elif entry.type == "xdata":
            changes[entry] = ""
            continue
        else:
            _add_inherited(edit)
            _to_bibtex(edit)
        if change := edit.change():
            changes[entry] = change
    return edited(export, changes)


class _Edit:
    """The fields of an entry by their current names. Each stays in the place of the one that it comes from."""

    def __init__(self, work: Work) -> None:
        self.work = work
        self.model = work.model
        self.entry = entry = work.entry
        self.type = entry.type
        self.fields = dict(entry.fields)
        self._sources = {name: field.source for name, field in entry.fields.items()}
        self._places = dict(entry.fields)

    def text(self, name: str) -> str:
        return self.fields[name].text if name in self.fields else ""

    def put(self, name: str, source: str, beside: str = "") -> None:
        if name not in self._places and self.entry.all_fields:
            self._places[name] = self._places.get(beside, self.entry.all_fields[-1])
        self._sources[name] = source

    def remove(self, *names: str) -> None:
        for name in names:
            self.fields.pop(name, None)
            self._sources.pop(name, None)

    def respell(self, change: Callable[[str], str]) -> None:
        self._sources = {
            name: each if name in VERBATIM_FIELDS else change(each) for name, each in self._sources.items()
        }

    def rename(self, old: str, new: str) -> None:
        """Unless the entry has both."""
        if old in self.fields and new not in self._sources:
            self._places[new], self._sources[new], self.fields[new] = (
                self._places[old],
                self._sources[old],
                self.fields[old],
            )
            self.remove(old)

    def change(self) -> Change | None:
        successors = {
            field: [(name, source) for name, source in self._sources.items() if self._places[name] == field]
            for field in self.entry.fields.values()
            if self.entry.all_fields
        }
        changed = {field: new for field, new in successors.items() if new != [(field.name, field.source)]}
        type = self.type if self.type != self.entry.type else None
        return Change(changed, type) if changed or type else None


def _to_biblatex(edit: _Edit) -> None:
    for name, field in edit.fields.items():
        parts = split_outside_braces(AND, field.tex) if name in BODY_FIELDS else ()
        if len(parts) > 1 and len(edit.work.items(field)) == 1:
            edit.put(name, "{" + "{and}".join(parts) + "}")
    if "date" not in edit.fields:
        _join_date(edit)
    if "address" in edit.fields:  # then a location is that of the conference
        edit.rename("location", "venue")
    for alias in edit.model.field_aliases:
        if edit.model.kind(alias.field) != "date" or parse_date(edit.text(alias.name)):
            edit.rename(alias.name, alias.field)
    if number := edition_number(edit.text("edition")):
        edit.put("edition", f"{{{number}}}")
    edit.type, keyword = edit.model.type_aliases.get(edit.type, (edit.type, ""))
    if keyword and not edit.text("type") and edit.fields:
        edit.put("type", f"{{{keyword}}}", beside="institution")


def _join_date(edit: _Edit) -> None:
    """A year or a month that is no plain one stays, since biblatex reads both fields too."""
    years = re.fullmatch("([0-9]{4})(?:[–-]([0-9]{4}))?", edit.text("year"))
    month, day = sole_month(edit.text("month")), edit.text("day")
    if not years or "\\" in edit.fields["year"].tex or (edit.text("month") and (years[2] or not month)):
        return
    has_day = month and re.fullmatch("0?[1-9]|[12][0-9]|3[01]", day)
    date = years[1] + (f"-{month:02}" if month else "") + (f"-{day:0>2}" if has_day else "")
    edit.put("date", f"{{{date}{f'/{years[2]}' if years[2] else ''}}}", beside="year")
    edit.remove("year", "month", "day" if has_day else "")


def _add_inherited(edit: _Edit) -> None:
    """BibTeX knows no xdata, finds no parent above its child, and hands a title down only under that name."""
    work = edit.work
    parent = work.parent and work.parent.entry
    if parent and parent.file is edit.entry.file and parent.start < edit.entry.start:
        parent = None
        edit.remove("crossref")
    for name, field in work.fields.items():
        written = edit.entry.fields.get(name)
        is_implied = name == "bookauthor" and field.tex == edit.work.fields.get("author", field).tex
        if xdata_keys(written) if written else not (is_implied or (parent and name in parent.fields)):
            edit.fields[name] = field
            edit.put(name, standalone_value(field))
    edit.remove("xdata")
    own_date = parse_date(edit.text("date")) if "year" not in edit.fields else None
    has_month = own_date and (own_date.first.month or own_date.first.season or "month" in edit.fields)
    if parent and parent.date and parent.date.month and own_date and not has_month:
        edit.put("month", "{}", beside="date")  # or the parent's would join this entry's own year


def _to_bibtex(edit: _Edit) -> None:
    for title, subtitle in _SUBTITLES.items():
        if edit.text(title) and edit.text(subtitle):
            separator = " " if edit.text(title).endswith(("?", "!", ".", ":")) else ": "
            edit.put(title, f"{{{edit.fields[title].tex}{separator}{edit.fields[subtitle].tex}}}")
            edit.remove(subtitle)
    _retype(edit)
    for name in list(edit.fields):
        if (usual := edit.model.usual_name(name, edit.type)) != edit.model.field_name(name):
            edit.rename(name, usual)
    for old, new in (_NEAREST_FIELDS | (_NEAREST_IN_ARTICLES if edit.type == "article" else {})).items():
        edit.rename(old, new)
    for name, field in edit.fields.items():
        if name in NAME_FIELDS and gives_keywords(field.tex) and "=>" not in field.tex:
            edit.put(name, f"{{{classic_list(field.tex)}}}")
    language = find_language(edit.text("langid") or "en")
    if edit.text("edition").isdigit() and language and language.lineage[-1] == "en":
        edit.put("edition", f"{{{ordinal(edit.text('edition'))}}}")
    if "date" in edit.fields and "year" not in edit.fields:
        _split_date(edit, edit.fields["date"])
    edit.respell(_without_biblatex_commands)


def _without_biblatex_commands(source: str) -> str:
    while quote := _QUOTE.search(source):
        end = group_end(source, quote.end() - 1)
        source = f"{source[: quote.start()]}``{{{source[quote.end() : end - 1]}}}''{source[end:]}"
    return _COMMAND.sub(lambda command: _COMMANDS[command[1]], source)


def _retype(edit: _Edit) -> None:
    keyword, was, work = edit.text("type"), edit.type, edit.work
    if was == "thesis" and keyword.lower().startswith(("ma", "ba")):
        edit.type = "mastersthesis"
    elif (work.model.is_biblatex_type(was) or was == "map") and was not in _TYPES_THAT_STAY:  # imports have maps
        edit.type = work.classic_type
    # BibTeX's @inbook is some pages of the book that its title names, and its styles print no booktitle.
    if edit.type == "inbook" and work.text("booktitle") not in ("", work.text("title")):
        edit.type = "incollection"
    if was in ("thesis", "report") and keyword in _TYPE_WORDS:
        edit.remove("type")
        if _TYPE_WORDS[keyword]:
            edit.put("type", f"{{{_TYPE_WORDS[keyword]}}}")
    if edit.type == "misc" != was and edit.text("url") and "howpublished" not in edit.fields:
        edit.put("howpublished", f"{{\\url{{{edit.fields['url'].tex}}}}}", beside="url")


def _split_date(edit: _Edit, field: Field) -> None:
    date = parse_date(field.text)
    if date is None:
        edit.rename("date", "year")
        return
    years, start = date.years(), date.first
    edit.put("year", f"{{{years.replace('–', '--')}}}", beside="date")
    if "–" not in years and "month" not in edit.fields:
        if start.month:
            edit.put("month", MACROS[start.month - 1], beside="date")
        elif start.season:
            edit.put("month", f"{{{SEASONS[start.season - 1].title()}}}", beside="date")
        if start.day:
            edit.put("day", f"{{{start.day}}}", beside="date")
    # A date that says more than these fields can stays beside them.
    if re.fullmatch(r"[0-9]+(?:/[0-9]*|-(?:0?[1-9]|1[0-2])(?:-[0-9]+)?)?", field.tex):
        edit.remove("date")
