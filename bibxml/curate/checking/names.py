"""The rule on names."""

import re
from collections import Counter
from collections.abc import Iterator

from ...diagnostics import Diagnostic, quoted
from ...model.field import Field
from ...model.names import ParsedName, as_meant, gives_keywords, name_warning, parse_names, problems, with_collaborators
from ...tex.braces import masked
from ...tex.names import join_words
from ..spelling import are_initials

# Each with its cure. They are looked for outside braces.
_SIGNS = (
    (re.compile(r"(?i)\bet[ ~]al\b|\bu\. ?a\.|\.\.\.|…"), 'write "and others" at the end'),
    (
        re.compile(r"(?<!\S)\\?&(?!\S)|(?<=\w) (?:und|et|/) (?=[A-Z])"),
        'separate people with "and", or put a body in braces',
    ),
    (
        re.compile(r"(?i)\((?:eds?|hrsg|editors?)\.?\)|\b(?:eds|hrsg)\.|\beditors?\b"),
        "put editors in editor, by name alone",
    ),
    (re.compile(r"\b(?:Dr|Prof|Mr|Mrs|Ms)\.|\bPh\.?D\b"), "leave out titles and degrees"),
    (re.compile(r"(?<!\\)[0-9@*†]"), "leave out numbers and marks, or put a body in braces"),
    (re.compile("[，、；]"), 'separate people with "and"'),
    (re.compile(r"\\[A-Za-z] "), "put the accent with its letter in braces, or BibTeX parts them"),
    (re.compile(r"\\,|[(\[（][^()\[\]（）]*,"), "put the comma within it in braces, or BibTeX parts the name there"),
    (re.compile(r",\s*$"), "remove the comma at its end, which BibTeX refuses"),
    (re.compile(r"^(?:[A-Z]\.[ ~-]?)+[^,]+, *(?:[A-Z]\.[ ~-]?)+[^\W\d_]{2}"), 'separate people with "and"'),
    (
        re.compile(r"\b(?:University|Institute|Committee|Association|Society|Department|Consortium|Inc|Ltd|GmbH)\b"),
        "put a body in braces, or it is taken for a person",
    ),
)
_RUN_TOGETHER = re.compile(r"\b[A-ZА-Я]\.[A-ZА-Я]\b")
_SUFFIX = re.compile(r"[JS]r\.?|III?|IV")


def name_faults(field: Field) -> Iterator[Diagnostic]:
    tex = with_collaborators(field.tex_in(None))[0]
    yield from problems(tex)
    names = parse_names(tex)
    for name in names:
        is_reported = name.problem and as_meant(name.tex).problem
        if not (is_reported or name.corporate or gives_keywords(name.tex)) and (cure := _cure(name)):
            yield name_warning(f"the name {quoted(name.tex)} is suspect", cure)
    for text, count in Counter(name.tex for name in names).items():
        if count > 1 and text:
            yield name_warning(f"the name {quoted(text)} stands {count} times", "remove one, unless they are namesakes")
    if any(name.tex == "others" for name in names[:-1]):
        yield name_warning('"others" is not the last name, so it is printed as one', "move it to the end")


def _cure(name: ParsedName) -> str:
    outside = masked(name.tex)
    for sign, cure in _SIGNS:
        if sign.search(outside):
            return cure
    first, _, last, junior = map(join_words, name.parts)
    if (first and _SUFFIX.fullmatch(last)) or (_SUFFIX.fullmatch(first) and not _SUFFIX.fullmatch(junior)):
        return 'write "Last, Jr., First"'
    if first and "," not in outside and are_initials(last):
        return "its last initial is taken for the surname, so put a comma after the real one"
    if _RUN_TOGETHER.search(masked(first)):
        return "put a space between its initials, or BibTeX drops all but the first"
    if first and len(last) > 3 and last.isupper() and masked(last) == last:
        return "leave capitals to the style"
    return ""
