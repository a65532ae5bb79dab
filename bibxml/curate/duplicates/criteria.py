"""What users may set of the comparison."""

import math
from collections.abc import Mapping

from ...diagnostics import BibxmlError, quoted

SAME = 0.88
ASK = 0.7
WEIGHTS = {"title": 45, "author": 25, "year": 15, "venue": 10, "pages": 10, "identifier": 20}


class Criteria:
    """The least scores of the two verdicts, and what each part of an entry counts for."""

    def __init__(
        self, same: float | None = None, ask: float | None = None, weights: Mapping[str, float] | None = None
    ) -> None:
        self.same = SAME if same is None else same
        self.ask = min(ASK, self.same) if ask is None else ask
        if not 0 < self.ask <= self.same <= 1:
            message = f"the thresholds must be 0 < ask <= same <= 1, but ask is {self.ask} and same {self.same}"
            raise BibxmlError(message, code="bad-setting")
        for name, weight in (weights or {}).items():
            check_weight(name, weight)
        self.weights: Mapping[str, float] = {**WEIGHTS, **(weights or {})}
        if not any(self.weights.values()):
            raise BibxmlError("at least one weight must be more than 0", code="bad-setting")


def check_weight(name: str, weight: object) -> None:
    if name not in WEIGHTS:
        raise BibxmlError(f"there is no weight {quoted(name)}", code="bad-setting", hint=f"use {', '.join(WEIGHTS)}")
    if isinstance(weight, bool) or not isinstance(weight, int | float) or not 0 <= weight < math.inf:
        raise BibxmlError(f"the weight of {name} must be a number, and 0 or more", code="bad-setting")
