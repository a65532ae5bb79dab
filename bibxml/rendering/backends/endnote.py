"""The entries of a list as records for EndNote, in the style's order and with their switches resolved."""

from ... import formats
from ...diagnostics import Report
from ...formats.adapting.languages import in_language
from ...formats.export import Export
from .. import bibitems
from . import Layout, Output


def write(output: Output, layout: Layout, report: Report) -> str:
    # A style need not write a \bibitem for every entry.
    listed = (record for _, record in bibitems.starts(output.tex, output.records))
    entries = [record.entry for record in dict.fromkeys((*listed, *output.records))]
    export = in_language(Export(output.bibliography, entries), output.policy, Report())
    return b"".join(formats.write_export(export, output.format, report)).decode()
