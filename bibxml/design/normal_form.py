"""One spelling for a description that has been found sound, so that the designer need know no other."""

from collections.abc import Mapping
from typing import Any

from ..toml_file import normal_key
from .layout_reading import checked_name
from .reading import initials_of

_CHOSEN = ("base", "citations", "order", "surname", "and", "serial-comma", "font", "case", "like")


def normal_form(table: Mapping[str, Any]) -> dict[str, Any]:
    return {(key := normal_key(written)): _value(key, value) for written, value in table.items()}


def _value(key: str, value: Any) -> Any:
    items = [value] if isinstance(value, str) else value
    match key:
        case "names":
            return normal_form(value)
        case "types":
            return {checked_name(name): normal_form(table) for name, table in value.items()}
        case "fields":
            return [normal_form({"field": item} if isinstance(item, str) else item) for item in items]
        case "field":
            return checked_name(value)
        case "sort":
            return [item.lower() for item in items]
        case "initials":
            return "none" if (initials := initials_of(value).upper()) == "NONE" else initials
    return value.lower() if key in _CHOSEN and isinstance(value, str) else value
