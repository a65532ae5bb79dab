"""python -m training.score [--wrong] [TAGGED_FILE...]

Compares the entries with labelled references, by default the held-out ones, and tells how good the confidences are.
"""

import argparse
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import bibxml
from bibxml.curate.folding import words_of

from .cues import cues
from .samples import Sample, read_tagged, text_of
from .written import FOLDER

HELD_OUT = FOLDER / "held-out.txt"
BANDS = {"90 or more": range(90, 101), "60 to 89": range(60, 90), "under 60": range(60)}

# What is compared, with the labels and the fields that hold it.
_COMPARED = {
    "author": "author", "editor": "editor", "title": "title", "year": "year date",
    "container": "journal booktitle container-title howpublished", "volume": "volume", "first page": "pages",
    "publisher": "publisher school institution organization", "place": "address location",
}  # fmt: skip
_FILLERS = ("and", "others", "in", "editor", "filler", "particle")

Fields = dict[str, object]


class Outcome(NamedTuple):
    reference: bibxml.Reference
    wanted: Fields
    found: Fields

    @property
    def is_right(self) -> bool:
        return self.wanted == self.found


def outcomes(samples: Sequence[Sample]) -> list[Outcome]:
    """A reference whose authors are a dash is left out, since these lists are in no order."""
    samples = [sample for sample in samples if not re.match(r"\s*(?:[-_–]{2}|[—―])", text_of(sample))]
    references = bibxml.recognize("\n".join(" ".join(text_of(each).split()) for each in samples), lines=True).references
    return [
        Outcome(
            reference,
            _comparable((label, text) for text, label in sample),
            _comparable((name, field.text) for name, field in reference.entry.fields.items()),
        )
        for sample, reference in zip(samples, references, strict=True)
    ]


def _comparable(parts: Iterable[tuple[str, str]]) -> Fields:
    """Without case, accents, punctuation, initials and cues such as "eds.". The first of each kind counts."""
    texts = list(parts)
    fields: Fields = {}
    for name, labels in _COMPARED.items():
        own = [text for label, text in texts if label in labels.split()]
        text = " ".join(own) if name == "year" else "".join(own[:1])
        words = [word for word in words_of(text) if cues().get(word) not in _FILLERS]
        value: object = words
        if name in ("author", "editor"):
            value = {word for word in words_of(re.sub(r"\b[A-Z]{1,4}\b", "", text)) if word in words and len(word) > 4}
        elif name in ("year", "volume", "first page"):
            value = re.findall(r"(?<!\d)(?:1[5-9]|20)\d\d(?!\d)" if name == "year" else r"\d+|\b[IVXLC]+\b", text)[:1]
        if value:
            fields[name] = value
    return fields


def f1_by_field(results: Sequence[Outcome]) -> dict[str, float]:
    seen = Counter(name for each in results for name in (*each.wanted, *each.found))
    right = Counter(name for each in results for name in each.wanted if each.wanted[name] == each.found.get(name))
    return {"all": 2 * right.total() / seen.total()} | {
        name: 2 * right[name] / seen[name] for name in _COMPARED if seen[name]
    }


def in_band(results: Sequence[Outcome], band: str) -> list[bool]:
    """Whether each entry of that confidence is wholly right."""
    return [each.is_right for each in results if each.reference.confidence in BANDS[band]]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.score", description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, default=[HELD_OUT])
    parser.add_argument("--wrong", action="store_true", help="show the references that are not wholly right")
    options = parser.parse_args()
    results = outcomes([sample for path in options.files for sample in read_tagged(path)])
    for reference, wanted, found in results if options.wrong else ():
        if wrong := [name for name in _COMPARED if wanted.get(name) != found.get(name)]:
            parts = " ".join(f"{label}[{reference.text[start:end]}]" for label, start, end in reference.spans)
            print(f"{reference.confidence} {', '.join(wrong)}: {reference.text}\n    {parts}")
    print(
        f"{len(results):,} references; F1:", ", ".join(f"{name} {f1:.3f}" for name, f1 in f1_by_field(results).items())
    )
    for band in BANDS:
        rights = in_band(results, band)
        print(f"confidence {band}: {len(rights):,} entries, {sum(rights) / max(1, len(rights)):.0%} wholly right")


if __name__ == "__main__":
    main()
