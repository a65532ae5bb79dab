"""Names as people and exporters write them. All are invented, or are the usual examples of their kind."""

import pytest

import bibxml
from bibxml import Name
from bibxml.model.names import as_meant, people_in
from tests.formats.support import EXACT, LOSSY, assert_valid, convert, facts, find, only_entry, xml
from tests.support import bibtex, command, messages, render, tex_file, write_aux

# As written, its parts, and as apa prints it.
NAMES = [
    (r"Micha\l Varnik", "Michał||Varnik|", "Varnik, M."),
    (r"Bj\o rn \O ystein Ness", "Bjørn Øystein||Ness|", "Ness, B. Ø."),
    (r"Jost Wei\ss von Berg", "Jost Weiß|von|Berg|", "von Berg, J. W."),
    (r"Fran\c cois Mu\~noz", "François||Muñoz|", "Muñoz, F."),
    (r"\v{S}imon Varnik", "Šimon||Varnik|", "Varnik, Š."),
    (r"\v Simon \c Celik", "Šimon||Çelik|", "Çelik, Š."),
    (r"{\v{S}imon} Varnik", "Šimon||Varnik|", "Varnik, Š."),
    (r"\'{E}mile \L{}ada", "Émile||Łada|", "Łada, É."),
    ("{É}mile Roy", "Émile||Roy|", "Roy, É."),
    (r"{\relax Ch}ristopher Roe", "Christopher||Roe|", "Roe, Ch."),
    (r"\relax Christopher Roe", "Christopher||Roe|", "Roe, C."),
    (r"\ifmmode \check{S}\else \v{S}\fi{}imon Ko\ifmmode \check{c}\else \v{c}\fi{}an", "Šimon||Kočan|", "Kočan, Š."),
    (r"{M{\"u}ller}, J.~A.", "J. A.||Müller|", "Müller, J. A."),
    (r"\textsc{Kari} \textsc{Ness}", "Kari||Ness|", "Ness, K."),
    (r"\textbf{Kari Ness}", "Kari||Ness|", "Ness, K."),
    (r"J.\,R.\ T. Ness", "J. R. T.||Ness|", "Ness, J. R. T."),
    ("al-Warith, Samir", "Samir||al-Warith|", "al-Warith, S."),
    ("Samir el-Warith", "Samir||el-Warith|", "el-Warith, S."),
    ("Nūr ad-Dīn Zangī", "Nūr ad-Dīn||Zangī|", "Zangī, N. D."),
    ("ʿAbd al-Raḥmān Warith", "ʿAbd al-Raḥmān||Warith|", "Warith, A. R."),
    ("Jean d'Alembert", "Jean||d'Alembert|", "d'Alembert, J."),
    ("d' Alembert, Jean", "Jean||d'Alembert|", "d'Alembert, J."),
    ("Pia dell'Acqua Rossi", "Pia||dell'Acqua Rossi|", "dell'Acqua Rossi, P."),
    ("Gerard 't Hooft", "Gerard|'t|Hooft|", "'t Hooft, G."),
    ("Luc Van Ulvik", "Luc||Van Ulvik|", "Van Ulvik, L."),
    ("Anna Van der Berg", "Anna|Van der|Berg|", "Van der Berg, A."),
    ("Nguyen Van Minh", "Nguyen Van||Minh|", "Minh, N. V."),
    ("Van Ulvik", "Van||Ulvik|", "Ulvik, V."),
    ("Beethoven, Ludwig van", "Ludwig|van|Beethoven|", "Beethoven, L. van"),
    ("José Ortega y Gasset", "José|Ortega y|Gasset|", "Ortega y Gasset, J."),
    ("Jean-luc Roy", "Jean-luc||Roy|", "Roy, J.-l."),
    ("Guy L. Roe Jr.", "Guy L.||Roe|Jr.", "Roe, G. L., Jr."),
    ("Roe, Guy Lee, Jr.", "Guy Lee||Roe|Jr.", "Roe, G. L., Jr."),
    ("Wen, Haoran (温浩然)", "Haoran (温浩然)||Wen|", "Wen, H. (温浩然)"),
    ("H. Wen (温浩然)", "H. (温浩然)||Wen|", "Wen, H. (温浩然)"),
    ("Haoran Wen（温浩然）", "Haoran （温浩然）||Wen|", "Wen, H. （温浩然）"),
    ("Orlov, Lev (Орлов, Лев)", "Lev (Орлов, Лев)||Orlov|", "Orlov, L. (Орлов, Лев)"),
    ("Dan Levi [דן לוי]", "Dan [דן לוי]||Levi|", "Levi, D. [דן לוי]"),
    ("Roe, Robert (Bob)", "Robert (Bob)||Roe|", "Roe, R."),
]
INITIALS = [
    ("Ness, K.A.", "Ness, K. A."), ("Ness, K.A", "Ness, K. A."), ("Ness, KA", "Ness, K. A."),
    ("Roy, J.-P.A.", "Roy, J.-P. A."), ("Орлов, А.С.", "Орлов, А. С."), ("NESS, IDA", "NESS, I."),
]  # fmt: skip
WRITTEN = [each[0] for each in NAMES + INITIALS] + ["family=Gogh, given=Vincent, prefix=van, useprefix=false"]


def database(*authors):
    return "".join(f"@misc{{k{at}, author={{{each}}}, title={{T}}, year=2001}}\n" for at, each in enumerate(authors))


def plainly(text):
    return text.replace("\xa0", " ").replace("’", "'")


def parts(source):
    people = [name for entry in bibxml.parse(source, name="in") for name in entry.fields["author"].people]
    return [plainly(f"{name.first}|{name.von}|{name.last}|{name.junior}") for name in people]


def in_apa(source):
    result = bibxml.render(bibxml.parse(source, name="in"), "apa")
    return plainly(result.text.partition(" (2001")[0]).removesuffix(".")


def of_a_job(folder, bib, style, *options):
    """The output for a job that has no language."""
    (folder / "refs.bib").write_text(bib, "utf-8")
    write_aux(folder, style)
    assert command("render", "job", "-s", style, "-o", "out", *options, cwd=folder)[0] == 0
    return (folder / "out").read_text("utf-8")


@pytest.mark.parametrize(("written", "expected", "_"), NAMES)
def test_the_parts_of_a_name(written, expected, _):
    assert parts(database(written)) == [expected]


@pytest.mark.parametrize(("written", "expected"), [(each[0], each[-1]) for each in NAMES + INITIALS])
def test_apa_prints_it(written, expected):
    assert in_apa(database(written)) == expected.removesuffix(".")


def test_none_of_these_is_warned_of():
    assert messages(render(database(*WRITTEN), "ieee")) == []


@pytest.mark.parametrize("letter", [r"\ss", r"\o", r"\l", r"\aa", r"\'\i"])
@pytest.mark.parametrize("word", ["and", "with"])
def test_a_letters_macro_does_not_swallow_the_space_before_the_next_name(letter, word):
    assert "K. Ness" in plainly(render(database(f"Jost Wei{letter} {word} Kari Ness"), "ieee").text)


def test_the_tree_has_the_same_parts():
    names = find(xml(database(*(each[0] for each in NAMES)), "xml"), "//personname")
    found = ["|".join(name.findtext(part, "") for part in ("first", "von", "last", "junior")) for name in names]
    assert list(map(plainly, found)) == [each[1] for each in NAMES]


@pytest.mark.parametrize("format", EXACT)
def test_a_lossless_format_gives_back_the_tex(format):
    source = database(*WRITTEN)
    assert facts(bibxml.parse(convert(source, format), name="in")) == facts(bibxml.parse(source))


@pytest.mark.parametrize("format", LOSSY)
def test_any_other_gives_back_the_parts(format):
    assert parts(convert(database(*(each[0] for each in NAMES)), format)) == [each[1] for each in NAMES]


@pytest.mark.parametrize("format", [*LOSSY, "mods"])
@pytest.mark.parametrize(("written", "expected"), INITIALS)
def test_initials_without_spaces_in_an_import(format, written, expected):
    assert in_apa(convert(database(written), format)) == expected.removesuffix(".")


@pytest.mark.parametrize("format", LOSSY)
def test_an_import_sets_initials_apart_for_bibtex(format):
    assert only_entry(convert(database("Ness, K.A."), format))["author"] == "Ness, K. A."


def mods(name, more=""):
    return f"""<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>T</title></titleInfo>
        <name type="personal">{name}</name>{more}</mods>"""


def test_mods_that_gives_bibtexs_parts_keeps_its_order_of_words():
    name = """<namePart type="given">Luc Van</namePart><namePart type="family">Ulvik</namePart>
        <displayForm>Luc Van Ulvik</displayForm>"""
    assert only_entry(mods(name))["author"] == "Luc Van Ulvik"


@pytest.mark.parametrize(("given", "expected"), [("H. (温浩然)", "Wen, H. (温浩然)"), ("H. (Haoran)", "Wen, H.")])
def test_a_catalogues_brackets_stay_only_round_another_script(given, expected):
    name = f'<namePart type="given">{given}</namePart><namePart type="family">Wen</namePart>'
    assert only_entry(mods(name))["author"] == expected


def test_a_stored_record_that_was_read_back_without_the_other_script_keeps_its_names():
    name = '<namePart type="given">H. (温浩然)</namePart><namePart type="family">Wen</namePart>'
    kept = """<extension><kept xmlns="urn:bibxml:kept:1"><form name="author" reads="H.Wen"><name><personname
        ><first>H. (温浩然)</first><last>Wenn</last></personname></name></form></kept></extension>"""
    assert only_entry(mods(name, kept))["author"] == "Wenn, H. (温浩然)"


def test_a_font_round_the_whole_name_is_printed():
    assert r"\textbf{Ness, K.}" in render(database(r"\textbf{Kari Ness}"), "apa", format="bbl").text


def test_a_space_follows_a_particle_that_is_cut_short():
    assert in_apa(database("Lorenzo de' Medici")) == "de' Medici, L"


def test_given_initials_of_the_extended_format():
    assert in_apa(database("family=Roe, given=Christopher Jean-Paul, given-i={Ch}J-P")) == "Roe, Ch. J.-P"


@pytest.mark.parametrize(
    ("last", "expected"), [("al-Warith", "al-"), ("dell’Acqua", "dell’"), ("D'Angelo", ""), ("Smith-Roe", "")]
)
def test_the_joined_particle(last, expected):
    assert Name(last=last).joined_particle == expected


@pytest.mark.parametrize(
    ("written", "options", "expected"),
    [
        ("Vincent van Gogh", "", None),
        ("Vincent van Gogh", "useprefix", True),
        ("Vincent van Gogh", "skipbib, useprefix = false", False),
        ("family=Gogh, given=Vincent, prefix=van, useprefix=true", "useprefix=false", True),
        ("Gogh, Vincent van", "", False),
        ("Kari Ness", "useprefix=false", None),
    ],
)
def test_whether_a_particle_is_dropped(written, options, expected):
    assert people_in(written, options)[0].useprefix is expected


@pytest.mark.parametrize(
    "name",
    [
        "<first>Maike</first><von>von</von><last>Drossel</last>",
        "<first>Maike</first><von>op de</von><last>Drossel</last>",
        "<von>von</von><last>Drossel</last>",
        "<first>Jean</first><last>d'Alembert</last>",
        "<first>Samir</first><last>al-Warith</last>",
    ],
)
def test_a_dropped_particle_survives_the_tree_without_its_tex(name):
    element = f'<name useprefix="false"><personname>{name}</personname></name>'
    tree = convert(f'<bibliography><misc id="k"><author>{element}</author></misc></bibliography>', "xml")
    assert_valid(tree, "xml")
    assert "".join(element.split()) in "".join(tree.split())


@pytest.mark.parametrize("written", ["", ",", "-", "{}", "\\", "(温)", "a, b, c, d", r"\textbf{}", "van", ", al-"])
def test_what_is_hardly_a_name_is_still_read(written):
    assert as_meant(written).tex in (written, "")


def test_apa_reads_names_as_meant_in_a_job_without_a_language(tmp_path):
    assert "al-Warith, S.~A." in of_a_job(tmp_path, database("S.A. al-Warith"), "apa", "-t", "bbl")


def test_so_does_the_text_of_plain(tmp_path):
    assert "Samir al-Warith" in of_a_job(tmp_path, database("Samir al-Warith"), "plain", "-t", "text")


@pytest.mark.parametrize("style", ["plain", "abbrv", "alpha"])
def test_the_bbl_of_bibtexs_styles_stays_bibtexs(tmp_path, style):
    tex_file(f"{style}.bst")
    # BibTeX itself faults the commas of a thin space.
    bib = database(*(each for each in WRITTEN if each.isascii() and "=" not in each and "\\," not in each))
    bib += "@misc{s, author={Al van Zorn}, title={T}, sortname={Aa}, shortauthor={Bb}, options={useprefix=false}}"
    (theirs := tmp_path / "theirs").mkdir()
    bibtex(theirs, bib, style)
    assert of_a_job(tmp_path, bib, style, "-t", "bbl") == (theirs / "job.bbl").read_text("utf-8")


@pytest.mark.parametrize(
    ("written", "cure"),
    [
        ("Roe, Guy Lee, Jr.", "Last, Jr., First"),
        ("Orlov, Lev Ilyich (Орлов, Лев)", "put the comma within it in braces"),
    ],
)
def test_check_still_says_what_bibtex_would_misread(written, cure):
    assert cure in "".join(command("check", "-", stdin=database(written).encode())[1:])


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Samir al-Warith", "Warith, S."),
        ("Luc Van Ulvik", "van Ulvik, L."),
        ("ʿAbdān, Nūr", "Nur Abdan"),
        ("Wen, Haoran (温浩然)", "Haoran X. Wen"),
    ],
)
def test_spellings_of_one_name_are_found_alike(one, other):
    assert all(person.similar for person in bibxml.names(bibxml.parse(database(one, other))))
