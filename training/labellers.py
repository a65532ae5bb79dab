"""Training one labeller."""

from pathlib import Path
from random import Random
from struct import Struct

import pycrfsuite

from . import sequences
from .lexicons import lexicon
from .samples import Sample

_EXAMPLES = {"fields": sequences.of_fields, "names": sequences.of_names, "lines": sequences.of_lines}
# L-BFGS gives steadier weights, but would take most of an hour for the fields.
_SETTINGS: dict[str, tuple[str, dict[str, float]]] = {
    "fields": ("l2sgd", {"c2": 3.0, "max_iterations": 10, "feature.minfreq": 6}),
    "names": ("lbfgs", {"c1": 0.3, "c2": 2.0, "max_iterations": 200, "feature.minfreq": 4}),
    "lines": ("lbfgs", {"c1": 0.3, "c2": 4.0, "max_iterations": 200, "feature.minfreq": 4}),
}
_KNOWN_SHARES = (0.3, 0.4, 0.5, 0.6, 0.7, 0.8)
_WEIGHT_STEPS = 256
_CHUNK, _FEATURE = Struct("<4sII"), Struct("<IIId")


def train(seed: int, rendered: list[list[Sample]], work: Path, name: str) -> None:
    lexicons = [lexicon(share, f"{seed} {share}") for share in _KNOWN_SHARES]
    algorithm, settings = _SETTINGS[name]
    trainer = pycrfsuite.Trainer(algorithm, {"feature.possible_transitions": True, **settings}, verbose=False)
    for features, labels in _EXAMPLES[name](Random(seed), rendered, lexicons):
        trainer.append(features, labels)
    trainer.train(str(work / name))
    (work / name).write_bytes(_with_round_weights((work / name).read_bytes()))


def _with_round_weights(model: bytes) -> bytes:
    """The last digits of a weight change no answer, and are half of the compressed file."""
    data = bytearray(model)
    chunk = model.index(b"FEAT")
    _, _, count = _CHUNK.unpack_from(model, chunk)
    for at in range(chunk + _CHUNK.size, chunk + _CHUNK.size + count * _FEATURE.size, _FEATURE.size):
        *feature, weight = _FEATURE.unpack_from(model, at)
        _FEATURE.pack_into(data, at, *feature, round(weight * _WEIGHT_STEPS) / _WEIGHT_STEPS)
    return bytes(data)
