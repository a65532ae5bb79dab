"""A letter behaves as its TeX spelling does."""

import pytest

from bibxml.tex import text
from tests.support import render

SPELLINGS = {
    "Örn": r"{\"O}rn", "Åse": r"{\AA}se", "Straße": r"Stra{\ss}e", "Łódź": r"{\L}{\'o}d{\'z}", "Œuf": r"{\OE}uf",
    "Šimon": r"{\v S}imon", "Ærø": r"{\AE}r{\o}",
}  # fmt: skip


@pytest.mark.parametrize(("letters", "tex"), SPELLINGS.items())
@pytest.mark.parametrize("function", [text.purify, text.text_length, text.text_width])
def test_text_functions(function, letters, tex):
    assert function(letters) == function(tex)


@pytest.mark.parametrize(("letters", "tex"), SPELLINGS.items())
@pytest.mark.parametrize("style", ["plain", "abbrv", "alpha", "authoryear"])
def test_same_place_label_and_initial(style, letters, tex):
    others = "".join(
        f"@misc{{{name}, author={{{name}}}, year=1999}}\n" for name in "Ab Af At Lb Lp Oa Op Oz Sa Sz".split()
    )
    first, second = (
        render(f"{others}@misc{{k, author={{{name} {name}}}, title={{A {name}}}, year=1999}}", style).text
        for name in (letters, tex)
    )
    assert first == second


def test_initials_are_whole_letters():
    bbl = render("@misc{k, author={Varnik, Šimon and Dorel, Éloi}}", "abbrv", format="bbl").text
    assert "Š.~Varnik and É.~Dorel." in bbl


def test_both_spellings_share_a_label_and_get_suffixes():
    result = render(
        r"@misc{a, author={{\"O}rn}, title={A}, year=1999} @misc{b, author={Örn}, title={B}, year=1999}", "alpha"
    )
    assert result.text == "[Örn99a] Örn. A, 1999.\n[Örn99b] Örn. B, 1999.\n"


def test_a_small_dotted_i_is_one_letter():
    assert text.change_case("İki İzmir", "sentence") == "İki izmir"


def test_a_mark_that_has_no_composed_form_stays_with_its_letter():
    assert text.text_prefix("Q\u0303ab", 1) == "Q\u0303"
