"""The text functions on seeded random input, beside BibTeX's own built-ins."""

import random

import pytest

from bibxml.tex import text
from bibxml.tex.lines import wrap
from bibxml.tex.name_format import format_name
from bibxml.tex.names import split_names, split_parts, split_words
from tests.support import bibtex

PIECES = [
    *"aAbZ9", " ", " ", " ", " ", "-", "~", ":", ": ", ".", "?", "'", "$", "de", "van", "Jean", "Li", " and ", " AND ",
    r"{\'E}", r"{\'e}", r"{\ss}", r"{\AA}", r"{\oe x}", r"{\OE}", r"{\i}", r"{\v{S}}", r"{\relax Ch}", r"{\TeX}", r"\o",
    r"{\em a: B}", r"{\'\i}", r"{\o\L A}", "{}", "{A b}", "{x}", r"{{\'E}}", r"\'E", "{a and b}", r"{\ }", "{\\}",
]  # fmt: skip
FORMATS = [
    "{ff~}{vv~}{ll}{, jj}", "{f.~}{vv~}{ll}{, jj}", "{vv{ } }{ll{ }}{  f{ }}{  jj{ }}", "{v{}}{l{}}",
    "{ll}{,~f}{ vv~~}", "x{{\\sc }LL~}y{{(}j{-}{)}}{--}",
]  # fmt: skip


def samples(seed, extra=(), count=1500):
    chance = random.Random(seed)
    made = ("".join(chance.choices([*PIECES, *extra], k=chance.randint(1, 12))) for _ in range(count))
    return [" ".join(sample.split()) or "x" for sample in made]


def run_on_each(folder, values, code):
    (folder / "probe.bst").write_text(f"ENTRY {{v}} {{}} {{}} FUNCTION {{misc}} {{ {code} }} READ ITERATE {{misc}}\n")
    return bibtex(folder, "".join(f"@misc{{k{n}, v = {{{value}}}}}\n" for n, value in enumerate(values)), "probe")[0]


def assert_same(folder, values, code, ours):
    theirs = run_on_each(folder, values, f'"<" {code} * ">" * write$ newline$').split(">\n")
    for value, expected in zip(values, theirs[:-1], strict=True):
        assert (value, wrap(f"<{ours(value)}>").decode()) == (value, expected + ">\n")


@pytest.mark.parametrize(
    ("code", "ours"),
    [
        ("v purify$", text.purify),
        ('v "t" change.case$', lambda value: text.change_case(value, "sentence")),
        ('v "l" change.case$', lambda value: text.change_case(value, "lower")),
        ('v "u" change.case$', lambda value: text.change_case(value, "upper")),
        ("v add.period$", text.add_period),
        ("v text.length$ int.to.str$", text.text_length),
        ("v #3 text.prefix$", lambda value: text.text_prefix(value, 3)),
        ("v width$ int.to.str$", text.text_width),
        ("v num.names$ int.to.str$", lambda value: len(split_names(value))),
    ],
)
def test_text_function(tmp_path, code, ours):
    assert_same(tmp_path, samples(code), code, ours)


@pytest.mark.parametrize("name_format", FORMATS)
def test_name_splitting_and_formatting(tmp_path, name_format):
    def ours(value):
        return format_name(split_parts(*split_words(split_names(value)[0])), name_format)

    names = [name for name in samples(name_format, [", ", ",", " ", " "], 3000) if name.lstrip("-~ ")[:1] != ","]
    assert_same(tmp_path, names, f'v #1 "{name_format}" format.name$', ours)


def test_line_breaking(tmp_path):
    chance = random.Random(1)
    lengths = [1, 2, 3, 5, 8, 20, 40, 75, 76, 77, 78, 79, 80, 120]
    lines = [" ".join("x" * chance.choice(lengths) for _ in range(chance.randint(1, 8))) for _ in range(1000)]
    assert wrap("\n".join(lines)).decode() == run_on_each(tmp_path, lines, "v write$ newline$")
