"""The back ends. Each is a module whose `write` turns a style's output into the text of one format."""

from collections.abc import Callable, Mapping, Sequence
from importlib import import_module

from ...diagnostics import Location, Report
from ...frozen import Frozen
from ...languages.language import Language
from ...languages.policy import Policy
from ...model.bibliography import Bibliography
from ...model.localization import OwnLanguages
from ...model.records import Record

# These write the entries themselves, and take no more than their order from the style.
EXPORTS = {"endnote": (".enw",), "endnote-xml": ()}
FORMATS = {"bbl": (".bbl",), "html": (".html", ".htm"), "text": (".txt",), "markdown": (".md", ".markdown"), **EXPORTS}
GROUPINGS = ("year", "type")


class Layout(Frozen):
    title: str | None = None
    group_by: str | None = None
    fragment: bool = False


class Output(Frozen):
    """What a style has written, as TeX with marks, and what it has written it from."""

    tex: str
    format: str
    bibliography: Bibliography
    records: Sequence[Record]
    classes: Mapping[str, str]
    synonyms: Mapping[str, str]
    policy: Policy
    own_languages: OwnLanguages

    @property
    def preamble_location(self) -> Location | None:
        return next((field.location for field in self.bibliography.definitions.preambles), None)

    def language_of(self, record: Record) -> Language:
        """The language that an entry speaks."""
        return self.own_languages.language_of_words(record) or self.policy.list_language


def backend(name: str) -> Callable[[Output, Layout, Report], str]:
    module = import_module(f"{__name__}.{'endnote' if name in EXPORTS else name}")
    write: Callable[[Output, Layout, Report], str] = module.write
    return write
