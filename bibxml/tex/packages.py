"""What the macros print that styles use without defining them, because LaTeX or a package does.

Words are those of the packages' default language, English.
"""

from .months import MONTHS

# The number of a macro's arguments, and its text.
Definitions = dict[str, tuple[int, str]]


def each(names: str, count: int, text: str) -> Definitions:
    return dict.fromkeys(names.split(), (count, text))


def words(table: str, prefix: str = "") -> Definitions:
    """Macros without arguments, from "name=text|name=text"."""
    pairs = (item.strip().split("=") for item in table.split("|"))
    return {prefix + name: (0, text) for name, text in pairs}


def _nth(number: str, texts: list[str]) -> str:
    return rf"\bibxml@nth{{{number}}}{{{'|'.join(texts)}}}"


def _if_given(argument: str, text: str) -> str:
    return rf"\ifblank{{{argument}}}{{}}{{{text}}}"


def _joined(first: str, separator: str, second: str) -> str:
    return rf"\ifblank{{{first}}}{{{second}}}{{{first}{_if_given(second, separator + second)}}}"


_SHORT_MONTHS = [month if len(month) <= 4 else month[: 4 if month == "September" else 3] + "." for month in MONTHS]
_MONTH_NAMES = {month[:3].lower(): (month, short) for month, short in zip(MONTHS, _SHORT_MONTHS, strict=True)}
_ORDINALS = {"first": "1st", "second": "2nd", "third": "3rd", "fourth": "4th", "fifth": "5th"}

# Always defined, so that a style's tests find them.
KERNEL: Definitions = {
    **each("@empty empty dospecials", 0, ""),
    **each("@gobble @makeother", 1, ""),
    "@gobbletwo": (2, ""),
    "@firstofone": (1, "#1"),
    "@firstoftwo": (2, "#1"),
    "@secondoftwo": (2, "#2"),
    "@alph": (1, _nth("#1", list("abcdefghijklmnopqrstuvwxyz"))),
}

_COMMON: Definitions = {
    **each("natexlab bibnamefont bibfnamefont citenamefont latin lr rl UseExtraLabel", 1, "#1"),
    **each("bibinfo bibfield", 2, "#2"),
    **each("latintext resetlatinfont BibitemOpen UnexpandableProtect pdfendlink", 0, ""),
    "NAT@biblabelnum": (1, "[#1]"),
    **each("thebibliography mcitethebibliography bibref bibAnnoteFile", 1, ""),
    **each("authorindexentries setboolean", 2, ""),
    **words(r"etal=et~al.|urlprefix=URL\space|BIBand=and|og=«~|fg=\unskip~»|No=№|cyrdash=---"),
    "bsc": (1, r"\textsc{#1}"),
    "eprint": (1, r"\url{#1}"),
}

_HARVARD: Definitions = {
    **words(r"and=\&|yearleft=(|yearright=)", "harvard"),
    "harvardurl": (1, r"\textbf{URL:} \url{#1}"),
    "harvardpreambletext": (1, ""),
    "harvardpreambledefs": (1, "#1"),
}

_CHICAGO: Definitions = {
    "Wrapquotes": (1, "``#1''"),
    "textitswitch": (1, r"\emph{#1}"),
    "SCduplicate": (1, r"\bysame "),
}

_MCITE: Definitions = {
    **each("mciteBstWouldAddEndPuncttrue mciteBstWouldAddEndPunctfalse EndOfBibitem", 0, ""),
    **words(r"midpunct=;\space|endpunct=.|seppunct=", "mcitedefault"),
    "mciteSetBstMidEndSepPunct": (3, r"\def\EndOfBibitem{\unskip#2}"),
}

_APACITE: Definitions = {
    **words(
        r"""BA=\&|And=and|BOQ=|BCQ=|CBL=,|CBT=,|DBL=,\ \ldots|PBI=.~|HBI=.-|In=In|IP=in press|Ed=ed.|ED=Ed.|EDS=Eds.
        |CHAP=chap.|CHAPS=chap.|NUM=No.|NUMS=Nos.|PG=p.|PGS=pp.|VOL=Vol.|VOLS=Vols.|TR=Tech.\ Rep.|CHAIR=Chair
        |CHAIRS=Chairs|TRANS=Trans.|TRANSS=Trans.|TRANSL=trans.|MTh=Master's thesis|PhD=Doctoral dissertation
        |UMTh=Unpublished master's thesis|UPhD=Unpublished doctoral dissertation""",
        "B",
    ),
    **words(
        """nodate=n.d.|message=Msg|computerprogram=Computer program|computerprogrammanual=Computer program manual
        |computerprogramandmanual=Computer program and manual|computersoftware=Computer software
        |computersoftwaremanual=Computer software manual|computersoftwareandmanual=Computer software and manual
        |programminglanguage=Programming language""",
        "bib",
    ),
    **words(r"refURL=Retrieved from\space|refDOI=|origED=Ed.|origEDS=Eds.", "APAC"),
    **each("APACyear APACexlab APACrefauthstyle APAChowpublished", 1, "#1"),
    **each("APACinsertmetastar PrintBackRefs AX", 1, ""),
    **each("APACrefYear APACrefnote", 1, _if_given("#1", "(#1)")),
    **each("BOthers BOthersPeriod", 1, "et~al."),
    **each("BCntIP BCntND", 1, r"-\@alph{#1}"),
    **each("APACrefaetitle APACrefbetitle", 2, "[#2]"),
    **each("APACaddressPublisher APACaddressInstitution", 2, _joined("#1", ": ", "#2")),
    **each("APACaddressPublisherEqAuth APACaddressInstitutionEqAuth", 2, _joined("#1", ": ", "Author")),
    "CurrentBib": (0, ""),
    "BCnt": (1, r"\@alph{#1}"),
    "APACmonth": (1, _nth("#1", [*MONTHS, "Winter", "Spring", "Summer", "Fall"])),
    "APACrefYearMonthDay": (3, f"(#1{_if_given('#2', ', #2')}{_if_given('#3', '~#3')})"),
    "APACrefatitle": (2, "#2"),
    "APACrefbtitle": (2, r"\emph{#2}"),
    "APACciteatitle": (1, "``#1''"),
    "APACcitebtitle": (1, r"\emph{#1}"),
    "APACjournalVolNumPages": (
        4,
        r"\emph{#1}" + _if_given("#2", r", \emph{#2}") + _if_given("#3", "(#3)") + _if_given("#4", ", #4"),
    ),
    "APACaddressSchool": (2, _joined("#2", ", ", "#1")),
    "APACtypeAddressSchool": (3, f"(#1{_if_given('#3', ', #3')}{_if_given('#2', ', #2')})"),
    "APACbVolEdTR": (2, f"({_joined('#1', '; ', '#2')})"),
    "APACbVolEdTRpgs": (3, f"({_joined('#1', '; ', '#2')}{_if_given('#3', ', #3')})"),
    "APACorigyearnote": (2, f"(Original work published #1{_if_given('#2', '; #2')})"),
    "PrintOrdinal": (1, r"\bibxml@ordinal{#1}"),
}

# The long and the short form of each word. Both take an argument, which is the short form's full stop.
_BABELBIB_WORDS = {
    "and": ("and", "and"), "chapter": ("chapter", "ch#1"), "edition": ("edition", "ed#1"),
    "editor": ("editor", "ed#1"), "editors": ("editors", "eds#1"), "etal": ("et~al.", "et~al#1"), "in": ("in", "in"),
    "inseries": ("in", "in"), "number": ("number", "no#1"), "ofseries": ("of", "of"), "page": ("page", "p#1"),
    "pages": ("pages", "pp#1"), "techrep": ("Technical report", r"Techn#1\ rep#1"), "volume": ("volume", "vol#1"),
    **{f"mon{name}": (long, short.replace(".", "#1")) for name, (long, short) in _MONTH_NAMES.items()},
}  # fmt: skip
_BABELBIB: Definitions = {
    **{
        f"{prefix}{name}{length}": (1, text[0].upper() + text[1:] if prefix == "Btx" else text)
        for name, texts in _BABELBIB_WORDS.items()
        for length, text in zip(("long", "short"), texts, strict=True)
        for prefix in ("btx", "Btx")
    },
    **words(r"authorcolon=:|fnamespacelong=\space|fnamespaceshort=|ISBN=ISBN|ISSN=ISSN|fallbacklanguage=", "btx"),
    **each("btxnamefont btxlastnamefont btxetalfont btxjournalfont btxpublisherfont btxvolumefont", 1, "#1"),
    **each("btxISBNfont btxISSNfont btxurldatefont ifbtxprintISBN ifbtxprintISSN", 1, "#1"),
    **each("btxtitlefont btxjtitlefont", 1, r"\emph{#1}"),
    **each("btxselectlanguage btxannotation btxkeywordlanguage", 1, ""),
    "btxlanguagename": (1, "#1"),
    "btxprintamslanguage": (2, " (#2)"),
    "btxandcomma": (1, ","),
    "btxifchangecase": (2, "#1"),
    "btxurlfont": (1, r"\url{#1}"),
    "btxurldatecomment": (1, "visited on "),
    "btxmastthesis": (1, "Master's thesis"),
    "btxphdthesis": (1, "PhD thesis"),
    "btxeditionnumlong": (2, "#1~edition"),
    "btxeditionnumshort": (2, "#1~ed#2"),
    "btxprintmonthyear": (4, r"\csname btx@month@#4\endcsname{#2}\ #3"),
    "btx@month@long": (1, _nth("#1", MONTHS)),
    "btx@month@short": (1, _nth("#1", _SHORT_MONTHS)),
}

# Styles made with custom-bib may leave their words to a file that the document loads.
_CUSTOM_BIB: Definitions = {
    **words(
        r"""and=and|chap=chap.|chapter=chapter|ed=ed.|eds=eds.|editor=editor|editors=editors|edby=edited by|edn=edn.
        |edition=edition|etal=et~al.|in=in|of=of|no=no.|number=number|p=p.|pp=pp.|page=page|pages=pages|vol=vol.
        |volume=volume|mthesis=Master's thesis|phdthesis=Ph.D.\ thesis|techrep=Tech.\ Rep.|techreport=Technical Report
        |st=st|nd=nd|rd=rd|th=th|urlpre=Available at:\space""",
        "bbl",
    ),
    **{f"bbl{name}": (0, long) for name, (long, _) in _MONTH_NAMES.items()},
    **{f"bbl{word}": (0, word.title()) for word in _ORDINALS},
    **{f"bbl{word}o": (0, short) for word, short in _ORDINALS.items()},
}

# The adaptable styles write their words and fonts by number.
_ADAPTABLE_PHRASES = [
    " and ", ",", " et~al.", ", editors", ", editor", " of ", " in ", "In ", "volume", "Volume", "number", "Number",
    " edition", "pages", "page", "chapter", "Technical Report", "Master's thesis", "PhD thesis",
]  # fmt: skip
_ADAPTABLE: Definitions = {
    "abphrase": (1, r"\ifcase#1 " + r"\or ".join(f"{{{phrase}}}" for phrase in _ADAPTABLE_PHRASES) + r"\fi "),
    "abtype": (2, r"\ifcase#1 #2\or ``#2''\or \emph{#2}\or \textbf{#2}\or (#2)\or (#2)\else #2\fi "),
    "abmonth": (1, _nth("#1", MONTHS)),
}

# Used only where nothing else defines the name, so a style's own \providecommand wins.
PACKAGES = _COMMON | _HARVARD | _CHICAGO | _MCITE | _APACITE | _BABELBIB | _CUSTOM_BIB | _ADAPTABLE
