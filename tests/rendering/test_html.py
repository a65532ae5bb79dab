import re

import pytest
from lxml import html

import bibxml
from tests.support import ROOT, messages, render, shared, tex_file, write_style

EXAMPLE = (ROOT / "examples" / "refs.bib").read_text("utf-8")


def page(bib, style="plain", **options):
    return html.fromstring(render(bib, style, format="html", **options).text)


def test_tex_becomes_text_and_markup():
    text = render(r"@misc{k, title={{$\beta$}-waves in \emph{Murex fictus} \& {CO$_2$}}}", format="html").text
    assert '<span class="title">β-waves in <em>Murex fictus</em> &amp; CO<sub>2</sub></span>' in text


def test_sentence_case_spares_formulas_and_commands():
    [title] = page(r"@misc{k, title={On $\Delta$ And \LaTeX{} Tools}}").find_class("title")
    assert title.text_content() == "On Δ and LaTeX tools"


def test_each_field_has_its_class():
    entry = page(EXAMPLE).get_element_by_id("orn2021")
    fields = {span.get("class"): span.text_content() for span in entry.iter("span")}
    assert entry.get("class") == "entry type-article"
    assert fields == {
        "author": "Sigrid Örn and Pieter van\xa0der Molen", "title": "Tidal mills and the CO2 budget of small harbours",
        "journal": "Journal of Coastal Engineering", "volume": "48", "number": "3", "pages": "211–234",
        "month": "March", "year": "2021",
    }  # fmt: skip


@pytest.mark.parametrize(
    ("fields", "targets"),
    [
        (r"doi={10.1000/a\_b<1>#}", ["https://doi.org/10.1000/a_b%3C1%3E%23"]),
        ("doi={https://doi.org/10.1000/a}, url={http://dx.doi.org/10.1000/A}", ["https://doi.org/10.1000/a"]),
        (r"url={\url{https://example.org/~a\%20b?c&d--e}}", ["https://example.org/~a%20b?c&d--e"]),
        ("url={https://example.org/a; www.example.org}", ["https://example.org/a", "https://www.example.org"]),
        ("eprint={2001.00001v2}, archiveprefix={arXiv}", ["https://arxiv.org/abs/2001.00001v2"]),
        ("eprint={hep-th/9603067}, eprinttype={arxiv}", ["https://arxiv.org/abs/hep-th/9603067"]),
        ("journal={arXiv preprint arXiv:1706.03762}", ["https://arxiv.org/abs/1706.03762"]),
        ("eprint={2001.00001}, eprinttype={pubmed}", []),
        (r"note={\href{papers/a.pdf}{PDF}}, url={./slides}", ["papers/a.pdf", "./slides"]),
        ("url={n/a}, doi={none}", []),
        ("howpublished={At http://example.org/~a--b.}", ["http://example.org/~a--b"]),
        (r"note={\url{https://example.org/}}, url={https://example.org}", ["https://example.org/"]),
    ],
)
def test_links(fields, targets):
    assert page(f"@misc{{k, key={{k}}, {fields}}}").xpath("//li//a[not(@class='label')]/@href") == targets


@pytest.mark.parametrize("style", ["plain", "alpha", "authoryear"])
def test_users_text_stays_text(style):
    bib = r"""@<i>{"><img/src=x>, title={<script>x</script> </pre><b>}, url={javascript:x}, author={<i>"&amp;},
        note={\href{ JaVaScript:x}{a} \url{data:text/html,x} \href{http://x/"onclick="y}{b}
        \bibitem{z} \end{thebibliography} end},
        doi={vbscript:x}}"""
    tree = page(bib, style, title="</title><script>")
    [entry] = tree.find_class("entry")
    assert {element.tag for element in entry.iter()} <= {"li", "a", "p", "span", "div", "details", "summary", "pre"}
    assert [target for target in entry.xpath(".//@href") if target[0] != "#"] == ["http://x/%22onclick=%22y"]
    for text in ("<script>x</script>", "javascript:x", " end."):
        assert text in "".join(entry.xpath("p//text() | div/span/text()"))
    assert tree.findtext(".//title") == tree.findtext(".//h1") == "</title><script>"


@pytest.mark.parametrize(("style", "label"), [("plain", "3"), ("alpha", "DE23"), ("authoryear", "Dahl and Eto (2023)")])
def test_a_crossref_is_a_link_to_its_parent(style, label):
    [link] = page(EXAMPLE, style).xpath("//*[@id='ness2023']/p//a")
    assert (link.get("href"), link.text_content()) == ("#estuaries2023", label)


def test_a_combining_mark_cannot_fuse_with_a_tag():
    # Unicode composes ">" and U+0338 into one character.
    [note] = page("@misc{k, key={k}, note={\u0338 onclick=x e{\u0301}}}").find_class("note")
    assert (note.keys(), note.text) == (["class"], "\u0338 onclick=x é")


def test_odd_keys_and_labels_keep_their_entries_apart():
    tree = page("@misc{a b, key={]]]}} @misc{a-b, key={[x]}} @misc(c}d, title={{\\}x}) @misc{e%f, title={$5}}", "alpha")
    assert sorted(tree.xpath("//li/@id")) == ["a-b", "a-b-", "c}d", "e%f"]


@pytest.mark.parametrize(
    ("group_by", "headings"),
    [
        ("year", ["In press", "2023", "2021", "2020", "2018", "Undated"]),
        (
            "type",
            ["Journal articles", "Books", "Conference papers", "Proceedings", "Theses", "Reports and manuals", "Other"],
        ),
    ],
)
def test_grouping(group_by, headings):
    tree = page(EXAMPLE + "@misc{x, year={in press}} @misc{y}", group_by=group_by)
    assert (tree.xpath("//h2/text()"), len(tree.find_class("entry"))) == (headings, 10)


def test_numbers_count_down_a_grouped_page_and_crossrefs_follow():
    tree = page(EXAMPLE, group_by="year")
    assert tree.xpath("//a[@class='label']/text()") == [f"[{number}]" for number in range(1, 9)]
    assert tree.xpath("//li[1][@id='estuaries2023']/../li[@id='ness2023']/p//a/text()") == ["1"]


def test_a_fragment_is_the_list_alone():
    text = render(EXAMPLE, format="html", fragment=True).text
    assert text.startswith('<div class="bibliography"')
    assert not re.search("<(html|style|script|input)", text)
    assert text in render(EXAMPLE, format="html").text


def test_the_bibtex_of_each_entry_stands_alone_and_names_no_local_file():
    bib = bibxml.parse(EXAMPLE.replace("volume  = 48,", "volume = 48, file = {/home/me/a.pdf},"))
    for entry in html.fromstring(bibxml.render(bib, format="html").text).find_class("entry"):
        source = entry.findtext(".//pre")
        alone, whole = (
            bibxml.render(one, "abbrv", cite=[entry.get("id")], format="bbl") for one in (bibxml.parse(source), bib)
        )
        assert (alone.text.split("\\bibitem")[1], alone.diagnostics) == (whole.text.split("\\bibitem")[1], ())
        assert "/home" not in source


def test_an_unknown_command_is_reported_at_its_first_entry():
    result = render("@misc{a, key={a}, note={\\odd{kept}}}\n@misc{b, key={b}, note={\\odd{too}}}", format="html")
    assert '<span class="note">kept</span>' in result.text
    assert [message[:52] for message in messages(result)] == [r"refs.bib:1:1: warning: unknown TeX command \odd; its"]


def test_a_style_that_writes_its_own_list(tmp_path):
    style = write_style(tmp_path / "own.nbst", r"""<nbst:template match="/"><nbst:for-each select="*/*">
        <nbst:text>x \bibitem[X]{</nbst:text><nbst:value-of select="@id"/>} <nbst:class name="mine">%</nbst:class>
        </nbst:for-each></nbst:template>""")  # fmt: skip
    assert page("@misc{k}", style).xpath("//li[@id='k']/a/text() | //*[@class='mine']/text()") == ["[X]", "%"]


@pytest.mark.parametrize(
    "name",
    """dblp-iclr2018 fr-thesis-crossref google-scholar jabref-authors ru-thesis-template zh-gbt7714
    zotero-bbt-biblatex-de-law biblatex-examples""".split(),
)
def test_real_databases_lose_no_entry(name):
    path = tex_file(f"{name}.bib") if name == "biblatex-examples" else shared(f"data/bib/{name}.bib")
    keys = re.findall(r"(?mi)^\s*@(?!string|preamble|comment)\w+\s*\{\s*([^,\s]+)", path.read_text("utf-8"))
    result = bibxml.render(bibxml.read(path), format="html")
    tree = html.fromstring(result.text)
    assert sorted(tree.xpath("//li/@id")) == sorted(set(keys))
    assert all(diagnostic.severity == "warning" for diagnostic in result.diagnostics)
    for reference in tree.find_class("reference"):
        assert re.fullmatch(r"[^\\{}]*", reference.text_content()), reference.getparent().get("id")
