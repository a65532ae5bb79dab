"""Which entries become one, by their verdicts and the user's answers."""

from collections.abc import Callable, Sequence

from ...diagnostics import Report
from ...formats.bib.places import is_sound
from ...model.entry import Entry
from ..checking.structure import syntax_mends
from ..duplicates import Match
from ..duplicates.groups import Groups
from .answers import Answer, Answers, checked_answer

Asker = Callable[[Match], Answer | None]


class Decisions:
    """`discarded` entries give their group nothing but an alias. `overruled` has the fields that are not wanted.

    `matched` has every entry that is the same as another, though two of the first database never share a group.
    """

    def __init__(
        self, matches: Sequence[Match], across: bool, answers: Answers, ask: Asker | None, report: Report
    ) -> None:
        self._firsts = {match.a for match in matches} if across else set()
        self.matched: set[Entry] = set()
        self.groups = Groups[Entry]()
        self.discarded: set[Entry] = set()
        self.overruled: set[tuple[Entry, str]] = set()
        self.distinct: list[Match] = []
        self._apart: dict[Entry, set[Entry]] = {}
        open_matches = [
            each for each in matches if _is_sound(each, report) and not self._take(each, answers.get(each.a, each.b))
        ]
        for match in open_matches:
            if match.verdict == "same" and not self._are_apart(match):
                self._join(match)
        for match in open_matches:
            if ask and self._is_open(match) and (answer := ask(match)) is not None:
                answers.save(match.a, match.b, checked_answer(answer))
                self._take(match, answer)
        self.undecided = list(filter(self._is_open, open_matches))

    def _is_open(self, match: Match) -> bool:
        is_settled = self.groups.of(match.a) is self.groups.of(match.b) or self._would_join_firsts(match)
        return not is_settled and not self._are_apart(match)

    def _are_apart(self, match: Match) -> bool:
        ours, theirs = sorted((self.groups.of(match.a), self.groups.of(match.b)), key=len)
        others = (other for each in ours for other in self._apart.get(each, ()))
        return ours is not theirs and any(self.groups.of(other) is theirs for other in others)

    def _would_join_firsts(self, match: Match) -> bool:
        """Its documents cite both, and BibTeX knows no aliases."""
        return bool(self._firsts) and not self._firsts.isdisjoint(self.groups.of(match.b))

    def _join(self, match: Match) -> None:
        self.matched |= {match.a, match.b}
        if not self._would_join_firsts(match):
            self.groups.join(match.a, match.b)

    def _take(self, match: Match, answer: Answer | None) -> bool:
        if answer is None:
            return False
        loser = {"a": match.b, "b": match.a}
        if answer == "both":
            self.distinct.append(match)
            self._apart.setdefault(match.a, set()).add(match.b)
            self._apart.setdefault(match.b, set()).add(match.a)
            return True
        if self._would_join_firsts(match):
            return True
        if isinstance(answer, str):
            self.discarded.add(loser[answer])
        else:
            self.overruled |= {(loser[side], name.lower()) for name, side in answer.items()}
        self._join(match)
        return True


def _is_sound(match: Match, report: Report) -> bool:
    for entry, other in ((match.a, match.b), (match.b, match.a)):
        if not is_sound(entry) or syntax_mends(entry):
            message = f"{entry.key} may be the same as {other.key}, but is left as it is"
            report.warn(message, entry.span, code="broken-entry", hint="mend its syntax first")
            return False
    return True
