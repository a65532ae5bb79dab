"""What a description prints."""

import re
from itertools import product
from pathlib import Path
from random import Random

import pytest

import bibxml
from bibxml.design.bases import BASES, TYPES
from bibxml.design.samples import sample_entries
from bibxml.design.starting import starting_layouts
from tests.design.support import FIELDS, SEPARATORS, by_bibtex, items, random_database, write_styles
from tests.library.support import run
from tests.support import messages, render

STORED = Path(__file__).parent / "stored"
PEOPLE = "Lee, Jr., Ann Beth and Jean-Luc van der Roy and Cy Ono"


def printed(folder, description, bib, **options):
    return re.sub(r"(?m)^\[\d+\] ", "", render(bib, write_styles(folder, description), **options).text).strip()


def laid_out(folder, fields, entry, **options):
    return printed(folder, {"types": {"misc": {"fields": fields}}}, f"@misc{{k, {entry}}}", **options)


@pytest.mark.parametrize(
    ("names", "text"),
    [
        ({"initials": True}, "A. B. Lee, Jr., J.-L. van der Roy, and C. Ono."),
        ({"order": "last-first", "separator": ";"}, "Lee, Ann Beth, Jr.; van der Roy, Jean-Luc; and Ono, Cy."),
        ({"order": "lead-last-first", "initials": "A.B."}, "Lee, A.B., Jr., J.L. van der Roy, and C. Ono."),
        (
            {"order": "last-first", "initials": "AB", "comma": False, "and": "none"},
            "Lee AB Jr., van der Roy JL, Ono C.",
        ),
        ({"surname": "upper", "and": "&", "serial-comma": False}, "Ann Beth LEE, Jr., Jean-Luc VAN DER ROY & Cy ONO."),
        ({"et-al-from": 3, "serial-comma": "always"}, "Ann Beth Lee, Jr., et al."),
        ({"et-al-from": 3}, "Ann Beth Lee, Jr. et al."),
        ({"et-al-from": 3, "et-al-keep": 2}, "Ann Beth Lee, Jr., Jean-Luc van der Roy, et al."),
        ({"et-al-from": 4}, "Ann Beth Lee, Jr., Jean-Luc van der Roy, and Cy Ono."),
    ],
)
def test_names(tmp_path, names, text):
    assert printed(tmp_path, {"names": names}, f"@misc{{k, author={{{PEOPLE}}}}}") == text


@pytest.mark.parametrize("base", BASES)
def test_names_hold_in_the_types_of_every_base(tmp_path, base):
    names = {"order": "creators-last-first", "initials": "AB", "comma": False, "surname": "plain"}
    names |= {"et-al-from": 2, "serial-comma": False}
    bib = "@incollection{k, author={Ann Lee and Bo Ek}, editor={Cy Ono and Di Fa}, title={T}, booktitle={B}}"
    text = " ".join(printed(tmp_path, {"base": base, "names": names}, bib).split())
    assert ("Lee A et al." in text, "C Ono et al." in text) == (True, True)


@pytest.mark.parametrize("base", BASES)
def test_every_base_takes_every_system_of_citation(tmp_path, base):
    bib = "@book{a, author={Al Bo}, title={A}, year=2001}\n@book{b, author={Al Bo}, title={B}, year=2001}"
    labels = {"numeric": "", "alphabetic": "[Bo01b]", "author-year": r"[{Bo}(2001{\natexlab{b}}){Bo}]"}
    for citations, label in labels.items():
        last = items(render(bib, write_styles(tmp_path, {"base": base, "citations": citations}), format="bbl").text)[-1]
        assert last.startswith(rf"\bibitem{label}{{b}}")
        assert last.count(r"2001{\natexlab{b}}") == 2 * (citations == "author-year")


@pytest.mark.parametrize(
    ("sort", "keys"),
    [
        (["-year", "author"], "cba"),
        ("title", "bca"),
        (["citation"], "abc"),
        (["type", "-key"], "cba"),
        ("month", "cab"),
    ],
)
def test_order(tmp_path, sort, keys):
    bib = """@misc{a, author={Al Ek}, title={A Zoo}, year=1999, month=feb}
        @book{b, author={Al Zo}, title={The Ant}, year=2001, month=dec}
        @book{c, author={Al Bo}, title={Bee}, year=2001}"""
    bbl = render(bib, write_styles(tmp_path, {"sort": sort}), format="bbl").text
    assert "".join(re.findall(r"bibitem\{(.)", bbl)) == keys


@pytest.mark.parametrize(
    ("entry", "text"),
    [
        ("journal={J}, volume=7, number=2, pages={3-4}, year=2001", "J 7(2):3–4, 2001."),
        ("journal={J}, pages={3-4}", "J 3–4."),
        ("volume=7, pages=3", "7:3."),
        ("journal={J}, year=2001, note={Ltd.}", "J, 2001. Ltd."),
        ("number=2, note={N}", "(2). N."),
    ],
)
def test_the_strongest_separator_stands_for_those_of_missing_fields(tmp_path, entry, text):
    fields = [
        {"field": "journal", "then": " "}, {"field": "volume", "then": ""},
        {"field": "number", "before": "(", "after": ")"}, {"field": "pages", "before": ":"},
        {"field": "year", "after": "."}, "note",
    ]  # fmt: skip
    assert laid_out(tmp_path, fields, entry) == text


@pytest.mark.parametrize("seed", range(15))
def test_missing_fields_leave_no_stray_punctuation(tmp_path, seed):
    """On every subset of a layout's fields, with punctuation wherever a description can have it."""
    chance, names = Random(seed), ["aa", "bb", "cc", "dd", "ee", "ff"]
    sides = [("", ""), ("(", ")"), ("(", ")."), ("[", "], "), (", ", ""), ("", ":"), ("", " --"), ("; {in} ", ";")]

    def part(**content):
        before, after = chance.choice(sides)
        return content | {"before": before, "after": after} | chance.choice([{}, {"then": chance.choice(SEPARATORS)}])

    fields = [part(field=name, quotes=chance.random() < 0.3) for name in names]
    fields[2:4] = [part(fields=fields[2:4])]
    subsets = [[name for name, has in zip(names, row, strict=True) if has] for row in product((1, 0), repeat=6)]
    bib = "\n".join(
        f"@misc{{k{n}, {''.join(f'{name}={{{name}}},' for name in each)}}}" for n, each in enumerate(subsets)
    )
    style = write_styles(tmp_path, {"base": "unsrt", "types": {"misc": {"fields": fields}}})
    for bbl in (by_bibtex(tmp_path, bib), render(bib, style, format="bbl").text):
        for subset, item in zip(subsets, items(bbl)[1:], strict=True):
            text = re.sub(r"\\bibitem\{\w+\} ?|\\newblock |``|''|in ", "", item)
            assert re.findall("(?:aa|bb|cc|dd|ee|ff)", text) == subset
            word = r"[(\[]*[a-f]{2}[)\]]*"
            assert re.fullmatch(rf"({word}((?:[,;:.]| --)?[ ~]?{word})*\.)?", text), item


@pytest.mark.parametrize("base", ["plain", "authoryear", "ieee", "apa", "iso690"])
def test_the_layouts_to_start_from_leave_no_stray_punctuation_either(tmp_path, base):
    text = printed(tmp_path, {"base": base, "types": starting_layouts(BASES[base])}, random_database(5, size=200))
    text = text.replace(". . . ", "")  # APA's ellipsis in a long list of names
    assert re.findall(r"(?m)^[,;:.].*|.{9}(?:[,;:] ?[,;:.]|\.\.| [,;:]|\(\)|\[\]|[,;:]$).*", text) == []


@pytest.mark.parametrize("base", BASES)
def test_the_layouts_to_start_from_print_the_samples_as_the_base_does(tmp_path, base):
    bib = bibxml.parse(sample_entries().data.decode())
    style = write_styles(tmp_path, {"base": base, "types": starting_layouts(BASES[base])})
    own, theirs = (bibxml.render(bib, each).text for each in (style, base))
    assert own == theirs.replace("(2024, May 6)", "(May 6, 2024)")  # no field has APA's order of a date


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("en", "In Al Bo and Cy Ek, editors, “Tidal mills,” volume 3, pp. 4–5, 2nd edition, March 2001."),
        ("de", "In Al Bo und Cy Ek, Herausgeber, „Tidal Mills“, Band 3, S. 4–5, 2. Aufl., März 2001."),
        ("hu", "In: Al Bo és Cy Ek, szerkesztők, „Tidal Mills”, 3. kötet, 4–5. o., 2. kiad., 2001. március."),
    ],
)
def test_terms_quotes_and_dates_are_the_languages(tmp_path, lang, text):
    host = [{"field": "editor", "after": ", {editor}"}, {"field": "title", "quotes": True, "case": "sentence"}]
    fields = [
        {"fields": host, "before": "{In}"},
        {"field": "volume", "before": "{volume} "}, {"field": "pages", "before": "{page-short}~"},
        {"field": "edition", "before": "{edition} "}, "date",
    ]  # fmt: skip
    entry = "editor={Al Bo and Cy Ek}, title={Tidal Mills}, volume=3, pages={4-5}, edition=2, month=mar, year=2001"
    assert laid_out(tmp_path, fields, entry, lang=lang) == text


def test_those_who_open_the_entry_are_named_once(tmp_path):
    fields = ["creators", "title", {"field": "editor", "before": "ed. by "}]
    assert laid_out(tmp_path, fields, "editor={Al Bo}, title={T}") == "Al Bo, editor, T."
    assert laid_out(tmp_path, fields, "author={Cy Ek}, editor={Al Bo}, title={T}") == "Cy Ek, T, ed. by Al Bo."


def test_title_case_is_for_english(tmp_path):
    fields, title = (
        [{"field": "title", "case": "title"}],
        "title={the well-being of pH in $a b$ and {x y}: a élite view}",
    )
    bbl = laid_out(tmp_path, fields, title, format="bbl")
    assert "The Well-Being of pH in $a b$ and {x y}: A Élite View." in bbl
    assert laid_out(tmp_path, fields, "title={le moulin}, langid={french}") == "le moulin."


def test_the_words_after_editors(tmp_path):
    description, bib = (
        {"names": {"after-editors": " ({editor-short})"}},
        "@book{k, editor={Al Bo and Cy Ek}, title={T}}",
    )
    assert printed(tmp_path, description, bib) == "Al Bo and Cy Ek (eds.). T."


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        ([{"field": "volume", "then": "{dot}"}, "number"], "48.3."),
        ([{"field": "title", "then": " "}, {"field": "note", "then": "{dot}"}, "number"], "T 3."),
        ([{"fields": ["volume", {"field": "title", "then": "."}]}, "number"], "48, T. 3."),
        (["volume", {"fields": [{"field": "title", "before": ": "}]}], "48: T."),
        ([{"field": "title", "after": "..."}, {"field": "volume", "before": ".NET "}], "T..., .NET 48."),
        ([{"field": "title", "after": "{colon}"}, {"field": "volume", "after": "{colon}"}], "T: 48."),
        ([{"field": "edition", "before": "[", "after": " ed.]"}], "[Revised edition]."),
        (["date"], "March 2001."),
    ],
)
def test_the_punctuation_that_is_typed_is_printed(tmp_path, fields, text):
    entry = "title={T}, volume=48, number=3, edition={Revised edition}, month=3, year=2001"
    assert laid_out(tmp_path, fields, entry) == text


def test_kin_follow_a_described_type_and_unknown_types_follow_misc(tmp_path):
    types = {name: {"fields": [{"text": name}, "type"]} for name in ("book", "phdthesis", "misc")}
    kinds = ["collection", "mvreference", "mastersthesis", "thesis", "poem", "a+b", *TYPES]
    bib = "".join(f"@{kind}{{k{number}, title={{T}}}}" for number, kind in enumerate(kinds))
    lines = printed(tmp_path, {"base": "unsrt", "types": types}, bib).splitlines()
    assert lines[:6] == ["book.", "book.", "phdthesis, Master’s thesis.", "phdthesis, Thesis.", "misc.", "misc."]
    assert lines[6:].count("misc.") == 1


def test_text_stays_text_in_html(tmp_path):
    html = laid_out(tmp_path, [{"field": "title", "before": r'<b>"\emph{{x}} & '}], "title={T}", format="html")
    assert r'&lt;b&gt;"\emph{x} &amp; ' in html.replace("&quot;", '"')


def test_a_type_is_like_a_described_one_or_one_of_the_base_and_gets_no_false_warning(tmp_path):
    types = {
        "map": {"fields": ["scale", "title"]}, "chart": {"like": "map"}, "plan": {"like": "chart"},
        "tome": {"like": "book"}, "mastersthesis": {"like": "phdthesis"}, "inproceedings": {"fields": ["title"]},
    }  # fmt: skip
    bib = """@plan{a, scale={1:50}} @tome{b, editor={Al Bo}, title={Big Book}, publisher={P}, year=2001}
        @mastersthesis{c, author={Al Bo}, title={Big Work}, school={U}, year=2001}
        @conference{d, author={Al Bo}, title={Talk}, booktitle={B}, year=2001, volume=1, number=2}"""
    result = render(bib, write_styles(tmp_path, {"base": "unsrt", "types": types}))
    assert (result.text.splitlines(), messages(result)) == (
        [
            "[1] 1:50.",
            "[2] Al Bo, editor. Big Book. P, 2001.",
            "[3] Al Bo. Big Work. Master’s thesis, U, 2001.",
            "[4] Talk.",
        ],
        [],
    )


def test_every_field_prints_nothing_if_it_is_missing(tmp_path):
    fields = [{"field": name, "before": "(", "after": ")"} for name in FIELDS if name != "key"]
    assert laid_out(tmp_path, [*fields, "key"], "key={K}") == "K."


@pytest.mark.parametrize("name", ["release-1.toml", "release-1.nbst"])
def test_what_was_stored_with_a_release_prints_as_it_did(name):
    assert run("style", "show", STORED / name, STORED / "release-1.bib") == (
        0, (STORED / "release-1.txt").read_text("utf-8"), "",
    )  # fmt: skip
