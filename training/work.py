"""A work to cite."""

from dataclasses import dataclass, field

from bibxml import Name

OTHERS = Name(last="others")


@dataclass
class SampleWork:
    """Its `fields` are plain text, and its month is a number."""

    type: str
    language: str
    people: dict[str, list[Name]] = field(default_factory=dict)
    fields: dict[str, str] = field(default_factory=dict)
