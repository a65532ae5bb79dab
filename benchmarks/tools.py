"""The programs and libraries that the rows run: where they are, their versions, and how to get them."""

import re
import shutil
import subprocess
import sys
import sysconfig
from dataclasses import dataclass
from importlib import metadata
from typing import Protocol

_TEX_LIVE = "install it with: apt-get install texlive-latex-recommended texlive-bibtex-extra texlive-publishers"


class Failure(Exception):
    """A row cannot be measured, or its figures would mean nothing."""


class Tool(Protocol):
    @property
    def name(self) -> str: ...

    def path(self) -> str:
        """What to run. Fails, with the command that installs the tool, if it is missing."""

    def version(self) -> str: ...


@dataclass(frozen=True)
class Program:
    name: str
    file: str
    cure: str

    def path(self) -> str:
        if found := shutil.which(self.file):
            return found
        raise Failure(f"{self.name} is missing; {self.cure}")

    def version(self) -> str:
        done = subprocess.run([self.path(), "--version"], capture_output=True, text=True)
        number = re.search(r"[0-9]+\.[0-9][\w.]*", done.stdout + done.stderr)
        return number[0] if number else "of unknown version"


@dataclass(frozen=True)
class Package:
    """A package in the environment of this Python, which is run by its `script` or else used as a library."""

    name: str
    script: str | None = None

    def path(self) -> str:
        self.version()
        found = sys.executable if self.script is None else shutil.which(self.script, path=sysconfig.get_path("scripts"))
        if found is None:
            raise self._missing()
        return found

    def version(self) -> str:
        try:
            return metadata.version(self.name)
        except metadata.PackageNotFoundError:
            raise self._missing() from None

    def _missing(self) -> Failure:
        return Failure(f'{self.name} is missing; install it with: {sys.executable} -m pip install ".[bench]"')


BIBXML = Package("bibxml", "bibxml")
BIBXML_BIBTEX = Package("bibxml", "bibxml-bibtex")
BIBXML_LIBRARY = Package("bibxml")
PYBTEX = Package("pybtex", "pybtex")
BIBTEXPARSER = Package("bibtexparser")
BIBTEX = Program("BibTeX", "bibtex", _TEX_LIVE)
KPSEWHICH = Program("kpsewhich", "kpsewhich", _TEX_LIVE)
BIB2XML = Program("bib2xml", "bib2xml", "install it with: apt-get install bibutils")
