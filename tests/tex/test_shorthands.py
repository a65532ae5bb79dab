"""babel's shorthands, as TeX that means the same in any language."""

import unicodedata

import pytest

from bibxml.languages.names import find_language
from bibxml.model.plain_tex import may_have_either, may_have_shorthands
from bibxml.tex import shorthands
from bibxml.tex.rich import plain_text
from tests.rendering.latex import pdf_text, typeset
from tests.tex.test_decode import decode

LANGUAGES = """german dutch afrikaans swedish danish norsk finnish icelandic estonian latvian polish czech slovak
    slovene serbian russian ukrainian belarusian bulgarian macedonian mongolian spanish galician catalan
    basque""".split()
# These letters are put together from several signs, which a PDF's text does not join.
DRAWN = {"is": "oOeE", "ca": "lL"}
QUOTES = {mark: "y".join(pair) for pair in (('"`', "\"'"), ('"<', '">'), ("<<", ">>")) for mark in pair}


def text(tex, tag):
    return plain_text(decode(shorthands.without(tex, tag))[0])


def sample(shorthand):
    """Some languages open a group at a quotation mark, and two shorthands count only after certain characters."""
    if shorthand in QUOTES:
        return f"x{QUOTES[shorthand]}x"
    return (
        {'",': "x.", "~": ""}.get(shorthand if shorthand.islower() else shorthand.rstrip("NOSZ"), "x") + shorthand + "x"
    )


def letters(printed):
    return unicodedata.normalize("NFKC", printed).replace(" ", "")


@pytest.mark.parametrize("language", LANGUAGES)
def test_latex_prints_the_same(tmp_path, language):
    tag = find_language(language).tag
    samples = [sample(each) for each in shorthands.SHORTHANDS[tag] if each[1] not in DRAWN.get(tag, "")]
    replaced = [shorthands.without(sample, tag) for sample in samples]
    printed = []
    for lines in (samples, replaced):
        preamble = rf"\usepackage[T2A,T1]{{fontenc}}\usepackage{{lmodern}}\usepackage[{language}]{{babel}}"
        body = r"\fontencoding{T1}\selectfont\def\cyrdash{---}\pagestyle{empty}"
        body += "".join(rf"\mbox{{{line}}}@ " for line in lines)
        (tmp_path / "job.tex").write_text(
            rf"\documentclass{{article}}{preamble}\begin{{document}}{body}\end{{document}}"
        )
        typeset(tmp_path, "job")
        printed.append(dict(zip(samples, letters(pdf_text(tmp_path, "job")).split("@"), strict=False)))
    assert printed[0] == printed[1]


@pytest.mark.parametrize(
    ("tag", "tex", "expected"),
    [
        ("de", 'M"uller Gro"se "`Wehre"\' "{U}ber {"O}l', "Müller Große „Wehre“ Über Öl"),
        (
            "de",
            'Dru"cker Schi"ffahrt Auf"|lage Ost"=See Ein"-gabe x""y',
            "Drucker Schiffahrt Auflage Ost-See Eingabe xy",
        ),
        ("de", '"Uber"=Ich und "Ubel', "Über-Ich und Übel"),
        ("de", 'Die "Stunde Null" und "alles", "Wort"-Art', 'Die "Stunde Null" und "alles", "Wort"-Art'),
        ("de", r'\"a "{}art"{} \url{http://x/"a} $"a$ \char"41{} http://x/y', 'ä "art" http://x/"a "a A http://x/y'),
        ("en", 'M"uller', 'M"uller'),
        ("nl", 'ge"eerd b"y', "geëerd bij"),
        ("ru", 'Вода "--- жизнь, Бойля"--~Мариотта, "--* Да, <<Наука>>', "Вода — жизнь, Бойля—Мариотта, — Да, «Наука»"),
        ("ru", 'И.",И. Иванов, "Наука", М.', 'И. И. Иванов, "Наука", М.'),
        ("es", 'ping"uino 1"o "el" "<a">', 'pingüino 1.º "el" «a»'),
        ("et", "V~oru C.~Ono", "Võru C. Ono"),
        ("pt", '"<a"> guarda"-chuva', "«a» guarda-chuva"),
    ],
)
def test_text(tag, tex, expected):
    assert text(tex, tag) == expected


def test_the_quick_tests_miss_no_shorthand():
    samples = {sample(each) for table in shorthands.SHORTHANDS.values() for each in table}
    assert [each for each in samples if not (may_have_either(each) and may_have_shorthands(each))] == []
