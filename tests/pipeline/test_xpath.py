import pytest
from elementpath import XPathContext
from lxml import etree

from bibxml.diagnostics import BibxmlError, Report
from bibxml.pipeline.outward import OUTWARD_FUNCTIONS
from bibxml.pipeline.xpath import check_expression, query, select_entries

ENTRIES = """
<article id="a"><year number="2020">2020</year><title>A <emph>b <bold>c</bold> d</emph> e</title><doi>x</doi>
  <author><name><last>Ness</last></name><name><last>Ulvik</last></name></author>
  <number>3</number><date>2020-01-02</date></article>
<book id="b"><year>in press</year><title>T</title><title>U</title><crossref>a</crossref></book>
<article id="c"><year number="2021">2021</year><title>Z</title><number>10</number></article>
<misc id="d"/>
"""


def tree(entries=ENTRIES):
    return etree.fromstring(f"<bibliography>{entries}</bibliography>")


def selected(expression):
    report = Report()
    keys = "".join(entry.get("id") for entry in select_entries(expression, tree(), report))
    return keys, [diagnostic.message for diagnostic in report]


@pytest.mark.parametrize(
    ("expression", "keys"),
    [
        ("self::article and not(doi)", "c"),
        ("author//last = 'Ulvik'", "a"),
        ("number > 4", "c"),
        ("title = 'U'", "b"),
        ("title = 'A b c d e'", "a"),
        ("date >= '2020-01'", "a"),
        ("date > xs:date('2019-12-31')", "a"),
        ("year/@number = max(../*/year/@number)", "c"),
        ("@id = ../*/crossref", "a"),
        ("position() = (2, last())", "bd"),
        ("some $n in number satisfies ../*[number > $n + 0]", "a"),
        ("let $n := number return exists(/*/*[map{1: $n}(1) = 10])", "c"),
        ("//article[year > 2020]", "c"),
        ("article[doi]", "a"),
        ("misc, book", "bd"),
        ("bibliography/book", "b"),
        ("../*[doi]", "a"),
        ("article[year > 3000]", ""),
    ],
)
def test_tests_and_paths_select_entries(expression, keys):
    assert selected(expression) == (keys, [])


@pytest.mark.parametrize(
    ("expression", "keys"),
    [("year >= 2020", "ac"), ("year != 2020", "bc"), ("year = max(../*/year)", "c"), ("*[year < 2021]", "a"),
     ("year > 2020 or crossref", "bc"), ("xs:integer(year) > 2020", "c")],
)  # fmt: skip
def test_a_year_that_is_no_number_gets_one_warning(expression, keys):
    found, [warning] = selected(expression)
    assert found == keys
    assert "in press" in warning


def test_an_entry_that_fails_is_named_and_left_out():
    found, [warning] = selected("contains(title, 'Z')")
    assert found == "c"
    assert warning.startswith('the entry "b" is left out')


@pytest.mark.parametrize("expression", ["string(year) = 2020", "$x", "*[xs:integer(year) > 1]"])
def test_a_fault_of_the_expression_is_an_error(expression):
    with pytest.raises(BibxmlError, match="fails at character"):
        selected(expression)


def test_a_misspelt_name_is_pointed_out():
    assert selected("yaer > 2000") == ("", ['no element is named "yaer"; did you mean "year"?'])


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("year == 2", "at character 7: .*write = to compare"),
        ("title = 'a", "at character 9: .*not closed"),
        ("doi and contain(title, 'a')", r'at character 9: no function is named contain\(\); did you mean "contains"'),
        ("x:y", "prefix 'x'"),
        ("", "empty"),
        ("(" * 5000, "nests too deeply"),
    ],
    ids=range(6),
)
def test_faults_of_syntax_say_where(expression, message):
    with pytest.raises(BibxmlError, match=message):
        check_expression(expression)


@pytest.mark.parametrize("name", sorted(OUTWARD_FUNCTIONS))
@pytest.mark.parametrize(
    "call", ["{}('a')", "fn:{}#1", "'a' => {}()", "Q{{http://www.w3.org/2005/xpath-functions}}{}('a')"]
)
def test_nothing_but_the_input_can_be_read(name, call):
    with pytest.raises(BibxmlError, match=r"not available|unknown function"):
        check_expression(call.format(name))


@pytest.mark.parametrize(
    "expression", ["year = max(../*/year)", "@id = //crossref", "*[year = max(//year)]", "../*[doi]"]
)
def test_work_grows_in_proportion_to_the_entries(expression, monkeypatch):
    steps, walk = [], XPathContext.iter_children_or_self
    monkeypatch.setattr(XPathContext, "iter_children_or_self", lambda self: steps.append(1) or walk(self))
    copy = XPathContext.__copy__
    monkeypatch.setattr(XPathContext, "__copy__", lambda self: steps.append(1) or copy(self))

    def work(copies):
        steps.clear()
        assert len(select_entries(expression, tree(ENTRIES * copies), Report())) == copies
        return len(steps)

    assert work(80) <= 4.2 * work(20)


@pytest.mark.parametrize(
    ("expression", "lines"),
    [
        ("//article/@id", ["a", "c"]),
        ("//doi", ["<doi>x</doi>"]),
        ("//emph/string()", ["b c d"]),
        ("//title[emph]/data()", ["A b c d e"]),
        ("avg(//year), count(bibliography/*), 1 = 2", ["2020.5", "4", "false"]),
        ("distinct-values((//crossref, //@id, 1, 1.0, true()))", ["a", "b", "c", "d", "1", "true"]),
        ("map{'é': [1, 2.5, (3, 4), ()], 'b': //doi}", ['{"é": [1, 2.5, [3, 4], null], "b": "x"}']),
        ("map{'late': count(//*[year > 2020])}", ['{"late": 1}']),
    ],
)
def test_a_query_gives_a_text_for_each_item(expression, lines):
    assert query(expression, tree(), Report()) == lines


@pytest.mark.parametrize("expression", ["bibtex:entry/@id", "*:entry/@id", "map:entry(1, //@id)(1)"])
def test_an_element_may_have_the_name_of_a_function(expression):
    assert query(expression, etree.fromstring('<entry xmlns="http://bibtexml.sf.net/" id="a"/>'), Report()) == ["a"]


def test_a_missing_prefix_is_pointed_out():
    mods, report = etree.fromstring('<mods xmlns="http://www.loc.gov/mods/v3"><note>n</note></mods>'), Report()
    assert query("//mods:note/text()", mods, report) == ["n"]
    assert query("//note", mods, report) == []
    assert [each.message for each in report] == ['no element is named "note"; write "mods:note"']
