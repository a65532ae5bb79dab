"""The fields that each type of entry needs and takes, in BibTeX's standard styles and in biblatex."""

from collections.abc import Iterable, Mapping

from ...frozen import NamedTuple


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


# Programs, publishers and newer styles add these to entries of any type.
_EVERYWHERE = """abstract annote archiveprefix arxiv bibdate bibsource biburl coden comment copyright creationdate
    crossref date-added date-modified doi eprint file groups ids isbn issn key keywords langid language lccn local-url
    modificationdate month mrclass mrnumber note numpages owner pdf pmcid pmid primaryclass shorttitle timestamp url
    urldate year"""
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
_LOOSE = "chapter eid howpublished location organization pages pagetotal type version"
_OF_AN_ISSUE = "issue issuesubtitle issuetitle issuetitleaddon number series volume editor editora editorb editorc"

BIBLATEX = _table(
    {
        "article review suppperiodical": (
            f"author journaltitle|journal {_DATED}",
            f"{_OF_AN_ISSUE} annotator commentator eid journalsubtitle journaltitleaddon origlanguage pages translator "
            "version editortype publisher",
        ),
        "book mvbook": (f"author|editor {_DATED}", f"{_IN_BOOK} booktitle"),
        "inbook bookinbook suppbook": (f"author|editor booktitle {_DATED}", _IN_BOOK),
        "booklet": (f"author|editor {_DATED}", _LOOSE),
        "collection mvcollection reference mvreference": (f"editor {_DATED}", f"{_IN_BOOK} booktitle"),
        "incollection suppcollection inreference": (f"author booktitle {_DATED}", _IN_BOOK),
        "proceedings mvproceedings": (_DATED, f"{_IN_BOOK} {_EVENT} booktitle"),
        "inproceedings conference": (f"author booktitle {_DATED}", f"{_IN_BOOK} {_EVENT}"),
        "dataset manual software misc": (
            f"author|editor|organization {_DATED}",
            f"{_LOOSE} edition number publisher series",
        ),
        "online electronic www": (f"author|editor|organization {_DATED} doi|eprint|url", "version"),
        "patent": (f"author number {_DATED}", "holder location type version"),
        "periodical": (f"editor {_DATED}", f"{_OF_AN_ISSUE} editortype"),
        "report": (f"author type institution {_DATED}", f"{_LOOSE} isrn number"),
        "techreport": (f"author institution {_DATED}", f"{_LOOSE} isrn number"),
        "thesis": (f"author type institution|school {_DATED}", _LOOSE),
        "mastersthesis phdthesis": (f"author institution|school {_DATED}", _LOOSE),
        "unpublished": (f"author {_DATED}", f"{_LOOSE} {_EVENT}"),
        "set": ("entryset", ""),
    },
    f"""{_EVERYWHERE} addendum address annotation authortype bookpagination date entrysubtype eprintclass eprinttype
    execute gender hyphenation indexsorttitle indextitle ismn isan iswc label langidopts library nameaddon options
    origdate origlocation origpublisher origtitle origyear pagination presort pubstate related relatedoptions
    relatedstring relatedtype reprinttitle shortauthor shorteditor shorthand shorthandintro shortjournal shortseries
    sortkey sortname sortshorthand sorttitle sortyear subtitle titleaddon usera userb userc userd
    usere userf xdata xref""",
)

KNOWN_FIELDS = frozenset({"day"}).union(*(each.fields for each in (*CLASSIC.values(), *BIBLATEX.values())))
# biblatex knows these, and leaves their fields to the style.
BIBLATEX |= dict.fromkeys(
    """artwork audio bibnote commentary customa customb customc customd custome customf image jurisdiction legal
    legislation letter movie music performance standard video xdata""".split(),
    EntryType((), KNOWN_FIELDS),
)
