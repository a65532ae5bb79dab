"""Names that give their parts, collaborators, and Chinese, Japanese and Korean names."""

import pytest

import bibxml
from tests.languages.support import lines
from tests.support import messages, render, tex_file

CAMP = "first => Lyon Sprague, von => de, last => Camp, abbr => L. Sprague"


def printed(author, style="plain", **options):
    if style.endswith(".bst"):
        tex_file(style)
    bib = f"@misc{{k, author={{{author}}}, title={{T}}}}"
    assert messages(render(bib, style, **options)) == []
    return lines(bib, style, **options)[0].removesuffix(". T.")


@pytest.mark.parametrize("suffix", ["", ".bst"])
@pytest.mark.parametrize(
    ("author", "whole", "short"),
    [
        (CAMP, "Lyon Sprague de Camp", "L. Sprague de Camp"),
        (f"{CAMP} and Al Bo", "Lyon Sprague de Camp and Al Bo", "L. Sprague de Camp and A. Bo"),
        ("last=>García Márquez,FIRST=>Gabriel, junior => Jr.", "Gabriel García Márquez, Jr", "G. García Márquez, Jr"),
        ("Christopher Roe, abbr => Ch.", "Christopher Roe", "Ch. Roe"),
        ("Roe, Christopher, abbr => Ch.", "Christopher Roe", "Ch. Roe"),
        ("first => Kim Stanley, Robinson", "Kim Stanley Robinson", "K. S. Robinson"),
        ("org => Board of Locks, Inc, sortingkey => Locks", "Board of Locks, Inc", "Board of Locks, Inc"),
        (r"org => {\"O}l und Gas", "Öl und Gas", "Öl und Gas"),
        ("山田, 太郎 and 김, 철수", "山田太郎 and 김철수", "山田太郎 and 김철수"),
        ("山田 太郎", "山田 太郎", "山田 太郎"),
        ("last => 李, first => 时珍", "李时珍", "李时珍"),
        ("トルストイ, レフ", "レフ・トルストイ", "レフ・トルストイ"),
        (r"\v{S}imon Nu\~nez", "Šimon Nuñez", "Š. Nuñez"),
    ],
)
def test_a_name(author, whole, short, suffix):
    assert (printed(author, f"plain{suffix}"), printed(author, f"abbrv{suffix}")) == (whole, short)


@pytest.mark.parametrize("style", ["plain", "plain.bst", "apa", "authoryear"])
def test_a_sorting_key_orders_a_name(style):
    tex_file("plain.bst")
    authors = ["org => The Zoo Board, sortingkey => Board", "Al Cole", "first => Al, last => Abel, sortingkey => Dale"]
    bib = "".join(f"@misc{{k{place}, author={{{name}}}, title={{T{place}}}}}" for place, name in enumerate(authors))
    assert [f"T{place}" in line for place, line in enumerate(lines(bib, style))] == [True] * 3


@pytest.mark.parametrize(
    ("author", "shown", "warning"),
    [
        ("first => Madonna", "Madonna", "has no last name"),
        ("org => Acme, last => Smith", "Acme", "other parts are left out"),
        ("first => Al, first => Bo, last => Cy", "Cy, B", "gives a part twice"),
        ("org => Board of Ferries and Locks", "Board of Ferries & Locks", "put that in braces"),
    ],
)
def test_faulty_keywords_are_reported(author, shown, warning):
    result = render(f"@misc{{k, author={{{author}}}, year=2000}}", "apa")
    assert (result.text, [warning in message for message in messages(result)]) == (f"{shown}. (2000).\n", [True])


def test_keywords_in_the_model():
    names = (
        bibxml.parse(f"@misc{{k, author={{{CAMP} and org => Locks Ltd and 山田 太郎}}}}")["k"].fields["author"].names
    )
    assert names == [
        bibxml.Name("Lyon Sprague", "de", "Camp"),
        bibxml.Name(last="Locks Ltd", corporate=True),
        bibxml.Name(last="山田 太郎"),
    ]


@pytest.mark.parametrize("style", ["plain", "plain.bst"])
def test_an_unknown_keyword_is_reported(style):
    if style.endswith(".bst"):
        tex_file(style)
    result = render("@misc{k, author={frist => Al, last => Bo}, title={T}}", style)
    assert result.text == "[1] Bo. T.\n"
    assert ['did you mean "first"?' in message for message in messages(result)] == [True]


@pytest.mark.parametrize(
    ("author", "lang", "expected"),
    [
        ("Al Bo with Cy Do", "en", "Al Bo with Cy Do"),
        ("Bo, Al and Ek, Di with Do, Cy with Fo, Ed", "de", "Al Bo und Di Ek mit Cy Do und Ed Fo"),
        ("Al Bo, with Cy Do and others", "fr", "Al Bo avec Cy Do et al"),
        ("Al Bo with Cy Do", "ru", "Al Bo, соавт. Cy Do"),
        ("Al Bo with org => Friends with Mills", "de", "Al Bo mit Friends with Mills"),
        ("org => Friends with Mills and Al Bo", "de", "Friends with Mills und Al Bo"),
        ("{Living with Mills} and Erik With", "de", "Living with Mills und Erik With"),
    ],
)
def test_collaborators(author, lang, expected):
    assert printed(author, lang=lang) == expected


def test_collaborators_are_not_in_labels_and_are_coauthors_to_a_bst():
    bib = "@misc{k, author={Al Born with Cy Do}, title={T}, year=2000}"
    assert render(bib, "alpha").text.startswith("[Bor00] ")
    assert "\\bibitem[{Born}(2000){Born}]" in render(bib, "authoryear", format="bbl").text
    assert printed("Al Born with Cy Do", "abbrv.bst") == "A. Born and C. Do"
