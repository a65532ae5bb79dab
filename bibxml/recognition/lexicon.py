"""What is known of words and phrases before they are seen in a reference."""

from collections.abc import Iterable, Mapping, Sequence

from .words import Word, keys_of

# The classes of a word, a letter each.
FAMILY, GIVEN, COMMON, IN_TITLE = "F", "G", "w", "T"
JOURNAL, MEETING, PUBLISHER, PLACE, INSTITUTION, SERIES = "J", "M", "U", "L", "I", "S"
ABBREVIATION = "."
FREQUENT = "!"

_LONGEST_PHRASE = 14


class Lexicon:
    """By folded word or phrase: its `classes`, or what it is a cue for, such as "editor" for "Hrsg."."""

    def __init__(self, classes: Mapping[str, str], phrases: Mapping[str, str], cues: Mapping[str, str]) -> None:
        self.classes = classes
        self.phrases = phrases
        self.cues = cues
        self._openers = {phrase.partition(" ")[0] for phrase in phrases}

    def with_hints(self, hints: Iterable[tuple[str, str]]) -> Lexicon:
        """Each hint is a class, and a name of that class."""
        classes, phrases = dict(self.classes), dict(self.phrases)
        for kind, text in dict.fromkeys(hints):
            keys = keys_of(text)
            is_person = kind in (FAMILY, GIVEN)
            if not is_person and keys:
                _add(phrases, " ".join(keys), kind)
            for key in keys:
                if len(key) > 1 and (is_person or key not in self.classes):
                    _add(classes, key, kind)
        return Lexicon(classes, phrases, self.cues)

    def phrases_in(self, words: Sequence[Word]) -> list[tuple[int, int, str]]:
        """The start, end and classes of the longest known phrase at each place."""
        keys = [word.key for word in words]
        found, start = [], 0
        while start < len(keys):
            end = start + 1
            if keys[start] in self._openers and not words[start].text.islower():
                for stop in range(min(len(keys), start + _LONGEST_PHRASE), start, -1):
                    if kinds := self.phrases.get(" ".join(keys[start:stop])):
                        found.append((start, stop, kinds))
                        end = stop
                        break
            start = end
        return found

    def is_common(self, key: str) -> bool:
        return COMMON in self.classes.get(key, "")

    def is_word(self, key: str) -> bool:
        return key in self.classes or key in self.cues


def _add(table: dict[str, str], key: str, kind: str) -> None:
    table[key] = "".join(sorted({*table.get(key, ""), kind}))
