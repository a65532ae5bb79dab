"""How a translation reads, and what a user can do with it."""

import re

import pytest
from lxml import etree

import bibxml
from bibxml import limits
from tests.bst.support import by_bibtex, by_dropin, by_translation, nbst_of, translation_of, write_job
from tests.support import command, messages, render, tex_file, write_style

NBST = {"n": "urn:bibxml:nbst:1"}
BIB = "@article{a, author={Ann Lee and Bo Ek}, title={Tea}, journal={J}, month=mar, year=1999}\n\n"
NAMES = """FUNCTION {list} { 's := #1 'i := s num.names$ 'left :=
  { left #0 > }
  { s i "{ll}" format.name$ 't := i #1 > { "+" * t * } 't if$ i #1 + 'i := left #1 - 'left := } while$ }"""


def style(functions, entry="", after=""):
    head = "ENTRY { author title year } {} {}\nINTEGERS { i left }\nSTRINGS { s t }\n"
    return f"{head}{functions}\nFUNCTION {{article}} {{ {entry} }}\nREAD\n{after}\nITERATE {{call.type$}}\n"


def template(source, name):
    """A template's elements on one line, without their prefix."""
    [found] = etree.fromstring(nbst_of(source)).xpath("n:template[@name=$name]", name=name, namespaces=NBST)
    text = etree.tostring(found, encoding="unicode", with_tail=False)
    return re.sub(r"\n\s*|nbst:", "", text.partition(">")[2].rpartition("</")[0]).replace("&gt;", ">")


def test_the_date_of_plain_reads_as_if_written_by_hand():
    assert template(tex_file("plain.bst").read_bytes(), "format.date") == (
        '<choose><when test="year"><choose><when test="month"><value-of select="concat(month, \' \', year)"/></when>'
        '<otherwise><value-of select="year"/></otherwise></choose></when><otherwise><if test="month">'
        "<warning select=\"concat('there''s a month but no year in ', @id)\"/><value-of select=\"month\"/></if>"
        "</otherwise></choose>"
    )


def test_entry_types_match_and_passes_are_plain_to_see():
    tree = etree.fromstring(nbst_of(tex_file("alpha.bst").read_bytes()))
    assert {"article", "book", "conference", "bibliography/*"} < set(tree.xpath("n:template/@match", namespaces=NBST))
    steps = [(etree.QName(step).localname, step.get("select")) for step in tree.xpath("*[@match='/']/*")]
    assert steps[1:3] == [("pass", "bibliography/*"), ("sort-entries", "$sort.key")]
    assert ("pass", "reverse(bibliography/*)") in steps


@pytest.mark.parametrize(
    ("functions", "entry", "body"),
    [
        ('FUNCTION {f} { swap$ "-" * swap$ * }', '"a" "b" f write$',
         '<param name="text"/><param name="text2"/><value-of select="concat($text, \'-\', $text2)"/>'),
        ("FUNCTION {f} { 's := s s * }", '"a" f write$', '<param name="s"/><value-of select="concat($s, $s)"/>'),
        ("FUNCTION {f} { \"a\" 's := }", "f s write$", '<assign name="s" select="\'a\'"/>'),
        ("FUNCTION {both} { 'skip$ { pop$ #0 } if$ } FUNCTION {f} { title empty$ year empty$ both }", "f top$",
         '<result select="not(title) and not(year)"/>'),
        ('FUNCTION {f} { title "!" * }', 'title empty$ { "" } \'f if$ write$',
         '<value-of select="concat(title, \'!\')"/>'),
        ('FUNCTION {f} { title "!" * }', "f write$", '<value-of select="checked(\'*\', title, \'!\')"/>'),
        ('FUNCTION {f} { % why\n "a" write$ }', "f", '<!-- why --><write select="\'a\'"/>'),
    ],
    ids=["shuffling", "temporary", "global", "logic", "guarded by the caller", "unguarded", "comment"],
)  # fmt: skip
def test_a_function_becomes(functions, entry, body):
    assert template(style(functions, entry), "f") == body


@pytest.mark.parametrize(
    ("functions", "entry", "with_stack"),
    [
        (NAMES, 'author empty$ { "" } { author list } if$ write$ newline$', []),
        (NAMES, 'author duplicate$ empty$ { pop$ "" } \'skip$ if$ list write$ newline$', ["list"]),
        ("FUNCTION {f} { duplicate$ empty$ 'pop$ 'skip$ if$ }", '"a" f write$ newline$', []),
        ("FUNCTION {f} { duplicate$ empty$ 'pop$ 'skip$ if$ }", "title f write$ newline$", ["f"]),
        ('FUNCTION {f} { "a" "b" }', "f swap$ * write$ newline$", []),
    ],
    ids=["a first round", "perhaps no round", "never strays", "strays", "two results"],
)
def test_the_stack_is_used_only_where_a_function_may_stray(folder, functions, entry, with_stack):
    write_job(style(functions, entry), BIB + "@article{b}\n\n")
    assert (translation_of(style(functions, entry)).with_stack, by_translation()) == (with_stack, by_bibtex().bbl)


def test_the_callers_of_a_function_that_strays_stay_readable():
    types = "".join(
        f"FUNCTION {{{name}}} {{ start date put date put write$ }}\n" for name in ("book", "misc", "manual", "booklet")
    )
    functions = (
        "FUNCTION {date} { year empty$ 'skip$ 'year if$ }\nFUNCTION {start} { \"\" }\nFUNCTION {put} { swap$ write$ }\n"
    )
    functions += "FUNCTION {end} { write$ }\n"
    assert translation_of(style(functions + types.replace("write$", "end"))).with_stack == [
        "date",
        "start",
        "put",
        "end",
    ]


def test_names_and_texts_that_xml_or_xpath_would_refuse(folder):
    source = """% a -- b ---> \x0c
        ENTRY { a:b div text field xmlish } {} {} INTEGERS { n+1 } STRINGS { output-format }
        MACRO {odd} {" <&> "}
        FUNCTION {substring} { #1 #2 substring$ } FUNCTION {if} { "'\x01\t]]>" }
        FUNCTION {capitalize} { "u" change.case$ }
        FUNCTION {a&b} { a:b div * text * field * xmlish * substring capitalize if * 'output-format := }
        FUNCTION {my:type} { a&b output-format write$ #1 'n+1 := newline$ } READ ITERATE {call.type$}
        """
    write_job(source, "@my:type{k, a:b = odd, div = 1, text = 2, field = 3, xmlish = 4}\n\n")
    assert by_translation() == by_bibtex().bbl == b"<&'\x01\t]]>\n"


@pytest.mark.parametrize("base", ["translated", "plain.bst"])
def test_one_template_can_be_overridden(folder, base):
    assert command("translate", tex_file("plain.bst"), "-o", "translated.nbst")[0] == 0
    date = '<nbst:template name="format.date"><nbst:bold><nbst:apply-imports/></nbst:bold></nbst:template>'
    names = r"""<nbst:template name="format.names">
        <nbst:param name="list"/><nbst:names select="$list" and="\&amp;"/></nbst:template>"""
    result = render(BIB, write_style("own.nbst", f'<nbst:import href="{base}"/>{date}{names}'), format="markdown")
    assert (result.text, result.diagnostics) == ("- \\[1\\] Ann Lee & Bo Ek. Tea. *J*, **March 1999**.\n", ())


def test_text_of_an_overriding_entry_template_lands_in_its_turn(folder):
    own = r"""<nbst:template match="online">
        \bibitem{<nbst:value-of select="@id"/>} Web<nbst:text>&#10;</nbst:text></nbst:template>"""
    result = render(
        "@online{w, key={A}} " + BIB, write_style("own.nbst", f'<nbst:import href="{tex_file("plain.bst")}"/>{own}')
    )
    assert (result.text.split("\n")[0], result.diagnostics) == ("[1] Web", ())


def test_a_fault_at_run_time_names_its_line_and_entry(folder):
    write_job(style("FUNCTION {f} {\n title\n purify$ }", "f write$"))
    assert messages(render("@article{k}\n@online{w}", "trial")) == [
        'refs.bib:2:1: warning: entry type for "w" isn\'t style-file defined',
        "trial.bst:6: error: `title' is a missing field, not a string (in the entry k)",
    ]


def test_letters_are_taken_whole_and_names_by_their_parts():
    bib = "@misc{a, author={Varnik, Šimon and family=Dorel, given=Éloi}}"
    assert render(bib, tex_file("abbrv.bst")).text == "[1] Š. Varnik and É. Dorel.\n"


def test_a_long_chain_of_choices_is_one_choose(folder):
    cases = limits.BST_DEPTH - 2
    chain = "".join(f'cite$ "k{n}" = {{ "{n}" }} {{ ' for n in range(cases)) + '""' + " } if$" * cases
    write_job(style(f"FUNCTION {{f}} {{ {chain} }}", "f write$ newline$"), "@article{k77}\n\n")
    assert (template(style(f"FUNCTION {{f}} {{ {chain} }}"), "f").count("<choose>"), by_translation()) == (1, b"77\n")


@pytest.mark.parametrize(
    ("opening", "closing", "depth"),
    [
        ('"<" write$ title empty$ { "-" write$ } { ', ' } if$ ">" write$', 140),
        ("{ i #1 < } { ", " #1 'i := } while$", 40),
    ],
)
def test_blocks_may_nest_deeper_than_nbst_does(folder, opening, closing, depth):
    write_job(style(f'FUNCTION {{f}} {{ {opening * depth} "x" write$ {closing * depth} }}', "f newline$"), BIB)
    assert by_translation() == by_bibtex().bbl


def test_functions_may_call_each_other_in_a_long_chain(folder):
    chain = "".join(f'FUNCTION {{f{n + 1}}} {{ f{n} "x" * }}\n' for n in range(100))
    write_job(style(f'FUNCTION {{f0}} {{ "" }} {chain}', "f100 write$ newline$"), BIB)
    assert by_translation() == b"x" * 100 + b"\n"


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("{ #1 } { } while$", "trial.bst:4: error: this loop has run 1,000,000 times"),
        ("\"x\" 's := { #1 } { s s * 's := } while$", "trial.bst:4: error: this value has grown past the limit"),
        ("call.type$", "endless recursion"),
        ("{ " * 200 + "} " * 200, "blocks nest deeper than the limit of 150"),
    ],
)
def test_a_runaway_style_gets_a_located_error(folder, body, message):
    write_job(style(f"FUNCTION {{f}} {{ {body} }}", "f"))
    with pytest.raises(bibxml.BibxmlError, match=re.escape(message)):
        render(BIB, "trial")


def test_nested_loops_that_change_what_is_known_take_no_longer(folder):
    loops = "".join(f"#{n} 'i := {{ i #{n} = }} {{ " for n in range(40)) + '"x" write$' + " #-1 'i := } while$" * 40
    write_job(style(f"FUNCTION {{f}} {{ {loops} }}", "f newline$"), BIB)
    assert by_translation() == b"x\n"


def test_a_style_that_decodes_utf_8_tells_the_scripts_apart(folder):
    authors = ("丸山敏秋", "こばやし", "Miller")
    bib = "".join(
        f"@book{{k{n}, author={{{name} and others}}, title={{{name}}}, edition=2}}\n" for n, name in enumerate(authors)
    )
    write_job(tex_file("gbt7714-numerical.bst").read_bytes(), bib)
    wanted = by_bibtex()
    assert (by_dropin(), by_translation()) == (wanted, wanted.bbl)


BOOKS = """@book{a, author={Al Smith}, title={One}, publisher={P}, year=2001}
    @book{b, author={Al Smith}, title={Two}, publisher={P}, year=2005}
    @book{c, author={Bo Jones}, title={Three}, publisher={P}, year=2005}
    @book{d, author={Al Smith}, title={Up}, publisher={P}, year=2005}"""


@pytest.mark.parametrize("name", ["amsplain", "IEEEtranS"])
def test_a_dash_stands_for_the_authors_above_it_on_a_grouped_page(name):
    lines = render(BOOKS, tex_file(f"{name}.bst"), group_by="year").text.split("\n")
    assert [re.search("Jones|Smith|——", line)[0] for line in lines if line.startswith("[")][:3] == [
        "Jones",
        "Smith",
        "——",
    ]


def importing_plainnat(declarations, bib=BOOKS):
    return render(bib, write_style("own.nbst", f'<nbst:import href="{tex_file("plainnat.bst")}"/>{declarations}'))


def test_a_top_level_sort_orders_an_imported_bst(folder):
    result = importing_plainnat('<nbst:sort select="title"/>')
    assert re.findall(r"\. (\w+)\. P, (\w+)", result.text) == [
        ("One", "2001"),
        ("Three", "2005"),
        ("Two", "2005a"),
        ("Up", "2005b"),
    ]


def test_an_entry_type_can_be_overridden_by_name(folder):
    result = importing_plainnat('<nbst:template name="article"><nbst:call-template name="misc"/></nbst:template>', BIB)
    assert result.text == "Ann Lee and Bo Ek. Tea, March 1999.\n"


def test_an_entry_template_without_a_bibitem_gets_a_warning(folder):
    result = importing_plainnat('<nbst:template match="article"><nbst:value-of select="title"/></nbst:template>', BIB)
    assert messages(result)[0].startswith("refs.bib:1:1: warning: the template for a writes no \\bibitem")


def test_letters_that_a_style_spells_in_hexadecimal_are_decoded(folder):
    write_job(style("", '"\\bibitem{a} ^^d0^^bf^^d0^^be {\\cyr ^^e9}" write$ newline$'))
    assert render(BIB, "trial").text == "[1] по é\n"
