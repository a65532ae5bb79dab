"""bibxml query"""

import click

from ..pipeline import xpath
from . import console
from .inputs import encoding_option, files_argument, from_option, read_inputs, strict_option

view_option = click.option(
    "--as",
    "view",
    type=click.Choice(["xml", "mods", "bibtexml"]),
    default="xml",
    help="The XML that the input is seen as; by default xml, the tree.",
)


@click.command(short_help="Evaluate XPath 3.1 on a bibliography.")
@click.argument("expression", metavar="XPATH")
@files_argument("files", required=True, metavar="FILE...")
@view_option
@from_option
@encoding_option
@strict_option
def query(
    expression: str, files: tuple[str, ...], view: str, source_format: str | None, encoding: str | None, strict: bool
) -> None:
    """Evaluate an XPath 3.1 expression on bibliographies of any format, and print each item on a line.

    Elements are printed as XML, maps and arrays as JSON, and all else as text. The prefixes mods: and bibtex: are
    bound. The FILE - is standard input.

    \b
      bibxml query '//article[not(doi)]/@id' refs.bib
      bibxml query 'sort(distinct-values(//journal))' refs.bib
    """
    from ..formats.tree.stand_ins import add_stand_ins
    from ..formats.views import as_xml

    with console.reporting() as report:
        xpath.check_expression(expression)
        root = as_xml(read_inputs(files), view, report, encoding, source_format)
        if view == "xml":
            add_stand_ins(root, expression)
        for prefix, wanted in (("mods:", "mods"), ("bibtex:", "bibtexml")):
            if prefix in expression and view != wanted:
                report.warn(f"nothing has the prefix {prefix} unless you add --as {wanted}", code="no-match")
        lines = xpath.query(expression, root, report)
        report.refuse_warnings(strict)
        console.print_output("".join(f"{line}\n" for line in lines).encode(errors="replace"))
