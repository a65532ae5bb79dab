"""Descriptions to start from."""

import tomllib
from pathlib import Path
from typing import Any

from .bases import BASES
from .description import Base
from .normal_form import normal_form
from .to_toml import as_toml

_FOLDER = Path(__file__).parent


def starting_description(base_name: str | None) -> str:
    """A short one that explains every key, or one that spells a base out."""
    if base_name is None:
        return (_FOLDER / "starter.toml").read_text("utf-8")
    base = BASES[base_name]
    settings = as_toml({"base": base.name, "citations": base.citations, "names": base.names})
    return (
        f"# Close to what {base.name} prints. Delete the types that you do not change: it knows finer points.\n"
        f"# `bibxml style new`, with no file, explains the keys.\n\n{settings}\n{_layouts_text(base)}"
    )


def starting_layouts(base: Base) -> dict[str, Any]:
    """For the usual types, the fields that come close to what the base prints."""
    types: dict[str, Any] = normal_form(tomllib.loads(_layouts_text(base)))["types"]
    return {name: types[table["like"]] if "like" in table else table for name, table in types.items()}


def _layouts_text(base: Base) -> str:
    return (_FOLDER / "layouts" / f"{base.family}.toml").read_text("utf-8")
