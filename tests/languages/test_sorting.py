import os
import random
import re

import icu
import pytest

from tests.support import command, render, tex_file

IN_TEX = {
    "Å": r"{\AA}", "Ä": r"{\"A}", "Ö": r"\"O", "Æ": r"\AE{}", "Ø": r"{\O}", "Č": r"\v{C}", "Ñ": r"\~N", "ñ": r"{\~n}",
    "Ł": r"{\L}", "ü": r"\"u", "Ś": r"{\'{S}}", "Ç": r"{\c C}", "İ": r"{\.I}", "ı": r"{\i}", "ş": r"\c{s}",
}  # fmt: skip
ORDERS = [
    ("nb", "Brun Zakken Ærvoll Ørbekk Åsvang"),
    ("sv", "Aberg Zetter Åberg Ärling Öberg"),
    ("da", "Abel Zahle Ærø Aagaard Åse"),
    ("cs", "Cyril Čapek Hora Chalupa Ivan"),
    ("es", "Nunez Nuno Nuñez Ñandu Ocampo"),
    ("pl", "Lutoski Łada Mada Syga Śliwa"),
    ("de", "Mueller Muffel Muller Müller Mutz"),
    ("de-u-co-phonebk", "Mueller Müller Muffel Muller Mutz"),
    ("tr", "Cem Çakır Işık Izgi İlk"),
    ("en", "Åberg Adams Ørsted Oxley Zola"),
    ("fo", "Brun Zakken Ærvoll Ørbekk Åsvang"),
    ("ru", "Ежов Ёлкин Ермак Жуков Adams"),
    ("zh", "陈明 李娜 王伟 张三"),
]


def order(names, style, spell=str, **options):
    shuffled = random.Random(1).sample(list(enumerate(names)), len(names))
    # The titles run against the names, so that they decide nothing.
    bib = "".join(
        f"@misc{{k{place}, author={{{spell(name)}, Al}}, title={{T{99 - place}}}, year=2000}}"
        for place, name in shuffled
    )
    return [names[int(place)] for place in re.findall(r"\{k(\d+)\}", render(bib, style, format="bbl", **options).text)]


@pytest.mark.parametrize("style", ["plain", "alpha", "authoryear", "apa", "plain.bst", "alpha.bst", "plainnat"])
@pytest.mark.parametrize(("lang", "expected"), ORDERS)
def test_a_languages_order_in_either_spelling(style, lang, expected):
    tex_file("plainnat.bst")
    names = expected.split()
    if lang == "zh" or (style.startswith("alpha") and lang in ("es", "de", "de-u-co-phonebk")):
        style = style.replace("alpha", "plain")  # three letters do not tell these apart
    assert order(names, style, lang=lang) == names
    assert order(names, style, lambda name: name.translate(str.maketrans(IN_TEX)), lang=lang) == names


@pytest.mark.parametrize("lang", ["sv", "nb", "cs", "es", "pl", "de", "hu", "tr", "fi", "et", "lt", "sk", "is"])
def test_random_names_sort_as_icu_sorts_them(lang):
    chance = random.Random(lang)
    names = {"".join(chance.choices("aåäæcčdhilłnñoöøsśuüvwyz", k=4)).title() for _ in range(150)}
    expected = sorted(sorted(names), key=icu.Collator.createInstance(icu.Locale(lang)).getSortKey)
    assert order(expected, "plain", lang=lang) == expected


def test_the_machines_locale_changes_nothing(folder):
    names = ["Åsvang", "Ørbekk", "Zakken", "Ærvoll", "Brun"]
    (folder / "refs.bib").write_text(
        "".join(f"@misc{{k{n}, author={{{name}}}}}" for n, name in enumerate(names)), "utf-8"
    )
    for locale in ("C", "sv_SE.UTF-8", "de_DE.ISO-8859-1"):
        _, output, _ = command("render", "refs.bib", "--lang", "nb", env={**os.environ, "LC_ALL": locale})
        assert re.findall(r"\] (\w+)", output) == ["Brun", "Zakken", "Ærvoll", "Ørbekk", "Åsvang"]


def test_by_reference_the_order_is_still_the_documents():
    bib = "@misc{a, author={Öberg}, langid={german}} @misc{b, author={Zola}, langid={french}}"
    assert render(bib, lang="sv", by_reference=True).text == "[1] Zola.\n[2] Öberg.\n"


@pytest.mark.parametrize("style", ["alpha", "alpha.bst"])
@pytest.mark.parametrize(
    ("author", "label"),
    [
        (r"M\"uller, Al", "Mül"),
        (r"Bo\v{z}ek, Al", "Bož"),
        (r"{Bo{\"a}rd of Locks}", "Boä"),
        (r"\AA berg, Al and \L{}ada, Bo", "ÅŁ"),
        ("Толстой, Лев", "Тол"),
        ("Abq\u0303r, Al", "Abq\u0303"),
        ("𠮷田, 太郎", "𠮷田太"),
    ],
)
def test_a_label_is_never_cut_inside_a_letter(style, author, label):
    tex_file("alpha.bst")
    assert render(f"@misc{{k, author={{{author}}}, year=2000}}", style).text.startswith(f"[{label}00] ")


def test_a_bst_that_heads_its_list_with_letters_still_knows_an_accented_one():
    tex_file("plain-letters.bst")
    assert "\\alphabibitem{U}" in render("@misc{k, author={Ünderwood, Al}}", "plain-letters", format="bbl").text


def test_labels_stay_distinct_where_accents_interleave():
    bib = "".join(f"@misc{{{name}, author={{{name}}}, year=2000}}" for name in ("Mülder", "Muller", "Müller"))
    assert re.findall(r"\[(\w+)\]", render(bib, "alpha", lang="de").text) == ["Mul00", "Mül00a", "Mül00b"]
