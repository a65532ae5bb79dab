"""Where a project keeps its settings."""

import os
from collections.abc import Sequence
from pathlib import Path

FILE_NAME = "bibxml.toml"


def settings_file(folders: Sequence[Path]) -> Path | None:
    """The file in one of these folders, or else in the nearest folder above one."""
    above = (parent for folder in folders for parent in Path(os.path.abspath(folder)).parents)
    return next((folder / FILE_NAME for folder in (*folders, *above) if os.path.isfile(folder / FILE_NAME)), None)
