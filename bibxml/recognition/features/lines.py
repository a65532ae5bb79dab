"""What tells from its words alone whether a line of a list starts a reference."""

from bisect import bisect
from collections.abc import Sequence

from ..lexicon import Lexicon
from ..words import Word, plain_gap, words_in
from .fields import classes_of, identity

_FULLNESS = (0.3, 0.6, 0.8, 0.88, 0.95, 1.0)
_LENGTHS = (15, 30, 50, 90, 130)
_START_WORDS = 4


def line_features(lines: Sequence[str], lexicon: Lexicon) -> list[list[str]]:
    words = [words_in(line) for line in lines]
    width = sorted(map(len, lines))[len(lines) * 9 // 10] or 1
    starts = [_kinds(each[:_START_WORDS], lexicon) for each in words]
    ends = [plain_gap(line[each[-1].end :]) if each else "none" for line, each in zip(lines, words, strict=True)]
    # In a list that is not wrapped, nearly every line has a year and ends alike.
    with_year = sum(any(word.shape.startswith("year") for word in each) for each in words) * 5 // len(lines)
    with_stop = sum(end.endswith(".") for end in ends) * 5 // len(lines)
    rows = []
    for at, (line, own, start) in enumerate(zip(lines, words, starts, strict=True)):
        year = next((place for place, word in enumerate(own) if word.shape.startswith("year")), None)
        row = [
            *(f"start{size}={'|'.join(start[:size])}" for size in range(1, _START_WORDS)),
            *(f"class{at}={kind}" for at, word in enumerate(own[:3]) for kind in classes_of(word, lexicon)),
            f"word={identity(own[0], lexicon) if own else ''}",
            f"year={year if year is None else bisect((1, 2, 5, 10), year)}",
            f"initials={min(3, sum(word.shape in ('A', 'AA') for word in own[:6]))}",
            f"length={bisect(_LENGTHS, len(line))}",
            f"full={bisect(_FULLNESS, len(line) / width)}",
            f"list={with_year}{with_stop}",
            f"alike={min(3, sum(each[:3] == start[:3] for each in starts[max(0, at - 20) : at + 20]) - 1)}",
        ]
        if at == 0 or not words[at - 1]:
            rows.append([*row, f"first={at == 0}"])
            continue
        last, end = _kinds(words[at - 1][-2:], lexicon), ends[at - 1]
        # A line that had room for the next word was ended on purpose.
        fullness = bisect(_FULLNESS, (len(lines[at - 1]) + 1 + len(line.partition(" ")[0])) / width)
        had_year = any(word.shape.startswith("year") for word in words[at - 1])
        row += [
            f"end={end}",
            f"end-list={end}|{with_stop}",
            f"end1={last[-1]}|{end}",
            f"end2={'|'.join(last)}|{end}",
            f"across={last[-1].lstrip(' ,.:;-(')}|{end}|{start[:1]}",
            *(f"end-class={kind}{end}" for kind in classes_of(words[at - 1][-1], lexicon)),
            f"room={fullness}",
            f"room-end={fullness}{end}",
            f"room-list={fullness}{with_year}",
            f"before={had_year}{year is None}",
            f"began={'|'.join(starts[at - 1][:2])}|{fullness > 3}",
        ]
        rows.append(row)
    return rows


def _kinds(words: Sequence[Word], lexicon: Lexicon) -> list[str]:
    return [word.gap + (lexicon.cues.get(word.key, "") * (word.shape != "A") or word.shape[:3]) for word in words]
