"""render, convert, search, --where and the library all take an entry's meaning from one data model."""

import json
import re
from functools import cache

import pytest

import bibxml
from bibxml.curate.folding import letters_of
from bibxml.curate.works import works_of
from bibxml.diagnostics import Report
from bibxml.formats.tree.stand_ins import add_stand_ins
from bibxml.library.searching import Search, Selection
from tests.formats.support import SHARED_DATABASES, convert, database, find, xml
from tests.library.support import Group
from tests.support import write_style

pytestmark = pytest.mark.parametrize("name", ["biblatex-examples", *SHARED_DATABASES])

# What apa has to print, in a form that can be read back.
PROBE = """<nbst:import href="apa"/>
<nbst:template match="/"><nbst:for-each select="bibliography/*">
  <nbst:value-of select="call('see', @id,
    string-join(names((author, editor)[1])/concat(*/von, ' ', */last, orgname), '|'),
    string(year/@number), string(month/@number), string(journal), string(booktitle))"/>
</nbst:for-each></nbst:template>"""


@cache
def meanings(name):
    """For each key: the surnames, the year, the month and the container, without case and punctuation."""
    bibliography = database(name)
    return {
        work.entry.key: (
            surnames(each.surname for each in work.people("author", "editor")),
            work.year,
            work.date and work.date.first.month,
            letters_of(work.container.text) if work.container else "",
        )
        for work in works_of(bibliography, bibliography)
        if work.type != "xdata"
    }


def surnames(names):
    return [letters for name in names if (letters := letters_of(name)) not in ("", "others")]


def number(text):
    return int(text) if text else None


def has_host(work):
    return work.classic_type not in ("book", "proceedings")


def test_render(name, tmp_path):
    bibliography, seen = database(name), {}
    works = {work.entry.key: work for work in works_of(bibliography, bibliography)}

    def see(key, names, year, month, journal, book):
        work, text = works[key], bibliography.definitions.text
        titles = (journal, book) if work.classic_type == "article" else (book if has_host(work) else "", journal)
        container = letters_of(text(titles[0] or titles[1]))
        seen[key] = surnames(map(text, names.split("|"))), number(year), number(month), container
        return ""

    bibxml.render(bibliography, write_style(tmp_path / "probe.nbst", PROBE), functions={"see": see})
    assert seen == meanings(name)


def test_convert_to_csl(name):
    def meaning(item):
        people = item.get("author") or item.get("editor", ())
        parts = ("dropping-particle", "non-dropping-particle", "family", "literal")
        year, month, *_ = [*item.get("issued", {}).get("date-parts", [[]])[0], None, None]
        container = letters_of(
            item.get("container-title", "").replace('<span class="nocase">', "").replace("</span>", "")
        )
        return surnames("".join(each.get(part, "") for part in parts) for each in people), year, month, container

    bibliography = database(name)
    found = {item["id"]: meaning(item) for item in reversed(json.loads(convert(bibliography, "csl-json")))}
    expected = {
        work.entry.key: (*meanings(name)[work.entry.key][:3], letters_of(with_subtitle(work)))
        for work in works_of(bibliography, bibliography)
    }
    assert found == expected


def with_subtitle(work):
    """CSL has no place for the subtitle of a book but in its title."""
    is_book = work.container and work.container.name == "booktitle"
    return f"{work.container.text} {work.text('booksubtitle') if is_book else ''}" if work.container else ""


def test_convert_to_mods(name):
    def meaning(record):
        date = find(record, "string(m:originInfo/m:dateIssued[@encoding])").split("-")
        host = find(record, "string(m:relatedItem[@type='host']/m:titleInfo[not(@type)]/m:title)")
        return number(date[0]), number("".join(date[1:2])), letters_of(host)

    records = reversed(find(xml(database(name), "mods"), "m:mods"))
    found = {find(each, "string(m:identifier[@type='citekey'])"): meaning(each) for each in records}
    assert found == {key: each[1:] for key, each in meanings(name).items()}


def queries(name):
    """For some sixty entries, a search for the first surname, the year and the container under BibTeX's names."""
    bibliography = database(name)
    for work in works_of(bibliography, list(bibliography)[:: len(bibliography) // 60 + 1]):
        people = [each for each in work.people("author", "editor") if letters_of(each.last)]
        container = work.container and work.model.usual_name(work.container.name)
        terms = {"name": people and people[0].last, "year": work.year, container: container and work.container.text}
        plain = {field: re.sub(r'["“”„\\{}]', " ", str(text)) for field, text in terms.items() if text}
        if plain:
            yield work.entry.key, " ".join(f'{field}:"{text}"' for field, text in plain.items())


def test_search(name):
    bibliography = database(name)
    found = {key: [hit.entry.key for hit in bibxml.search(bibliography, query)] for key, query in queries(name)}
    assert [key for key, keys in found.items() if key not in keys] == []


def test_where(name):
    """This is the tree that its expression sees."""

    tree = xml(database(name), "xml")
    add_stand_ins(tree, "year month journal")
    works = {work.entry.key: work for work in works_of(database(name))}

    def meaning(entry):
        names = find(entry, "(author[*] | self::*[not(author/*)]/editor)[1]//name")
        journal, book = (find(entry, f"string({field}[string()])") for field in ("journal", "booktitle"))
        work = works[entry.get("id")]
        titles = (journal, book) if work.classic_type == "article" else (book if has_host(work) else "", journal)
        return (
            surnames(find(each, "concat(*/von, */last, orgname)") for each in names),
            *(number(find(entry, f"string({part}/@number)")) for part in ("year", "month")),
            letters_of(titles[0] or titles[1]),
        )

    assert {entry.get("id"): meaning(entry) for entry in reversed(tree)} == meanings(name)


def test_where_chooses_by_those(name):
    years = [year for _, year, _, _ in meanings(name).values() if year]
    year = max(set(years), key=years.count)
    chosen = json.loads(convert(database(name), "csl-json", where=f"year/@number = {year}"))
    assert {item["id"] for item in chosen} == {key for key, each in meanings(name).items() if each[1] == year}


def test_the_library(name, folder):
    bibliography = database(name)
    with Group("library.db") as group:
        group.add(convert(bibliography, "bib"), "--compare", "none")
        with group.reading() as snapshot:
            rows = {row.key: row for row in Search(snapshot, Selection(""), Report()).rows()}
        works = [work for work in works_of(bibliography, bibliography) if work.entry.key in rows]
        assert len(works) > 0.9 * len(bibliography)
        listed = {key: (row.names, row.year or None, letters_of(row.venue)[:50]) for key, row in rows.items()}
        expected = {
            work.entry.key: (work.surnames, work.year, letters_of(work.venue.text)[:50] if work.venue else "")
            for work in works
        }
        assert {key: listed[key] for key in expected} == expected
        assert [key for key, query in queries(name) if key in rows and key not in group.find(query)] == []
