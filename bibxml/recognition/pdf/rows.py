"""The words of a page as rows, in the order of reading."""

from collections import Counter
from collections.abc import Iterable, Sequence

from ...frozen import NamedTuple
from ..cleaning import cleaned

_FEWEST_ROWS_OF_COLUMNS = 4


class Row(NamedTuple):
    """A line, or a word of one. `y` is its baseline, from the top of the page. `italics` is as in a `Line`."""

    text: str
    page: int
    left: float
    right: float
    y: float
    size: float
    italics: tuple[bool, ...] = ()


def rows_of(words: Iterable[Row]) -> list[Row]:
    return [row for line in _in_columns(_lines(words)) if (row := _row(line)).text]


def _lines(words: Iterable[Row]) -> list[list[Row]]:
    lines: list[list[Row]] = []
    for word in words:
        last = lines[-1][-1] if lines else None
        size = max(word.size, last.size) if last else 0.0
        if last and abs(word.y - last.y) < 0.6 * size and word.left > last.left - size:
            lines[-1].append(word)
        else:
            lines.append([word])
    return lines


def _in_columns(lines: list[list[Row]]) -> list[list[Row]]:
    """Most programs write one column and then the other. Some write across the page, line by line."""
    if not lines:
        return lines
    left, right = min(line[0].left for line in lines), max(line[-1].right for line in lines)
    middle = (left + right) / 2

    def gutter(line: Sequence[Row]) -> int:
        for at in range(1, len(line)):
            end, start = line[at - 1].right, line[at].left
            if end < middle < start and start - end > line[at].size:
                return at
        return 0

    cuts = list(map(gutter, lines))
    across = sum(line[0].left < middle < line[-1].right for line in lines)
    if sum(map(bool, cuts)) < max(_FEWEST_ROWS_OF_COLUMNS, 0.6 * across):
        return lines
    pieces = [piece for line, cut in zip(lines, cuts, strict=True) for piece in (line[:cut], line[cut:]) if piece]
    return sorted(pieces, key=lambda piece: piece[0].left > middle)


def _row(words: Sequence[Row]) -> Row:
    """Its size and baseline are those of most of its letters."""
    weights: Counter[tuple[float, float]] = Counter()
    for word in words:
        weights[round(word.size, 1), round(word.y, 1)] += len(word.text)
    size, y = weights.most_common(1)[0][0]
    text = cleaned(" ".join(word.text for word in words)).strip()
    italics = tuple(each for word in words for each in word.italics)
    return Row(text, words[0].page, words[0].left, words[-1].right, y, size or 1.0, italics)
