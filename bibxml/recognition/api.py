"""The public function that recognises references, which docs/python.md describes."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence

from .. import limits
from ..curate.duplicates import Match
from ..curate.works import entries_of
from ..diagnostics import Diagnostic, Location, Report
from ..formats import Input
from ..formats.bib import reader
from ..formats.bib.assembly import Assembly, Draft, DraftField
from ..formats.keys import give_keys
from ..frozen import Frozen
from ..model.bibliography import Bibliography
from ..model.entry import Entry
from .drafting import Sketch, sketch
from .known import hints_in, matches_in
from .labelling import parts_of
from .lines import Line
from .listing import references_in
from .model import Model, load
from .parts import Part

# An entry under this confidence gets a warning.
DOUBTFUL = 60


class Reference(Frozen):
    """One reference and its entry. `spans` are the label, start and end of each part of the `text`."""

    text: str
    entry: Entry
    confidence: int
    field_confidence: Mapping[str, int]
    spans: tuple[tuple[str, int, int], ...]
    lacking: tuple[str, ...]
    known: Match | None


class Recognition(Frozen):
    """The `references` of a list in their order, and the `bibliography` of their entries."""

    bibliography: Bibliography
    references: tuple[Reference, ...]
    diagnostics: tuple[Diagnostic, ...]


def recognize(
    content: str | bytes | os.PathLike[str],
    *,
    name: str = "<string>",
    lines: bool = False,
    known: Bibliography | None = None,
    encoding: str | None = None,
) -> Recognition:
    """Make entries of the references in a text or a PDF. A file is given as a Path; a str is the text itself."""
    if known is not None and not isinstance(known, Bibliography):
        raise TypeError("known takes a Bibliography; get one from read() or parse()")
    if isinstance(content, str):
        return recognised([Input(name, content.encode(errors="replace"))], lines, known, "utf-8")
    given = Input(name, content) if isinstance(content, bytes) else Input.from_file(content)
    return recognised([given], lines, known, encoding)


def recognised(
    inputs: Sequence[Input],
    by_line: bool,
    known: Bibliography | None,
    encoding: str | None,
    progress: Callable[[int, int], None] | None = None,
) -> Recognition:
    model, report = load(), Report()
    if known is not None:
        model = model._replace(lexicon=model.lexicon.with_hints(hints_in(known)))
    found = [each for given in inputs for each in references_in(given, by_line, encoding, model, report)]
    sketches = list(_sketches(found, model, progress))
    bibliography = _bibliography(inputs[0].name, [line.location for line in found], sketches, known)
    matches = {} if known is None else matches_in(known, bibliography)
    references = tuple(
        Reference(
            line.text,
            entry,
            _percent(each.chance),
            {name: _percent(value.chance) for name, value in each.fields.items()},
            tuple(part[:3] for part in each.parts),
            tuple(each.lacking),
            matches.get(entry),
        )
        for line, each, entry in zip(found, sketches, entries_of(bibliography), strict=True)
    )
    for reference in references:
        _tell_of(reference, report)
    return Recognition(bibliography, references, tuple(report))


def _sketches(found: Sequence[Line], model: Model, progress: Callable[[int, int], None] | None) -> Iterator[Sketch]:
    last = None
    for number, line in enumerate(found, 1):
        text = line.text
        is_too_long = len(text) > limits.REFERENCE_CHARACTERS
        parts = [Part("note", 0, len(text), 0.0)] if is_too_long else parts_of(text, line.italics, model)
        yield (last := sketch(text, parts, model, last))
        if progress:
            progress(number, len(found))


def _bibliography(
    name: str, places: Sequence[Location], sketches: Sequence[Sketch], known: Bibliography | None
) -> Bibliography:
    """Its text has each entry's confidences in a comment, where they are seen and do no harm."""
    drafts = [
        Draft(
            each.type, "", [DraftField(name, value.source, place) for name, value in each.fields.items()], place, False
        )
        for each, place in zip(sketches, places, strict=True)
    ]
    give_keys(drafts, (entry.key for entry in known or ()), Report())
    assembly = Assembly(name)
    for number, (draft, each) in enumerate(zip(drafts, sketches, strict=True)):
        fields = ", ".join(f"{name} {_percent(value.chance)}" for name, value in each.fields.items())
        assembly.add("\n" * (number > 0) + f"% confidence {_percent(each.chance)}: {fields}\n", draft.location)
        assembly.add_entry(draft)
        assembly.add("\n", draft.location)
    source = assembly.source()
    source.is_converted = True
    return reader.read([source], Report())


def _tell_of(reference: Reference, report: Report) -> None:
    key, place = reference.entry.key, reference.entry.location
    if match := reference.known:
        verb, doubt = ("is", "") if match.verdict == "same" else ("may be", f" ({match.reason})")
        message = f"{key} {verb} already there, as {match.a.key} at {match.a.location}{doubt}"
        report.warn(message, place, code="duplicate")
    if reference.confidence < DOUBTFUL:
        weakest = sorted(reference.field_confidence, key=reference.field_confidence.__getitem__)
        doubtful = [name for name in weakest if reference.field_confidence[name] < 90][:3]
        lack = f"; it has no {' or '.join(reference.lacking)}" if reference.lacking else ""
        hint = f"check its {', '.join(doubtful)}" if doubtful else None
        report.warn(
            f"{key} has a confidence of only {reference.confidence}{lack}", place, code="low-confidence", hint=hint
        )


def _percent(chance: float) -> int:
    return max(0, min(100, round(chance * 100)))
