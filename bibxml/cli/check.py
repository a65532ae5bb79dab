"""bibxml check"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

import click

from .. import formats
from ..curate.checking.borrowing import BORROWED, with_borrowed
from ..curate.checking.checker import Checker
from ..curate.checking.fields import TypeSettings, Vocabulary
from ..curate.checking.findings import RULES, Finding, checked_rules
from ..curate.checking.mending import mend
from ..curate.works import entries_of
from ..diagnostics import BibxmlError, SourceSpan, counted
from ..files import identity
from ..formats.conversion import DIALECTS
from ..model.bibliography import Bibliography
from ..toml_file import TomlFile
from . import console
from .curating import (
    Call,
    delivering,
    editing_options,
    json_option,
    place_as_json,
    print_json,
    print_lines,
    reading_options,
    split_lists,
)
from .inputs import files_argument, path_of, wrong_call
from .tables import columns, line_width


def _rules(context: click.Context, option: click.Parameter, lists: Sequence[str]) -> tuple[str, ...]:
    with wrong_call():
        return tuple(checked_rules(split_lists(context, option, lists)))


def _list_rules(context: click.Context, option: click.Parameter, is_wanted: bool) -> None:
    if is_wanted:
        with console.reporting():
            print_lines(columns(list(RULES.items()), line_width()))


@click.command(short_help="Find the faults of a database, and mend the safe ones.")
@files_argument("files", required=True, metavar="FILE...")
@click.option("--disable", metavar="RULES", multiple=True, callback=_rules, help="Turn these rules off.")
@click.option("--rules", is_flag=True, is_eager=True, expose_value=False, callback=_list_rules, help="List the rules.")
@click.option("--dialect", type=click.Choice(DIALECTS), help="Whose types and fields count; by default it is guessed.")
@click.option("--fields", metavar="NAMES", multiple=True, callback=split_lists, help="Your own fields.")
@click.option("--borrow", metavar="PATH", multiple=True, help="A file or folder with macros and parents, not checked.")
@click.option("--fix", is_flag=True, help="Apply the safe mends, and report what is left.")
@editing_options
@json_option
@reading_options
def check(files: tuple[str, ...], fix: bool, borrow: tuple[str, ...], **given: Any) -> None:
    """Check databases, which are read together, as BibTeX reads them.

    The exit status is 1 if something could not be read, or with --strict on any finding. With --fix, the mended
    database goes to standard output, unless --in-place, -o or --diff is given.

    \b
      bibxml check refs.bib --disable unknown-field,pages
      bibxml check refs.bib --fix --diff
    """
    if not fix and (given["in_place"] or given["output"] or given["diff"]):
        raise click.UsageError("--in-place, -o and --diff need --fix")
    if fix and borrow:
        raise click.UsageError("--borrow does not go with --fix; name all the files, those of macros first")
    with console.reporting() as report:
        with delivering(files, given["in_place"]) as delivery:
            call = Call(files, given, report, ("disable", "dialect", "fields"))
            vocabulary = Vocabulary(call.values["dialect"], own_types(call.settings.file), call.values["fields"])
            checked = call.read(files, tells_faults=False)
            whole = with_borrowed(checked, partial(_lenders, borrow, files)) if borrow else checked
            checker, mended = Checker(whole, vocabulary, call.values["disable"]), None
            findings = checker.findings(with_fixes=call.as_json)
            findings = [each for each in findings if not each.location or each.location.file != BORROWED]
            if fix:
                revision, before = mend(checker), len(findings)
                findings = _left(
                    findings,
                    lambda: Checker(revision.bibliography, vocabulary, checker.disabled).findings(call.as_json),
                    call,
                )
                mended = before - len(findings)
            if call.as_json:
                print_json(list(map(_as_json, findings)))
            else:
                console.print_lines_aside(map(str, findings))
            if fix and findings and call.values["strict"]:
                raise BibxmlError("nothing is written, because --strict allows no warnings", code="strict")
            if fix:
                call.deliver(revision, delivery)
            call.refuse_warnings()
        fails = any(call.values["strict"] or finding.severity == "error" for finding in findings)
        summary = [] if call.as_json else [_summary(len(entries_of(checked)), findings, mended)]
        console.finish(report, *summary, fails=fails)


def _lenders(paths: Sequence[str], checked: Sequence[str]) -> Iterator[Bibliography]:
    from ..formats.batch import files_in

    own = {identity(path_of(name)) for name in checked}
    for path in map(path_of, paths):
        if not path.is_dir():
            yield formats.read([formats.Input.from_file(path)])
        for file in files_in(path):
            if formats.format_of_suffix(file) == "bib" and identity(file) not in own:
                with suppress(BibxmlError):  # it may have nothing to do with those that are checked
                    yield formats.read([formats.Input.from_file(file)])


def _left(findings: Sequence[Finding], check_again: Callable[[], list[Finding]], call: Call) -> list[Finding]:
    """With the lines of the file that the user will open. Of all mends, only a move may turn out to be impossible."""
    if call.in_place:
        return check_again()
    moves = [each for each in findings if each.fixable and each.rule == "crossref-order"]
    unmoved = {each.key for each in check_again() if each.rule == "crossref-order"} if moves else set()
    return [each for each in findings if not each.fixable or (each in moves and each.key in unmoved)]


def own_types(file: TomlFile | None) -> TypeSettings:
    if file is None:
        return {}
    types = {}
    for name, lists in file.content.get("types", {}).items():
        if not isinstance(lists, dict):
            message = f"{name} must be a table: [types.{name}], with the lists required and optional"
            raise file.error(message, name, "types")
        types[name] = file.table({"required": list, "optional": list}, f"types.{name}")
    return types


def _as_json(finding: Finding) -> dict[str, object]:
    facts = {name: getattr(finding, name) for name in ("rule", "severity", "message", "key", "fixable")}
    parts = {
        "code": finding.code,
        "span": finding.span and _span_as_json(finding.span),
        "hint": finding.hint,
        "fix": [{"span": _span_as_json(edit.span), "text": edit.text} for edit in finding.fix] or None,
    }
    return facts | place_as_json(finding.location) | parts


def _span_as_json(span: SourceSpan) -> dict[str, object]:
    return place_as_json(span.start) | {"end_line": span.end.line or None, "end_column": span.end.column or None}


def _summary(entries: int, findings: Sequence[Finding], mended: int | None) -> str:
    errors = sum(finding.severity == "error" for finding in findings)
    counts = [counted(count, noun) for count, noun in ((errors, "error"), (len(findings) - errors, "warning")) if count]
    line = f"{counted(entries, 'entry', 'entries')}: {' and '.join(counts) or 'no fault'}"
    if mended is not None:
        return f"{line}, after {counted(mended, 'mend')}"
    fixable = sum(finding.fixable for finding in findings)
    return f"{line}; --fix mends {fixable:,}" if fixable else line
