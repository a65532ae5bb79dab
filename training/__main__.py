"""python -m training [--out FILE] [--work FOLDER]"""

import argparse
import json
import pickle
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from random import Random
from zipfile import ZIP_LZMA, ZipFile, ZipInfo

from bibxml.recognition import model

from . import rendering
from .labellers import train
from .lexicons import lexicon
from .samples import Sample

SEED = 1


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training", description="Rebuild the model of bibxml recognize.")
    parser.add_argument("--out", type=Path, default=model.PATH, help="the model to write; by default the shipped one")
    parser.add_argument("--work", type=Path, help="keep each step's result here, and redo only the steps that lack one")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        work = options.work or Path(scratch)
        work.mkdir(parents=True, exist_ok=True)
        rendered = _rendered(work / "rendered")
        # The library shuffles by C's own generator, so each labeller needs a fresh process to come out the same.
        with ProcessPoolExecutor(max_tasks_per_child=1) as pool:
            list(
                pool.map(
                    partial(train, SEED, rendered, work),
                    [name for name in model.LABELLERS if not (work / name).exists()],
                )
            )
        _write(options.out, work)
    print(f"{options.out}: {options.out.stat().st_size:,} bytes")


def _rendered(path: Path) -> list[list[Sample]]:
    if not path.exists():
        with ProcessPoolExecutor() as pool:
            styles = zip(*rendering.styles(Random(SEED)), strict=True)
            path.write_bytes(pickle.dumps(list(pool.map(partial(rendering.samples_in, SEED), *styles, chunksize=8))))
    rendered: list[list[Sample]] = pickle.loads(path.read_bytes())
    print(f"{sum(map(len, rendered)):,} references in {sum(map(bool, rendered)):,} styles")
    return rendered


def _write(path: Path, work: Path) -> None:
    whole = lexicon()
    tables = {"classes": whole.classes, "phrases": whole.phrases, "cues": whole.cues}
    members = {name: (work / name).read_bytes() for name in model.LABELLERS}
    members[model.LEXICON] = json.dumps(tables, ensure_ascii=False, sort_keys=True).encode()
    with ZipFile(path, "w") as archive:
        for name, data in members.items():
            archive.writestr(ZipInfo(name), data, ZIP_LZMA)  # with no date, so that the bytes repeat


if __name__ == "__main__":
    main()
