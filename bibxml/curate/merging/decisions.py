"""Which entries become one, by their verdicts and the user's answers."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ...diagnostics import Report
from ...formats.bib.places import is_sound
from ...model.entry import Entry
from ..duplicates import Match
from ..duplicates.groups import Groups
from .answers import Answer, Answers, checked_answer

Asker = Callable[[Match], Answer | None]


class Decisions:
    """`discarded` entries give their group nothing but an alias. `overruled` has the fields that are not wanted."""

    def __init__(self, matches: Sequence[Match], answers: Answers, ask: Asker | None, report: Report) -> None:
        self.groups = Groups[Entry]()
        self.discarded: set[Entry] = set()
        self.overruled: set[tuple[Entry, str]] = set()
        self.distinct: list[Match] = []
        self._apart: dict[Entry, set[Entry]] = {}
        open_matches = [
            each for each in matches if _is_sound(each, report) and not self._take(each, answers.get(each.a, each.b))
        ]
        for match in open_matches:
            if match.verdict == "same" and self._is_open(match):
                self.groups.join(match.a, match.b)
        for match in open_matches if ask else ():
            if ask and self._is_open(match) and (answer := ask(match)) is not None:
                answers.save(match.a, match.b, checked_answer(answer))
                self._take(match, answer)
        self.undecided = list(filter(self._is_open, open_matches))

    def _is_open(self, match: Match) -> bool:
        ours, theirs = self.groups.of(match.a), self.groups.of(match.b)
        return ours is not theirs and not any(
            self.groups.of(other) is theirs for each in ours for other in self._apart.get(each, ())
        )

    def _take(self, match: Match, answer: Answer | None) -> bool:
        if answer is None:
            return False
        loser = {"a": match.b, "b": match.a}
        if answer == "both":
            self.distinct.append(match)
            self._apart.setdefault(match.a, set()).add(match.b)
            self._apart.setdefault(match.b, set()).add(match.a)
            return True
        if isinstance(answer, str):
            self.discarded.add(loser[answer])
        else:
            self.overruled |= {(loser[side], name.lower()) for name, side in answer.items()}
        self.groups.join(match.a, match.b)
        return True


def _is_sound(match: Match, report: Report) -> bool:
    for entry, other in ((match.a, match.b), (match.b, match.a)):
        if not is_sound(entry):
            message = f"{entry.key} may be the same as {other.key}, but is left as it is; mend its syntax first"
            report.warn(message, entry.location)
            return False
    return True
