import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pylatexenc.latex2text import LatexNodes2Text

from bibxml.diagnostics import Report
from bibxml.tex import marks
from bibxml.tex.addresses import escape_text
from bibxml.tex.decode import Decoder
from bibxml.tex.rich import Span, flatten, plain_text


def decode(tex, preamble=""):
    report = Report()
    decoder = Decoder(report)
    decoder.learn(preamble)
    return decoder.decode(tex), [diagnostic.message for diagnostic in report]


@pytest.mark.parametrize(
    ("tex", "text"),
    [
        (r"Bel{\'i}k, Zd{\'\i}na and Ko{\v s}mi{\'c}, R{\=u}ta", "Belík, Zdína and Košmić, Rūta"),
        (r"Gr\"une T\"{u}ren \c c\k{a} \~{\^e} \'{\i} {\ss}\o{} \AA\ \l\'od\'z", "Grüne Türen çą ễ í ßø Å łódź"),
        (r"1--2 a---b ``c'' `d' !`e ?`f g~h \S\,1", "1–2 a—b “c” ‘d’ ¡e ¿f g h § 1"),
        (r"40% 50\% a_b \_ R&D \& \$5 $ \{x\} \#1 #2 \~{}u", "40% 50% a_b _ R&D & $5 $ {x} #1 #2 ~u"),
        (r"\TeX\ and \LaTeX{} and {\BibTeX}s\ldots", "TeX and LaTeX and BibTeXs…"),
        (
            r"$\alpha + \beta x^2_i \leq \frac{a+b}{2}$ $\sqrt{n}\log n$ \(\mathbb{R}\)",
            "α + βx²_i ≤ (a+b)/2 √(n)log n ℝ",
        ),
        (r"$\Delta$$\Sigma$ $$x$$ \ensuremath{\mu}m 90$^\circ$ f$'$ 2\textsuperscript{nd}", "ΔΣ x μm 90° f′ 2nd"),
        (r"\verb|\a{| \path|a_b| \url{http://x/~a--b%20} \href{http://x}{here}", r"\a{ a_b http://x/~a--b%20 here"),
        (r"a\kern-.1em b\hspace{1cm}c\-d\penalty0 e \hbox{f} \char65 \textcolor{red}{g}", "ab cde f Ag"),
        (r"$2\frac12$ $\frac{1}{2n}$ $\frac{1}{7}n$ $1/\frac{a}{b}$", "2½ 1/(2n) (1/7)n 1/(a/b)"),
        (r"$\sqrt{2n}$ $\sqrt{2}n$ $\sqrt{2}$ $\overline{AB}$", "√(2n) √(2)n √2 A̅B̅"),
        (r"(see http://x.org/~a\_b--c). x\vspace*{2mm} \href{a:b}{c}", "(see http://x.org/~a_b--c). x c (a:b)"),
        (r"a\spaceskip=\fontdimen2\font plus 4\fontdimen3\font\relax b\catcode`\%12 \csname x@y\endcsname", "ab"),
        (
            r"a \unskip, \ignorespaces b \rule{3em}{1pt}\rule{0pt}{1em} \hbox to 2em{c} $\log\log n$",
            "a, b ——— c log log n",
        ),
        (r"\APACmonth{03} \APACmonth{4-5} \BCnt{2} \PrintOrdinal{2} \PrintOrdinal{12}", "March 4-5 b 2nd 12th"),
        (r"\doi{10.1/a} DOI: \doi{10.1/b} $<$http://x.org$>$", "doi:10.1/a DOI: 10.1/b <http://x.org>"),
        (r"\enquote{a} \foreignlanguage{german}{b} \cite[p.~1]{k} \textyen", "“a” b [k, p. 1] ¥"),
    ],
)
def test_text(tex, text):
    rich, messages = decode(tex)
    assert (plain_text(rich), messages) == (text, [])


@pytest.mark.parametrize("accent", "`'^~=\".uvHcrkd")
def test_accents_agree_with_pylatexenc(accent):
    tex = "".join(f"\\{accent}{{{letter}}}" for letter in "aeouncszAEOU")
    assert flatten(decode(tex)[0]) == unicodedata.normalize("NFC", LatexNodes2Text().latex_to_text(tex))


@pytest.mark.parametrize(
    ("tex", "rich"),
    [
        (r"a {\em b} c", ["a ", Span("emph", ["b"]), " c"]),
        (r"\textbf{a \textit{b}}", [Span("bold", ["a ", Span("italic", ["b"])])]),
        (r"{\em a \em b}", [Span("emph", ["a "]), "b"]),
        (r"{\it a\rm b}", [Span("italic", ["a"]), Span("upright", ["b"])]),
        (r"a \bgroup\em b\egroup c", ["a ", Span("emph", ["b"]), "c"]),
        (r"\def\b{http://x/}\href{\b a}{c}", [Span("link", ["c"], "http://x/a")]),
        (r"\urldef\u\url{http://x/~a}\u", [Span("link", ["http://x/~a"], "http://x/~a")]),
        (r"CO$_2$ $x^{n+1}$", ["CO", Span("sub", ["2"]), " x", Span("sup", ["n+1"])]),
        (r"\href{http://x/a\%20b}{\sc c}", [Span("link", [Span("smallcaps", ["c"])], "http://x/a%20b")]),
    ],
)
def test_markup(tex, rich):
    assert decode(tex) == (rich, [])


@pytest.mark.parametrize(
    ("preamble", "tex", "text"),
    [
        (r"\newcommand{\swap}[2]{#2#1}", r"\swap{a}{b} \swap cd", "ba dc"),
        (r"\newcommand*\hi[2][Dr]{#1 #2}", r"\hi{A}, \hi[Ms]{B}", "Dr A, Ms B"),
        (r"\def\en #1\stop{[#1]}", r"\en Yes\stop!", "[Yes]!"),
        (r"\def\a{1}\providecommand{\a}{2}\let\b=\a\def\a{3}", r"\a\b", "31"),
        (r"\ifx\undefined\a \def\a{1}\fi \ifx \undefined \a \def\a{2}\else\def\b{3}\fi", r"\a\b", "13"),
        (r"\expandafter\ifx\csname x\endcsname\relax\def\x{1}\fi \@ifundefined{y}{\def\y{2}}{}", r"\x\y", "12"),
        (r"\input names.sty \hyphenation{a-b} \font\logo=logo10 \def\M{{\logo M}\spacefactor1000 }", r"\M", "M"),
        (r"\newcommand\s{S\xspace}\DeclareMathOperator{\Tr}{Tr}", r"\s is \s, $\Tr$", "S is S, Tr"),
        (r"\newif\ifa \def\t{\iffalse\ifa\fi x\else\ifa 1\else 0\fi\fi}", r"\t\atrue\t", "01"),
        (
            r"\def\t#1{\ifx#1\relax\expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi}",
            r"\t\relax ab\t xab",
            "ab",
        ),
        (r"\def\t{\@ifnextchar[{a}{b}}", r"\t[ \t x", "a[ bx"),
        (r"\def\t#1{\ifcase#1 a\or b\else c\fi\ifnum#1>0 +\fi}", r"\t0\t1\t7", "ab+c+"),
        (r"\newenvironment{e}[1]{#1(}{)}", r"\begin{e}{a}b\end{e}", "a(b)"),
        (
            r"\providecommand\urlprefix{At }\providecommand\doi[1]{DOI #1}",
            r"\urlprefix\doi{10.1/a--b}",
            "At DOI 10.1/a--b",
        ),
        (r"\let\old\doi\def\doi#1{see \old{#1}}", r"\doi{10.1/a}", "see doi:10.1/a"),
        ("", r"\abtype{0}{A\abphrase{0}B\abphrase{3}} \abtype{5}{\abmonth{7}}", "A and B, editors (July)"),
        (r"\def\outer#1{\def\inner##1{#1##1}}", r"\outer a\inner b", "ab"),
        (r"\def\TeX{T\kern-.2em\lower.5ex\hbox{E}X}\def\url#1{#1}", r"\TeX\ \url{a~b}", "TeX a~b"),
    ],
)
def test_preamble_macros(preamble, tex, text):
    rich, messages = decode(tex, preamble)
    assert (plain_text(rich), messages) == (text, [])


def test_an_unknown_command_keeps_its_argument_and_is_reported_once():
    report = Report()
    decoder = Decoder(report)
    texts = [plain_text(decoder.decode(tex)) for tex in (r"a \odd{b} c", r"\odd{d}{e}", r"{\odd f}", r"{\odd} g")]
    assert texts == ["a b c", "de", "f", "odd g"]
    assert [diagnostic.message.split(";")[0] for diagnostic in report] == [r"unknown TeX command \odd"]


def test_a_definition_in_one_text_does_not_reach_the_next():
    decoder = Decoder(Report())
    assert [flatten(decoder.decode(tex)) for tex in (r"\def\ss{x}\ss", r"\ss")] == ["x", "ß"]


@pytest.mark.parametrize(
    "preamble",
    [
        r"\def\a{\a}", r"\def\a{\a\a}", r"\def\a{{\a}}", r"\def\a{\b x}\def\b#1{\b{#1#1}}",
        r"\def\a{\href{\b}{}}\def\b{x\b}", r"\def\a{\csname\a\endcsname}", r"\def\a{\expandafter\a\a}",
        r"\def\a{\doi{1}}\def\doi#1{\doi{x#1}}", r"\def\a{\begin{a}}", r"\def\a{\bgroup\em\a}",
    ],
)  # fmt: skip
def test_endless_macros_are_an_error_and_the_text_is_kept(preamble):
    rich, [message] = decode(r"see \a", preamble)
    assert rich == [r"see \a"]
    assert "shown as raw TeX" in message


WORDS = """def let newcommand ifx else fi csname endcsname expandafter font a b em emph verb url href cite frac sqrt
    char symbol kern input mathbb enquote textcolor doi ifnum @ifundefined v i ( ) [ ] ' odd newif ifcase or
    urldef begin end newenvironment @ifnextchar unskip hbox vrule rule bgroup egroup catcode BCnt ifblank path"""
FRAGMENTS = st.sampled_from(
    [
        *'{}[]$^_#%~\\|= \n*`1a"',
        "#1",
        "##",
        "\ud800",
        marks.END,
        marks.CLOSING_QUOTE,
        *("\\" + word for word in WORDS.split()),
    ]
)
TEX = st.lists(FRAGMENTS, max_size=30).map("".join) | st.text()


@given(TEX, TEX)
def test_any_input_decodes_to_text_that_can_be_written(preamble, tex):
    assert not marks.ANY.search(plain_text(decode(tex, preamble)[0]))


@given(st.text(st.characters(codec="utf-8", exclude_categories=["Cc", "Zs"], exclude_characters="-`'")))
def test_escaped_text_decodes_to_itself(text):
    assert flatten(decode(escape_text(text))[0]) == text
