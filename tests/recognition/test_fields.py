import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bibxml
from bibxml import limits
from bibxml.curate.folding import words_of
from bibxml.recognition.dates import date_fields, iso_date
from bibxml.recognition.model import PATH, load
from bibxml.recognition.people import people_in
from tests.recognition.support import fields_of, recognized
from tests.rendering.latex import build, write_document

ARTICLE = "Varnik, S., & Dorel, E. (2014). Folding ladders in the field. Journal of Applied Mechanics, 12(3), 215-30."


@pytest.mark.parametrize(
    ("text", "type", "fields"),
    [
        (
            ARTICLE + " https://doi.org/10.1234/jam.2014(3)",
            "article",
            "author=Varnik, S. and Dorel, E.|title=Folding ladders in the field|journal=Journal of Applied Mechanics"
            "|volume=12|number=3|pages=215–230|year=2014|doi=10.1234/jam.2014(3)",
        ),
        (
            "Ness K, Ulvik PA, et al. Does moss grow on birch? J Exp Bot. 2003 Mar 4;54(2):e1234.",
            "article",
            "author=Ness, K. and Ulvik, P. A. and others|title=Does moss grow on birch?|journal=J Exp Bot|volume=54"
            "|number=2|pages=e1234|year=2003|month=March|day=4",
        ),
        (
            "[3] Maike van Drossel. The Care of Sluices, 2nd ed. Oxford: Clarendon Press, 1988. ISBN 0-19-853195-8.",
            "book",
            "author=van Drossel, Maike|title=The Care of Sluices|edition=2nd|publisher=Clarendon Press"
            "|address=Oxford|year=1988|isbn=0-19-853195-8",
        ),
        (
            "Rösler, Kai (1999): Der Bau kleiner Mühlen. In: Hans Brun (Hrsg.): Wasser und Wind. "
            "Berlin: Reimer, S. 3–30.",
            "incollection",
            "author=Rösler, Kai|editor=Brun, Hans|title=Der Bau kleiner Mühlen|booktitle=Wasser und Wind|pages=3–30"
            "|publisher=Reimer|address=Berlin|year=1999",
        ),
        (
            "DOREL Éloi, « Les écluses du Rhône », Revue historique, n° 12, juin 1975, p. 45-67.",
            "article",
            "author=Dorel, Éloi|title=Les écluses du Rhône|journal=Revue historique|number=12|pages=45–67|year=1975"
            "|month=June",
        ),
        (
            'A. Polk and B. Rimmer, "Sorting in C++," in Proc. 5th Int. Conf. on Algorithms, '
            "Kyoto, Japan, 1997, pp. 1-9.",
            "inproceedings",
            "author=Polk, A. and Rimmer, B.|title=Sorting in C++|booktitle=Proc. 5th Int. Conf. on Algorithms"
            "|pages=1–9|address=Kyoto, Japan|year=1997",
        ),
        (
            "C. Stavig. Locks without keys. Technical Report TR-91-7, Stanford University, May 1991.",
            "techreport",
            "author=Stavig, C.|title=Locks without keys|type=Technical Report|number=TR-91-7"
            "|institution=Stanford University|year=1991|month=May",
        ),
        (
            "D. Tull. Ferries of the north. Master's thesis, University of Oslo, 2005.",
            "mastersthesis",
            "author=Tull, D.|title=Ferries of the north|type=Master’s thesis|school=University of Oslo|year=2005",
        ),
        (
            "K. Ness and P. Ulvik. Learning to fold. arXiv preprint arXiv:2103.01234v2, 2021.",
            "misc",
            "author=Ness, K. and Ulvik, P.|title=Learning to fold|year=2021|eprint=2103.01234v2|archiveprefix=arXiv",
        ),
        (
            "World Health Organization (2020). Advice on ladders. https://example.org/a_b%20c (accessed 3 May 2021).",
            "misc",
            "author=World Health Organization|title=Advice on ladders|year=2020|url=https://example.org/a_b%20c"
            "|urldate=2021-05-03",
        ),
        (
            "Brun, H., & Ness, K. (Eds.). (2005). The handbook of mills. Thousand Oaks, CA: Sage.",
            "book",
            "editor=Brun, H. and Ness, K.|title=The handbook of mills|publisher=Sage|address=Thousand Oaks, CA"
            "|year=2005",
        ),
        (
            "Иванов И.И. История мельниц // Вопросы истории. 1998. № 4. С. 12–30.",
            "article",
            "author=Иванов, И. И.|title=История мельниц|journal=Вопросы истории|number=4|pages=12–30|year=1998",
        ),
    ],
)
def test_fields_and_type(text, type, fields):
    reference = recognized(text)
    assert (reference.entry.type, fields_of(reference)) == (type, dict(each.split("=") for each in fields.split("|")))


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (
            "Smith AB, Jones C, van der Berg JPM, et al",
            "Smith, A. B. and Jones, C. and van der Berg, J. P. M. and others",
        ),
        ("Smith, J., Jones, A.B. & de la Cruz, M", "Smith, J. and Jones, A. B. and de la Cruz, M."),
        ("Smith, John, and Jane Doe", "Smith, John and Doe, Jane"),
        ("J.-P. Serre and A. van den Bosch", "Serre, J.-P. and van den Bosch, A."),
        ("BOURDIEU Pierre et PASSERON Jean-Claude", "Bourdieu, Pierre and Passeron, Jean-Claude"),
        ("SILVA, J. A. da; McDONALD, M", "da Silva, J. A. and McDonald, M."),
        ("Müller, Hans/Meier, Karl-Heinz", "Müller, Hans and Meier, Karl-Heinz"),
        ("Guy L. Steele, Jr. and Gerald Jay Sussman", "Steele, Jr., Guy L. and Sussman, Gerald Jay"),
        ("Gates, William H., III", "Gates, III, William H."),
        ("Smith JR, Lee SR, Wu AL", "Smith, J. R. and Lee, S. R. and Wu, A. L."),
        ("Smith, J., Lee, K., … Wu, L", "Smith, J. and Lee, K. and Wu, L. and others"),
        ("Wa³êsa, L", "Wa³êsa, L."),
        ("Friedrich Leisch", "Leisch, Friedrich"),
        ("Food and Drug Administration", "{Food and Drug Administration}"),
        ("王伟, 李明, 等", "王伟 and 李明 and others"),
    ],
)
def test_people(text, names):
    assert people_in(text, load())[0] == names


@pytest.mark.parametrize(
    ("text", "fields", "is_whole"),
    [
        ("1998a", {"year": "{1998}"}, True),
        ("1965–70", {"year": "{1965--70}"}, True),
        ("Spring 2001", {"year": "{2001}", "month": "{Spring}"}, True),
        ("12-15 juin 2003", {"year": "{2003}", "month": "jun", "day": "{12--15}"}, True),
        ("July/August 1966", {"year": "{1966}", "month": 'jul # "--" # aug'}, True),
        ("08.05.2006", {"year": "{2006}", "month": "may", "day": "{8}"}, True),
        ("3/4/2020", {"year": "{2020}"}, False),
        ("1976 [1867]", {"year": "{1976}"}, False),
        ("in press", {}, False),
    ],
)
def test_dates(text, fields, is_whole):
    assert date_fields(text, load().lexicon) == (fields, is_whole)


def test_a_date_of_access_is_in_iso_form_if_it_is_plain_which_day_it_is():
    dates = ["2021-05-03", "May 3, 2021", "25/12/2020", "12/25/2020", "3/5/2021", "May 2021"]
    assert [iso_date(each, load().lexicon) for each in dates] == [*["2021-05-03"] * 2, *["2020-12-25"] * 2, None, None]


def test_a_dash_stands_for_the_authors_above():
    text = f"{ARTICLE}\n———. (2016). Ladders again. Journal of Applied Mechanics, 14(1), 1-9.\n"
    first, second = map(fields_of, bibxml.recognize(text).references)
    assert second["author"] == first["author"]


def test_a_dash_may_stand_for_editors():
    text = "Ness, Kari, ed. 2001. Mosses. London: Penguin.\n———, ed. 2003. Ferns of Wales. London: Penguin."
    assert [fields_of(each).get("editor") for each in bibxml.recognize(text).references] == ["Ness, Kari"] * 2


@pytest.mark.parametrize(
    "text",
    [
        ARTICLE.replace("Journal of Applied Mechanics, 12", "*Journal of Applied Mechanics*, **12**"),
        ARTICLE.replace("Journal of Applied Mechanics", "_Journal of Applied Mechanics_"),
        f"^ a b {ARTICLE}".replace("field.", "field (PDF)."),
        f"{ARTICLE} [Google Scholar] [CrossRef] [PubMed]",
        f"{ARTICLE} (cit. on pp. 2, 14)",
        *(f"{marker} {ARTICLE}" for marker in ("a)", "iii.", "J1.", "o", ">")),
    ],
)
def test_what_a_page_adds_is_no_part_of_a_reference(text):
    assert fields_of(recognized(text)) == fields_of(recognized(ARTICLE))


def test_an_articles_number_stays_whole():
    fields = fields_of(recognized("Ness, K. (2015). Moss on alder. Science, 349(6251), Article aac4716."))
    assert (fields["pages"], "note" in fields) == ("aac4716", False)


def test_addresses():
    linked = fields_of(recognized(ARTICLE.replace("Folding ladders", "[Folding ladders](https://example.org/a_(b))")))
    assert (linked["title"], linked["url"]) == ("Folding ladders in the field", "https://example.org/a_(b)")
    assert (
        fields_of(recognized(f"{ARTICLE} https://doi.org/10.1111/j.2006.01738.x."))["doi"] == "10.1111/j.2006.01738.x"
    )
    online = fields_of(
        recognized("A. Roy. “Fast codes.” Accessed: Jan. 5, 2023. [Online]. Available: https://example.org")
    )
    assert (online["urldate"], "year" in online) == ("2023-01-05", False)


def test_text_without_a_place_is_kept_in_the_note():
    assert "Reprinted with corrections" in fields_of(recognized(f"{ARTICLE} Reprinted with corrections."))["note"]
    assert fields_of(recognized("*** ???")) == {"note": "*** ???"}
    assert "42" in fields_of(recognized("42")).values()
    endless = "word " * limits.REFERENCE_CHARACTERS
    assert fields_of(recognized(endless)) == {"note": endless.strip()}


def test_confidence_falls_when_a_required_field_is_lacking():
    whole, undated = recognized(ARTICLE), recognized(ARTICLE.replace(" (2014).", ""))
    assert (whole.lacking, undated.lacking) == ((), ("year",))
    assert whole.confidence >= 90 > 75 > undated.confidence
    assert whole.field_confidence.keys() == whole.entry.fields.keys()
    assert recognized("Thank you all for coming, and good night").confidence < 60


def test_capitals_within_a_word_outlast_a_style():
    result = bibxml.recognize(ARTICLE.replace("ladders", "DNA and mRNA"))
    assert "Folding DNA and mRNA in the field" in bibxml.render(result.bibliography, "plain").text


def test_text_typesets_as_it_was_written(tmp_path):
    title = r"50% of R&D_x \input{y} costs $5"
    result = bibxml.recognize(f'A. Polk, "{title}," Nature, vol. 3, pp. 1-2, 2001.')
    assert fields_of(result.references[0])["title"] == title
    bibxml.write(result.bibliography, tmp_path / "refs.bib")
    write_document(tmp_path, r"\usepackage[T1]{fontenc}\usepackage{lmodern}", r"\nocite{*}", "plain")
    assert title.lower() in build(tmp_path, "job").lower()


PIECES = [
    *ARTICLE.split(),
    *'In: pp. (eds.) “ ” " et al. & {x} \\ % ² Ⅷ ٣ 王伟 ∞ — [1] May doi:10.1000/x www.a.org/{b ́'.split(),
]


@settings(max_examples=200)
@given(
    st.lists(
        st.sampled_from(PIECES) | st.text(st.characters(min_codepoint=1, codec="utf-8"), max_size=4),
        min_size=1,
        max_size=20,
    )
)
def test_any_line_gives_one_sound_entry_and_loses_no_word(pieces):
    result = bibxml.recognize("Text " + " ".join(" ".join(pieces).split()), lines=True)
    (reference,) = result.references
    assert [each for each in result.bibliography.diagnostics if each.severity == "error"] == []
    assert 0 <= reference.confidence <= 100
    kept = "".join(words_of(" ".join(fields_of(reference).values())))
    lost = [word for word in words_of(reference.text) if word.isalpha() and word not in kept]
    assert [word for word in lost if len(word) > 3 and word not in load().lexicon.cues] == []


def test_the_model_is_small():
    assert PATH.stat().st_size < 3_000_000
