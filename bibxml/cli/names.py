"""bibxml names"""

from collections.abc import Iterator, Sequence
from typing import Any

import click

from ..curate.folding import words_of
from ..curate.people import Person, Register, renaming, written
from ..diagnostics import counted
from ..model.work import Work
from . import console
from .curating import Call, delivering, editing_options, json_option, print_json, print_lines, reading_options
from .inputs import files_argument
from .tables import columns, line_width, shortened


@click.command(short_help="List people and their works; rename or unify one.")
@files_argument("files", required=True, metavar="FILE...")
@click.option("--match", "wanted", metavar="WORDS", help="Only the names that have these words.")
@click.option("--works", is_flag=True, help="Give each work a line, with its year and title.")
@click.option("--similar", is_flag=True, help="Only the groups of likely spellings of one person.")
@click.option("--rename", nargs=2, multiple=True, metavar="OLD NEW", help="Replace a name throughout.")
@click.option("--unify", multiple=True, metavar="NAME", help="Replace the likely spellings of this name by it.")
@editing_options
@json_option
@reading_options
def names(
    files: tuple[str, ...],
    wanted: str | None,
    works: bool,
    similar: bool,
    rename: tuple[tuple[str, str], ...],
    unify: tuple[str, ...],
    **given: Any,
) -> None:
    """List the people of databases, those with the most works first; or change a name wherever it stands.

    The changed database goes to standard output, unless --in-place, -o or --diff is given.

    \b
      bibxml names refs.bib --similar
      bibxml names refs.bib --unify 'Knuth, Donald E.' --diff
      bibxml names refs.bib --rename 'Ness, K.' 'Ness, Kari' --in-place
    """
    if not (rename or unify) and (given["in_place"] or given["output"] or given["diff"]):
        raise click.UsageError("--in-place, -o and --diff need --rename or --unify")
    if (rename or unify) and (wanted or works or similar):
        raise click.UsageError("--match, --works and --similar are for listing, not for --rename or --unify")
    with console.reporting() as report, delivering(files, given["in_place"]) as delivery:
        call = Call(files, given, report)
        register = Register(call.read(files))
        if rename or unify:
            revision = renaming.rename(register, rename, unify)
            if not revision.changed:
                message = "no name has changed"
                report.warn(message, code="no-match", hint="--similar shows the spellings that --unify knows")
            call.deliver(revision, delivery)
            if call.as_json:
                print_json(list(map(_as_json, Register(revision.bibliography).people())))
            return
        groups = _groups(register) if similar else [[person] for person in register.people()]
        groups = [group for group in groups if any(_has_words(person, wanted or "") for person in group)]
        call.refuse_warnings()
        if call.as_json:
            print_json([list(map(_as_json, group)) if similar else _as_json(group[0]) for group in groups])
        elif similar:
            print_lines(
                line for place, group in enumerate(groups) for line in [*[""] * bool(place), *_lines(group, works)]
            )
        else:
            print_lines(_lines([person for [person] in groups], works))
        if not groups and not call.as_json:
            console.hint("No names look alike." if similar else "Nobody is found.")


def _groups(register: Register) -> list[list[Person]]:
    people = {person.name: person for person in register.people()}
    groups = ([people[name] for name in group] for group in register.groups)
    return sorted(groups, key=lambda group: -sum(len(person.entries) for person in group))


def _has_words(person: Person, wanted: str) -> bool:
    own = words_of(written(person.name))
    return all(any(each.startswith(word) for each in own) for word in words_of(wanted))


def _as_json(person: Person) -> dict[str, object]:
    parts = {part: getattr(person.name, part) for part in ("first", "von", "last", "junior", "corporate")}
    keys = [entry.key for entry in person.entries]
    return {
        "name": written(person.name),
        **parts,
        "count": len(keys),
        "keys": keys,
        "similar": list(map(written, person.similar)),
    }


def _lines(people: Sequence[Person], with_works: bool) -> Iterator[str]:
    if not with_works:
        rows = [
            (f"{len(each.entries):4}", shortened(written(each.name), 50), " ".join(entry.key for entry in each.entries))
            for each in people
        ]
        yield from columns(rows, line_width())
        return
    for person in people:
        yield f"{written(person.name)}: {counted(len(person.entries), 'work')}"
        works = (Work(entry, entry.fields) for entry in person.entries)
        yield from columns(
            [("", work.entry.key, work.written_year, work.text("title")) for work in works], line_width()
        )
