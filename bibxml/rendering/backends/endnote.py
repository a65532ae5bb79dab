"""The entries of a list as records for EndNote, in the style's order and with their switches resolved."""

from collections.abc import Iterable

from ... import formats
from ...diagnostics import Report
from ...formats.adapting.languages import in_language
from ...formats.export import Export
from ...languages.policy import Policy
from ...model.bibliography import Bibliography
from ...model.records import Record


def write(bibliography: Bibliography, records: Iterable[Record], policy: Policy, format: str, report: Report) -> str:
    export = in_language(Export(bibliography, [record.entry for record in records]), policy, Report())
    return b"".join(formats.write_export(export, format, report)).decode()
