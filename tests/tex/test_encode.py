"""Rich text as TeX. tests/rendering/test_reference_list.py has real LaTeX print it."""

import random
from typing import get_args

import pytest

from bibxml.diagnostics import Report
from bibxml.tex.decode import Decoder
from bibxml.tex.encode import definitions, to_key, to_label, to_tex
from bibxml.tex.rich import Kind, Span, flatten

PIECES = [
    *"\\{}$&#^_~%\"'`<>|-–—,.:;!?=@*[]()/‘’“”«»\xa0\u202faounsAÄßéж中1",
    *("a b", "--", "^^41", "http://a.b/~c", r"\emph", r"\bibitem{k}", "!`", '"a', '"`', '"-', '"=', "αβ"),
]
ADDRESSES = ["https://a.b/c", "https://a.b/~c_d?e=f&g=$", "https://a.b/c%20d#e", "mailto:a@b.c", "http://a.b/c--d"]
# TeX has no such spans, so only their content comes back.
LOST = ("class", "reference")


def decoded(tex):
    report = Report()
    decoder = Decoder(report)
    decoder.learn(definitions(tex))
    rich = decoder.decode(tex)
    assert list(report) == []
    return rich


def random_rich(chance, depth=0):
    return [
        random_span(chance, depth)
        if depth < 3 and chance.random() < 0.4
        else "".join(chance.choices(PIECES, k=chance.randint(1, 5)))
        for _ in range(chance.randint(1, 4))
    ]


def random_span(chance, depth):
    kind, children = chance.choice(get_args(Kind)), random_rich(chance, depth + 1)
    if kind == "link":
        address = chance.choice(ADDRESSES)
        return Span(kind, chance.choice([children, [address]]), address)
    if kind.startswith("cite"):
        return Span(kind, chance.choice([children, []]), chance.choice(["k", "a:b,c_d"]))
    return Span(kind, children, {"language": "ngerman", "class": "title", "reference": "k"}.get(kind, ""))


def expected(rich):
    """Without the spans that are lost, and with neighbouring strings joined."""
    parts = []
    for part in rich:
        if isinstance(part, Span):
            children = expected(part.children)
            pieces = children if part.kind in LOST else [part._replace(children=children)]
        else:
            pieces = [part]
        for piece in pieces:
            if parts and isinstance(piece, str) and isinstance(parts[-1], str):
                parts[-1] += piece
            else:
                parts.append(piece)
    return parts


@pytest.mark.parametrize("seed", range(4))
def test_decoding_gives_the_rich_text_back(seed):
    chance = random.Random(seed)
    for _ in range(250):
        rich = random_rich(chance)
        assert decoded(to_tex(rich)) == expected(rich)


@pytest.mark.parametrize("text", ["α ≤ ∞", "f′ = √2", "ế x̄ ḥ", "CO₂ → ℝ", "5 − 3"])
def test_what_pdflatex_lacks_is_spelt_in_ascii_and_comes_back(text):
    tex = to_tex([text])
    assert tex.isascii()
    assert flatten(decoded(tex)).replace("-", "−") == text


@pytest.mark.parametrize(
    ("rich", "tex"),
    [
        (["a\n\n%b\x00c\ud800"], r"a \%b c"),
        (["[sic]"], "{}[sic]"),
        (["-", Span("class", ["-"], "pages")], r"-\/-"),
        (["η γλώσσα"], "η γλώσσα"),
        ([Span("link", ["a"], "javascript:b")], "a"),
        ([Span("link", ["a"], "https://a.b/{é}\\c")], r"\href{https://a.b/\%7B\%C3\%A9\%7D\%5Cc}{a}"),
        ([Span("link", ["https://a.b/#c"], "https://a.b/#c")], r"\url{https://a.b/#c}"),
        ([Span("language", ["a"], r"}\input{b")], "a"),
        ([Span("cite", [], r"}\input{b")], r"\cite{+7D+5Cinput+7Bb}"),
        ([Span("reference", ["1"], "k")], r"\hyperlink{cite.k}{1}"),
    ],
)
def test_spelling(rich, tex):
    assert to_tex(rich) == tex


def test_a_label_needs_no_definition():
    label = [Span("quote", [Span("link", [Span("language", [Span("emph", ["A"])], "french")], "https://a.b")])]
    assert to_label(label) == r"“\emph{A}”"


def test_a_key_that_latex_can_cite_stays_as_it_is():
    assert to_key("Müller:2020_a/b&c^d") == "Müller:2020_a/b&c^d"
