"""Where a language's terms come from if not from the user: a shipped file, or else CSL's locale."""

from functools import cache

from .language import Language
from .language_file import LanguageFile, shipped_file, shipped_languages
from .names import find_language, named_languages


def supplied_files(language: Language) -> list[LanguageFile]:
    """The first to count comes first."""
    if shipped := _shipped(language):
        tag, file = shipped
        changes = None if tag == language.tag else _regional_changes(language, tag)
        return [changes, file] if changes else [file]
    from .csl.finding import locale_for
    from .csl.terms import file_of_locale

    locale = locale_for(language)
    if locale is None:
        return []
    gaps = _shipped(language, "gaps/")
    return [file_of_locale(locale), *([gaps[1]] if gaps else [])]


@cache
def languages_with_terms() -> frozenset[str]:
    """One name for each shipped file, and one for each locale that says something else."""
    from .csl.finding import locale_files

    return frozenset((*shipped_languages(), *filter(None, map(_name_on_offer, locale_files()))))


def _shipped(language: Language, folder: str = "") -> tuple[str, LanguageFile] | None:
    """The nearest file, with the tag that it is for."""
    for tag in language.lineage:
        for named in named_languages().values():
            if named.tag == tag and (file := shipped_file(folder + named.name)):
                return tag, file
    return None


def _regional_changes(language: Language, shipped_tag: str) -> LanguageFile | None:
    from .csl.finding import primary_locale, regional_locale

    locale = regional_locale(language)
    # A file for Brazil says all that the locale for Brazil does.
    if locale is None or "-" in shipped_tag or locale == primary_locale(locale):
        return None
    from .csl.terms import regional_changes

    return regional_changes(locale)


def _name_on_offer(locale: str) -> str | None:
    language = find_language(locale)
    if language is None:
        return None
    shipped = _shipped(language)
    if shipped and not _regional_changes(language, shipped[0]):
        return None
    # A region without a name of its own is one such as spanish-cl.
    region = locale.rpartition("-")[2].lower()
    return f"{language.name}-{region}" if language.name in shipped_languages() else language.name
