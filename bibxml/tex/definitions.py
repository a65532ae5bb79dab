"""Definitions that a .bbl makes for itself, in the middle of somebody's document."""

# babel's languages make commands of these signs.
_ORDINARY = "".join(f"\\do\\{sign}" for sign in "!',-.:;<=>?^`")


def enclosed(definitions: str) -> str:
    """In a group where "@" is a letter and no sign is a shorthand. What is to last must be defined globally."""
    opening = f"\\begingroup\\makeatletter\\let\\do\\@makeother\\catcode34 12\n{_ORDINARY}%\n"
    return definitions and f"{opening}{definitions}\\endgroup\n"
