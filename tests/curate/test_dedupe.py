import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import bibxml
from bibxml.curate.duplicates.candidates import candidate_pairs
from bibxml.curate.duplicates.profiles import profiles_of
from bibxml.curate.works import works_of
from tests.curate.support import entry, parse
from tests.support import command, shared, tex_file

WORK = {
    "author": "Kari Ness and Per Ulvik",
    "title": "Moss growth on canal locks",
    "journal": "Ferry Review",
    "year": "2014",
}
BOOK = {"type": "book", "journal": "", "publisher": "Harbour"}
LONG = "Effects of light on the growth of moss in northern forests"


def work(key="k", **fields):
    return entry(key, **WORK | fields)


def verdicts(*texts, **options):
    return {(each.a.key, each.b.key): each.verdict for each in bibxml.dedupe(*map(parse, texts), **options)}


def verdict(one, other, **options):
    """It is the same within a file, between two, and in either order."""
    a, b = work("a", **one), work("b", **other)
    [result] = {next(iter(verdicts(*each, **options).values()), None) for each in ([a + b], [a, b], [b, a])}
    return result


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (
            {"author": r"R{\"o}sler, Kai", "title": "Folding ladders--a field trial"},
            {"author": "Kai Rösler", "title": "Folding Ladders—A Field Trial", "year": "", "journal": ""},
        ),
        ({"doi": "10.1000/A_b"}, {"doi": r"https://doi.org/10.1000/a\_b", "title": "", "author": "", "year": "2016"}),
        ({"doi": "10.1000/x"}, {"url": "http://dx.doi.org/10.1000/x", "title": "Moss growth"}),
        ({"eprint": "2101.00001v2"}, {"journal": "arXiv preprint arXiv:2101.00001", "author": "Ness, K."}),
        ({}, {"title": "Field Notes: Moss growth on canal locks"}),
        ({}, {"title": "Moss growth on canal lo", "author": "K Ness", "year": ""}),
        ({}, {"title": "Moss growth on ...", "author": "Ness, K. and others"}),
        ({}, {"title": "Moss grwoth on canallocks", "author": "Ulvik P and Ness K"}),
        ({}, {"title": "Moss growth", "subtitle": "On canal locks", "year": "", "date": "2014-05"}),
        ({}, {"type": "inproceedings", "journal": "", "booktitle": "Ferry Rev."}),
        ({}, {"type": "misc", "author": ""}),
        ({}, {"author": "N/A", "journal": "N/A"}),
        ({"title": "Über die Größe"}, {"title": "Ãœber die GrÃ¶ÃŸe"}),
        ({}, {"year": "2015"}),
        (
            {"author": "Müller, Jürgen", "title": "Über die Größe"},
            {"author": "J. Mueller", "title": "Ueber die Groesse"},
        ),
        ({"title": r"TNF-$\alpha$ in \emph{Murex}"}, {"title": "TNF-alpha in <i>Murex</i>"}),
        ({**BOOK, "edition": "2"}, {**BOOK, "edition": "2., überarbeitete Auflage"}),
        ({**BOOK, "edition": "3"}, {**BOOK, "title": "Moss growth on canal locks, Third Edition"}),
        ({"volume": "PP", "number": "99", "pages": "1-1"}, {"volume": "7", "number": "2", "pages": "30--41"}),
        (
            {"volume": "Vol. 7", "number": "1--2", "pages": "pp. 30-41"},
            {"volume": "7(1)", "number": "1/2", "pages": "30"},
        ),
        ({"month": "Jan", "pages": "5"}, {"month": "Feb", "pages": "5"}),
        ({"type": "online", "url": "https://example.org/a"}, {"type": "misc", "url": "http://www.example.org/a/"}),
        ({"title": "Moss, part II"}, {"title": "Moss (Part 2)"}),
        ({"pages": "5--9", "volume": "12"}, {"pages": "5", "volume": "XII", "title": ""}),
        ({**BOOK, "edition": "2"}, {**BOOK, "edition": "Second"}),
        ({"title": "数据库系统概论", "author": "王珊"}, {"title": "数据库系统概论。", "author": "王, 珊"}),
    ],
)
def test_same(one, other):
    assert verdict(one, other) == "same"


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ({**BOOK, "volume": "1", "year": "1968"}, {**BOOK, "volume": "3", "year": "1973"}),
        ({**BOOK, "edition": "1st"}, {**BOOK, "edition": "2nd"}),
        (
            {**BOOK, "year": "1986", "isbn": "0-201-15790-X"},
            {**BOOK, "edition": "2", "year": "1994", "isbn": "0-201-52983-1"},
        ),
        ({"volume": "1"}, {"volume": "3"}),
        ({"doi": "10.1000/x"}, {"doi": "10.1000/y"}),
        ({"doi": "10.1000/x"}, {"doi": "10.1000/x", "title": "Quite another matter"}),
        ({"title": "Moss Growth: Alder"}, {"title": "Moss Growth: Birch"}),
        ({"title": "Moss Growth: Alder"}, {"title": "Moss Growth: Elder"}),
        ({"title": f"{LONG}: Alder"}, {"title": f"{LONG}: Birch"}),
        *(
            ({"title": LONG}, {"title": title})
            for title in (f"{LONG} II", f"Erratum: {LONG}", f"{LONG}. Part B: Results")
        ),
        ({"title": f"{LONG} I"}, {"title": f"{LONG} II"}),
        ({"title": f"{LONG}, part A"}, {"title": f"{LONG}, part B"}),
        ({"title": f"{LONG} 2003"}, {"title": f"{LONG}2004"}),
        *(
            ({"title": f"{one} {LONG}"}, {"title": f"{other} {LONG}"})
            for one, other in (("Linear", "Nonlinear"), ("Microscopic", "Macroscopic"), ("Symmetric", "Asymmetric"))
        ),
        ({"title": "Programming in C"}, {"title": "Programming in C++"}),
        ({}, {"type": "phdthesis", "journal": ""}),
        ({}, {"year": "2017"}),
        *(({**BOOK, "volume": one}, {**BOOK, "volume": other}) for one, other in (("4A", "4B"), ("2/1", "2/2"))),
        ({"type": "techreport", "number": "TR-2014-03"}, {"type": "techreport", "number": "TR-2014-17"}),
        ({"type": "techreport"}, {"type": "techreport", "year": "2015"}),
        ({"type": "mastersthesis"}, {"type": "phdthesis"}),
        ({"pages": "S12"}, {"pages": "12--19"}),
        ({"pmid": "1"}, {"pmid": "2"}),
        ({"note": "US Patent 9,123,456"}, {"note": "US Patent 9,222,333"}),
        ({**BOOK, "note": "2nd edition"}, {**BOOK, "note": "3rd edition"}),
        ({**BOOK, "translator": "Al Brun"}, {**BOOK, "translator": "Jo Tull"}),
        ({**BOOK, "isbn": "0-201-15790-X"}, {**BOOK, "isbn": "0-201-52983-1"}),
        ({"journal": "Phys. Rev. B"}, {"journal": "Phys. Rev. Lett."}),
        ({}, {"journal": "arXiv preprint arXiv:1401.0001"}),
        ({}, {"type": "inproceedings", "journal": "", "booktitle": "Proc. SODA"}),
        *(
            ({"title": f"{LONG} with {one} today"}, {"title": f"{LONG} with {other} today"})
            for one, other in (
                ("vitamin A", "vitamin D"),
                ("hepatitis A", "hepatitis"),
                ("XVIIe", "XVIIIe"),
                ("protons", "photons"),
                ("Austria", "Australia"),
                ("$W^+$", "$W^-$"),
                ("English to German", "German to English"),
            )
        ),
        *(
            ({}, {"title": WORK["title"] + more})
            for more in (". Zweiter Teil", ": study protocol", ": Solutions Manual")
        ),
        ({"month": "Jan"}, {"month": "Feb"}),
        ({"type": "online", "url": "https://example.org/a"}, {"type": "online", "url": "https://example.org/b"}),
        ({"title": LONG}, {"title": LONG, "author": "Al Brun"}),
        ({"title": "Preface", "author": ""}, {"title": "Preface"}),
    ],
)
def test_ask(one, other):
    assert verdict(one, other) == "ask"


CHAPTER = {**BOOK, "booktitle": "Locks", "isbn": "0-201-13447-0"}


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ({**CHAPTER, "type": "incollection"}, {**CHAPTER, "type": "incollection", "title": "Weirs of the upper river"}),
        ({**CHAPTER, "type": "inbook", "chapter": "1"}, {**CHAPTER, "type": "inbook", "chapter": "2"}),
        ({"title": "Moss Growth: Alder", "pages": "1--9"}, {"title": "Moss Growth: Birch", "pages": "10--19"}),
        ({"title": "Preface"}, {"title": "Preface", "author": "Al Brun", "year": "1999"}),
        ({"title": ""}, {"title": "", "note": "Another"}),
    ],
)
def test_not_reported(one, other):
    assert verdict(one, other) is None


def test_one_book_with_a_year_and_a_publisher_that_differ():
    one = {**BOOK, "author": "Martin Vogel", "title": "XML Distilled", "publisher": "Addison-Wesley", "year": "1997"}
    other = {**BOOK, "author": "Vogel, Martin", "title": "XML-Distilled", "publisher": "Addison", "year": "1996"}
    assert verdict(one | {"isbn": "0-201-13447-0"}, other | {"isbn": "9780201134476"}) == "same"


def test_macros_and_parents_count_and_a_child_is_not_its_parent():
    a = '@string{t = "Moss growth"} @inbook{c, crossref = {p}} @book{p, title = t # " on locks", author = {Ness}}'
    assert verdicts(a) == {}
    assert verdicts(a, entry("b", "book", title="Moss growth on locks", author="Ness"))["p", "b"] == "same"


def test_equally_good_partners_are_asked_about_unless_one_has_the_key():
    assert verdicts(work("a"), work("b") + work("c")) == {("a", "b"): "ask", ("a", "c"): "ask"}
    assert verdicts(work("a") + work("b"), work("a") + work("b"))["a", "a"] == "same"
    assert set(verdicts(work("a") + work("b") + work("c")).values()) == {"same"}


def test_poorer_copies_are_the_same_but_not_another_version():
    copies = work("b") + work("c", year="") + work("d", title="Moss growth on canal") + work("e", year="2015")
    assert verdicts(work("a"), copies) == {**{("a", key): "same" for key in "bcd"}, ("a", "e"): "ask"}


def test_an_entry_that_says_little_joins_neither_of_two_volumes():
    assert set(
        verdicts(work("a", **BOOK) + work("b", **BOOK, volume="1") + work("c", **BOOK, volume="2")).values()
    ) == {"ask"}


def test_the_instalments_of_a_column_are_apart_and_a_copy_of_one_is_found():
    issues = "".join(
        work(f"v{n}", title="Editorial", volume=str(n), year=str(1900 + n), pages="1") for n in range(1, 90)
    )
    copy = work("copy", title="Editorial", year="1950")
    assert verdicts(issues + copy) == verdicts(issues, copy) == {("v50", "copy"): "same"}


def test_thresholds_and_weights():
    later = ({}, {"year": "2015"})
    assert (verdict(*later, same=0.99), verdict(*later, same=0.99, ask=0.98)) == ("ask", None)
    assert verdict(*later, same=0.99, weights={"year": 0}) == "same"
    for wrong in ({"same": 0.5, "ask": 0.6}, {"same": 2}, {"weights": {"colour": 1}}, {"weights": {"year": -1}}):
        with pytest.raises(bibxml.BibxmlError):
            verdict(*later, **wrong)


def test_the_candidates_of_many_alike_entries_grow_as_the_entries_do():
    def count(size):
        text = "".join(work(f"k{n}", volume=str(n)) for n in range(size))
        return len(candidate_pairs(profiles_of(works_of(parse(text))), across=False))

    assert count(1000) < 11 * count(100)


def test_tugboat_has_no_pair_from_two_issues_that_is_the_same():
    same = [each for each in bibxml.dedupe(bibxml.read(tex_file("tugboat.bib"))) if each.verdict == "same"]
    assert 10 < len(same) < 30
    for match in same:
        ours, theirs = (
            re.findall("[0-9]+", " ".join(each.fields[name].tex for name in ("volume", "number", "year")))
            for each in (match.a, match.b)
        )
        assert ours == theirs


def test_dblp_and_acm():
    path = os.pathsep.join((str(Path(sys.executable).parent), os.environ["PATH"]))
    script = shared("conformance/duplicates.py")
    done = subprocess.run([sys.executable, script], env={**os.environ, "PATH": path}, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_command(folder):
    (folder / "a.bib").write_text(work("a"))
    (folder / "b.bib").write_text(work("b", year="2015", note="n"))
    assert json.loads(command("dedupe", "a.bib", "b.bib", "--json")[1]) == [
        {"a": "a", "b": "b", "score": 0.921, "verdict": "same"}
    ]
    assert command("dedupe", "a.bib", "--json") == (0, "[]\n", "")
    (folder / "bibxml.toml").write_text("[dedupe]\nsame = 1\n[dedupe.weights]\nyear = 0\ntitle = 10.5")
    assert "1.00, same" in command("dedupe", "a.bib", "b.bib")[1]
    assert "ask, as the score is too low" in command("dedupe", "a.bib", "b.bib", "--weights", "year=5")[1]
    assert command("dedupe", "a.bib", "--weights", "year")[0] == command("dedupe", "a.bib", "b.bib", "a.bib")[0] == 2
