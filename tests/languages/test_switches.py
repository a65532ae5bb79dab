import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree, html

import bibxml
from bibxml.tex.braces import unbalanced_braces
from tests.bst.support import by_bibtex, by_dropin, write_job
from tests.languages.support import lines, note
from tests.support import ROOT, messages, render, tex_file, write_aux

PSEUDONYM = "[Written as] * english [Sous le pseudonyme de] * french [Unter dem Pseudonym] * german R. Vane"


@pytest.mark.parametrize(
    ("lang", "more", "expected"),
    [
        ("en", "", "Written as R. Vane"),
        ("fr", "langid={german}", "Sous le pseudonyme de R. Vane"),
        ("naustrian", "", "Unter dem Pseudonym R. Vane"),
        ("it", "langid={ngerman}", "Unter dem Pseudonym R. Vane"),
        ("it", "langid={polish}", "Written as R. Vane"),
    ],
)
def test_of_a_run_the_current_language_then_the_entrys_then_the_first(lang, more, expected):
    assert note(PSEUDONYM, lang, more) == expected


@pytest.mark.parametrize(
    ("value", "lang", "expected"),
    [
        ("[a] * english [old] * german [new] * ngerman [at] * naustrian", "naustrian", "at"),
        ("[a] * english [old] * german [new] * ngerman", "naustrian", "new"),
        ("[a] * english [new] * ngerman [old] * german", "austrian", "old"),
        ("[a] * english [at] * naustrian", "de", "at"),
        ("[a] * french [color] * american [colour] * british", "en-AU", "colour"),
        ("A [nur hier] ! german B", "de-CH", "A nur hier B"),
        ("A [nur hier] ! ngerman B", "de", "A nur hier B"),
        ("A [nur hier] ! german B", "en", "A B"),
        ("A [Jänner] ! naustrian, B", "de", "A, B"),
        ("A ([x] ! german B [y] ! french)", "en", "A (B)"),
        ("[x] ! german [y] ! french", "fr", "y"),
        ("[x] ! german", "fr", ""),
        ("[a]*english[b]*french, c", "fr", "b, c"),
        ("[a] * english [b] * french [c] * english [d] * french", "fr", "b d"),
        ("[a] * english [b] * french and [c] * english [d] * french", "fr", "b and d"),
        ("[a [x] ! french] * english [b [y] ! austrian [z] : latin] * german", "de-AT", "b y z"),
        ("[Notes [sic] 1] * english [Notizen] * german", "en", "Notes [sic] 1"),
        (r"\emph{[a] * english [b] * french} {[c] ! french}", "fr", "b c"),
        ("[] * english [Le] * french Monde", "en", "Monde"),
        ("[Haupt] : german{}stadt", "en", "Hauptstadt"),
    ],
)
def test_resolving(value, lang, expected):
    assert note(value, lang) == expected


@pytest.mark.parametrize(
    "value",
    [
        "Old Brackets [sic]: French Cooking [1] * 2",
        "[1]: de la Cruz [2]: it is [3]: even so",
        "[sic]: english-speaking [x]: germane [y]: polished",
        "x] * english",
        "[a] english",
    ],
)
def test_other_brackets_are_text(value):
    assert note(value, "en") == value
    assert messages(render(f"@misc{{k, key={{k}}, note={{{value}}}}}")) == []


def test_brackets_pair_only_within_one_group():
    assert note("{[a}] * english [b {] * german}", "en") == "[a] * english [b ] * german"


def test_a_misspelt_switch_is_printed_and_reported():
    result = render("@misc{k, key={k}, note={[a] * english [b] * French}}")
    assert result.text == "[1] a [b] * French.\n"
    assert messages(result) == [
        'refs.bib:1:19: warning: in note, "* French" is printed as text; for a language switch, write "* french"'
    ]


def test_in_strings_names_and_addresses():
    bib = """@string{city = "[Vienna] * english"} @string{stadt = " [Wien] * german"}
        @book{k, author={[Толстой, Лев] * russian [Tolstoy, Leo] * english and [Al Bo] ! german and Cy Do},
          title={T}, publisher={P}, address = city # stadt, year=2000,
          url={[https://example.org/en_a] * english [https://example.org/de_a] * german}}"""
    assert lines(bib, "authoryear") == ["Leo Tolstoy and Cy Do (2000). T. P, Vienna. https://example.org/en_a."]
    assert lines(bib, "authoryear", lang="de") == [
        "Лев Толстой, Al Bo und Cy Do (2000). T. P, Wien. https://example.org/de_a."
    ]
    assert 'href="https://example.org/de_a"' in render(bib, format="html", lang="de").text
    assert (messages(render(bib)), bibxml.parse(bib).diagnostics) == ([], ())


@pytest.mark.parametrize("style", ["plain", "plain.bst", "apa"])
@pytest.mark.parametrize(
    ("title", "more", "lang", "expected"),
    [
        ("Der Bau kleiner Mühlen", "langid={ngerman}", "en", "Der Bau kleiner Mühlen"),
        ("Der Bau kleiner Mühlen", "", "de", "Der Bau kleiner Mühlen"),
        ("The Art of Mills", "langid={british}", "de", "The art of mills"),
        ("The [Zeitgeist] : german of Type", "", "en", "The Zeitgeist of type"),
        (r"On [\"Uber Alles] : german", "", "en", "On Über Alles"),
        ("[Small Mills] * english [Kleine Mühlen] * german", "langid={english}", "de", "Kleine Mühlen"),
        ("[Small Mills] * english [Kleine Mühlen] * german", "langid={german}", "en", "Small mills"),
        ("Mills: [Part Two] * english [Zweiter Teil] * german", "langid={english}", "de", "Mills: Zweiter Teil"),
    ],
)
def test_only_english_titles_are_put_in_sentence_case(style, title, more, lang, expected):
    tex_file("plain.bst")
    [line] = lines(
        f"@article{{k, author={{Bo}}, title={{{title}}}, journal={{J}}, year=2000, {more}}}", style, lang=lang
    )
    assert f". {expected}. J" in line


@pytest.mark.parametrize("style", ["IEEEtran", "splncs04", "elsarticle-harv", "apsrev4-2"])
def test_a_bst_still_sets_the_case_of_its_own_words(style):
    tex_file(f"{style}.bst")
    bib = """@incollection{k, author={Bo}, editor={Ann Roe and Bo Li}, title={Locks}, booktitle={Book}, number=2,
        series={Series}, chapter=3, publisher={P}, year=2000}"""
    assert lines(bib, style, lang="de") == lines(bib, style, lang="en")


def test_styles_of_our_own_keep_capitals_even_in_a_job_without_a_language(folder):
    (folder / "refs.bib").write_text("@misc{k, author={Bo}, title={Der Bau}, langid={ngerman}}")
    write_aux(folder, "ieee")
    assert "``Der Bau.''" in bibxml.render_job("job").text


@pytest.mark.parametrize("value", [r"\url{http://x.org/[a]:german}", "$[0,1] * german$", r"\verb|[a]*german|"])
def test_addresses_formulas_and_verbatim_text_have_no_switches(value):
    assert value in render(f"@misc{{k, note={{{value}}}}}", format="bbl", lang="de").text
    assert bibxml.parse("@misc{k, url={http://x.org/[a]:german}}")["k"].fields["url"].text.endswith("[a]:german")


@pytest.mark.parametrize(
    ("value", "cure"),
    [("[Wien] * de", 'write "* german"'), ("[Vienna * english [Wien] * german", 'put a "]" before it')],
)
def test_other_slips_in_a_switch_are_reported(value, cure):
    assert [cure in message for message in messages(render(f"@misc{{k, key={{k}}, note={{{value}}}}}"))] == [True]


def test_foreign_text_is_safe_from_every_change_of_case_and_is_no_part_of_labels_or_order():
    bib = """@misc{a, key={[Zeit] : german}, title={A}} @misc{b, key={Mill}, title={B}}
        @misc{c, author={[Jean Dupont] : french}, title={C}}"""
    assert render(bib, "alpha").text == "[Dup] Jean Dupont. C.\n[Mil] B.\n[Zei] A.\n"


def test_a_job_without_a_language_takes_the_entrys_or_the_first(folder):
    (folder / "refs.bib").write_text(
        f"@misc{{a, note={{{PSEUDONYM}[!] ! english}}, langid={{french}}}}"
        "@misc{b, note={[x] * german [y] * english}}"
    )
    write_aux(folder, "unsrt")
    assert bibxml.render_job("job", format="text").text == "[1] Sous le pseudonyme de R. Vane.\n[2] x.\n"


def test_the_drop_in_has_no_switches_and_no_keywords(folder):
    bib = f"@misc{{k, author={{first => Al, last => Bo with Cy Do}}, note={{{PSEUDONYM}}}}}\n\n"
    write_job(tex_file("plain.bst").read_bytes(), bib)
    assert by_dropin() == by_bibtex()


def test_html_carries_language_and_direction():
    bib = """@book{a, author={[Jean Roy] : french}, title={The [Zeitgeist] : german}, langid={english}}
        @book{b, author={Zo}, title={טחנות}, note={\\foreignlanguage{latin}{passim}}, langid={hebrew}}"""

    def marked(**options):
        page = html.fromstring(render(bib, format="html", **options).text)
        return [
            (each.text_content() if each.tag == "span" else each.tag, each.get("lang"), each.get("dir"))
            for each in page.xpath("//*[@lang]")
        ]

    spans = [("Jean Roy", "fr", "ltr"), ("Zeitgeist", "de", "ltr")]
    passim = ("passim", "la", "ltr")
    assert marked(lang="en-GB") == [
        ("html", "en-GB", "ltr"),
        ("div", "en-GB", "ltr"),
        *spans,
        ("טחנות", "he", "rtl"),
        passim,
    ]
    assert marked(lang="ar", by_reference=True) == [
        ("html", "ar", "rtl"), ("div", "ar", "rtl"), ("li", "en", "ltr"), *spans, ("li", "he", "rtl"), passim
    ]  # fmt: skip


def test_the_quotes_round_a_foreign_title_are_the_lists():
    bib = r"@misc{k, title={\emph{Zu} {DNA} \small {Tests}}, langid={german}}"
    assert r"``\bibxmllanguage{german}{\emph{Zu} {DNA} \small {Tests}}.''" in render(bib, "ieee", format="bbl").text


def test_the_model_keeps_switches_and_reads_the_first_alternative():
    value = "[Толстой, Лев] * russian [Tolstoy, Leo] * english"
    field = bibxml.parse(f"@book{{k, author={{{value}}}}}")["k"].fields["author"]
    assert (field.tex, field.text, field.names) == (value, "Толстой, Лев", [bibxml.Name("Лев", last="Толстой")])


def tree_of(folder, bib):
    bibxml.write(bibxml.parse(bib), folder / "tree.xml")
    tree = etree.parse(folder / "tree.xml")
    etree.RelaxNG(file=str(ROOT / "schemas" / "tree.rng")).assertValid(tree)
    return tree


def test_the_tree_has_every_alternative(tmp_path):
    tree = tree_of(tmp_path, (ROOT / "examples" / "multilingual.bib").read_text("utf-8"))
    assert tree.xpath("//*[@id='vane2015']/address/alternatives/alternative/text()") == ["Vienna", "Wien", "Vienne"]
    assert tree.xpath("//title/foreign[@language='german']/text()") == ["Zeitgeist"]
    assert tree.xpath("//note/only[@language='german']/text()") == ["Deutsche Ausgabe vergriffen"]
    assert tree.xpath("//author/alternatives/alternative[@language='russian']//last/text()") == ["Мельников", "Озерова"]
    assert tree.xpath("string(//note[only]/@tex)") == "[Deutsche Ausgabe vergriffen] ! german"


def test_nesting_has_a_limit():
    assert note("[" * 12 + "x" + "] : german" * 12) == "x"
    with pytest.raises(bibxml.BibxmlError, match=r"refs.bib:1:19: .* nest deeper than the limit"):
        note("[" * 5000 + "x" + "] : german" * 5000)


PIECES = [
    *"[[[]{} ,.$%",
    "] * english",
    "] * german",
    "] ! french",
    "] : russian",
    " and ",
    " with ",
    "Ab",
    r"\"o",
    r"\emph",
]


@given(
    pieces=st.lists(st.sampled_from([*PIECES, "last =>", "org =>", "山"]), max_size=14),
    lang=st.sampled_from(["en", "de", "fr"]),
    style=st.sampled_from(["alpha", "apa", "iso690"]),
)
def test_any_mixture_gives_balanced_tex_and_a_valid_tree(tmp_path_factory, pieces, lang, style):
    value = "".join(pieces)
    value = value.replace("{", "").replace("}", "") if unbalanced_braces(value) else value
    bib = f"@article{{k, author={{{value}}}, title={{{value}}}, note={{{value}}}, month={{{value}}}}}"
    assert not unbalanced_braces(render(bib, style, format="bbl", lang=lang).text)
    assert "bibxml" not in render(bib, style, lang=lang).text
    assert "bibxml" not in etree.tostring(tree_of(tmp_path_factory.getbasetemp(), bib), encoding=str)
