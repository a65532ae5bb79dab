"""Pages from the TeX that .bst styles write."""

import re

import pytest
from lxml import html

import bibxml
from bibxml.diagnostics import Report
from bibxml.languages.policy import without_languages
from bibxml.model.localization import OwnLanguages
from bibxml.rendering.backends import Layout, backend
from bibxml.rendering.from_tex.decoding import reference_list
from bibxml.rendering.from_tex.output import StyleOutput
from bibxml.rendering.selection import Selection
from bibxml.tex.auxfile import LocatedName
from tests.support import tex_file

WEB = r"""@article{web, author={Ana M{\"u}ller and Bo Li}, title={Saving 50% of <b>work}, journal={Nature}, year=2020,
    month=mar, volume=5, number=2, pages={10--20}, doi={10.1000/a_b--1}, url={https://example.org/~a%20b}}"""
DOI, URL = "https://doi.org/10.1000/a_b--1", "https://example.org/~a%20b"


def page_of_tex(tex, bib):
    report = Report()
    bibliography, policy = bibxml.parse(bib), without_languages()
    records = Selection(bibliography, [LocatedName("*", None)], 2, Report()).records
    output = StyleOutput(tex, records, policy, OwnLanguages(policy, report))
    text = backend("html")(reference_list(output, None, report), Layout())
    return html.fromstring(text), [diagnostic.message for diagnostic in report]


def page_of_style(style, bib):
    page = bibxml.render(bibxml.parse(bib), tex_file(f"{style}.bst"), format="html")
    return html.fromstring(page.text), [each.message for each in page.diagnostics if "TeX" in each.message]


def shown(tree, key):
    parts = tree.xpath("//li[@id=$key]/*[@class='label' or @class='reference']", key=key)
    return " ".join(" ".join(part.text_content() for part in parts).split())


@pytest.mark.parametrize(
    ("style", "label", "reference"),
    [
        ("IEEEtran", "[17]", None),
        ("ACM-Reference-Format", None, "Lipcoll et al. (1977)"),
        ("plainnat", None, "Lipcoll et al. (1977)"),
        ("apalike", None, "Lipcoll et al., 1977"),
        ("amsplain", "[17]", "17"),
        ("amsalpha", "[LLS77]", "LLS77"),
        ("elsarticle-num", "[17]", "17"),
        ("apsrev4-2", None, "Lipcoll et al. (1977)"),
        ("agsm", None, "Lipcoll et al. (1977)"),
        ("chicago", None, "Lipcoll et al. (1977)"),
        ("apacite", None, None),
    ],
)
def test_xampl_gives_a_clean_page(style, label, reference):
    bib = tex_file("xampl.bib").read_text("utf-8")
    tree, messages = page_of_style(style, bib)
    keys = [entry.key for entry in bibxml.parse(bib)]
    assert (sorted(tree.xpath("//li/@id")), messages) == (sorted(keys), [])
    for key in keys:
        assert not re.search(r"[\\{}%@=]|author|person|[0-9](pt|em)", shown(tree, key))
    assert tree.xpath("//li[@id='whole-collection']/a/text()") == ([label] if label else [])
    links = tree.xpath("//li[@id='incollection-crossref']/p//a[@href='#whole-collection']")
    assert [" ".join(link.text_content().split()) for link in links] == ([reference] if reference else [])


@pytest.mark.parametrize(
    ("style", "text", "targets"),
    [
        (
            "IEEEtran",
            "[1] A. Müller and B. Li, “Saving 50% of <b>work,” Nature, vol. 5, no. 2, pp. 10–20, Mar. 2020. "
            f"[Online]. Available: {URL}",
            [URL],
        ),
        (
            "ACM-Reference-Format",
            f"Ana Müller and Bo Li. 2020. Saving 50% of <b>work. Nature 5, 2 (March 2020), 10–20. {DOI}",
            [DOI],
        ),
        (
            "plainnat",
            "Ana Müller and Bo Li. Saving 50% of <b>work. Nature, 5(2):10–20, March 2020. doi: 10.1000/a_b--1. "
            f"URL {URL}.",
            [DOI, URL],
        ),
        (
            "elsarticle-num",
            f"[1] A. Müller, B. Li, Saving 50% of <b>work, Nature 5 (2) (2020) 10–20. doi:10.1000/a_b--1. URL {URL}",
            [URL, DOI, URL],
        ),
        (
            "elsarticle-harv",
            f"Müller, A., Li, B., 2020. Saving 50% of <b>work. Nature 5, 10–20. URL: {URL}, doi:10.1000/a_b--1.",
            [URL, DOI],
        ),
        ("apsrev4-1", "A. Müller and B. Li, Nature 5, 10 (2020).", [DOI.replace("https://", "http://dx.")]),
        (
            "apacite",
            "Müller, A., & Li, B. (2020, March). Saving 50% of <b>work. Nature, 5(2), 10–20. "
            f"Retrieved from {URL} doi:10.1000/a_b--1",
            [URL, DOI],
        ),
        ("agsm", f"Müller, A. & Li, B. (2020), ‘Saving 50% of <b>work’, Nature 5(2), 10–20. URL: {URL}", [URL]),
    ],
)
def test_an_entry_reads_as_in_print(style, text, targets):
    tree, messages = page_of_style(style, WEB)
    assert (shown(tree, "web"), tree.xpath("//li/p//a/@href"), messages) == (text, targets, [])


@pytest.mark.parametrize("style", ["amsplain", "siam"])
def test_a_rule_stands_for_repeated_authors(style):
    tree, _ = page_of_style(style, "@misc{a, author={A B}, title={C}} @misc{b, author={A B}, title={D}}")
    assert shown(tree, "b") == "[2] ———, D."


@pytest.mark.parametrize(
    ("item", "citation"),
    [
        (r"\bibitem{k}", "[1]"),
        (r"\bibitem[{Ab}99]{k}", "[Ab99]"),
        (r"\bibitem[Ab et~al.(1999)Ab, Cd, and Ef]{k}", "Ab et al. (1999)"),
        ("\\bibitem [{Ab (Inc.)(1999{\\natexlab{a}})}]%\n   {k}", "Ab (Inc.) (1999a)"),
        (r"\bibitem[Ab()]{k}", "Ab"),
        (r"\bibitem[Ab and Cd, 1999]{k}", "(Ab and Cd, 1999)"),
        (r"\bibitem[\protect\citeauthoryear{Ab, Cd}{Ab et al.}{1999}]{k}", "(Ab et al., 1999)"),
        ("\\bibitem [\\protect \\citeauthoryear {%\nAb%\n}{%\n1999}]{%\nk}", "(Ab, 1999)"),
        (r"\bibitem[\protect\astroncite{Ab}{1999}]{k}", "(Ab, 1999)"),
        (r"\bibitem[\protect\citeauthoryear{Ab, Cd}{Ab et al.}{1999}{a}]{k}", "(Ab et al., 1999a)"),
        (r"\bibitem[\protect\citename{Ab, }1999]{k}", "(Ab, 1999)"),
        (r"\harvarditem[Ab et al.]{Ab, Cd}{1999}{k}", "(Ab et al., 1999)"),
        (r"\harvarditem{k}{1999}{k}", "(k, 1999)"),
    ],
)
def test_labels(item, citation):
    tree, messages = page_of_tex(item + "\nSee \\cite{k}.\n", "@misc{k}")
    assert (tree.find_class("reference")[0].text_content().replace("\xa0", " "), messages) == (f"See {citation}.", [])


def test_forms_of_citation():
    tex = r"\bibitem[Ab(1999)]{k} see\citeN{k}, \citep[p.~1]{k,k}, \citealp{k}, \citeauthor{k}, \citeyear{k}"
    text = shown(page_of_tex(tex, "@misc{k}")[0], "k")
    assert text == "see Ab (1999), (Ab, 1999; Ab, 1999, p. 1), Ab, 1999, Ab, 1999"


def test_comments_are_dropped_but_not_the_percent_signs_of_fields():
    tex = "% \\def\\x{0}\n\\providecommand\\x{1}\n\\bibitem{k}%\n% of all\n%Type = Misc\nup 5%\n\\x%\n  a%\n%\nb\n"
    tree, messages = page_of_tex(tex, "@misc{k, title={% of all}, note={up 5%}}")
    assert (shown(tree, "k"), messages) == ("[1] % of all up 5% 1ab", [])


def test_mciteplus_ends_an_entry():
    tex = r"\bibitem{k} A \mciteSetBstMidEndSepPunct{;}{\mcitedefaultendpunct}{}\relax \EndOfBibitem"
    tree, messages = page_of_tex(tex, "@misc{k}")
    assert (shown(tree, "k"), messages) == ("[1] A.", [])


def test_a_list_may_be_any_environment():
    tree, _ = page_of_tex("\\begin{works}{9}\n\\bibitem{k} A.\n\\end{works}\nAfter.", "@misc{k}")
    assert shown(tree, "k") == "[1] A."
