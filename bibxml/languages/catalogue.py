"""The languages that one run knows: the shipped ones, and those that the user adds or changes."""

import os
from collections.abc import Mapping, Sequence
from itertools import product
from pathlib import Path
from typing import Any

from ..diagnostics import Diagnostic, Report, diagnose, did_you_mean, quoted
from ..lazy import lazy_pattern
from ..toml_file import TomlFile
from .language import ENGLISH, Language
from .language_file import LanguageFile, english_file, read_user_file
from .names import find_language, named_languages
from .supply import supplied_files
from .term import Term

USER_FOLDER = "bibxml-languages"
_NAME = lazy_pattern(r"[a-z]+(?:-[a-z]+)*")
_TAG = lazy_pattern(r"(?:[A-Za-z]{2,3}|x(?=-))(?:-[A-Za-z0-9]{1,8}){0,8}")


class Catalogue:
    """`folders` are those of the project, if it may have language files. `names` has what a switch can name."""

    def __init__(self, report: Report, folders: Sequence[Path] = ()) -> None:
        self.names: Mapping[str, Language] = named_languages()
        self._report = report
        self._user_files: list[tuple[str, LanguageFile]] = []
        self._files: dict[Language, list[LanguageFile]] = {}
        self._warned: set[str] = set()
        for path in user_files(folders) if folders else ():
            self._add(TomlFile(path, report))

    def find(self, text: str) -> Language | None:
        """The language of a name or a tag."""
        lowered = text.strip().lower()
        if lowered in self.names:
            return self.names[lowered]
        added = (language for name, language in self.names.items() if name not in named_languages())
        return next((language for language in added if language.tag.lower() == lowered), None) or find_language(text)

    def unknown_language(self, text: str) -> Diagnostic:
        """The warning for a name that `find` does not know."""
        hint = did_you_mean(text.lower(), self.names) or "use a name such as french, or a tag such as fr-CA"
        return diagnose("warning", f"the language {quoted(text)} is unknown", code="unknown-language", hint=hint)

    def unknown(self, text: str) -> str:
        return self.unknown_language(text).message

    def term(self, name: str, language: Language) -> Term | None:
        """The language's own term, without falling back on English."""
        return next((file.terms[name] for file in self._files_of(language) if name in file.terms), None)

    def english_term(self, name: str, language: Language) -> Term | None:
        """What stands in for a term that the language lacks."""
        term = self.term(name, ENGLISH)
        # A language that is not known at all has been reported as that.
        if term and language.lineage[-1] not in self._warned and self.find(language.name):
            self._warned.add(language.lineage[-1])
            lack = f'no term "{name}", and may lack others' if self._files_of(language) else "no terms"
            file = f"{USER_FOLDER}/{language.name.lower()}.toml"
            message = f"{language.name} has {lack}, so English words stand in"
            self._report.warn(message, code="missing-term", hint=f"add them in {file}")
        return term

    def word(self, name: str, language: Language) -> str:
        """A term that has one form, and that English is sure to have."""
        return (self.term(name, language) or self.english_term(name, language) or {})["other"]

    def month_named(self, text: str, language: Language) -> int | None:
        wanted = text.lower().rstrip(".")
        for number, form in product(range(1, 13), ("", "-short", "-with-day")):
            term = self.term(f"month-{number}{form}", language)
            if term and term["other"].lower().rstrip(".") == wanted:
                return number
        return None

    def rule(self, name: str, language: Language) -> Any:
        """A rule of typography. A language that states none has English's, but its titles keep their capitals."""
        for file in self._files_of(language):
            if name in file.typography:
                return file.typography[name]
        return name != "sentence-case" and english_file().typography[name]

    def collation(self, language: Language) -> str:
        stated = (file.identity["collation"] for file in self._files_of(language) if "collation" in file.identity)
        return language.collation or next(stated, language.tag)

    def _files_of(self, language: Language) -> list[LanguageFile]:
        """The user's come first, so that a change to German also holds for Austrian."""
        if language not in self._files:
            own = [file for tag in language.lineage for own_tag, file in self._user_files if own_tag == tag]
            self._files[language] = own + supplied_files(language)
        return self._files[language]

    def _add(self, source: TomlFile) -> None:
        file, name = read_user_file(source), source.path.stem.lower()
        for key, tag in file.identity.items():
            if not _TAG.fullmatch(tag):
                raise source.error(f"{key} must be a BCP 47 tag, such as fo or de-u-co-phonebk", key, "language")
        language = self.find(name)
        if tag := file.identity.get("tag", ""):
            known = find_language(tag)
            language = Language(name, known.tag if known else tag)
        if language is None or (tag and not _NAME.fullmatch(name)):
            cure = (
                'name it after its language, in the letters a to z, and for a new one add [language] with tag = "..."'
            )
            near = "" if tag else did_you_mean(name, self.names)
            raise source.error("cannot tell which language this file is for", "tag", "language", hint=near or cure)
        if language.name.lower() not in self.names:
            self.names = {**self.names, language.name: language}
        self._user_files.append((language.tag, file))


def user_files(project: Sequence[Path]) -> list[Path]:
    """The first to count comes first."""
    shared = filter(None, os.environ.get("BIBXML_LANGUAGES", "").split(os.pathsep))
    folders = [*(folder / USER_FOLDER for folder in project), *(Path(os.path.expanduser(name)) for name in shared)]
    distinct = {os.path.realpath(folder): folder for folder in folders if os.path.isdir(folder)}
    return [path for folder in distinct.values() for path in sorted(folder.glob("[!.]*.[tT][oO][mM][lL]"))]
