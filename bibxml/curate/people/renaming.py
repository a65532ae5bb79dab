"""Giving a person another name throughout."""

import re
from collections.abc import Iterable, Mapping

from ...diagnostics import BibxmlError, Report, did_you_mean, quoted
from ...formats.bib.bindings import Bindings
from ...formats.bib.places import literal_spans
from ...model.entry import Block
from ...model.field import Field
from ...model.names import NAME_FIELDS, Name, parse_names, problems, without_font
from ...model.values import normalised
from ...tex.braces import masked, unbalanced_braces
from ...tex.letters import braced
from ..checking.latex import escaped
from ..editor import Editor
from ..folding import letters_of
from ..revision import Revision
from ..works import entries_of
from . import Register, written

# What stands between two names, language switches included.
_DIVIDER = re.compile(r"(?<!\S)(?:[aA][nN][dD]|with)(?!\S)|\[|\]\s*[*!:]\s*[A-Za-z-]+")
_MARKUP = re.compile(r"\$|\\(?:text(?:bf|it|sc|superscript)|emph|underline|bf|bfseries|it|em|sc)(?![A-Za-z])")


def rename(register: Register, renamings: Iterable[tuple[str, str]] = (), unified: Iterable[str] = ()) -> Revision:
    """Each of the `unified` takes the place of all its likely spellings, in the TeX that the database has for it."""
    new_names: dict[Name, str] = {}
    for text in unified:
        [name, *_] = _find(register, text)
        group = next((group for group in register.groups if name in group), [name])
        new_names |= dict.fromkeys(group, usual_spelling(register, name) or checked_name(text))
    for old, new in renamings:
        new_names |= dict.fromkeys(_find(register, old), checked_name(new))
    return renamed(register, new_names)


def usual_spelling(register: Register, name: Name) -> str | None:
    return next((tex for tex, _ in register.spellings[name].most_common() if not _MARKUP.search(tex)), None)


def _find(register: Register, text: str) -> list[Name]:
    """The name as it is given, or else those that differ from it only in case, accents and stops."""
    wanted = register.name_of(parse_names(checked_name(text))[0])
    if wanted in register.entries:
        return [wanted]
    found = [name for name in register.entries if letters_of(written(name)) == letters_of(written(wanted))]
    if not found:
        cure = did_you_mean(written(wanted), map(written, register.entries)) or "bibxml names lists all"
        raise BibxmlError(f"nobody is called {quoted(text)}", code="unknown-name", hint=cure)
    return found


def checked_name(text: str) -> str:
    tex = escaped(braced(normalised(text).strip()))
    if unbalanced_braces(tex):
        raise BibxmlError(f"the braces of the name {quoted(text)} do not pair", code="name")
    if len(parse_names(tex)) != 1 or any(problems(tex)):
        message = f"{quoted(text)} is not one name"
        raise BibxmlError(message, code="name", hint='write "Last, First", or a body in braces')
    return tex


def renamed(register: Register, new_names: Mapping[Name, str]) -> Revision:
    bibliography, editor = register.bibliography, Editor(register.bibliography)
    fields = [
        (entry, field) for entry in entries_of(bibliography) for field in entry.all_fields if field.name in NAME_FIELDS
    ]
    uses: list[tuple[Block, Field]] = [
        (entry, field) for entry, field in fields if _names_any(register, field, new_names)
    ]
    for block, field in [*uses, *Bindings(bibliography).needed_by(uses)]:
        editor.set_value(block, field, _source(register, field.source, new_names))
    revision, report = Revision(editor.texts()), Report()
    kept = {register.name_of(parse_names(tex)[0]) for tex in new_names.values()}
    for name, entries in Register(revision.bibliography).entries.items():
        if name in new_names and name not in kept:
            for entry in entries:
                message = f"{entry.key} still names {written(name)}, with markup or in pieces"
                report.warn(message, entry.location, code="old-name", hint="change it by hand")
    return Revision(revision.texts, report)


def _names_any(register: Register, field: Field, names: Mapping[Name, str]) -> bool:
    return "]" in field.tex or any(name in names for name, _ in register.names_in(field))


def _source(register: Register, source: str, new_names: Mapping[Name, str]) -> str:
    for start, end in reversed(literal_spans(source)):
        text = _list(register, source[start:end], new_names)
        opening, closing = "{}" if '"' in masked(text) else (source[start - 1], source[end])
        source = f"{source[: start - 1]}{opening}{text}{closing}{source[end + 1 :]}"
    return source


def _list(register: Register, text: str, new_names: Mapping[Name, str]) -> str:
    edges = [0, *(edge for found in _DIVIDER.finditer(masked(text)) for edge in found.span()), len(text)]
    for start, end in reversed(list(zip(edges[::2], edges[1::2], strict=True))):
        old = without_font(text[start:end].strip())
        new = old and new_names.get(register.name_of(parse_names(normalised(old))[0]))
        if new and new != normalised(old) and not _MARKUP.search(old):
            before, _, after = text[start:end].rpartition(old)
            text = f"{text[:start]}{before}{new}{after}{text[end:]}"
    return text
