"""bibxml style"""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..diagnostics import BibxmlError, Location, Report
from ..files import read_bytes
from ..languages.catalogue import Catalogue
from ..languages.policy import Policy, decide
from ..rendering.backends import EXPORTS, FORMATS
from ..styles.lookup import find_style, shipped_styles
from ..styles.style import Style
from ..tex.auxfile import Mention
from . import console
from .curating import print_lines
from .inputs import check_language, encoding_option, read_inputs, strict_option

if TYPE_CHECKING:
    from ..design.description import Description


@click.group(short_help="List styles, show one, or make your own.")
def style() -> None:
    """List the styles that can be found, show a sample of one, or make one from a description in TOML.

    \b
      bibxml style new house.toml    # the first time, this writes a description to start from
      bibxml style show house.toml
      bibxml style new house.toml --bst

    `bibxml serve` has a page that does the same with a live preview.
    """


@style.command("list", short_help="List the styles that can be found.")
@click.argument("word", default="")
def list_styles(word: str) -> None:
    """List the styles in this folder, along BSTINPUTS, of bibxml and of TeX, or those that have WORD in their names."""
    from ..styles.listing import all_styles

    with console.reporting():
        found = [each for each in all_styles([Path()]) if word.lower() in each.path.name.lower()]
        if not found:
            raise BibxmlError(f'no style has "{word}" in its name')
        width = max(len(each.path.stem) for each in found)
        print_lines(
            f"{each.path.stem:{width}}  {each.path.suffix[1:]:4}  {each.origin:9}  "
            + (each.summary if each.origin == "shipped" else str(each.path))
            for each in found
        )


@style.command(short_help="Print a sample of a style.")
@click.argument("name", metavar="STYLE | DESCRIPTION.toml")
@click.argument("databases", nargs=-1, metavar="[FILE]...")
@click.option("--lang", metavar="LANG", callback=check_language, help="The language; by default English.")
@click.option(
    "-t",
    "--to",
    type=click.Choice([name for name in FORMATS if name not in EXPORTS]),
    default="text",
    help="The format.",
)
@encoding_option
def show(name: str, databases: tuple[str, ...], lang: str | None, to: str, encoding: str | None) -> None:
    """Print sample entries, or those of the FILEs, in a .nbst, a .bst or a description.

    \b
      bibxml style show apa --lang fr
      bibxml style show house.toml refs.bib
    """
    from ..design.products import style_of
    from ..design.samples import sample_entries
    from ..formats import read
    from ..model.citing import EVERYTHING
    from ..rendering import run

    with console.reporting() as report:
        description = _description(Path(name), report) if name.lower().endswith(".toml") else None
        loaded = style_of(description, report) if description else Style.load(find_style(name, [Path()]), report)
        bibliography = read(read_inputs(databases) or [sample_entries(description)], encoding)
        # What a style dislikes about the samples is nothing that the user could mend.
        of_entries = report if databases else Report()
        text = run.render(
            bibliography, [Mention(EVERYTHING)], loaded, _policy(lang, report), run.Settings(to), of_entries
        )
        report.add(*(each for each in of_entries if each.severity == "error"))
        console.print_output(text.encode())


@style.command(short_help="Make a style from a description, or write a description to start from.")
@click.argument("file", required=False, type=click.Path(path_type=Path), metavar="[DESCRIPTION.toml]")
@click.option("--bst", is_flag=True, help="Write a .bst too, for those who have only BibTeX.")
@click.option("--lang", metavar="LANG", callback=check_language, help="The language of the .bst; by default English.")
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
            if bst:
                raise BibxmlError("--bst needs a description that exists", Location(str(file)) if file else None)
            _start(str(file) if file else output, base)
        elif base:
            raise BibxmlError("this description exists, and --base is for starting one", Location(str(file)))
        else:
            products = _products(file, output, _policy(lang, report) if bst else None, report)
            report.refuse_warnings(strict)
            _write(products, file, force)
            if not bst and output is None and _is_own(left := str(file.with_suffix(".bst"))):
                report.warn("this is left as it was; give --bst to write it again too", Location(left))


def _start(destination: str | None, base: str | None) -> None:
    from ..design.starting import starting_description

    is_file = destination not in (None, console.STANDARD_STREAM)
    if destination and is_file and (os.path.lexists(destination) or not destination.lower().endswith(".toml")):
        raise BibxmlError("a description to start from needs a new name that ends in .toml", Location(destination))
    console.deliver(starting_description(base).encode(), destination, [])
    if is_file:
        console.print_lines_aside(
            [f"Wrote {destination} to start from. Edit it, then run: bibxml style new {destination}"]
        )


def _description(file: Path, report: Report) -> Description:
    from ..design.reading import open_description, read_description

    toml = open_description(file, report)
    return read_description(toml.content, report, toml.locate_value)


def _policy(lang: str | None, report: Report) -> Policy:
    return decide(Catalogue(report, [Path()]), Mention(lang) if lang else None, False, None, report)


def _products(file: Path, output: str | None, of_bst: Policy | None, report: Report) -> dict[str, str]:
    """The texts, by where they go. Standard output takes one."""
    from ..design.products import bst_file, nbst_file

    description = _description(file, report)
    texts = {".nbst": nbst_file(description, file.name)}
    if of_bst:
        texts[".bst"] = bst_file(description, file.name, of_bst, report)
    if output == console.STANDARD_STREAM:
        return {output: texts.popitem()[1]}
    stem, suffix = os.path.splitext(output or file)
    if output and suffix.lower() not in (*texts, ""):
        raise BibxmlError(
            f"the name of the output must end in {' or '.join(texts)}, or have no suffix", Location(output)
        )
    return {stem + suffix: text for suffix, text in texts.items()}


def _is_own(name: str) -> bool:
    from ..design.products import is_as_written

    return os.path.isfile(name) and is_as_written(read_bytes(name).decode("utf-8", "replace"))


def _write(products: dict[str, str], source: Path, force: bool) -> None:
    for name in products if not force else ():
        if os.path.isfile(name) and not _is_own(name):
            message = "this file is not as bibxml wrote it, and is not replaced; give -o another name, or --force"
            raise BibxmlError(message, Location(name))
    for name, text in products.items():
        console.deliver(text.encode(), name, [source])
    if console.STANDARD_STREAM not in products:
        console.print_lines_aside([f"Wrote {' and '.join(products)}."])
