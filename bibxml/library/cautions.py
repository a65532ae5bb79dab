"""What a maintainer should know of an entry before others' papers rely on it."""

import re
from collections.abc import Sequence

from ..curate.checking.checker import Checker
from ..curate.checking.fields import Vocabulary
from ..curate.checking.findings import RULES
from ..curate.duplicates.criteria import Criteria
from ..curate.works import shown_value
from ..diagnostics import listed
from ..frozen import NamedTuple
from ..model.links import INHERITING, aliases_of
from ..model.work import Work
from .faults import MarkedFault, syntax_faults
from .items import ENTRY, Item
from .likeness import Similar, similar_to
from .reading import Reading
from .snapshot import Snapshot

# What stops LaTeX, or drops text in silence.
_GRAVE_RULES = ("key", "undefined-macro", "crossref", "latex")
# With these an entry can read or write files, or change commands, in the documents that cite it.
_POWERFUL = re.compile(
    r"\\(?:include(?:graphics|pdf)?|[a-z]*input[a-z]*|InputIfFileExists|open(?:in|out)|read(?:line)?|write|immediate"
    r"|special|directlua|latelua|luaexec|ShellEscape|catcode|csname|scantokens|[egx]?def|let|(?:re)?newcommand"
    r"|makeatletter|pdf[a-z]+|UseName|begin|end)(?![A-Za-z])|\^\^"
)


class Assessment(NamedTuple):
    """Of a submission. `similar` has the entries that are like it, or else the one that has its key."""

    item: Item
    work: Work
    similar: Sequence[Similar]
    faults: Sequence[str]
    commands: Sequence[str]

    @property
    def caution(self) -> str:
        """Why it should not be accepted unseen, or nothing."""
        if "corrects" in self.item.details:
            return "a correction"
        if self.similar:
            return f"like {self.similar[0].item.key}" if self.similar[0].score else "its key is taken"
        if self.commands or self.faults:
            return f"has {listed(self.commands) or 'a fault'}"
        return "" if self.work.text("title", "booktitle") else "has no title"


def assess(snapshot: Snapshot, submissions: Sequence[Item], criteria: Criteria) -> list[Assessment]:
    reading = snapshot.read(submissions)
    works = reading.works(submissions)
    similar, assessments = similar_to(snapshot, works, criteria), []
    for item, work in zip(submissions, works, strict=True):
        namesakes = [
            Similar(each, 0, "only the key is the same", ()) for each in filter(None, [snapshot.entry(item.key)])
        ]
        commands = {found for field in work.entry.all_fields for found in _POWERFUL.findall(shown_value(field))}
        aliases = [] if "corrects" in item.details else aliases_of(work.entry)
        faults = [
            *(fault.message for _, fault in faults_of(reading, item)),
            *(f"its alias {each} is taken" for each in aliases if snapshot.entry(each)),
        ]
        heirs = [] if namesakes else snapshot.items(snapshot.users(ENTRY, [item.key, *aliases], INHERITING))
        faults += [f"{heir.key} would inherit from it" for heir in heirs if heir.kind == ENTRY]
        assessments.append(Assessment(item, work, similar.get(work.entry) or namesakes, faults, sorted(commands)))
    return assessments


def faults_of(reading: Reading, item: Item) -> list[MarkedFault]:
    """By the rules of `bibxml check`."""
    checker = Checker(reading.bibliography_of(item), Vocabulary(), RULES.keys() - _GRAVE_RULES)
    own = (fault for fault in checker.faults if fault.block is reading.blocks[item])
    return [
        *syntax_faults(Reading([item]).bibliography),
        *(((each.code, each.field.name if each.field else "", each.culprit), each.diagnostic) for each in own),
    ]
