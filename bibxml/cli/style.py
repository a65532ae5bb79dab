"""bibxml style"""

from pathlib import Path

import click

from ..diagnostics import BibxmlError, Report
from ..languages.policy import in_language
from ..rendering.backends import EXPORTS, FORMATS
from ..styles.lookup import find_style
from ..styles.style import Style
from ..tex.auxfile import LocatedName
from . import console
from .curating import print_lines
from .inputs import check_language, encoding_option, files_argument, read_inputs
from .style_making import new


@click.group(short_help="List styles, show one, or make your own.")
def style() -> None:
    """List the styles that can be found, show a sample of one, or make one from a description in TOML.

    \b
      bibxml style new house.toml    # the first time, this writes a description to start from
      bibxml style show house.toml
      bibxml style new house.toml --bst

    `bibxml serve` has a page that does the same with a live preview.
    """


style.add_command(new)


@style.command("list", short_help="List the styles that can be found.")
@click.argument("word", default="")
def list_styles(word: str) -> None:
    """List the styles in this folder, along BSTINPUTS, of bibxml and of TeX, or those that have WORD in their names."""
    from ..styles.listing import all_styles

    with console.reporting():
        found = [each for each in all_styles([Path()]) if word.lower() in each.path.name.lower()]
        if not found:
            raise BibxmlError(f'no style has "{word}" in its name', code="unknown-style")
        width = max(len(each.path.stem) for each in found)
        print_lines(
            f"{each.path.stem:{width}}  {each.path.suffix[1:]:4}  {each.origin:9}  "
            + (each.summary if each.origin == "shipped" else str(each.path))
            for each in found
        )


@style.command(short_help="Print a sample of a style.")
@click.argument("name", metavar="STYLE | DESCRIPTION.toml")
@files_argument("databases", metavar="[FILE]...")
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
    from ..design.reading import read_file
    from ..design.samples import sample_entries
    from ..formats import read
    from ..model.citing import EVERYTHING
    from ..rendering import run

    with console.reporting() as report:
        description = read_file(Path(name), report)[0] if name.lower().endswith(".toml") else None
        loaded = style_of(description, report) if description else Style.load(find_style(name, [Path()]), report)
        bibliography = read(read_inputs(databases) or [sample_entries(description)], encoding)
        # What a style dislikes about the samples is nothing that the user could mend.
        of_entries = report if databases else Report()
        text = run.render(
            bibliography, [LocatedName(EVERYTHING)], loaded, in_language(lang, report), run.Settings(to), of_entries
        )
        report.add(*(each for each in of_entries if each.severity == "error"))
        console.print_output(text.encode())
