import textwrap

import pytest

import bibxml
from bibxml.recognition.addresses import closed_up
from bibxml.recognition.cleaning import cleaned
from bibxml.recognition.joining import Joiner
from bibxml.recognition.model import load
from tests.recognition.support import texts

REFERENCES = [
    "Belik, Z., & Kosmic, R. (2018). Green doors and the people who paint them: A survey of nine towns. Urban Studies, "
    "55(4), 801–822.",
    "Board of Ferries and Locks (1998). Annual report on the state of the waterways. London: Stationery Office.",
    "Dorel, E. (2001). Sluices. Paris: Seuil.",
    "Ness, K., Ulvik, P., Polk, A., Rimmer, B., Stavig, C., Tull, D., Brun, H., & Zakken, A. (2011). Moss growth on "
    "alder. In H. Brun & K. Rosler (Eds.), Advances in the study of bark (pp. 31–47). Berlin: Springer.",
    "van Drossel, M. (1975). The folding ladder, 1850. 2. A field trial. Journal of Applied Mechanics, 12, 1–9.",
    "Vogel, M. (1997). XML distilled. Reading, MA: Addison Wesley.",
]


def wrapped(width=60, first="", rest="", between="\n"):
    return between.join(
        textwrap.fill(text, width, initial_indent=first.format(number), subsequent_indent=rest)
        for number, text in enumerate(REFERENCES, 1)
    )


@pytest.mark.parametrize("width", [45, 72, 500])
@pytest.mark.parametrize(
    "layout",
    [
        *({"first": marker} for marker in ("[{}] ", "{}. ", "({}) ", "{}) ", "{} ", "{}.\t", "[Abc9{}] ", "• ", "- ")),
        {"first": "[{}] ", "rest": "    "},
        {"rest": "  "},
        {"rest": "\t"},
        {"first": "    "},
        {"between": "\n\n"},
        {"first": "  ", "rest": "      ", "between": "\n\n"},
        {},
    ],
    ids=str,
)
def test_layouts(layout, width):
    assert texts(wrapped(width, **layout)) == REFERENCES


def test_blank_lines_that_divide_no_references():
    assert texts(wrapped(rest="  ").replace("\n", "\n\n")) == REFERENCES
    assert texts(wrapped(first="[{}] ").replace("\n", "\n\n", 1)) == REFERENCES


def test_numbers_on_lines_of_their_own_run_together_or_out_of_order():
    assert texts(wrapped(first="[{}]@").replace("@", "\n")) == REFERENCES
    assert texts(wrapped(500, "[{}] ", between=" ")) == REFERENCES
    assert texts(wrapped(first="[{}7] ")) == REFERENCES
    assert texts(wrapped(first="[{}] ").replace("[3]", "[9]").replace("[4]", "[3]")) == REFERENCES


@pytest.mark.parametrize(
    "heading",
    ["References", "7. BIBLIOGRAPHY", "VI. R E F E R E N C E S", "## Works Cited", "Literaturverzeichnis:", "参考文献"],
)
def test_a_heading_is_no_reference(heading):
    assert texts(f"{heading}\n\n{wrapped(rest='  ')}") == REFERENCES


@pytest.mark.parametrize("end", ["Publications.", "Literature.", "Preferences"])
def test_the_end_of_a_reference_is_no_heading(end):
    assert texts(f"[1] K. Ness (2001). Mills. London: Sage\n{end}\n[2] {REFERENCES[2]}")[0].endswith(end)


def test_a_list_that_is_quoted_or_has_a_page_number():
    assert texts(textwrap.indent(wrapped(between="\n\n"), "> ", lambda line: True)) == REFERENCES
    result = bibxml.recognize(wrapped(rest="  ").replace("Seuil.\n", "Seuil.\n\n214\n\n"))
    assert [each.text for each in result.references] == REFERENCES
    assert "214 looks like a page number" in str(result.diagnostics[0])


def test_one_wrapped_reference_stays_one():
    assert [texts(textwrap.fill(text, 50)) for text in REFERENCES] == [[text] for text in REFERENCES]


def test_lines_gives_an_entry_for_each_line_in_order():
    lines = ["References", *wrapped().splitlines(), "[3]", REFERENCES[2], REFERENCES[2]]
    references = bibxml.recognize("\n".join(lines) + "\n\n", lines=True).references
    assert [each.entry.location.line for each in references] == list(range(1, len(lines) + 1))
    assert len({each.entry.key for each in references}) == len(lines)


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r").encode("utf-16"),
        lambda text: text.replace("\n", "  \n").replace(". ", ".\xa0").encode("cp1252"),
        lambda text: text.replace("fi", "ﬁ").replace("waterways", "water\xadways").encode(),
    ],
)
def test_a_file_as_people_save_it(save):
    assert texts(save(wrapped(rest="  "))) == REFERENCES


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        ("An algo-|rithm", "An algorithm"),
        ("Rostig-|keitsprüfung", "Rostigkeitsprüfung"),
        ("Die Sozial-|politik der Stadt und des Landes", "Die Sozialpolitik der Stadt und des Landes"),
        ("self-|organizing maps", "self-organizing maps"),
        ("a graph-|based method", "a graph-based method"),
        ("Springer-|Verlag", "Springer-Verlag"),
        ("pages 12–|34", "pages 12–34"),
        ("pre-|and postwar", "pre- and postwar"),
        ("the zig-|zag", "the zig-zag"),
        ("Some text -|and more", "Some text - and more"),
        ("https://example.org/a-|long-name.pdf. 2001.", "https://example.org/a-long-name.pdf. 2001."),
        ("https://example.|org/a", "https://example.org/a"),
        ("https:|//example.org/", "https://example.org/"),
        ("https://example.org/a.|Accessed 2020.", "https://example.org/a. Accessed 2020."),
        ("https://example.org/,|2001.", "https://example.org/, 2001."),
        ("doi:10.|1000/182", "doi:10.1000/182"),
        ("doi:10.1000/jam.2014.|03.001.", "doi:10.1000/jam.2014.03.001."),
        ("水车的|历史", "水车的历史"),
    ],
)
def test_joining(lines, text):
    assert Joiner(["a zig-zag elsewhere"], load().lexicon).joined(lines.split("|")) == text


def test_spaces_within_an_address():
    assert closed_up("doi: 10 . 5281 / zenodo . 36. Next") == "doi: 10.5281/zenodo.36. Next"
    assert closed_up("http : / / a . org / b. 2001") == "http://a.org/b. 2001"
    for text in (
        "http://a.org/ (visited 2020)",
        "http://a.org/b - A title",
        "http://a.org/ 2001.",
        "vol. 10. 1234 pages",
    ):
        assert closed_up(text) == text


def test_loose_accents():
    assert cleaned("M¨uller, Andr´e, Dvoˇr´ak, Garc´ıa, Fran¸cois, `a Gen`eve") == (
        "Müller, André, Dvořák, García, François, à Genève"
    )
    assert cleaned("``an `apple' is Bob´s") == "``an `apple' is Bob´s"
