"""ieee, apa and iso690, on a work of each kind."""

import pytest

import bibxml
from tests.languages.support import lines
from tests.support import messages, render, tex_file

BIB = r"""
@article{article, author={Örn, Sigrid Ann and van der Molen, Pieter}, title={Tidal Mills}, subtitle={A Survey},
  journal={Coastal Letters}, volume=48, number=3, pages={211-234}, month=mar, year=2021, doi={10.5555/a_b}}
@book{book, author={Belík, Zdína}, translator={Kari Ness}, title={A Field Guide to Locks}, edition={Second},
  publisher={Harbour Press}, address={Bergen}, year=2018, isbn={978-0-00-000000-2}}
@incollection{part, author={Ness, Kari}, title={Why Count?}, editor={Quin Dahl and Rae Eto}, booktitle={On Estuaries},
  volume=2, pages={14--22}, publisher={Harbour Press}, address={Bergen}, year=2023}
@inproceedings{paper, author={Varnik, Šimon and Dorel, Éloi and Cruz, Pia}, title={Silt Is Not a Liquid},
  booktitle={Ninth Workshop on Estuaries}, address={Oslo}, pages=97, month=jun, year=2023}
@phdthesis{thesis, author={Drossel, Maike}, title={Floating Foundations}, school={University of Westerhaven}, year=2020}
@techreport{report, author={{Board of Ferries}}, title={Soundings}, institution={Tide Laboratory},
  number={TL-7}, year=2018}
@online{web, title={Tide Tables}, date={2022-03-04}, url={https://example.org/tides}, urldate={2024-01-15}}
@software{code, author={Poe, Al}, title={Sluice}, organization={Tide Laboratory}}
"""
EXPECTED = {
    "ieee": """
        S. A. Örn and P. van der Molen, “Tidal mills: A survey,” Coastal Letters, vol. 48, no. 3, pp. 211–234,
          Mar. 2021, doi: 10.5555/a_b.
        Z. Belík, A Field Guide to Locks, K. Ness, Trans., 2nd ed. Bergen: Harbour Press, 2018.
        K. Ness, “Why count?” in On Estuaries, vol. 2, Q. Dahl and R. Eto, Eds. Bergen: Harbour Press, 2023, pp. 14–22.
        Š. Varnik, É. Dorel, and P. Cruz, “Silt is not a liquid,” in Ninth Workshop on Estuaries, Oslo, Jun. 2023,
          p. 97.
        M. Drossel, “Floating foundations,” Ph.D. dissertation, University of Westerhaven, 2020.
        Board of Ferries, “Soundings,” Tide Laboratory, Tech. Rep. TL-7, 2018.
        “Tide tables,” Mar. 4, 2022. Accessed: Jan. 15, 2024. [Online]. Available: https://example.org/tides
        A. Poe, “Sluice,” Computer software, Tide Laboratory.""",
    "apa": """
        Belík, Z. (2018). A field guide to locks (K. Ness, Trans.; 2nd ed.). Harbour Press.
        Board of Ferries. (2018). Soundings (Technical Report No. TL-7). Tide Laboratory.
        Drossel, M. (2020). Floating foundations [Doctoral dissertation, University of Westerhaven].
        Ness, K. (2023). Why count? In Q. Dahl & R. Eto (Eds.), On estuaries (Vol. 2, pp. 14–22). Harbour Press.
        Örn, S. A., & van der Molen, P. (2021). Tidal mills: A survey. Coastal Letters, 48(3), 211–234.
          https://doi.org/10.5555/a_b
        Poe, A. (n.d.). Sluice [Computer software]. Tide Laboratory.
        Tide tables. (2022, March 4). Retrieved January 15, 2024, from https://example.org/tides
        Varnik, Š., Dorel, É., & Cruz, P. (2023). Silt is not a liquid. In Ninth Workshop on Estuaries (p. 97).""",
    "iso690": """
        ÖRN, Sigrid Ann and VAN DER MOLEN, Pieter. Tidal Mills: A Survey. Coastal Letters. March 2021, vol. 48, no. 3,
          pp. 211–234. Available from: https://doi.org/10.5555/a_b.
        BELÍK, Zdína. A Field Guide to Locks. NESS, Kari (trans.). 2nd ed. Bergen: Harbour Press, 2018.
          ISBN 978-0-00-000000-2.
        NESS, Kari. Why Count? In: DAHL, Quin and ETO, Rae (eds.). On Estuaries. Bergen: Harbour Press, 2023, vol. 2,
          pp. 14–22.
        VARNIK, Šimon; DOREL, Éloi and CRUZ, Pia. Silt Is Not a Liquid. In: Ninth Workshop on Estuaries. Oslo, 2023,
          p. 97.
        DROSSEL, Maike. Floating Foundations. PhD thesis. University of Westerhaven, 2020.
        Board of Ferries. Soundings. Technical Report TL-7. Tide Laboratory, 2018.
        Tide Tables [online]. March 4, 2022. Available from: https://example.org/tides [viewed January 15, 2024].
        POE, Al. Sluice. Computer software. Tide Laboratory.""",
}


@pytest.mark.parametrize("style", EXPECTED)
def test_each_kind_of_work(style):
    assert lines(BIB, style) == EXPECTED[style].replace("\n          ", " ").split("\n        ")[1:]
    assert messages(render(BIB, style)) == []


def test_untidy_fields_and_a_version():
    bib = """@article{a, author={Bo}, title={Ends in a Period.}, journal={J}, pages={12 - 15}, month=9, year=2001}
        @software{s, author={{Tide Lab}}, title={Sluice}, version={1.2}, publisher={Tide Lab}, year=2002}"""
    assert lines(bib, "ieee")[0] == "Bo, “Ends in a period,” J, pp. 12–15, Sep. 2001."
    assert lines(bib, "apa")[1] == "Tide Lab. (2002). Sluice (Version 1.2) [Computer software]."
    assert lines(bib, "iso690", lang="fr")[0].endswith("J. Septembre 2001, p. 12–15.")


def crowd(size, style):
    return lines(f"@misc{{k, author={{{' and '.join(f'Al N{number}' for number in range(1, size + 1))}}}}}", style)[0]


def test_long_lists_of_authors():
    assert (crowd(6, "ieee").endswith("A. N5, and A. N6."), crowd(7, "ieee")) == (True, "A. N1 et al.")
    assert crowd(20, "apa").endswith("N19, A., & N20, A. (n.d.).")
    assert crowd(25, "apa").endswith("N19, A., . . . N25, A. (n.d.).")
    assert crowd(6, "iso690").endswith("N5, Al et al.")


def test_apa_orders_by_all_names_and_then_by_year():
    works = [
        ("Bo and Do and Zo", 2000),
        ("Bo", "in press"),
        ("Bo and Eo", 2000),
        ("Bo and Fo and Go", 2000),
        ("Bo", 1999),
    ]
    bib = "".join(f"@misc{{k{n}, author={{{names}}}, year={{{year}}}}}" for n, (names, year) in enumerate(works))
    assert lines(bib + "@misc{u, author={Bo}}", "apa") == [
        "Bo. (n.d.).", "Bo. (1999).", "Bo. (in press).", "Bo, Do, & Zo. (2000).", "Bo, & Eo. (2000).",
        "Bo, Fo, & Go. (2000).",
    ]  # fmt: skip


@pytest.mark.parametrize("style", EXPECTED)
def test_no_title_or_note_of_bibtexs_examples_is_lost(style):
    bibliography = bibxml.read(tex_file("xampl.bib"))
    text = bibxml.render(bibliography, style).text.lower()
    fields = (field for entry in bibliography for name, field in entry.fields.items() if name in ("title", "note"))
    assert [field.text for field in fields if "cite" not in field.tex and field.text.lower() not in text] == []
