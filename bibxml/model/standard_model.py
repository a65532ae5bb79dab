"""The built-in data model: biblatex's, with BibTeX's names and the fields that other programs add.

Every command takes its aliases, kinds of field and inheritance from these tables.
"""

from collections.abc import Mapping

from .datamodel import DataModel, FieldAlias, Inheritance, Kind, TypeAlias

# Any other field is text. The second part of each row is what biblatex does not have.
_FIELDS: Mapping[Kind, str] = {
    "names": """afterword annotator author bookauthor commentator editor editora editorb editorc foreword holder
        introduction namea nameb namec shortauthor shorteditor sortname translator

        chair compiler composer contributor curator director editorialdirector executiveproducer guest host illustrator
        interviewer narrator organizer origauthor performer producer recipient reviewedauthor scriptwriter seriescreator
        serieseditor""",
    "list": """institution language lista listb listc listd liste listf location organization origlanguage origlocation
        origpublisher publisher""",
    "date": """date eventdate origdate urldate

        availabledate submitdate""",
    "range": "pages",
    "address": "doi eprint url",
    "verbatim": """file verba verbb verbc

        local-url""",
    "link": "crossref xref",
    "keys": "entryset ids related xdata",
}

_FIELD_ALIASES = (
    FieldAlias("address", "location", is_classic=True),
    FieldAlias("annote", "annotation", is_classic=True),
    FieldAlias("archiveprefix", "eprinttype", is_classic=True),
    FieldAlias("journal", "journaltitle", is_classic=True),
    FieldAlias("key", "sortkey", is_classic=True),
    FieldAlias("primaryclass", "eprintclass", is_classic=True),
    FieldAlias("school", "institution", is_classic=True, types=frozenset({"thesis"})),
    FieldAlias("hyphenation", "langid"),
    FieldAlias("lastchecked", "urldate"),
    FieldAlias("numpages", "pagetotal"),
    FieldAlias("pdf", "file"),
)

# Each of BibTeX's types, with those of biblatex that come nearest to it.
_TYPES = {
    "article": "article review suppperiodical",
    "book": "book collection mvbook mvcollection mvreference reference",
    "booklet": "booklet",
    "inbook": "bookinbook inbook suppbook",
    "incollection": "incollection inreference suppcollection",
    "inproceedings": "inproceedings",
    "manual": "manual",
    "misc": """artwork audio bibnote commentary customa customb customc customd custome customf dataset image
        jurisdiction legal legislation letter misc movie music online patent performance periodical set software
        standard video xdata""",
    "phdthesis": "thesis",
    "proceedings": "mvproceedings proceedings",
    "techreport": "report",
    "unpublished": "unpublished",
}

_TYPE_ALIASES = {
    "conference": TypeAlias("inproceedings"),
    "electronic": TypeAlias("online"),
    "mastersthesis": TypeAlias("thesis", "mathesis"),
    "phdthesis": TypeAlias("thesis", "phdthesis"),
    "techreport": TypeAlias("report", "techreport"),
    "www": TypeAlias("online"),
}

_TITLES = ("title", "subtitle", "titleaddon")
_IN_BOOK = _TYPES["inbook"]
_PARTS = f"{_IN_BOOK} {_TYPES['incollection']} inproceedings"
# They say how to cite or to sort the parent.
_NEVER_INHERITED = """crossref entryset entrysubtype execute ids indexsorttitle indextitle label options presort related
    relatedoptions relatedstring relatedtype shorthand shorthandintro shorttitle sortkey sorttitle xdata xref"""
# biber hands these down too, but a chapter with its book's DOI would lead readers and programs to the wrong work.
_OF_THE_PARENT_ALONE = "abstract annotation doi eprint file pagetotal"


def _rule(parents: str, children: str, targets: Mapping[str, tuple[str, ...]]) -> Inheritance:
    return Inheritance(frozenset(parents.split()), frozenset(children.split()), targets, needs_title=True)


def _titles_of(whole: str) -> dict[str, tuple[str, ...]]:
    return {title: (whole + title,) for title in _TITLES}


# biblatex renames titles only between certain types. Classic databases put an @incollection into a @book, too.
_INHERITANCE = (
    _rule("book mvbook", _IN_BOOK, {"author": ("author", "bookauthor")}),
    _rule("mvbook mvcollection mvproceedings mvreference", "", _titles_of("main")),
    _rule("", _PARTS, _titles_of("book")),
    _rule("periodical", "", _titles_of("journal")),
    _rule("", "", dict.fromkeys(_TITLES, ())),
    Inheritance(frozenset(), frozenset(), dict.fromkeys(f"{_NEVER_INHERITED} {_OF_THE_PARENT_ALONE}".split(), ())),
)

STANDARD_MODEL = DataModel(
    {name: kind for kind, names in _FIELDS.items() for name in names.split()},
    _FIELD_ALIASES,
    {name: classic for classic, names in _TYPES.items() for name in names.split()},
    _TYPE_ALIASES,
    _INHERITANCE,
)

# The lists that name bodies. Outside biblatex's entries, an "and" in one of these belongs to the name.
BODY_FIELDS = frozenset(STANDARD_MODEL.names_for(("institution", "organization", "origpublisher", "publisher")))
