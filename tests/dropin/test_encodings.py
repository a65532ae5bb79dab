from pathlib import Path

import pytest

from tests.bst.support import by_bibtex, by_dropin, write_job
from tests.support import tex_file

STYLE = """ENTRY { author title } {} {}
FUNCTION {misc} { author #1 "{f.~}{ll}" format.name$ "WORD" * title "t" change.case$ * write$ newline$ }
READ ITERATE {call.type$}
"""
LATIN = "@misc{k, author = {Örn, Éloi}, title = {Der Große Ärger}}\n"
RUSSIAN = "@misc{k, author = {Толстой, Лев}, title = {Война И Мир Я}}\n"


def bbl(bib, word=": ", style_encoding="utf-8"):
    write_job(STYLE.replace("WORD", word).encode(style_encoding), bib)
    result = by_dropin()
    assert result.status == 0
    return result.bbl


@pytest.mark.parametrize(
    ("saved", "written"), [("utf-8", "utf-8"), ("utf-8-sig", "utf-8"), ("utf-16", "utf-8"), ("latin-1", "latin-1")]
)
def test_letters_are_whole_and_the_encoding_is_the_databases(folder, saved, written):
    assert bbl(LATIN.encode(saved)) == "É.~Örn: Der große ärger\n".encode(written)


def test_latin_2_keeps_its_bytes(folder):
    bib = "@misc{k, author = {Żak, Łukasz}, title = {Ala Ćma i kość}}\n"
    assert bbl(bib.encode("iso8859-2")) == "Ł.~Żak: Ala ćma i kość\n".encode("iso8859-2")


@pytest.mark.parametrize("encoding", ["cp1251", "koi8-r"])
def test_an_unknown_script_is_left_as_bibtex_leaves_it(folder, encoding):
    assert (
        bbl(RUSSIAN.encode(encoding), " в ", encoding)
        == by_bibtex().bbl
        == "Л.~Толстой в Война И Мир Я\n".encode(encoding)
    )


def test_a_header_makes_the_script_known(folder):
    assert bbl(f"% Encoding: KOI8-R\n{RUSSIAN}".encode("koi8-r")) == "Л.~Толстой: Война и мир я\n".encode("koi8-r")


@pytest.mark.parametrize(
    ("bib", "style_encoding", "wanted"),
    [
        ("% für\n@misc{k, author = {A B}, title = {C}}\n".encode(), "latin-1", "A.~B für C\n".encode("latin-1")),
        (LATIN.encode(), "latin-1", "É.~Örn für Der große ärger\n".encode()),
        (LATIN.encode("latin-1"), "utf-8", "É.~Örn für Der große ärger\n".encode("latin-1")),
    ],
)
def test_the_words_of_a_style_follow_the_database(folder, bib, style_encoding, wanted):
    assert bbl(bib, " für ", style_encoding) == wanted


def test_a_key_in_an_8_bit_aux_is_found(folder):
    write_job(STYLE.replace("WORD", " "), LATIN.replace("{k,", "{schön,").encode("latin-1"))
    Path("job.aux").write_bytes("\\citation{schön}\n\\bibstyle{trial}\n\\bibdata{refs}\n".encode("latin-1"))
    assert by_dropin().bbl == "É.~Örn Der große ärger\n".encode("latin-1")


def test_a_letter_sorts_and_labels_as_its_tex_spelling(folder):
    bib = "@misc{a, author={Zed, Al}} @misc{b, author={Örn, Šimon}, title={Été À Öland}} @misc{c, author={Nye, Bo}}\n\n"
    spellings = {
        "Ö": r"{\"O}",
        "Š": r"{\v S}",
        "É": r"{\'E}",
        "é": r"{\'e}",
        "À": r"{\`A}",
        "à": r"{\`a}",
        "ö": r"{\"o}",
    }
    write_job(tex_file("alpha.bst").read_bytes(), bib)
    ours = by_dropin().bbl.decode().translate(str.maketrans(spellings))
    write_job(tex_file("alpha.bst").read_bytes(), bib.translate(str.maketrans(spellings)))
    assert ours == by_bibtex().bbl.decode()
