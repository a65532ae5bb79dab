"""What each labeller learns from: sequences of features, with their right labels."""

import textwrap
from collections.abc import Iterator, Sequence
from random import Random

from bibxml import Name
from bibxml.recognition.cleaning import cleaned
from bibxml.recognition.features.fields import field_features
from bibxml.recognition.features.lines import line_features
from bibxml.recognition.features.names import name_features, name_words
from bibxml.recognition.labels import CUE, LINK, START
from bibxml.recognition.lexicon import Lexicon
from bibxml.recognition.runs import labels_of
from bibxml.recognition.words import ADDRESSES

from . import house_styles, noise, people, values, vocabulary, works, written
from .samples import Sample, labelled_words, text_of

Example = tuple[list[list[str]], list[str]]

HOUSE_STYLES = 22_000
VARIED = 20_000
REPEATS_OF_WRITTEN = 3
LISTS_OF_NAMES = 60_000
LISTS_OF_LINES = 4_000


def references(random: Random, rendered: Sequence[Sequence[Sample]]) -> list[Sample]:
    """`rendered` has the references of each real style."""
    made = [
        *(sample for style in rendered for sample in style),
        *(noise.tidied(house_styles.written(random, works.any_work(random))) for _ in range(HOUSE_STYLES)),
        *(noise.tidied(written.varied(random)) for _ in range(VARIED)),
    ]
    samples = [*(_as_found(random, sample) for sample in made), *written.references() * REPEATS_OF_WRITTEN]
    random.shuffle(samples)
    return samples


def _as_found(random: Random, sample: Sample) -> Sample:
    is_bare = all(piece.label != "label" for piece in sample)
    return noise.noisy(random, noise.with_label(random, sample) if is_bare and random.random() < 0.12 else sample)


def of_fields(random: Random, rendered: Sequence[Sequence[Sample]], lexicons: Sequence[Lexicon]) -> Iterator[Example]:
    for sample in references(random, rendered):
        text, words, fields = labelled_words(sample)
        if not words:
            continue
        fields = [LINK if field in ADDRESSES else field or CUE for field in fields]
        if words[0].shape == "ditto":
            fields[0] = "author"
        yield field_features(text, words, random.choice(lexicons)), labels_of(fields)


def of_names(random: Random, rendered: Sequence[Sequence[Sample]], lexicons: Sequence[Lexicon]) -> Iterator[Example]:
    for _ in range(LISTS_OF_NAMES):
        language = works.any_language(random)
        names = values.names(random, language, many=random.random() < 0.5)
        if (draw := random.random()) < 0.06:
            body = Name(
                last=vocabulary.pick(random, random.choice(("organisations", "institutions")), language), corporate=True
            )
            names = [body] if draw < 0.055 else [*names, body]
        elif draw < 0.075:
            names = [Name(last=name.last) for name in names[:2]]
        sample = people.written(random, names, language)
        _, words, parts = labelled_words(noise.noisy(random, sample), name_words)
        labels = [part or CUE for part in parts]
        if words:
            yield name_features(words, random.choice(lexicons)), labels


def of_lines(random: Random, rendered: Sequence[Sequence[Sample]], lexicons: Sequence[Lexicon]) -> Iterator[Example]:
    styles = [style for style in rendered if len(style) > 5]
    for _ in range(LISTS_OF_LINES):
        source = random.choice(styles) if random.random() < 0.6 else written.references()
        samples = random.sample(source, min(len(source), random.choice((1, 2, 3, 5, 8, 12, 20, 20))))
        width = random.choice((45, 55, 65, 75, 85, 95, 110, 130, 2000, 2000))
        lines, labels = [], []
        for sample in samples:
            text = cleaned(text_of(piece for piece in noise.noisy(random, sample) if piece.label != "label")).strip()
            own = list(_wrapped(random, text, width))
            lines += own
            labels += [START, *[CUE] * len(own)][: len(own)]
        yield line_features(lines, random.choice(lexicons)), labels


def _wrapped(random: Random, text: str, width: int) -> Iterator[str]:
    """Letters differ in width, so lines do in length."""
    while text:
        line = textwrap.wrap(text, int(width * random.uniform(0.93, 1.05)), break_long_words=False)[0]
        text = text[len(line) :].lstrip()
        if text[:7].isalpha() and len(text) > 7 and random.random() < 0.15:
            line, text = f"{line} {text[:3]}-", text[3:]
        yield line
