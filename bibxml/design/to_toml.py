"""Writing a description that has been found sound, a line for each field."""

from collections.abc import Iterator, Mapping
from typing import Any

from .tables import spelt


def as_toml(content: Mapping[str, Any]) -> str:
    top = {key: value for key, value in content.items() if key not in ("names", "types")}
    tables = {
        "names": content.get("names"),
        **{f"types.{name}": each for name, each in content.get("types", {}).items()},
    }
    paragraphs = [_lines(top), *([f"[{name}]", *_lines(table)] for name, table in tables.items() if table)]
    return "\n\n".join(filter(None, map("\n".join, paragraphs))) + "\n"


def _lines(table: Mapping[str, Any]) -> Iterator[str]:
    for key, value in table.items():
        if key == "fields":
            yield from ("fields = [", *(f"  {_inline(item)}," for item in value), "]")
        else:
            yield f"{key} = {_inline(value)}"


def _inline(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    if not isinstance(value, dict):
        return spelt(value)
    if list(value) == ["field"]:
        return spelt(value["field"])
    return "{ " + ", ".join(f"{key} = {_inline(each)}" for key, each in value.items()) + " }"
