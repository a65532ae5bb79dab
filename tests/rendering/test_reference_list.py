"""Every back end writes a list that no style has made, as another engine would give it."""

import re
import subprocess
import unicodedata

import pytest
from lxml import html

import bibxml
from bibxml.diagnostics import Report
from bibxml.languages.policy import in_language
from bibxml.rendering.backends import Layout, backend
from bibxml.rendering.reference_list import Authorship, Group, ListItem, ReferenceList
from bibxml.rendering.selection import Selection
from bibxml.tex.auxfile import LocatedName
from bibxml.tex.rich import Span
from tests.rendering.latex import pdf_text, typeset, write_document
from tests.support import program

BIB = "@book{a, title={One}, doi={10.1/x}} @article{b, title={Two}} @misc{c} @misc{d} @misc{e}"
ADDRESS = "https://a.org/~b_c%20d?e=f&g#h"
FONTS = r"\usepackage[T1]{fontenc}\usepackage{lmodern}"
SIGNS = [
    r"""\ { } $ & # ^ _ ~ % " ' ` < > | @ ^^41 \bibitem{x} \end{thebibliography}""",
    """a--b c---d –- ``e'' ‘‘f’’ !` ?‘ ,,g <<h>> "a "s "- "= "` "| 12(3):45 Why? So! i; j = k""",
]


def item(key, *body, language="english", **naming):
    records = Selection(bibxml.parse(BIB), [LocatedName(key)], 2, Report()).records
    return ListItem(key, list(body), in_language(language, Report()).list_language, records[0], **naming)


def written(format, *items, language="english", heading="", **options):
    references = ReferenceList([Group(heading, list(items))], in_language(language, Report()), **options)
    return backend(format)(references, Layout(fragment=True))


def numeric(format):
    first = item("a", Span("emph", ["One"]), r" & \two, ", Span("quote", ["<3>"]), label=["1"])
    second = item("b", "Voir ", Span("reference", ["1"], "a"), ".", language="french", label=["2"])
    return written(format, first, second, heading="Books", label_affixes=("", "."))


def test_text():
    assert numeric("text") == "Books\n-----\n\n1. One & \\two, “<3>”\n2. Voir 1.\n"


def test_markdown():
    assert numeric("markdown").splitlines() == [
        "## Books",
        "",
        r"- 1\. *One* & \\two, “\<3\>” [doi:10.1/x](https://doi.org/10.1/x)",
        r"- 2\. Voir 1.",
    ]


@pytest.mark.parametrize(
    ("path", "found"),
    [
        ("//h2/text()", ["Books"]),
        ("//a[@class='label']/text()", ["1.", "2."]),
        ("//li[@id='a']/p//text()", ["One", r" & \two, “<3>”"]),
        ("//li[@id='b']/@lang", ["fr"]),
        ("//li[@id='b']/p/a/@href", ["#a"]),
        ("//a[@class='doi']/@href", ["https://doi.org/10.1/x"]),
    ],
)
def test_html(path, found):
    assert html.fromstring(numeric("html")).xpath(path) == found


def test_a_reference_to_an_entry_outside_the_list_is_no_link():
    page = written("html", item("c", "See ", Span("reference", ["Bo"], "absent")))
    assert '<p class="reference">See Bo</p>' in page


def test_an_item_may_have_neither_label_nor_authorship():
    assert written("text", item("c", "A note.")) == "A note.\n"


def test_a_bbl_leaves_consecutive_numbers_to_latex():
    bbl = written("bbl", item("a", "A", label=["1"]), item("b", "B", label=["7"]))
    assert re.findall(r"\\bibitem.*", bbl) == [r"\bibitem{a}", r"\bibitem[{7}]{b}"]


def test_a_bbl_has_the_text_that_stands_in_place_of_a_list():
    assert written("bbl", other_text=["100%"]) == "100\\%\n\n"


def printed(folder, bbl, preamble="", body=""):
    write_document(folder, preamble + r"\pagestyle{empty}\textwidth=19cm\hoffset=-4cm", body, "plain")
    (folder / "job.bbl").write_text(bbl, "utf-8")
    typeset(folder, "job")
    assert "undefined" not in typeset(folder, "job")
    return pdf_text(folder, "job")


@pytest.mark.parametrize(
    ("language", "packages"),
    [
        ("english", ""),
        ("english", r"\usepackage[numbers]{natbib}\usepackage{hyperref}"),
        ("ngerman", r"\usepackage[ngerman]{babel}"),
        ("french", r"\usepackage[french]{babel}\usepackage{hyperref}"),
    ],
)
def test_latex_prints_every_sign_as_it_is(folder, language, packages):
    texts = [[SIGNS[0]], [SIGNS[1]], [Span("bold", [SIGNS[1]])], ["[sic] % " * 2]]
    items = [item(key, *text, language=language) for key, text in zip("abcd", texts, strict=True)]
    text = printed(folder, written("bbl", *items, language=language), FONTS + packages)
    assert text.partition("[1] ")[2] == f"{SIGNS[0]} [2] {SIGNS[1]} [3] {SIGNS[1]} [4] [sic] % [sic] %"


@pytest.mark.parametrize("packages", ["", r"\usepackage[numbers]{natbib}\usepackage{csquotes,hyperref}"])
def test_latex_prints_every_kind_of_span(folder, packages):
    kinds = ["emph", "italic", "bold", "smallcaps", "code", "sans", "upright", "underline", "class", "quote"]
    fonts = [part for kind in kinds for part in (Span(kind, [kind]), " ")]
    scripts = ["H", Span("sub", ["2"]), "O", Span("sup", ["+"]), " ", Span("language", ["mot"], "french")]
    citing = [Span("reference", ["one"], "a"), " ", Span("cite", ["p. [2]"], "a"), Span("cite-parentheses", [], "b")]
    bbl = written("bbl", item("a", *fonts), item("b", *scripts), item("c", *citing))
    assert printed(folder, bbl, FONTS + packages).replace(" ", "") == (
        f"References[1]{''.join(kinds[:-1])}“quote”[2]H2O+mot[3]one[1,p.[2]][2]"
    )


def links():
    link = Span("link", [ADDRESS], ADDRESS)
    odd = Span("link", ["there"], "https://a.org/{é}^$;!")
    return written("bbl", item("a", link), item("b", Span("emph", [link])), item("c", Span("bold", [odd])))


@pytest.mark.parametrize("packages", ["", r"\usepackage{url}", r"\usepackage[french]{babel}"])
def test_latex_prints_addresses_without_hyperref(folder, packages):
    text = printed(folder, links(), FONTS + packages)
    assert text.partition("[1] ")[2] == f"{ADDRESS} [2] {ADDRESS} [3] there"


@pytest.mark.parametrize("babel", ["", r"\usepackage[french]{babel}", r"\usepackage[ngerman]{babel}"])
def test_hyperref_links_to_the_very_address(folder, babel):
    printed(folder, links(), FONTS + babel + r"\usepackage{hyperref}")
    listing = subprocess.check_output([program("pdfinfo"), "-url", "job.pdf"], cwd=folder, text=True)
    assert re.findall(r"https:\S+", listing) == [ADDRESS, ADDRESS, "https://a.org/%7B%C3%A9%7D%5E$;!"]


@pytest.mark.parametrize("packages", ["", r"\usepackage[french]{babel}\usepackage{hyperref}"])
def test_latex_cites_by_labels(folder, packages):
    items = item("a", "A.", label=["Ab", Span("sup", ["+"]), "99"]), item("b", "B.", label=['C&D]:#%"a'])
    bbl = written("bbl", *items, label_affixes=("", ")"), synonyms={"same": "b"})
    text = printed(folder, bbl, FONTS + packages, r"\cite{b} \cite{same}")
    assert re.sub(r"R\w+ ", "", text).replace("+ ", "+") == '[C&D]:#%"a] [C&D]:#%"a] Ab+99) A. C&D]:#%"a) B.'


def test_a_double_quote_in_a_label_is_no_spanish_shorthand(folder):
    bbl = written("bbl", item("a", "A.", label=['b"a']))
    assert printed(folder, bbl, FONTS + r"\usepackage[spanish]{babel}", r"\cite{a}").startswith('[b"a]')


@pytest.mark.parametrize("packages", ["", r"\usepackage[ngerman]{babel}\usepackage{hyperref}"])
def test_natbib_cites_by_author_and_year(folder, packages):
    authorships = {
        "a": Authorship(["Bo & Li (Inc.) ", Span("emph", ["et al."])], ["2020a"]),
        "b": Authorship(["Bo & Li (Inc.) ", Span("emph", ["et al."])], ["2020b"]),
        "c": Authorship(["Öz"], ["n.d."]),
        "d": Authorship(["Öz"], [Span("emph", ["in press"])]),
        "e": Authorship(["Anon"], []),
    }
    citing = [Span(kind, [], "c") for kind in ("cite-text", "cite-bare", "cite-author", "cite-year")]
    body = [part for span in citing for part in (span, " / ")]
    items = [item(key, *body * (key == "e"), "X.", authorship=each) for key, each in authorships.items()]
    preamble = FONTS + r"\usepackage[round,semicolon]{natbib}" + packages
    text = printed(folder, written("bbl", *items), preamble, r"\citeyear{c} \citet{a} \citep{a,b,c,d} \citet{e}")
    assert re.split("References|Literatur", text) == [
        "n.d. Bo & Li (Inc.) et al. (2020a) (Bo & Li (Inc.) et al., 2020a,b; Öz, n.d.,in press) Anon ",
        " X. X. X. X. Öz (n.d.) / Öz, n.d. / Öz / n.d. / X.",
    ]


def test_latex_selects_the_language_of_each_item(folder):
    items = item("a", "A", language="french"), item("b", "B"), item("c", Span("language", ["C"], "french"))
    bbl = re.sub(r"\b[ABC]\b", r"\\languagename", written("bbl", *items))
    text = printed(folder, bbl, FONTS + r"\usepackage[french,english]{babel}")
    assert text == "References [1] french [2] english [3] french"


def test_pdflatex_sets_letters_and_signs_that_its_fonts_lack(folder):
    items = item("a", "Толстой", label=["Тол"]), item("b", "«α ≤ ∞» f′ √2 ế", label=["B"])
    text = unicodedata.normalize("NFC", printed(folder, written("bbl", *items), body=r"\cite{a}"))
    assert text.startswith("[Tol] References [Tol] Tolstoy")
