"""The shipped styles, in the terms of a description."""

from collections.abc import Mapping

from .description import Base

_NAMES: Mapping[str, object] = {
    "order": "first-last", "initials": "none", "comma": True, "surname": "plain",
    "separator": ", ", "and": "word", "serial-comma": "language", "et-al-from": 0, "et-al-keep": 1,
    "after-editors": ", {editor}",
}  # fmt: skip
_WITH_INITIALS = {**_NAMES, "initials": "A. B."}
_APA = {
    **_WITH_INITIALS, "order": "creators-last-first", "and": "&", "serial-comma": "always",
    "after-editors": " ({Editor-short})",
}  # fmt: skip
_IEEE = {**_WITH_INITIALS, "et-al-from": 7, "after-editors": ", {Editor-short}"}
_ISO = {
    **_NAMES, "order": "last-first", "surname": "upper", "separator": "; ", "serial-comma": False,
    "et-al-from": 6, "et-al-keep": 5, "after-editors": " ({editor-short})",
}  # fmt: skip

BASES = {
    base.name: base
    for base in (
        Base("plain", "plain", "numeric", False, _NAMES),
        Base("unsrt", "plain", "numeric", False, _NAMES),
        Base("abbrv", "plain", "numeric", True, _WITH_INITIALS),
        Base("alpha", "plain", "alphabetic", False, _NAMES),
        Base("authoryear", "authoryear", "author-year", False, _NAMES),
        Base("ieee", "ieee", "numeric", True, _IEEE),
        Base("apa", "apa", "author-year", False, _APA),
        Base("iso690", "iso690", "numeric", False, _ISO),
    )
}

USUAL_TYPES = """
    article book booklet inbook incollection inproceedings manual mastersthesis misc phdthesis proceedings techreport
    unpublished online thesis software dataset patent
""".split()
# All that the bases can set.
TYPES = (
    USUAL_TYPES
    + """
    conference report electronic www collection reference mvbook mvcollection mvreference mvproceedings bookinbook
    suppbook suppcollection inreference
""".split()
)
# A type that is not described shares the layout of the first of its kin that has one.
KIN = {
    name: kin.split()
    for names, kin in {
        "conference": "inproceedings", "inproceedings": "conference", "report": "techreport", "techreport": "report",
        "electronic www": "online", "mvproceedings": "proceedings", "inreference suppcollection": "incollection",
        "collection reference mvbook": "book", "mvcollection": "collection book", "mvreference": "reference book",
        "bookinbook suppbook": "inbook", "thesis": "phdthesis mastersthesis", "phdthesis": "thesis mastersthesis",
        "mastersthesis": "thesis phdthesis",
    }.items()
    for name in names.split()
}  # fmt: skip
