"""bibxml transform"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from .. import formats
from ..diagnostics import BibxmlError, Location, Report, quoted
from ..files import identity
from ..formats.detection import MODS, xml_format
from . import console
from .console import STANDARD_STREAM
from .delivery import Delivery
from .inputs import encoding_option, files_argument, from_option, paths_of, read_inputs, strict_option
from .query import view_option

if TYPE_CHECKING:
    from ..pipeline.chain import Chain
    from ..xml_input import Element


def _split_parameters(context: click.Context, option: click.Parameter, pairs: Sequence[str]) -> dict[str, str]:
    from ..xml_input import FORBIDDEN

    for pair in pairs:
        if pair.find("=") < 1:
            raise click.BadParameter(f"{quoted(pair)} is not NAME=VALUE")
        if FORBIDDEN.search(pair):
            raise click.BadParameter("it holds a control character or a byte that XML cannot carry")
    return dict(pair.split("=", 1) for pair in pairs)


@click.command(short_help="Apply XSLT stylesheets to a bibliography.")
@files_argument("files", required=True, metavar="FILE...")
@click.option(
    "--xsl", "sheets", metavar="SHEET", multiple=True, required=True, help="A stylesheet; repeat it for a chain."
)
@click.option(
    "--param",
    "parameters",
    metavar="NAME=VALUE",
    multiple=True,
    callback=_split_parameters,
    help="Text for a parameter, in each sheet that declares it.",
)
@view_option
@click.option(
    "-t", "--to", type=click.Choice(list(formats.FORMATS)), help="Send the result on to this format's writer."
)
@click.option("-o", "--output", metavar="OUT", help="The file to write; by default standard output.")
@from_option
@encoding_option
@strict_option
def transform(
    files: tuple[str, ...],
    sheets: tuple[str, ...],
    parameters: dict[str, str],
    view: str,
    to: str | None,
    output: str | None,
    source_format: str | None,
    encoding: str | None,
    strict: bool,
) -> None:
    """Apply stylesheets in XSLT 1.0, 2.0 or 3.0 to bibliographies of any format.

    The result is written as it is, unless it is a bibliography and -t or a suffix such as .bib asks for a format.
    SHEET is a file, or the name of a shipped sheet. The FILE - is standard input.

    \b
      bibxml transform refs.bib --xsl report.xsl --param since=2020 -o report.html
      bibxml transform refs.bib --xsl public.xsl --xsl protect-capitals -o public.bib
    """
    from ..formats.views import as_xml, has_entries
    from ..pipeline.chain import Chain
    from ..pipeline.sheets import read_sheet

    with console.reporting() as report:
        stylesheets = [read_sheet(name, report) for name in sheets]
        folder = Path() if output in (None, STANDARD_STREAM) else Path(output or "").parent
        chain = Chain(stylesheets, parameters, folder, report)
        inputs = read_inputs(files)
        first = stylesheets[0].modules[0][0]
        expects_mods = MODS in first.text and "bibliography" not in first.text
        if view == "xml" and expects_mods and any(MODS.encode() in each.data for each in inputs):
            message = "this sheet sees the tree"
            report.warn(message, Location(first.name), code="no-match", hint="for it to see MODS, add --as mods")
        root = as_xml(inputs, view, report, encoding, source_format)
        is_empty = not has_entries(root)
        data = _result(chain, root, to, output, report)
        report.refuse_warnings(strict)
        protected = [*paths_of(inputs), *(Path(source.name) for sheet in stylesheets for source, _ in sheet.modules)]
        with Delivery(protected) as delivery:
            _send_documents(chain.documents, output, delivery, is_empty)
            delivery.send(data, output, is_empty)


def _result(chain: Chain, root: Element, to: str | None, output: str | None, report: Report) -> bytes:
    if to:
        return _written(chain.tree(root), to, report)
    by_suffix = formats.format_of_suffix(output) if output and not output.lower().endswith(".xml") else None
    result = chain.output(
        root, (lambda tree: xml_format(str(tree.tag)) not in (None, by_suffix)) if by_suffix else None
    )
    return result if isinstance(result, bytes) else _written(result, by_suffix or "", report)


def _written(tree: Element, format: str, report: Report) -> bytes:
    from lxml import etree

    result = formats.Input("<result>", etree.tostring(tree, encoding="UTF-8"))
    bibliography = formats.read([result])
    report.add(*bibliography.file_report)
    return b"".join(formats.write(bibliography, format, report))


def _send_documents(documents: Mapping[Path, bytes], output: str | None, delivery: Delivery, is_empty: bool) -> None:
    taken = set(map(identity, (*delivery.inputs, output or "")))
    for path in documents:
        if identity(path) in taken:
            message = "a result document would overwrite this input or output"
            raise BibxmlError(message, Location(str(path)), code="overwrite")
    for path, content in documents.items():
        with suppress(OSError):  # writing into it tells why
            path.parent.mkdir(parents=True, exist_ok=True)
        delivery.send(content, str(path), is_empty)
