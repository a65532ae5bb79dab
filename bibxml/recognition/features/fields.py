"""What tells the field of a word."""

from bisect import bisect
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from ..lexicon import FREQUENT, Lexicon
from ..words import Word, gaps_after
from .clauses import NUMBERS, Clause, clauses_of

_SIZES = (1, 2, 3, 4, 6, 9, 14)
_OF_NAMES = ("A.", "A.Name", "Name", "Names", "Unknown")
_LANDMARKS = "in editor editor-by translator meeting journal =J =U =L press thesis report volume page 9-9 url".split()


def identity(word: Word, lexicon: Lexicon) -> str:
    """Only a frequent word is known by itself, or the labeller would learn the training titles by heart."""
    is_known = word.key in lexicon.cues or FREQUENT in lexicon.classes.get(word.key, "")
    return word.key if is_known else ""


def classes_of(word: Word, lexicon: Lexicon) -> str:
    return lexicon.classes.get(word.key, "?").replace(FREQUENT, "") if word.text[0].isalpha() else "#"


def field_features(text: str, words: Sequence[Word], lexicon: Lexicon) -> list[list[str]]:
    after = gaps_after(words, text)
    phrases = lexicon.phrases_in(words)
    clauses = clauses_of(words, lexicon, phrases)
    rows = list(_of_words(words, after, lexicon))
    for start, end, kinds in phrases:
        is_set_off = f"{words[start].gap != ' '}{after[end - 1] != ' '}{min(end - start, 3)}"
        for at in range(start, end):
            rows[at] += [f"phrase={kind}{at == start}{is_set_off}" for kind in kinds]
        if end < len(words):
            rows[end] += [f"after-phrase={kind}" for kind in kinds]
    for clause, (shared, opening) in zip(clauses, _of_clauses(words, after, clauses, lexicon), strict=True):
        rows[clause.start] += opening
        for at in range(clause.start, clause.end):
            rows[at] += shared
    for row, state in zip(rows, _of_course(words, lexicon), strict=True):
        row += state
    return rows


def _of_words(words: Sequence[Word], after: Sequence[str], lexicon: Lexicon) -> Iterator[list[str]]:
    def padded(values: list[str]) -> list[str]:
        return ["^", "^", *values, "$", "$"]

    shapes = padded([word.shape for word in words])
    keys = padded([identity(word, lexicon) for word in words])
    classes = padded([classes_of(word, lexicon) for word in words])
    cues = padded([lexicon.cues.get(word.key, "") for word in words])
    kinds = [cue or shape for cue, shape in zip(cues, shapes, strict=True)]
    years = min(2, sum(shape.startswith("year") for shape in shapes))
    gaps = padded([word.gap for word in words])
    for place, word in enumerate(words):
        at, gap, end, shape = place + 2, word.gap, after[place], word.shape
        row = [
            f"s={shape}",
            f"g={gap}",
            f"e={end}",
            f"gs={gap}|{shape}",
            f"gke={gap}|{kinds[at]}|{end}",
            f"kg={kinds[at - 1]}|{gap}",
            f"kgk={kinds[at - 1]}|{gap}|{kinds[at]}",
            f"kek={kinds[at]}|{end}|{kinds[at + 1]}",
            f"gkg={gaps[at - 1]}|{kinds[at - 1]}|{gap}",
            f"k-2={kinds[at - 2]}|{kinds[at - 1]}",
            f"k+2={kinds[at + 1]}|{gaps[at + 2]}|{kinds[at + 2]}",
            f"c={classes[at]}{shape[:2]}",
            *(f"c:{kind}" for kind in classes[at]),
            *(f"c-1:{kind}{gap[:1]}" for kind in classes[at - 1]),
            *(f"c+1:{kind}{end[:1]}" for kind in classes[at + 1]),
        ]
        if key := keys[at]:
            row += [f"w={key}", f"ws={key}{shape[0]}{gap == ' '}"]
        elif shape == "han":
            row += [f"first={word.text[0]}", f"last={word.text[-1]}", f"length={min(len(word.text), 6)}"]
        elif len(word.key) > 4 and word.key.isalpha():
            row += [f"end2={word.key[-2:]}", f"end3={word.key[-3:]}"]
        if cues[at]:
            row.append(f"cue={cues[at]}{shape[0]}")
        if keys[at - 1]:
            row.append(f"w-1={keys[at - 1]}{gap == ' '}")
        if keys[at + 1] and end in (" ", ". "):
            row.append(f"w+1={keys[at + 1]}")
        if shape in NUMBERS:
            row += [f"years={years}{shape}", *_of_range(words, place)]
        yield row


def _of_range(words: Sequence[Word], at: int) -> list[str]:
    """Pages rise, and by little."""
    row = []
    for name, first in (("from", at - 1), ("to", at)):
        if 0 <= first < len(words) - 1 and "-" in words[first + 1].gap:
            low, high = words[first].text, words[first + 1].text
            if low.isdecimal() and high.isdecimal() and len(low + high) < 20:
                row.append(f"{name}={bisect((0, 1, 2, 60), int(high) - int(low))}{len(low) > 3}")
    return row


def _of_clauses(
    words: Sequence[Word], after: Sequence[str], clauses: Sequence[Clause], lexicon: Lexicon
) -> Iterator[tuple[list[str], list[str]]]:
    """For each clause, the features of all its words, and those of its first."""
    summaries = ["^", "^", *(clause.summary for clause in clauses), "$", "$"]
    present = set(summaries)
    has_pages = bool(present & {"9-9", "page"})
    outline = f"{has_pages}{bool(present & {'press', '=U'})}{bool(present & {'meeting', 'journal', '=J'})}"
    # An "ed." that names follow is not about the names before it.
    roles = [own + "-by" * (own == "editor" and after in _OF_NAMES[:4]) for own, after in pairwise([*summaries, "$"])]
    after_names = _next_of(roles, lambda summary: summary not in _OF_NAMES)
    landmarks = _next_of(roles, lambda summary: summary in _LANDMARKS)
    prose_before, prose_left = 0, sum(clause.is_prose for clause in clauses)
    for number, clause in enumerate(clauses):
        at, own = number + 2, clause.summary
        prose_left -= clause.is_prose
        opens, closes = words[clause.start].gap, after[clause.end - 1]
        rank = f"{min(prose_before, 2)}{min(prose_left, 2)}"
        shared = [
            f"C={own}",
            f"Cz={clause.case}{bisect(_SIZES, clause.end - clause.start)}",
            f"C-={summaries[at - 1]}|{own}",
            f"C+={own}|{closes}|{summaries[at + 1]}",
            f"C++={summaries[at + 1]}|{summaries[at + 2]}",
            f"Cg={opens}|{closes}",
            f"Cr={rank}{clause.is_prose}{outline}",
            f"Cn={after_names[at]}{own in _OF_NAMES}{prose_before > 0}",
            f"Cm={landmarks[at]}{rank}",
            f"Cp={min(prose_before, 3)}{own}",
            f"Cl={words[clause.end - 1].shape}|{closes}",
            *{f"Cc={cue}" for word in words[clause.start : clause.end] if (cue := lexicon.cues.get(word.key))},
        ]
        opening = [
            f"O={summaries[at - 1]}|{opens}|{own}",
            f"O-={summaries[at - 2]}|{summaries[at - 1]}|{opens[:1]}",
            f"O+={own}|{summaries[at + 1]}|{summaries[at + 2]}",
            f"Or={rank}{opens[:2]}{has_pages}",
            f"On={min(number, 5)}{own}",
            f"Oe={min(len(clauses) - number, 5)}{own}",
        ]
        yield sorted(shared), opening
        prose_before += clause.is_prose


def _next_of(summaries: Sequence[str], counts: Callable[[str], bool]) -> list[str]:
    """For each clause, the next one after it that counts."""
    found = ["$"]
    for summary in reversed(summaries[1:]):
        found.append(summary if counts(summary) else found[-1])
    return found[::-1]


def _of_course(words: Sequence[Word], lexicon: Lexicon) -> Iterator[list[str]]:
    """Where a word stands in the course of the reference: in quotes or brackets, after a year, after "In"."""
    has_quotes = sum('"' in word.gap for word in words) > 1
    depth = stops = 0
    quoting = "before" if has_quotes else "none"
    year = within = editor = False
    for at, word in enumerate(words):
        for place, mark in enumerate(word.gap):
            depth = max(0, depth + (mark in "([") - (mark in ")]"))
            if mark == '"' and has_quotes:
                opens = quoting == "before" or (quoting == "after" and " " in word.gap[:place])
                quoting = "inside" if opens else "after"
        stops += at > 0 and "." in word.gap and " " in word.gap and len(words[at - 1].text) > 2
        yield [
            f"q={quoting}",
            f"qg={quoting}{word.gap}",
            f"b={depth > 0}",
            f"seen={year}{within}{editor}",
            f"stops={min(stops, 4)}{year}",
            f"p={at * 8 // len(words)}",
            f"at={bisect(_SIZES, at)}",
        ]
        cue = lexicon.cues.get(word.key)
        year |= word.shape.startswith("year")
        within |= cue == "in" and word.gap != " " and at > 0
        editor |= cue == "editor"
