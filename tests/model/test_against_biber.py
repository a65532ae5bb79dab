"""The built-in data model, beside biblatex's control file and what biber makes of real databases."""

import re
import subprocess

import pytest
from lxml import etree

import bibxml
from bibxml.curate.folding import letters_of
from bibxml.curate.works import works_of
from bibxml.diagnostics import Report
from bibxml.model.datamodel import DataModel, FieldAlias, Inheritance
from bibxml.model.entry_types import BIBLATEX, KNOWN_FIELDS
from bibxml.model.inheritance import Works
from bibxml.model.standard_model import STANDARD_MODEL
from tests.support import program, tex_file

DOCUMENT = r"""\documentclass{article}\usepackage[maxnames=99]{biblatex}\addbibresource{refs.bib}
\begin{document}\nocite{*}\end{document}"""
# Every work and person is invented.
CORNERS = """
@xdata{x, publisher={Holm and Vik}, address={Oslo}, author={Berg, Ola and Vik, Uma}}
@xdata{y, publisher={Quai}}
@book{single, author={xdata=x-author-2 and Ness, Kari}, title={Weirs}, date={1983}, location={xdata=x-location}}
@book{later, title={Locks}, xdata={x,y}, date={199X}}
@inbook{part, title={Sluices}, date={1981~}, crossref={volume}}
@book{old, author={Brun, Al}, title={Aqueducts}, date={-0049}}
@book{volume, title={Water}, subtitle={A Guide}, booktitle={Short}, crossref={works}}
@mvbook{works, author={Dahl, Quin}, title={Works}, date={1980-05}, location={Bergen and New York}}
@article{paper, author={Vane, Rosa}, title={Silt}, crossref={issue}}
@periodical{issue, editor={Cruz, Pia}, title={Coast Review}, date={2015-22}}
@phdthesis{thesis, author={Tull, Dag}, title={Mud}, school={Westerhaven}, address={Ulm}, date={1999/}}
"""
BCF = "{https://sourceforge.net/projects/biblatex}"


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    folder = tmp_path_factory.mktemp("biber")
    (folder / "refs.bib").write_text(tex_file("biblatex-examples.bib").read_text("utf-8") + CORNERS, "utf-8")
    (folder / "job.tex").write_text(DOCUMENT)
    for command in ([program("pdflatex"), "-interaction=batchmode", "job"], [program("biber"), "job"]):
        subprocess.run(command, cwd=folder, capture_output=True, check=True)
    return folder


@pytest.fixture(scope="module")
def control(job):
    return etree.parse(job / "job.bcf")


@pytest.fixture(scope="module")
def pairs(job):
    """Each of our works, with biber's entry."""
    theirs = dict(re.findall(r"(?s)\\entry\{(.*?)\}(.*?)\\endentry", (job / "job.bbl").read_text("utf-8")))
    works = [work for work in works_of(bibxml.read(job / "refs.bib")) if work.type not in ("xdata", "set")]
    assert len(works) > 90
    return [(work, theirs[work.entry.key]) for work in works]


def field(entry, name):
    found = re.search(rf"\\field\{{{name}\}}\{{(.*)\}}\n", entry)
    return found[1] if found else None


def letters(work, tex):
    return letters_of(next(iter(work.fields.values())).definitions.text(tex or ""))


def declared(control):
    fields = control.iterfind(f"{BCF}datamodel/{BCF}fields/{BCF}field")
    return [each for each in fields if each.get("datatype") != "datepart"]


def kind_of(element):
    kinds = {"name": "names", "date": "date", "range": "range"}
    return kinds.get(element.get("datatype"), "list" if element.get("fieldtype") == "list" else "text")


def test_it_has_biblatexs_types(control):
    assert set(STANDARD_MODEL.classic_types) == {each.text for each in control.iterfind(f".//{BCF}entrytypes/*")}


def test_it_has_biblatexs_fields(control):
    assert {each.text for each in declared(control)} - KNOWN_FIELDS == set()


def test_names_lists_dates_and_ranges_are_biblatexs(control):
    theirs = {each.text: kind_of(each) for each in declared(control)}
    ours = {name: kind if (kind := STANDARD_MODEL.kind(name)) in theirs.values() else "text" for name in theirs}
    assert ours == theirs


def test_each_type_takes_the_fields_that_biblatex_gives_it(control):
    names = {each.text for each in declared(control)}
    lacking = {
        (type, each.text)
        for group in control.iterfind(f".//{BCF}entryfields")
        for type in [each.text for each in group.iterfind(f"{BCF}entrytype")] or STANDARD_MODEL.classic_types
        for each in group.iterfind(f"{BCF}field")
        if each.text in names - BIBLATEX[type].fields - {"entryset"}
    }
    assert lacking == set()


def aliases_in(control):
    steps = control.iterfind(f".//{BCF}map_step[@map_field_target]")
    return [(step.get("map_field_source"), step.get("map_field_target")) for step in steps]


def test_it_has_biblatexs_aliases(control):
    assert {(name, STANDARD_MODEL.field_name(name)) for name, _ in aliases_in(control)} == set(aliases_in(control))


def test_a_control_file_can_supply_another_model(control):
    """In biblatex's own rules, unlike in ours, a chapter gets its book's DOI."""
    rules = []
    for rule in control.iterfind(f".//{BCF}inherit"):
        targets = {}
        for each in rule.iterfind(f"{BCF}field"):
            targets[each.get("source")] = (*targets.get(each.get("source"), ()), *filter(None, [each.get("target")]))
        for pair in rule.iterfind(f"{BCF}type_pair"):
            rules.append(Inheritance(*(frozenset({pair.get(end)} - {"*"}) for end in ("source", "target")), targets))
    kinds = {each.text: kind_of(each) for each in declared(control)}
    model = DataModel(kinds, [FieldAlias(*pair) for pair in aliases_in(control)], {}, {}, rules)
    bibliography = bibxml.parse("@inbook{k, title={A}, crossref={p}} @book{p, title={B}, doi={10.5555/1}, date={1980}}")
    work = Works(bibliography, Report(), model).of(bibliography["k"])
    assert (work.text("booktitle"), work.text("doi")) == ("B", "10.5555/1")


@pytest.mark.parametrize("role", ["author", "editor", "bookauthor", "translator", "foreword", "introduction"])
def test_the_people_are_bibers(pairs, role):
    def families(work, entry):
        names = re.search(rf"(?s)\\name\{{{role}\}}.*?\n      \}}", entry)
        found = re.findall(r"family=\{(.*)\},\n", names[0]) if names else []
        return [letters(work, re.sub(r"\\bibnamedelim[a-z]", " ", name)) for name in found]

    ours = {w.entry.key: [letters_of(each.last) for each in w.people(role) if each.last != "others"] for w, _ in pairs}
    assert ours == {work.entry.key: families(work, entry) for work, entry in pairs}


@pytest.mark.parametrize("name", ["title", "subtitle", "booktitle", "booksubtitle", "maintitle", "journaltitle"])
def test_the_titles_are_bibers(pairs, name):
    ours = {work.entry.key: letters_of(work.text(name)) for work, _ in pairs}
    assert ours == {work.entry.key: letters(work, field(entry, name)) for work, entry in pairs}


@pytest.mark.parametrize("name", ["location", "publisher", "institution"])
def test_the_lists_are_as_long_as_bibers(pairs, name):
    ours = {work.entry.key: len(work.items(each)) for work, _ in pairs if (each := work.field(name))}
    lengths = ((work, re.search(rf"\\list\{{{name}\}}\{{([0-9]+)", entry)) for work, entry in pairs)
    assert ours == {work.entry.key: int(found[1]) for work, found in lengths if found}


def test_the_dates_are_bibers(pairs):
    def ours(date):
        end = str(date.end.year) if date.end else "" if date.is_open else None
        return abs(date.first.year), date.first.month, end, date.first.is_circa, date.first.year < 0

    def theirs(entry):
        month, is_circa = field(entry, "month"), r"\true{datecirca}" in entry
        is_bce = field(entry, "dateera") == "bce"
        return int(field(entry, "year")), month and int(month), field(entry, "endyear"), is_circa, is_bce

    expected = {work.entry.key: theirs(entry) for work, entry in pairs if field(entry, "year")}
    assert {work.entry.key: ours(work.date) for work, _ in pairs if work.date} == expected
