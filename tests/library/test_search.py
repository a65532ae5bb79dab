import json
import random

import pytest

import bibxml
from bibxml.curate.folding import words_of
from bibxml.diagnostics import Report
from bibxml.library.searching import Search, Selection
from tests.library.support import REFS
from tests.support import ROOT, tex_file

ODD = r"""
@thesis{odd, author={Müller, Jürgen and {Board of Locks} and van der Berg, Jr., Jan}, type={Master thesis},
  title={C++ and C\# in 中文排版 [Wasser] * german}, date={2021-03-04}, journaltitle={Odd · Things}, ids={old:1},
  my-field={value 12}, volume={IV}, note={}}
"""
QUERIES = r"""handel; haendel; mueller; han; "university physics"; "physics university"; author:"edward finn";
    author:"finn marcelo"; name:ness; year:1980..1985; year:>=2014; year:<0; volume:..3; month:jan; month:march;
    year:2021; journal:odd; key:old; type:thesis; type:thes; type:master; master; thesis; my-field:10..12; note:*;
    -note:*; NOT finn; finn OR -year:1985; -finn -knuth; c++; c#; 排版; 版排; wasser; bryum; addison garden; *;
    /^fund.*s$/; finn -title:/water/; water OR /ladd/; odd·things; author:{Board of Locks}; "it's"; 198; 1985"""


def random_queries(bibliography, count):
    chance, entries = random.Random(9), list(bibliography)

    def term():
        name, field = chance.choice(list(chance.choice(entries).fields.items()) or [("none", None)])
        words = words_of(field.text) if field else []
        if not words:
            return f"{name}:*"
        start = chance.randrange(len(words))
        word, prefix = words[start], chance.choice(["", f"{name}:"])
        if word.isdigit() and len(word) < 9 and chance.random() < 0.7:
            return f"{name}:{chance.randrange(int(word) + 1)}..{int(word) + chance.randrange(200)}"
        return prefix + chance.choice([word, word[:3], '"' + " ".join(words[start : start + 3]) + '"'])

    return [term() + chance.choice(["", f" {term()}", f" OR {term()}", f" -{term()}"]) for _ in range(count)]


def test_the_index_finds_what_the_search_of_a_file_finds(group):
    group.add(REFS + ODD)
    group.run("import", ROOT / "examples" / "refs.bib", tex_file("xampl.bib"), "--compare", "none")
    bibliography = group.bibliography
    for query in [*map(str.strip, QUERIES.split(";")), *random_queries(bibliography, 150)]:
        assert sorted(group.find(query)) == sorted(hit.entry.key for hit in bibxml.search(bibliography, query)), query


def test_a_word_in_a_title_goes_before_a_newer_entry(group):
    group.add("@misc{a, title={Moss}, year=1990} @misc{b, note={moss}, year=2000} @misc{c, title={Mosses}, year=1995}")
    with group.reading() as snapshot:
        search = Search(snapshot, Selection("moss"), Report())
        pages = ["".join(row.key for row in search.rows(start, 2)) for start in range(4)]
    assert (group.find("moss"), pages) == (["c", "a", "b"], ["ca", "ab", "b", ""])


@pytest.mark.parametrize(
    ("sort", "keys"),
    [
        ("", "tools ladders water physics"),
        ("year", "physics water ladders tools"),
        ("author", "physics water tools ladders"),
        ("-title", "water tools physics ladders"),
        ("venue", "physics ladders tools water"),
        ("type", "water physics ladders tools"),
        ("key", "ladders physics tools water"),
        ("-added", "tools ladders water physics"),
    ],
)
def test_sorting(group, sort, keys):
    group.add(REFS)
    assert group.find(sort=sort) == keys.split()


def test_a_huge_entry_is_stored_whole_and_found_by_its_short_fields(group):
    words = " ".join(f"{'ß' * 70}{number}" for number in range(30_000))
    text = f"@misc{{big, abstract={{{words}}}, title={{Needle}}, author={{{'ü' * 5000}}}, ids={{{'k' * 5000}}}}}\n"
    assert (group.add(text)[0], group.text == text, group.find("needle")) == (0, True, ["big"])


def test_the_command(group):
    group.add(REFS)
    assert group.run("search", "finn", "--sort", "year", "-n", "1")[1].split()[0] == "physics"
    [hit] = json.loads(group.run("search", "ladders", "--json")[1])
    assert (hit["key"], hit["collections"], hit["fields"]["year"]) == ("ladders", ["refs"], "2014")
    assert [entry.key for entry in bibxml.parse(group.run("search", "ladders", "-t", "bib")[1])] == ["ladders", "tools"]
    assert 'did you mean "author"' in group.run("search", "autor:finn")[2]
    assert group.run("search", '"open')[0] == 2


@pytest.mark.parametrize("pattern", ["((a{1000}){1000}){1000}", "(" * 30 + "a" + "+)" * 30])
def test_a_pattern_that_would_fill_the_memory_is_refused(pattern):
    with pytest.raises(bibxml.BibxmlError, match="too many repeats"):
        bibxml.search(bibxml.parse(REFS), f"/{pattern}/")
