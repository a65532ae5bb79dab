"""What a language is to a run, and which other languages may stand in for it."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from ..frozen import NamedTuple

# Where a tag falls back on something other than itself without its last part.
_PARENTS = {
    "en-AU": "en-GB", "en-IE": "en-GB", "en-IN": "en-GB", "en-NZ": "en-GB", "en-ZA": "en-GB", "de-LI": "de-CH",
    "nn": "nb", "pa-PK": "pa-Arab", "zh-HK": "zh-Hant", "zh-MO": "zh-Hant", "zh-TW": "zh-Hant",
}  # fmt: skip
# babel has each German twice, and the new spellings fall back on each other first.
_REFORMED = frozenset(("ngerman", "naustrian", "nswissgerman"))
_RIGHT_TO_LEFT = frozenset("ar arc bal brh ckb dv fa he nqo ps sd syr ug ur yi Adlm Arab Hebr Nkoo Syrc Thaa".split())


class Language(NamedTuple):
    """`name` is babel's, `tag` is BCP 47's, and `collation` is the tag to sort by if that is another."""

    name: str
    tag: str
    collation: str = ""

    @property
    def lineage(self) -> tuple[str, ...]:
        """Its tag and those that it falls back on, such as de-AT and de."""
        return _lineage(self.tag)

    @property
    def script(self) -> str:
        """Such as Cyrl, where its tag or one that it falls back on names a script."""
        subtags = (subtag for tag in self.lineage for subtag in tag.split("-")[1:])
        return next((subtag for subtag in subtags if len(subtag) == 4 and subtag.isalpha()), "")

    @property
    def direction(self) -> str:
        return "rtl" if (self.script or self.tag.partition("-")[0]) in _RIGHT_TO_LEFT else "ltr"

    def falls_back_on(self, other: Language) -> bool:
        return other.tag in self.lineage

    def is_akin_to(self, other: Language) -> bool:
        """Whether the two are variants of one language."""
        return self.lineage[-1] == other.lineage[-1]

    def distance_to(self, other: Language) -> tuple[int, bool, bool]:
        """Lower for a better stand-in: the language itself, those that it falls back on, then any other."""
        steps = self.lineage.index(other.tag) if self.falls_back_on(other) else len(self.lineage)
        return steps, other.name != self.name, (other.name in _REFORMED) != (self.name in _REFORMED)

    def nearest[T](self, choices: Iterable[T], language_of: Callable[[T], Language]) -> T | None:
        """The first of the choices that serve this language best, if any is akin to it."""
        akin = (choice for choice in choices if self.is_akin_to(language_of(choice)))
        return min(akin, key=lambda choice: self.distance_to(language_of(choice)), default=None)


ENGLISH = Language("english", "en")


@lru_cache(maxsize=512)
def _lineage(tag: str) -> tuple[str, ...]:
    parent = _PARENTS.get(tag) or tag.rpartition("-")[0]
    return (tag, *_lineage(parent)) if len(parent) > 1 else (tag,)
