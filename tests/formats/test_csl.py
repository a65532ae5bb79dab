import json

import jsonschema
import pytest

import bibxml
from tests.formats.support import SAMPLE, SHARED_DATABASES, convert, database, only_entry
from tests.support import shared


def items(source):
    return {item["id"]: item for item in json.loads(convert(source, "csl-json"))}


@pytest.mark.parametrize("name", [*SHARED_DATABASES, "tugboat", "biblatex-examples", "multilingual"])
def test_real_databases_are_valid(name):
    schema = json.loads(shared("data/formats/csl/csl-data.json").read_text("utf-8"))
    written = json.loads(convert(bibliography := database(name), "csl-json"))
    jsonschema.Draft7Validator(schema).validate(written)
    assert {item["id"] for item in written} == {entry.key for entry in bibliography}


def test_mapping():
    found = items(SAMPLE)
    assert found["Knuth:1984"] == {
        "id": "Knuth:1984",
        "type": "article-journal",
        "author": [
            {"literal": "Board of Ferries and Locks"},
            {"family": "Ness", "given": "Kari"},
            {"family": "Wit", "given": "P.", "non-dropping-particle": "de", "suffix": "Jr."},
            {"literal": "others"},
        ],
        "title": '<span class="nocase">β</span>-waves in <i>Murex fictus</i> & CO₂',
        "container-title": "Communications of the ACM",
        "volume": "3", "issue": "2", "page": "1-9", "issued": {"date-parts": [[1984, 3]]}, "DOI": "10.5555/a--b_c",
        "ISSN": "1234-5678", "URL": "https://example.org/a%20b", "language": "de", "keyword": "mills, tides",
    }  # fmt: skip
    assert (found["a+b"]["container-title"], found["a+b"]["issued"]) == ("Locks 2001", {"date-parts": [[2001]]})
    assert (found["dated"]["title"], found["dated"]["issued"]) == ("Reeds: A Guide", {"date-parts": [[1999, 3, 4]]})
    assert (found["thesis"]["publisher"], found["thesis"]["genre"]) == ("University of Westerhaven", "PhD thesis")


def test_what_comes_back_renders_the_same():
    keys = "2020a,edited,dated,thesis,report,part"
    back = bibxml.parse(convert(SAMPLE, "csl-json"))
    assert bibxml.render(back, cite=keys).text == bibxml.render(bibxml.parse(SAMPLE), cite=keys).text


@pytest.mark.parametrize(
    ("item", "fields"),
    [
        (
            {"title": 'H<sub>2</sub>O in <i>a <span class="nocase">b</span></i>'},
            {"title": r"H\textsubscript{2}O in \emph{a {b}}"},
        ),
        ({"title": "a <i>b"}, {"title": r"a \textless{}i\textgreater{}b"}),
        ({"title": ["Listed"], "volume": 3, "page": "1-2"}, {"title": "Listed", "volume": "3", "pages": "1--2"}),
        ({"issued": {"date-parts": [["1984"], [1986]]}}, {"year": "1984--1986"}),
        ({"issued": {"date-parts": [[1984.0, None, 3]]}}, {"year": "1984"}),
        ({"issued": {"date-parts": [[None, 3]]}}, {}),
        ({"issued": {"date-parts": [[2019, 12], [2020, 1]]}}, {"year": "2019--2020", "date": "2019-12/2020-01"}),
        ({"author": [{"family": "Eau", "given": "J.", "non-dropping-particle": "d'"}]}, {"author": "d'Eau, J."}),
        ({"issued": {"raw": "2021-03"}}, {"year": "2021", "month": "March"}),
        ({"issued": {"literal": "in press"}}, {"year": "in press"}),
        ({"issued": {"date-parts": [[2021]], "season": 1}}, {"year": "2021", "month": "Spring"}),
        ({"accessed": {"date-parts": [[2021, 3, 4]]}}, {"urldate": "2021-03-04"}),
        (
            {"author": [{"family": "Gogh", "given": "V.", "non-dropping-particle": "van"}, "Al Bo"]},
            {"author": "van Gogh, V. and Al Bo"},
        ),
        ({"archive_location": "Box 4", "language": "de-AT"}, {"archive_location": "Box 4", "language": "austrian"}),
    ],
)
def test_reading(item, fields):
    assert only_entry(json.dumps([{"id": "k", "type": "book", **item}])) == {"@": "book", "key": "k", **fields}


@pytest.mark.parametrize(
    "value",
    [None, 1.5, True, [], [[]], {"a": [1]}, [{"family": {}}], {"date-parts": 3}, {"date-parts": [[{}]]}, "\ud800"],
)
def test_values_of_any_shape(value):
    names = ("id", "type", "title", "author", "issued", "accessed", "page", "number", "language", "", "a b{")
    assert len(bibxml.parse(json.dumps([dict.fromkeys(names, value)]))) == 1


def test_zoteros_ids_are_no_keys():
    item = {
        "id": "http://zotero.example/items/AB",
        "type": "book",
        "author": [{"family": "Örn"}],
        "issued": {"raw": "2021"},
    }
    assert [entry.key for entry in bibxml.parse(json.dumps([item, item, {**item, "citation-key": "mine"}]))] == [
        "orn2021",
        "orn2021a",
        "mine",
    ]


@pytest.mark.parametrize("text", ['{"name": "package"}', '{"$schema": "x", "type": "array"}'])
def test_other_json_is_an_error(text):
    bibliography = bibxml.parse(text)
    assert (len(bibliography), "this is no CSL item" in bibliography.diagnostics[0].message) == (0, True)


TYPES = """article article-journal article-magazine article-newspaper bill book broadcast chapter classic collection
    dataset document entry entry-dictionary entry-encyclopedia event figure graphic hearing interview legal_case
    legislation manuscript map motion_picture musical_score pamphlet paper-conference patent performance periodical
    personal_communication post post-weblog regulation report review review-book software song speech standard thesis
    treaty webpage""".split()
TEXTS = """title title-short container-title container-title-short collection-title collection-number issue number genre
    archive archive_location archive-place authority division medium part-number references reviewed-title section
    source status volume volume-title""".split()
PEOPLE = [
    {"family": "Drossel", "given": "Maike", "dropping-particle": "von"},
    {"family": "Fontane", "given": "Jean", "dropping-particle": "de", "non-dropping-particle": "La"},
    {"family": "Warith", "given": "Samir", "non-dropping-particle": "al-"},
    {"family": "Aubry", "given": "Jeanne", "dropping-particle": "d'"},
    {"family": "Ulvik", "given": "Per", "non-dropping-particle": "van", "suffix": "Jr."},
    {"literal": "Board of Ferries and Locks"},
]


@pytest.mark.parametrize("type", TYPES)
def test_an_item_is_converted_to_itself(type):
    item = {
        "id": "k",
        "type": type,
        **{name: f"Word{place}" for place, name in enumerate(TEXTS)},
        **dict.fromkeys(("author", "director", "script-writer", "collection-editor"), PEOPLE),
        "publisher": "Holm and Vik",
        "categories": ["tides", "weirs"],
        "issued": {"date-parts": [[1950, 3, 4]], "circa": True},
        "submitted": {"date-parts": [[1949]], "season": 2},
        "original-date": {"literal": "long ago"},
    }
    assert items(json.dumps([item]))["k"] == item


@pytest.mark.parametrize(
    ("fields", "variable"),
    [
        ("editor={Ness, Kari}, editortype={director}", "director"),
        ("editora={Ness, Kari}, editoratype={composer}", "composer"),
        ("editor={Ness, Kari}, editortype={redactor}", "editor"),
    ],
)
def test_an_editors_type_is_the_role(fields, variable):
    assert items(f"@misc{{k, {fields}}}")["k"][variable] == [{"family": "Ness", "given": "Kari"}]


def test_an_entrys_option_drops_its_particles():
    item = items("@misc{k, author={van Ulvik, Per}, options={useprefix=false}}")["k"]
    assert item["author"] == [{"family": "Ulvik", "given": "Per", "dropping-particle": "van"}]


def test_a_names_own_option_drops_its_particle():
    item = items("@misc{k, author={family=Ulvik, given=Per, prefix=van, useprefix=false}}")["k"]
    assert item["author"] == [{"family": "Ulvik", "given": "Per", "dropping-particle": "van"}]
