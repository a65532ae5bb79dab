"""The shipped model: a lexicon, and labellers for lines, for fields and for the parts of names."""

import json
import threading
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from zipfile import ZipFile

from ..extras import require
from ..frozen import NamedTuple
from .lexicon import Lexicon

PATH = Path(__file__).with_name("model.zip")
LEXICON = "lexicon.json"
LABELLERS = ("fields", "names", "lines")


class Labeller:
    """A conditional random field. It answers for the sequence that its thread has `read` last."""

    def __init__(self, data: bytes) -> None:
        self._data = data  # the library reads it in place
        self._local = threading.local()

    def read(self, features: Sequence[Sequence[str]]) -> list[str]:
        """Gives the likeliest labels."""
        if not hasattr(self._local, "tagger"):
            self._local.tagger = require("pycrfsuite").Tagger()
            self._local.tagger.open_inmemory(self._data)
            self._local.labels = frozenset(self._local.tagger.labels())
        return list(self._local.tagger.tag(features))

    def chance(self, label: str, place: int) -> float:
        return float(self._local.tagger.marginal(label, place)) if label in self._local.labels else 0.0

    def chance_of_all(self, labels: Sequence[str]) -> float:
        return float(self._local.tagger.probability(labels)) if self._local.labels.issuperset(labels) else 0.0


class Model(NamedTuple):
    lexicon: Lexicon
    fields: Labeller
    names: Labeller
    lines: Labeller


@cache
def load() -> Model:
    require("pycrfsuite")
    with ZipFile(PATH) as archive:
        lexicon = Lexicon(**json.loads(archive.read(LEXICON)))
        return Model(lexicon, *(Labeller(archive.read(name)) for name in LABELLERS))
