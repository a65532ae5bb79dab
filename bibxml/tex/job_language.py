"""The language of a job, from what babel, polyglossia and LaTeX have noted of it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ..diagnostics import BibxmlError, Location, Report, listed
from ..files import read_bytes
from ..frozen import Frozen
from ..lazy import lazy_pattern
from ..source import Source, decode
from .auxfile import LocatedName, included_names
from .latex_run import LatexRun
from .origin import Origin

# babel's line, the one that both packages wrote before 2018, and polyglossia's two with their options. Since its
# version 1.63, those stand only among the lines for the table of contents.
_SELECTION = lazy_pattern(
    r"(?<![^\r\n])[ \t]*(?:\\babel@aux|\\select@language"
    r"|(?:\\@writefile *\{toc\} *\{ *(?=\\xpg|\\selectlanguage *\*))?"
    r"\\(?P<polyglossia>selectlanguage *\*? *(?:\[[^]\r\n]*\])?|xpg@aux *\{(?:[^{}\r\n]|\{[^{}\r\n]*\})*\}))"
    r" *\{(?P<name>[^{}\r\n]+)\}"
)
_VARIANT = lazy_pattern(r"(variant|script) *= *\{?(\w+)")
_HEADING = lazy_pattern(r"\\@writefile\{toc\}\{\\contentsline *\{(\w+)\}")
_PAGES = lazy_pattern(r"\\@abspage@last\{[1-9]")
# What the two packages select where they are given no language.
_NONE = ("nil", "latex")

_STATED = lazy_pattern(
    rb"(?m)^Package (?:babel Info: Main language set to '|polyglossia Info: Default language is )([\w-]+)"
)
_LOADED = lazy_pattern(rb"(?m)^Language: ([A-Za-z]+)")
_PROVIDED = lazy_pattern(rb"Importing data for '?([\w-]+)'?\s+\(babel\) +from babel-([\w-]+)\.ini")
_PACKAGES_OF_ONE_LANGUAGE = {b"ngerman": "ngerman", b"german": "german", b"polski": "polish"}

_COMMENT = lazy_pattern(r"(?<!\\)%[^\r\n]*")
_METADATA = lazy_pattern(r"\\DocumentMetadata\s*\{(?:(?:[^{}]|\{[^{}]*\})*?,)??\s*lang\s*=\s*\{?\s*([\w-]+)")


class JobLanguage(Frozen):
    """With no `doubt` and nothing `written`, the job has no language. `run` is that of its document."""

    run: LatexRun
    written: LocatedName | None = None
    doubt: str = ""

    @property
    def place(self) -> Location:
        return Location(str(self.run.aux_file))

    @property
    def sources(self) -> list[Path]:
        """The files whose change may change it. The .log is none, since it changes with every run."""
        place = self.written and self.written.location
        return [file for file in (self.run.aux_file, place and Path(place.file)) if file and file != self.run.log_file]

    def names(self) -> Iterator[str]:
        r"""What the language may be known as. Its tag comes last, for a name that \babelprovide has made up."""
        if self.written:
            yield self.written.name
            family, *variant = self.written.name.split()[:2] or [""]
            for word in variant:  # polyglossia has "sorbian upper" and "malay indonesian"
                yield from (word + family, word)
            provided = _PROVIDED.findall(self.run.log)
            yield from (tag.decode() for name, tag in provided if name.decode() == self.written.name)


def language_of(origin: Origin) -> JobLanguage:
    own, documents = origin.own, origin.documents
    if origin.is_chapter and (selected := _of_chapter(own.aux)):
        return JobLanguage(documents[0] if documents else own, selected)
    if not documents:
        return _of_orphan(origin)
    first, *others = (_of_document(run) for run in documents)
    if len({each.written and each.written.name for each in (first, *others)}) > 1:
        names = listed([str(run.aux_file) for run in documents])
        return JobLanguage(own, doubt=f"this list's language is not known, as it may belong to any of {names}")
    return first if first.written or first.doubt else JobLanguage(first.run, _declared(origin))


def _of_orphan(origin: Origin) -> JobLanguage:
    """Of a file that no document is seen to own. It borrows no language from its neighbours."""
    own = origin.own
    if origin.is_chapter and (selections := list(_selections(own.aux))):
        return JobLanguage(own, _language(selections[-1], own.aux))  # which has led back to the document's
    itself = JobLanguage(own) if origin.is_chapter else _of_document(own)
    if itself.written or itself.doubt:
        return itself
    speaking = [run for run in origin.neighbours() if _of_document(run) != JobLanguage(run)]
    if not speaking:
        return itself
    log = speaking[0].log_file
    doubt = f"this list's language is not known, as {log} {'does not name it' if speaking[0].log else 'is missing'}"
    return JobLanguage(own, doubt=doubt)


def _of_document(run: LatexRun) -> JobLanguage:
    """Both packages select the main language first. That reaches the .aux only with a page, and Hungarian stops it."""
    if first := next(_selections(run.aux), None):
        return JobLanguage(run, _language(first, run.aux))
    if logged := _of_log(run):
        return logged
    for name in included_names(run.aux):
        part = LatexRun(run.aux_file.parent / name.replace('"', "")).aux if name.endswith(".aux") else None
        if part and (first := next(_selections(part), None)):
            return JobLanguage(run, _language(first, part))
    package = _package_in(run.aux)
    return JobLanguage(run, doubt=package and f"{package} has not noted the document's language")


def _package_in(aux: Source) -> str:
    return "babel" if "\\babel@aux" in aux.text else "polyglossia" if "\\xpg@aux" in aux.text else ""


def _of_chapter(aux: Source) -> LocatedName | None:
    r"""The language that its file has selected by its heading, or else has selected for good ahead of the list.

    LaTeX writes \bibdata at once, but headings and selections with their page. So a selection that stands before
    \bibdata may have ended before the list too, as a quotation's does.
    """
    selections = list(_selections(aux))
    if not selections:
        return None
    headings = list(_HEADING.finditer(aux.text))
    heading = next(reversed([each for each in headings if each[1] == "chapter"] or headings[:1]), None)
    before = [each for each in selections if heading and each.start() < heading.start()]
    if before or selections[-1].start() < aux.text.find("\\bibdata"):
        return _language((before or selections)[-1], aux)
    return None


def _selections(aux: Source) -> Iterator[re.Match[str]]:
    has_any = "@aux" in aux.text or "language" in aux.text
    return _SELECTION.finditer(aux.text) if has_any else iter(())


def _language(selection: re.Match[str], aux: Source) -> LocatedName | None:
    if selection["name"] in _NONE:
        return None
    options = dict(_VARIANT.findall(selection["polyglossia"])) if selection["polyglossia"] else {}
    if selection["polyglossia"] and selection["name"] == "norwegian":
        options.setdefault("variant", "nynorsk")  # its default there
    words = filter(None, (selection["name"], options.get("variant"), options.get("script")))
    return LocatedName(" ".join(words), aux.locate(selection.start()))


def _of_log(run: LatexRun) -> JobLanguage | None:
    def speaking(name: str, doubt: str = "") -> JobLanguage:
        return JobLanguage(run, None if name in _NONE else LocatedName(name, Location(str(run.log_file))), doubt)

    log = run.log
    if _package_in(run.aux) or _only_logged(run):
        if stated := _STATED.findall(log):
            return speaking(stated[-1].decode())
        # Until babel began to say which is the main language, it showed that only by loading it last.
        if loaded := _LOADED.findall(log):
            name = re.sub("(?<=an)b$", "", loaded[-1].decode())
            rivals = listed([other.decode() for other, _ in _PROVIDED.findall(log) if other.decode() != name])
            return speaking(name, rivals and f"babel has not noted whether the document's language is {rivals}")
    packages = _PACKAGES_OF_ONE_LANGUAGE.items()
    return next((speaking(name) for package, name in packages if b"\nPackage: %s " % package in log), None)


def _only_logged(run: LatexRun) -> bool:
    """Whether a package that the .log shows can have left no trace in the .aux. If not, the log is an older run's."""
    if b"\nPackage polyglossia " in run.log:
        return not _PAGES.search(run.aux.text)
    return b"\nPackage: babel " in run.log and run.aux.text.strip() in ("", "\\relax")


def _declared(origin: Origin) -> LocatedName | None:
    r"""By \DocumentMetadata, which leaves no trace of it in the .aux or the .log."""
    if origin.source is None:
        return None
    folder, name = origin.source
    with suppress(BibxmlError):
        start = read_bytes(folder / name).partition(b"\\begin{document}")[0]
        if b"\\DocumentMetadata" in start:
            source = decode(start, str(folder / name), Report())
            if found := _METADATA.search(_COMMENT.sub(lambda comment: " " * len(comment[0]), source.text)):
                return LocatedName(found[1], source.locate(found.start(1)))
    return None
