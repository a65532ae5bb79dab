"""What is made of a description: a style to run, and the files of a .nbst and a .bst."""

import re
from zlib import crc32

from ..diagnostics import Report
from ..files import data_folder
from ..formats import read
from ..languages.policy import Policy
from ..model.tree import Document
from ..nbst.extensions import Extensions
from ..nbst.runtime import Run
from ..styles.style import Style
from .bst.words import Words
from .bst.writer import BstWriter
from .description import Description
from .to_nbst import as_nbst

_CHECKED = re.compile(
    r"(?:%|<!--) Written by bibxml from [^,\n]*, where it is best changed\. Checksum (\w+)\.(?: -->)?\n"
)
_LANGUAGE = re.compile(r"(?m)^% A BibTeX style after \w+, with the words of ([^.]+)\.")


def style_of(description: Description, report: Report) -> Style:
    """It counts as lying among the shipped styles, so that it imports those and no others."""
    return Style.of_text(data_folder("styles-nbst") / "(description)", as_nbst(description), report)


def nbst_file(description: Description, source: str) -> str:
    body = as_nbst(description)
    return f"<!-- {_origin(source, body)} -->\n{body}"


def bst_file(description: Description, source: str, policy: Policy, report: Report) -> str:
    document = Document([], read([]).definitions, report, policy)
    run = Run(document, Extensions({}), "bbl")
    style_of(description, report).execute(run)
    needs = "It needs natbib." if description.citations == "author-year" else "It needs no package."
    body = (
        f"% A BibTeX style after {description.base.name}, with the words of {policy.list_language.name}. {needs}\n"
        "% The types of entry stand at the end. Comments show the stack before and after a function as 'a b -- c'.\n\n"
    ) + BstWriter(description, Words(run.locale, document, description.abbreviate)).text()
    return f"% {_origin(source, body)}\n{body}"


def is_as_written(text: str) -> bool:
    """Whether a file is one of these that nobody has changed, so that replacing it loses nothing."""
    found = _CHECKED.match(text := text.replace("\r\n", "\n"))
    return found is not None and found[1] == _checksum(text[found.end() :])


def language_of(bst: str) -> str | None:
    return found[1] if (found := _LANGUAGE.search(bst)) else None


def _origin(source: str, body: str) -> str:
    name = re.sub(r"[^\w .-]|-(?=-)", "_", source)[:100]
    return f"Written by bibxml from {name}, where it is best changed. Checksum {_checksum(body)}."


def _checksum(body: str) -> str:
    return f"{crc32(body.strip().encode()):08x}"
