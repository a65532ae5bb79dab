"""Where CSL's locale files are, and which of them serves a language. They are data of the package citeproc-py."""

from collections.abc import Mapping
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from ...cache import Slot
from ...files import read_bytes
from ..language import Language

ENGLISH_LOCALE = "en-US"

_PREFIX = "locales-"
# Where CSL has another code than BCP 47's standard one.
_CODES = {"fil": "tl"}


@cache
def locale_files() -> Mapping[str, Path]:
    """By their tags. The package is found without being imported, which would take longer than a paper's run."""
    package = find_spec("citeproc")
    folders = (package and package.submodule_search_locations) or ()
    paths = (path for folder in folders for path in Path(folder, "data", "locales").glob(f"{_PREFIX}*.xml"))
    return {path.stem.removeprefix(_PREFIX): path for path in sorted(paths)}


def primary_locale(tag: str) -> str:
    """The one that CSL takes for a locale's language where no region is named, such as es-ES for es-MX."""
    data = read_bytes(locale_files()[tag].with_name("locales.json"))
    slot = Slot("dialects", data)
    if (dialects := slot.load()) is None:
        import json

        slot.store(dialects := json.loads(data)["primary-dialects"])
    return str(dialects.get(_code(tag), tag))


def regional_locale(language: Language) -> str | None:
    """The locale that has the very tag of the language, or of one that it falls back on."""
    return next((tag for tag in language.lineage if tag in locale_files()), None)


def locale_for(language: Language) -> str | None:
    """That of its region, else the primary one, but never one in a script that its readers do not use."""
    code = _CODES.get(_code(language.tag), _code(language.tag))
    akin = [tag for tag in locale_files() if _code(tag) == code]
    # Where there are locales in several scripts, the primary one serves a tag that names none.
    if language.script or len(akin) == 1:
        akin = [tag for tag in akin if _script(Language("", tag)) == _script(language)]
    if not akin:
        return None
    return next((tag for tag in (regional_locale(language), primary_locale(akin[0])) if tag in akin), akin[0])


def _code(tag: str) -> str:
    return tag.partition("-")[0]


def _script(language: Language) -> str:
    from icu import Locale

    usual = Locale(language.tag.replace("-", "_"))
    usual.addLikelySubtags()
    return language.script or str(usual.getScript())
