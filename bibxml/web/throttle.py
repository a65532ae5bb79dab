"""Limits on how often something may be done."""

import math
import time
from collections import deque
from threading import Lock

from werkzeug.exceptions import TooManyRequests

from ..diagnostics import counted


class Throttle:
    """So many times within any stretch of so many seconds, for each party."""

    def __init__(self, what: str, times: int, seconds: int) -> None:
        self._what = what
        self._times = times
        self._seconds = seconds
        self._uses: dict[str, deque[float]] = {}  # the party that has been quiet longest is the first
        self._lock = Lock()

    def count(self, party: str) -> None:
        with self._lock:
            now = time.monotonic()
            while self._uses and self._uses[quiet := next(iter(self._uses))][-1] <= now - self._seconds:
                del self._uses[quiet]
            uses = self._uses.get(party, deque(maxlen=self._times))
            if len(uses) == self._times and (wait := math.ceil(uses[0] + self._seconds - now)) > 0:
                message = f"there were too many {self._what}; try again in {counted(math.ceil(wait / 60), 'minute')}"
                raise TooManyRequests(message, retry_after=wait)
            uses.append(now)
            self._uses.pop(party, None)
            self._uses[party] = uses

    def forgive(self, party: str) -> None:
        """The last use. It is counted before it is known to be harmless, so that many at once gain nothing."""
        with self._lock:
            if uses := self._uses.get(party):
                uses.pop()
                if not uses:
                    del self._uses[party]
