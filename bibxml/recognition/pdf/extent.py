"""Where a list of references ends, and what stands within it and is none of it, as figures and footnotes do."""

import re
from collections.abc import Sequence

from ..markers import marker_of
from .blocks import Block, blocks_of, turns
from .rows import Row

_CAPTION = re.compile(
    r"(?i)(?:fig(?:ure|\.)?|tab(?:le|\.|elle|leau)|abb(?:ildung|\.)|algorithm|listing) ?[A-Z]?[\dIVX]+\b"
)
_AFTERWARDS = re.compile(
    r"(?:[A-Z\d]{1,2}\.? )?(?i:appendi(?:x|ces|ce)\b|anhang\b|annexe?s?\b|supplementa\w+ (?:mat|inf)|index$|glossary$"
    r"|acknowledge?ments?\b|about the author|biograph(?:y|ies)$"
    r"|\(?(?:manuscript )?received \w+ \w*\d|e-?mail(?: address)?:)"
)
_BIOGRAPHY = re.compile(
    r"(?:[A-Z][\w.'’-]* ){2,4}(?:\([^)]*\) )?(?:received (?:the|his|her|an?) |was born |is currently )"
)
# In rows: what may stand between two references, as a page of tables does, and between the heading and the first.
_LONGEST_BREAK = 150
_LONGEST_PREFACE = 12
_SAME_SIZE = 0.07


class Extent:
    """The `rows` of the list that starts at the first of those given.

    The `doubtful` blocks are left out, though they are in the list's type and stand within it or just after.
    """

    def __init__(self, rows: Sequence[Row]) -> None:
        self.rows: list[Row] = []
        self.doubtful: list[Block] = []
        self._first: Block | None = None
        self._count = 0
        self._skipped: list[Block] = []
        for block in blocks_of(rows):
            if self._has_ended(block):
                break
            if self._belongs(block):
                self._take(block)
            else:
                self._skipped.append(block)
        self.doubtful += [each for each in self._skipped[:3] if each.is_like_a_reference and self._is_doubtful(each)]

    def _has_ended(self, block: Block) -> bool:
        if sum(len(each.rows) for each in self._skipped) > (_LONGEST_BREAK if self.rows else _LONGEST_PREFACE):
            return True
        is_cut_off = self.rows and self._opens_column(block) and self.rows[-1].text[-1] in ",:-"
        is_about_author = not block.marker and _BIOGRAPHY.match(block.text)
        return bool(self.rows and (_AFTERWARDS.match(block.text) or is_about_author)) and not is_cut_off

    def _belongs(self, block: Block) -> bool:
        if self._first is None:
            reads_right = block.years or (block.is_punctuated and (block.marker or block.starts_with_name))
            return bool(reads_right) and (not block.is_prose or block.starts_with_name)
        if _CAPTION.match(block.text):
            return False
        if self._first.marker is None:
            return self._is_in_type(block) and self._follows_unmarked(block)
        if block.marker and block.marker.form == self._first.marker.form:
            is_next = self._counts_on(block) if block.marker.number else block.years > 0
            return not self._skipped or (is_next and self._is_in_type(block))
        may_carry_on = self._is_unfinished or (not self._skipped and block.years > 0 and len(block.rows) < 4)
        is_rest = may_carry_on and self._opens_column(block) and not block.is_prose
        return self._is_in_type(block) and (
            is_rest or (self._counts_on(block) and block.is_punctuated and not block.is_prose)
        )

    def _follows_unmarked(self, block: Block) -> bool:
        is_whole = block.is_like_a_reference
        is_rest = self._opens_column(block) and self._is_unfinished
        if self._skipped:
            return not block.is_prose and (is_whole or (is_rest and block.text.endswith(".")))
        if block.is_prose:
            return is_whole or is_rest
        if self._opens_column(block):
            return block.years > 0 or is_rest or block.text.endswith(".")
        return block.years > 0 or (block.is_punctuated and block.rows[0].y - self.rows[-1].y < 3 * block.size)

    def _take(self, block: Block) -> None:
        self.doubtful += filter(self._is_doubtful, self._skipped)
        self._first, self._skipped = self._first or block, []
        self._count = max(self._numbers(block), default=self._count)
        self.rows += block.rows

    def _is_doubtful(self, block: Block) -> bool:
        return self._is_in_type(block) and block.is_punctuated and not (block.is_prose or _CAPTION.match(block.text))

    def _numbers(self, block: Block) -> list[int]:
        """Those that carry on the count, if the list has one."""
        form = self._first and self._first.marker and self._first.marker.form
        numbers = [self._count]
        for marker in filter(None, (marker_of(row.text) for row in block.rows)):
            if marker.form == form and marker.number and (not numbers[-1] or 0 < marker.number - numbers[-1] < 4):
                numbers.append(marker.number)
        return numbers[1:]

    def _counts_on(self, block: Block) -> bool:
        return bool(self._numbers(block))

    def _is_in_type(self, block: Block) -> bool:
        return self._first is not None and abs(block.size - self._first.size) <= _SAME_SIZE * self._first.size

    def _opens_column(self, block: Block) -> bool:
        last, first = self.rows[-1], block.rows[0]
        return turns(last, first) and (first.page != last.page or first.left > last.left)

    @property
    def _is_unfinished(self) -> bool:
        return not self.rows[-1].text.endswith(".")
