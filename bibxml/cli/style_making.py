"""bibxml style new"""

import os
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..diagnostics import BibxmlError, Location, Report
from ..files import data_folder, read_bytes
from ..languages.policy import in_language
from ..styles.lookup import find_import, shipped_styles
from . import console
from .delivery import Delivery, deliver
from .inputs import check_language, strict_option
from .project import FILE_NAME as SETTINGS_FILE

if TYPE_CHECKING:
    from ..design.description import Description


@click.command(short_help="Make a style from a description, or write a description to start from.")
@click.argument("file", required=False, type=click.Path(path_type=Path), metavar="[DESCRIPTION.toml]")
@click.option("--bst", is_flag=True, help="Write a .bst too, for those who have only BibTeX.")
@click.option(
    "--lang",
    metavar="LANG",
    callback=check_language,
    help="The language of the .bst; by default as before, or English.",
)
@click.option("--base", type=click.Choice(shipped_styles()), help="Start from all the layouts of this style.")
@click.option("-o", "--output", metavar="OUT", help="The file to write, or -; by default the description's name.")
@click.option("--force", is_flag=True, help="Replace a style that bibxml did not write, or that was changed since.")
@strict_option
def new(
    file: Path | None, bst: bool, lang: str | None, base: str | None, output: str | None, force: bool, strict: bool
) -> None:
    """Write NAME.nbst from the description NAME.toml.

    If there is no such file, write a commented description there to start from; with no name, print it.
    """
    if lang and not bst:
        raise click.UsageError("--lang needs --bst; a .nbst speaks every language")
    if file and file.name and not file.suffix and not file.is_file():
        file = file.with_suffix(".toml")
    with console.reporting() as report:
        if file is None or not os.path.lexists(file):
            if bst or (file and output):
                message = f"{'--bst' if bst else '-o'} needs a description that exists"
                raise BibxmlError(message, Location(str(file)) if file else None, code="bad-argument")
            _start(str(file) if file else output, base)
        elif base:
            message = "this description exists, and --base is for starting one"
            raise BibxmlError(message, Location(str(file)), code="bad-argument")
        else:
            _make(file, output, bst, lang, force, strict, report)


def _start(destination: str | None, base: str | None) -> None:
    from ..design.starting import starting_description

    is_file = destination not in (None, console.STANDARD_STREAM)
    if destination and is_file and (os.path.lexists(destination) or not destination.lower().endswith(".toml")):
        message = "a description to start from needs a new name that ends in .toml"
        raise BibxmlError(message, Location(destination), code="bad-argument")
    if destination and Path(destination).name == SETTINGS_FILE:
        message = "that is the name of the settings"
        raise BibxmlError(message, Location(destination), code="bad-argument", hint="give the description another")
    deliver(starting_description(base).encode(), destination, [])
    if is_file:
        cure = f"Edit it, then run: bibxml style new {destination}"
        console.print_lines_aside([f"Wrote {destination} to start from. {cure}"])


def _make(
    file: Path, output: str | None, bst: bool, lang: str | None, force: bool, strict: bool, report: Report
) -> None:
    from ..design import products
    from ..design.reading import read_file

    (description, _), stem = read_file(file, report), _stem(file, output, bst)
    texts, former = {f"{stem}.nbst": products.nbst_file(description, file.name)}, _as_written(f"{stem}.bst")
    _check_base(description, stem, report)
    policy = in_language(lang or products.language_of(former), report)
    if bst:
        texts[f"{stem}.bst"] = products.bst_file(description, file.name, policy, report)
    report.refuse_warnings(strict)
    if output == console.STANDARD_STREAM:
        console.print_output(texts.popitem()[1].encode())
        return
    for name in texts:
        if os.path.isfile(name) and not (force or _as_written(name)):
            message = "this file is not as bibxml wrote it, and is not replaced"
            raise BibxmlError(message, Location(name), code="overwrite", hint="give -o another name, or --force")
    with Delivery([file]) as delivery:
        for name, text in texts.items():
            delivery.send(text.encode(), name)
    if former and not bst:
        message = "this is left as it was"
        report.warn(message, Location(f"{stem}.bst"), code="stale-file", hint="give --bst to write it again too")
    console.print_lines_aside([f"Wrote {', and '.join(texts)}{f' in {policy.list_language.name}' * bst}."])


def _stem(file: Path, output: str | None, bst: bool) -> str:
    """The path of the styles, without a suffix."""
    if output and (os.path.isdir(output) or output.endswith(("/", os.sep))):
        return os.path.join(output, file.stem)
    stem, suffix = os.path.splitext(output or file)
    if output and suffix.lower() not in ("", ".nbst", ".bst" * bst):
        message = "the name of the output must end in .nbst, or with --bst in .bst"
        raise BibxmlError(message, Location(output), code="bad-argument")
    return stem


def _check_base(description: Description, stem: str, report: Report) -> None:
    base = f"{description.base.name}.nbst"
    if (found := find_import(base, Path(f"{stem}.nbst"))) and found != data_folder("styles-nbst") / base:
        message = "the new .nbst will import this file in place of the shipped style"
        report.warn(message, Location(str(found)), code="style-import", hint="rename it")


def _as_written(name: str) -> str:
    """The text of a style that bibxml has written and nobody has changed, or else nothing."""
    from ..design.products import is_as_written

    text = read_bytes(name).decode("utf-8", "replace") if os.path.isfile(name) else ""
    return text if is_as_written(text) else ""
