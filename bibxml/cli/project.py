"""Where a project keeps its settings."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

FILE_NAME = "bibxml.toml"


def settings_file(folders: Sequence[Path]) -> Path | None:
    """The file in one of these folders, or else in the nearest folder above one."""
    return next(filter(os.path.isfile, _places(folders)), None)


def settings_sought(folders: Sequence[Path]) -> Iterator[Path]:
    """The places that are tried, up to the file that counts."""
    for place in _places(folders):
        yield place
        if os.path.isfile(place):
            return


def _places(folders: Sequence[Path]) -> Iterator[Path]:
    above = (parent for folder in folders for parent in Path(os.path.abspath(folder)).parents)
    return (folder / FILE_NAME for folder in (*folders, *above))
