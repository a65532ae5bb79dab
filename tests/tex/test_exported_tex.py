"""The TeX that publishers and managers export."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bibxml.model.plain_tex import may_have_either, may_have_html
from bibxml.tex import html_markup, marks, rare_macros, rare_symbols
from bibxml.tex.braces import unbalanced_braces
from bibxml.tex.escaping import as_prose
from bibxml.tex.rich import plain_text
from tests.support import tex_file
from tests.tex.test_decode import decode

APS = [
    (r"Ko\ifmmode \check{c}\else \v{c}\fi{}an Bonan\ifmmode \mbox{\c{c}}\else \c{c}\fi{}a", "Kočan Bonança"),
    (r"90\ifmmode^\circ\else\textdegree\fi{} $\ifmmode\pm\else\textpm\fi{}$", "90° ±"),
    (r"$\stackrel{\ifmmode \tilde{}\else \~{}\fi{}}{X}$ $\stackrel{\ensuremath{\rightarrow}}{p}$", "X̃ p⃗"),
    (r"$\stackrel{\ifmmode\bar\else\textasciimacron\fi{}}{B}$ $\stackrel{a}{b}$", "B̄ b^a"),
    (r"${\mathrm{Bi}}_{2}{\mathrm{Se}}_{3}$ ${}^{4}\mathrm{He}$", "Bi₂Se₃ ⁴He"),
]
CROSSREF = [
    (r"$\upalpha$ $\Updelta$ $\upDelta$ $\upvarphi$ \textalpha{} \textDelta", "α Δ Δ φ α Δ"),
    (r"Na$\mathplus$ a$\mathsemicolon$ p$\less$1 O{\textquotesingle}Dea", "Na+ a; p<1 O'Dea"),
]
ADS = [
    (r"\mnras", "Monthly Notices of the Royal Astronomical Society"),
    (r"\ion{H}{2} \ion{Ca}{ii} [\ion{Fe}{14}]", "H II Ca II [Fe XIV]"),
    (r"30{\deg} $\deg f$ 1\farcs5 2\arcmin{} M\sun{} 3\micron", "30° deg f 1.″5 2′ M☉ 3μm"),
    (r"z\raisebox{-0.5ex}\textasciitilde0.5 {\tilde}5 a{\ndash}b", "z~0.5 ~5 a–b"),
]
MATHSCINET = [
    (
        r"\polhk{a} \Dbar okovi\'c \udot{h} \lasp A\rasp{} Gel\cprime fand \soft{t} \cfac{e}",
        "ą Đoković ḥ ʿAʾ Gelʹfand ť ế",
    ),
    (r"{\cyr {Z}hurnal vychislitel\cprime no\u{\i} matematiki} 3", "Журнал вычислительной математики 3"),
    (r"{\cyr \`Etot ot\cydot sek Shchuka ob\cdprime ekt}", "Этот отсек Щука объект"),
    (r"{\cyr Вода H}", "Вода H"),
    (r"$L\sp 2$ ${\Bbb R}$ ${\germ g}$ $\sinh x$ $a\bmod b$ ${a+b\over c}$", "L² ℝ 𝔤 sinh x a mod b (a+b)/c"),
]
MANAGERS = [
    (r"{\cyrchar\CYRV}{\cyrchar\cyro} {\cyrchar{\'\CYRG}}", "Во Ѓ"),
    (r"\unicode{x2013} {\unicode{8212}} \char" + '"2013{} ^^^^00e9', "– — – é"),
    (r"\ding{51} {\fontencoding{LELA}\selectfont\char40} \textcircled{R} \textcircled{1}", "✓ Ħ ® ①"),
]
PEOPLE = [
    (r"\textgreek{l'ogos >en >arq~h| <o Je'oc} \textgreek{λόγος a}", "λόγος ἐν ἀρχῇ ὁ Θεός λόγος a"),
    (r'\textipa{f@"nEtIks} \textesh{} \textopeno', "fəˈnɛtɪks ʃ ɔ"),
    (r"Nguy{\~\^e}n Vi\d{\^e}t \h{\ohorn} \'\uhorn{} \`{\horn{o}} \'{\u{a}}", "Nguyễn Việt ở ứ ờ ắ"),
    (r"\.{\i} \.I Dv{\accent'27u}r \a'e \textsubring{r} \U{h} \Ayn{}Al\={\i} \v{}", "i İ Dvůr é r̥ ḫ ʿAlī ˇ"),
    (r"\ce{H2O} \ce{SO4^2-} \ce{^{14}C} \ce{Na+ + Cl- -> NaCl}", "H₂O SO₄²⁻ ¹⁴C Na⁺ + Cl⁻ → NaCl"),
    (r"\ce{CuSO4.5H2O} \ce{Fe(OH)3} \ce{C-H}", "CuSO₄·5H₂O Fe(OH)₃ C-H"),
    (r"\SI{3e8}{\metre\per\second} \qty{5}{\kilo\gram\metre\squared} \si{\GeV}", "3 × 10⁸ m s⁻¹ 5 kg m² GeV"),
    (r"\num{1.2e-3} \ang{1;2;3} \SIrange{1}{5}{\mu m} \SI{10}{km/s}", "1.2 × 10⁻³ 1°2′3″ 1 µm to 5 µm 10 km/s"),
]


@pytest.mark.parametrize(("tex", "text"), APS + CROSSREF + ADS + MATHSCINET + MANAGERS + PEOPLE)
def test_text(tex, text):
    rich, messages = decode(tex)
    assert (plain_text(rich), messages) == (text, [])


@pytest.mark.parametrize(
    ("preamble", "tex", "text"),
    [
        (r"\providecommand{\apj}{ApJ}", r"\apj", "ApJ"),
        (r"\newcommand{\soft}{Tidy}", r"\soft{} 2", "Tidy 2"),
        (r"\def\cprime{$'$}", r"Gel\cprime fand", "Gelʹfand"),
        (r"\def\polhk#1{\setbox0=\hbox{#1}{\ooalign{\lower1.5ex\hbox{`}\crcr\unhbox0}}}", r"W{\polhk{a}}s", "Wąs"),
        (r"\font\rus=wncyr10", r"{\rus voda}", "вода"),
    ],
)
def test_a_preamble_wins_unless_it_only_draws_the_letter(preamble, tex, text):
    assert plain_text(decode(tex, preamble)[0]) == text


def test_in_a_formula_a_single_letter_is_no_accent():
    assert len(decode(r"$\C^n$")[1]) == 1


@pytest.mark.parametrize("name", rare_macros.MACROS)
def test_each_macro_is_made_of_known_commands(name):
    assert decode(rf"\{name}{{1}}{{2}}{{3}}{{4}}")[1] == []


def test_symbols_agree_with_unicode_math():
    table = re.findall(r'Symbol\{"(\w+)\}\{\\(\w+)', tex_file("unicode-math-table.tex").read_text("utf-8"))
    theirs = {name: chr(int(code, 16)) for code, name in table if name in rare_symbols.SYMBOLS}
    # For these, another package has the name first, or the usual character serves a search better.
    usual = {"mathhyphen", "imath", "jmath", "cdotp", "sun", "Angstrom", "Join", "models"}
    assert {name for name in theirs if theirs[name] != rare_symbols.SYMBOLS[name]} <= usual


def test_every_journal_of_aastex_is_known():
    names = re.findall(r"newcommand\\(\w+)\{\\ref@jnl", tex_file("aastex631.cls").read_text("utf-8"))
    assert set(names) - set(rare_macros.MACROS) == set()


COMMANDS = [*rare_macros.MACROS, *rare_symbols.ACCENT_MARKS]
COMMANDS += "ce SI si ang num cyr textgreek textipa unicode ding accent over stackrel textcircled else a".split() * 8
PIECES = st.sampled_from([*"{}{}[]$^_~'\"`; -+.1a", "\\per", "\\squared", "xd800", "\ud800"])


@given(st.lists(PIECES | st.sampled_from(COMMANDS).map("\\{}".format), max_size=12).map("".join))
def test_any_use_of_them_decodes_to_text_that_can_be_written(tex):
    assert not marks.ANY.search(plain_text(decode(tex)[0]))


@pytest.mark.parametrize(
    ("exported", "tex"),
    [
        ("<i>Murex</i> CO<sub>2</sub> <scp>dna</scp>", r"\emph{Murex} CO\textsubscript{2} \textsc{dna}"),
        (r"{\textless}i{\textgreater}{Murex}{\textless}/i{\textgreater}", r"\emph{{Murex}}"),
        (r"{\textless}{SUP}{\textgreater}2{\textless}/{SUP}{\textgreater}", r"\textsuperscript{2}"),
        (r"$\less$i$\greater$a$\less$/i$\greater$ {$<$}b{$>$}c{$<$}/b{$>$}", r"\emph{a} \textbf{c}"),
        (r"$\less$sup$\greater$$\mathplus$$\less$/sup$\greater$", r"\textsuperscript{$\mathplus$}"),
        (r"a &amp; b \&amp; c {\&}amp$\mathsemicolon$ d &amp;amp; e", r"a \& b \& c \& d \& e"),
        (r"M&uuml;ller &#233; \&\#x2013; {\&}amp$\mathsemicolon${\#}8211$\mathsemicolon$", "Müller é – –"),
        (r"CO&lt;sub&gt;2&lt;/sub&gt; p &lt; 1", r"CO\textsubscript{2} p {\textless} 1"),
        ("of <i> Murex </i> shells", r"of \emph{ Murex } shells"),
        ('<span class="nocase">pH</span> <jats:italic>a</jats:italic>', r"{pH} \emph{a}"),
        ("<jats:p>One.</jats:p><jats:p>Two<br/>three.</jats:p>", "One. Two three."),
        ('<inline-formula><tex-math notation="LaTeX">$a<b$</tex-math></inline-formula>', "$a<b$"),
        (
            '<mml:math display="inline"> <mml:msub> <mml:mi>H</mml:mi> <mml:mn>2</mml:mn> </mml:msub> </mml:math>O',
            r"H\textsubscript{2}O",
        ),
        (
            "<mml:mmultiscripts><mml:mi>He</mml:mi><mml:mprescripts/><mml:none/><mml:mn>4</mml:mn></mml:mmultiscripts>",
            r"\textsubscript{}\textsuperscript{4}He",
        ),
    ],
)
def test_html(exported, tex):
    assert html_markup.as_tex(exported) == tex
    assert may_have_either(exported)
    assert may_have_html(exported)


@pytest.mark.parametrize(
    "tex",
    [
        "The <i> element</i>", "a <i>b", "{<i>a}</i>", "<script>a</script>", r"Q\&A; R&D; &#0; &#99999999;",
        r"\texttt{<b>a</b>} \verb|&amp;| \url{http://x/?a&copy;}", "$a<b>c</b>$",
    ],
)  # fmt: skip
def test_what_is_not_html_stays(tex):
    assert html_markup.as_tex(tex) == tex


HTML = st.lists(st.sampled_from([*"{}$ a", *"<i> </i> <br> <mml:msub> </mml:msub> &amp; &#125; &lt;".split()]))


@given(HTML.map("".join))
def test_text_that_was_imported_is_never_html(text):
    assert html_markup.as_tex(as_prose(text)) == as_prose(text)


@given(HTML.map("".join))
def test_braces_that_pair_still_do(tex):
    assert unbalanced_braces(html_markup.as_tex(tex)) == unbalanced_braces(tex)
