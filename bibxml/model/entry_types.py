"""The fields that each type of entry needs and takes, in BibTeX's standard styles and in biblatex."""

from collections.abc import Iterable, Mapping

from ..frozen import NamedTuple
from .standard_model import STANDARD_MODEL


class EntryType(NamedTuple):
    """Each of the `required` is met by any one of its names."""

    required: tuple[tuple[str, ...], ...]
    optional: frozenset[str]

    @classmethod
    def of(cls, required: Iterable[str], optional: Iterable[str]) -> EntryType:
        choices = tuple(tuple(name.strip() for name in each.lower().split("|")) for each in required)
        return cls(choices, frozenset(map(str.lower, optional)))

    @property
    def fields(self) -> frozenset[str]:
        return self.optional.union(*self.required)


def _table(rows: Mapping[str, tuple[str, str]], shared: str) -> dict[str, EntryType]:
    return {
        name: EntryType.of(required.split(), f"{optional} {shared}".split())
        for names, (required, optional) in rows.items()
        for name in names.split()
    }


def _with_aliases(table: Mapping[str, EntryType]) -> dict[str, EntryType]:
    """biblatex takes each field and each type under any of its names."""
    names_for = STANDARD_MODEL.names_for
    types = {
        name: EntryType(tuple(map(names_for, each.required)), frozenset(names_for(tuple(each.optional))))
        for name, each in table.items()
    }
    for name, alias in STANDARD_MODEL.type_aliases.items():
        required = tuple(names for names in types[alias.type].required if not (alias.keyword and names == ("type",)))
        types[name] = EntryType(required, types[alias.type].fields)
    return types


# Programs, publishers and newer styles add these to entries of any type.
_EVERYWHERE = """abstract annote archiveprefix arxiv bibdate bibsource biburl coden comment copyright creationdate
    crossref date date-added date-modified doi eprint file groups ids isbn issn key keywords langid language lccn
    local-url modificationdate month mrclass mrnumber note numpages owner pdf pmcid pmid primaryclass shorttitle
    timestamp url urldate year"""
_IN_SERIES = "volume number series address"

CLASSIC = _table(
    {
        "article": ("author title journal year", "volume number pages articleno eid publisher"),
        "book": ("author|editor title publisher year", f"{_IN_SERIES} edition booktitle pages translator"),
        "booklet": ("title", "author howpublished address"),
        "inbook": ("author|editor title chapter|pages publisher year", f"{_IN_SERIES} type edition translator"),
        "incollection": ("author title booktitle publisher year", f"{_IN_SERIES} editor type chapter pages edition"),
        "inproceedings conference": (
            "author title booktitle year",
            f"{_IN_SERIES} editor pages organization publisher articleno location",
        ),
        "manual": ("title", "author organization address edition"),
        "mastersthesis phdthesis": ("author title school year", "type address pages"),
        "misc": ("", "author title howpublished"),
        "proceedings": ("title year", f"{_IN_SERIES} editor organization publisher booktitle pages location"),
        "techreport": ("author title institution year", "type number address pages"),
        "unpublished": ("author title note", ""),
    },
    _EVERYWHERE,
)

_DATED = "title year|date"
_PUBLISHED = """afterword annotator chapter commentator edition editor editora editorb editorc editortype editoratype
    editorbtype editorctype eid foreword introduction location mainsubtitle maintitle maintitleaddon number origlanguage
    pages pagetotal part publisher series translator volume volumes author"""
_IN_BOOK = f"{_PUBLISHED} bookauthor booksubtitle booktitleaddon"
_EVENT = "eventdate eventtitle eventtitleaddon organization venue"
_LOOSE = "chapter editortype eid howpublished location organization pages pagetotal type version"
_OF_AN_ISSUE = """editor editora editorb editorc editortype editoratype editorbtype editorctype issue issuesubtitle
    issuetitle issuetitleaddon number series volume"""

_BIBLATEX = _table(
    {
        "article review suppperiodical": (
            f"author journaltitle {_DATED}",
            f"{_OF_AN_ISSUE} annotator commentator eid journalsubtitle journaltitleaddon origlanguage pages translator "
            "version publisher",
        ),
        "book mvbook": (f"author|editor {_DATED}", f"{_IN_BOOK} booktitle"),
        "inbook bookinbook suppbook": (f"author|editor booktitle {_DATED}", _IN_BOOK),
        "booklet": (f"author|editor {_DATED}", _LOOSE),
        "collection mvcollection reference mvreference": (f"editor {_DATED}", f"{_IN_BOOK} booktitle"),
        "incollection suppcollection inreference": (f"author booktitle {_DATED}", _IN_BOOK),
        "proceedings mvproceedings": (_DATED, f"{_IN_BOOK} {_EVENT} booktitle"),
        "inproceedings": (f"author booktitle {_DATED}", f"{_IN_BOOK} {_EVENT}"),
        "dataset manual software misc": (
            f"author|editor|organization {_DATED}",
            f"{_LOOSE} edition number publisher series",
        ),
        "online": (f"author|editor|organization {_DATED} doi|eprint|url", "editortype version"),
        "patent": (f"author number {_DATED}", "holder location type version"),
        "periodical": (f"editor {_DATED}", _OF_AN_ISSUE),
        "report": (f"author type institution {_DATED}", f"{_LOOSE} isrn number"),
        "thesis": (f"author type institution {_DATED}", _LOOSE),
        "unpublished": (f"author {_DATED}", f"{_LOOSE} {_EVENT}"),
        "set": ("entryset", ""),
    },
    f"""{_EVERYWHERE} addendum annotation authortype bookpagination entrysubtype eprintclass eprinttype execute gender
    indexsorttitle indextitle ismn isan iswc label langidopts library lista listb listc listd liste listf location
    nameaddon namea nameb namec nameatype namebtype namectype options origdate origlocation origpublisher origtitle
    origyear pagination presort pubstate related relatedoptions relatedstring relatedtype reprinttitle shortauthor
    shorteditor shorthand shorthandintro shortjournal shortseries sortkey sortname sortshorthand sorttitle sortyear
    subtitle titleaddon usera userb userc userd usere userf verba verbb verbc xdata xref""",
)
BIBLATEX = _with_aliases(_BIBLATEX)

_OF_SOME_TYPE = frozenset({"day"}).union(*(each.fields for each in (*CLASSIC.values(), *BIBLATEX.values())))
# The model has these for other formats' sake, so they may stand in any entry.
FOR_ANY_TYPE = frozenset({"day", *(STANDARD_MODEL.kinds.keys() - _OF_SOME_TYPE)})
KNOWN_FIELDS = _OF_SOME_TYPE | FOR_ANY_TYPE

# biblatex leaves the fields of its other types to the style.
BIBLATEX |= dict.fromkeys(sorted(STANDARD_MODEL.classic_types.keys() - BIBLATEX.keys()), EntryType((), KNOWN_FIELDS))
