"""Letters that pdfLaTeX's fonts lack, built with real LaTeX and read back from their PDF."""

import re
import unicodedata

import pytest

import bibxml
from tests.rendering.latex import build, pdf_text, typeset, write_document
from tests.support import bibtex, command, tex_file, write_aux, write_style

T1 = r"\usepackage[T1]{fontenc}\usepackage{lmodern}"
ENGLISH = r"\usepackage[english]{babel}"
WORDS = [
    "Nguyễn", "Thắm", "Trường", "Lǚ", "Ọ̀yọ́", "ʿAbd", "Qurʼan", "Hawaiʻi", "Gorʹki", "Ħamrun", "ŧǥǯ", "Əliyev", "Məmməd",
    "ɔ̃ɛ̃", "ɓɗƙ", "i͡a", "x̄", "α-helix", "γδ", "a≤b≠c", "x⩽y", "ℝ", "CO₂", "xⁿ", "⅓", "ʔa",
]  # fmt: skip
BLOCKS = [
    (0x80, 0x700), (0x900, 0x980), (0xE00, 0xE80), (0x1D00, 0x2800), (0x2C60, 0x2C80), (0xA720, 0xA800),
    (0xFB00, 0xFB50), (0xFE00, 0xFE30), (0xFFF0, 0xFFFE), (0x1D400, 0x1D540), (0x1F600, 0x1F610),
]  # fmt: skip
VIETNAMESE = "@book{k, author={Nguyễn, Thắm}, title={T}, publisher={P}, year=2001}"


def built(folder, bib, preamble, style="unsrt", body=r"x\nocite{*}", engine="pdflatex"):
    (folder / "refs.bib").write_text(bib, "utf-8")
    write_document(folder, preamble, body, style)
    return build(folder, "job", engine=engine)


def notes(*texts):
    return "".join(f"@misc{{k{number}, note={{{text}}}}}\n" for number, text in enumerate(texts))


def log(folder):
    return (folder / "job.log").read_text("latin-1").replace("\n", "")


@pytest.mark.parametrize(
    "preamble", [ENGLISH, T1 + r"\usepackage[czech,turkish,spanish,french]{babel}\usepackage{hyperref}"]
)
def test_a_letter_that_can_be_built_is_found_in_the_pdf(tmp_path, preamble):
    text = built(tmp_path, notes(*WORDS), preamble)
    assert [word for word in WORDS if unicodedata.normalize("NFKC", word) not in text] == []
    assert "bibxml Warning" not in log(tmp_path)


@pytest.mark.parametrize("engine", ["pdflatex", "latex", "lualatex"])
def test_whole_blocks_of_unicode_compile(tmp_path, engine):
    characters = [chr(code) for block in BLOCKS for code in range(*block)]
    words = ["x" * unicodedata.category(each).startswith("M") + each for each in characters]
    (tmp_path / "refs.bib").write_text(
        notes(*(" ".join(words[at : at + 50]) for at in range(0, len(words), 50))), "utf-8"
    )
    write_document(tmp_path, T1 * (engine != "lualatex") + ENGLISH, r"x\nocite{*}", "unsrt")
    typeset(tmp_path, "job", engine)
    command("render", "job", cwd=tmp_path)
    assert "Output written" in typeset(tmp_path, "job", engine)
    assert engine == "lualatex" or "Missing character" not in log(tmp_path)


@pytest.mark.parametrize(
    ("note", "printed", "lack"),
    [
        ("a😀b", "a[U+1F600]b", "U+1F600"),
        ("aɾb", "arb", "U+027E"),
        ("हिन्दी", "hindi", "a script"),
        ("aཀb", "a?b", "a script"),
    ],
)
def test_a_letter_that_cannot_be_built_leaves_a_trace_and_a_warning(tmp_path, note, printed, lack):
    assert printed in built(tmp_path, notes(note), ENGLISH)
    assert f"The fonts lack {lack}" in log(tmp_path)


def test_a_control_character_is_shown_by_its_code(tmp_path):
    assert "a[U+000E]b[U+FFFD]" in built(tmp_path, notes("a\x0eb\ufffd"), ENGLISH)


def test_a_greek_letter_is_a_symbol_in_one_item_and_part_of_a_word_in_another(tmp_path):
    assert "[1] α-helix. [2] alpha." in built(tmp_path, notes("α-helix", "άλφα"), ENGLISH)


def test_a_sign_may_stand_in_a_formula(tmp_path):
    assert "α≤β" in built(tmp_path, notes("$α≤β$ and $x^ễ$"), ENGLISH).replace(" ", "")


def test_the_documents_own_definition_wins(tmp_path):
    assert "NguyEEn" in built(tmp_path, VIETNAMESE, ENGLISH + r"\DeclareUnicodeCharacter{1EC5}{EE}")


def test_a_letter_is_borrowed_from_whichever_cyrillic_encoding_is_loaded(tmp_path):
    built(tmp_path, notes("Жӈ"), ENGLISH + r"\usepackage[T2B,T1]{fontenc}")
    assert "bibxml Warning" not in log(tmp_path)


@pytest.mark.parametrize("style", ["authoryear", "apa"])
def test_citations_get_their_letters_in_a_job_without_a_language(tmp_path, style):
    bib = VIETNAMESE.replace("Thắm", "Thắm and Ọ̀yọ́, Al")
    text = built(tmp_path, bib, r"\usepackage{natbib}\usepackage{hyperref}", style, r"\citet{k}")
    assert re.match("Nguyễn (and|&) Ọ̀yọ́", text)


def test_a_key_with_a_combining_accent_stays_as_it_is(tmp_path):
    bib = "@misc{ẹ́1, note={ẹ́}}"
    assert built(tmp_path, bib, ENGLISH, body=r"\cite{ẹ́1}").startswith("[1]")


def bbl_without_a_language(folder, style):
    (folder / "refs.bib").write_text(VIETNAMESE, "utf-8")
    write_aux(folder, style)
    return bibxml.render_job(folder / "job").text


@pytest.mark.parametrize("style", ["ieee", "iso690", "own"])
def test_a_style_that_owes_nothing_to_bibtex_defines_letters_without_a_language(tmp_path, style):
    write_style(tmp_path / "own.nbst", '<nbst:template match="book"><nbst:value-of select="author"/></nbst:template>')
    assert r"\bibxml@letter{T5}{ễ}" in bbl_without_a_language(tmp_path, style)


@pytest.mark.parametrize(("style", "original"), [("plain", "plain"), ("plainnat", "plainnat"), ("ported", "plainnat")])
def test_a_style_of_bibtexs_keeps_its_bytes_without_a_language(tmp_path, style, original):
    command("translate", tex_file("plainnat.bst"), "-o", "ported.nbst", cwd=tmp_path)
    assert bbl_without_a_language(tmp_path, style) == bibtex(tmp_path, VIETNAMESE, original)[0]


def test_lualatex_takes_the_letters_from_its_font(tmp_path):
    font = r"\usepackage{fontspec}\setmainfont{DejaVu Serif}"
    built(tmp_path, notes("Ọ̀yọ́ ɾ άλφα", "α"), font + ENGLISH, engine="lualatex")
    assert "ɾ άλφα. [2] α." in pdf_text(tmp_path, "job")
