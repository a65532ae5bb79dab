"""Where the compiler takes a shortcut, the result is that of the general way."""

from itertools import product

import pytest

import bibxml
from bibxml import limits
from tests.nbst.support import render, written
from tests.support import write_style

# The type of what this gives is unknown to the compiler.
OPAQUE = '<nbst:function name="same" select="$value"><nbst:param name="value"/></nbst:function>'


def value_of(expression):
    return f'<nbst:value-of select="{expression}"/>'


@pytest.mark.parametrize("function", ["substring", "text-slice"])
def test_numbers_that_are_written_out_cut_text_as_others_do(tmp_path, function):
    numbers = [*product(range(-7, 8), range(-1, 8)), *(zip(range(-3, 8)) if function == "substring" else ())]

    def cuts(form):
        calls = (f"{function}('Locks', {', '.join(map(form.format, each))})" for each in numbers)
        return written(tmp_path, "|".join(map(value_of, calls)), OPAQUE)

    assert cuts("{}") == cuts("same({})") == cuts("same({}.0)")
    assert "|ock|" in cuts("{}")


@pytest.mark.parametrize(
    ("start", "assigned", "expected"),
    [
        ("1", "$v + 1", "2 true false"),
        ("1", "'02'", "02 true false"),
        ("1", "volume", "2 true false"),
        ("'a'", "2", "2 true false"),
        ("'a'", "concat('2', '.0')", "2.0 true false"),
        ("1", "note", " false true"),
        ("1", "1 = 1", "true true false"),
        ("'a'", "if (note) then 'b' else 0", "0 false true"),
        ("1", "avg((1, 3)) + 0", "2 true false"),
        ("1", "round-half-to-even(note) * 2", " false true"),
        ("1", "$other", "2 true false"),
    ],
)
@pytest.mark.parametrize("is_local", [True, False])
def test_a_variable_may_change_its_type(tmp_path, start, assigned, expected, is_local):
    variable = f'<nbst:variable name="v" select="{start}"/>'
    body = f'<nbst:assign name="other" select="volume"/><nbst:assign name="v" select="{assigned}"/>'
    body += value_of("concat($v, ' ', $v = 2, ' ', not($v))")
    declarations = '<nbst:variable name="other" select="0"/>' + variable * (not is_local)
    assert written(tmp_path, variable * is_local + body, declarations, "@misc{k, volume=2}") == expected


def test_a_result_may_be_of_either_type_and_a_template_may_end_without_one(tmp_path):
    template = """<nbst:template name="t"><nbst:param name="n"/>
        <nbst:if test="$n = 1"><nbst:result select="0"/></nbst:if>
        <nbst:if test="$n = 2"><nbst:result select="false()"/></nbst:if>0</nbst:template>"""
    assert written(tmp_path, value_of("(1 to 3) ! concat(t(.), ':', boolean(t(.)))"), template) == (
        "0:false false:false 0:true"
    )


def test_a_step_from_one_node_gives_no_field_that_is_missing(tmp_path):
    assert written(tmp_path, value_of("missing(note), missing(self::*/note), missing(title/../note)")) == (
        "true false false"
    )


def test_arguments_reach_an_overridden_function_that_has_more_parameters(tmp_path):
    write_style(tmp_path / "base.nbst", """<nbst:template name="t">
        <nbst:param name="a" select="'A'"/><nbst:param name="b" select="'B'"/><nbst:param name="c" select="$b"/>
        <nbst:value-of select="$a, $b, $c" separator=""/></nbst:template>""")  # fmt: skip
    override = """<nbst:import href="base"/><nbst:template name="t"><nbst:param name="a" select="'own'"/>
        <nbst:apply-imports/>-<nbst:apply-imports><nbst:with-param name="b" select="$a"/></nbst:apply-imports>
        </nbst:template>"""
    calls = value_of("t(), t(1), t(1, 2), t(1, 2, 3)") + " / " + value_of("t(1, 2, 3, 4) cast as xs:string")
    root = f'<nbst:template match="/">{calls}</nbst:template>'
    assert render(tmp_path, override + root, format="bbl").text == "ABB-Aownown 1BB-111 122-111 123-113 / 123-113\n"


@pytest.mark.parametrize(
    "call",
    [
        value_of("grow($text || $text)"),
        value_of("grow(substring(concat($text, $text), 1))"),
        value_of("grow(purify($text || $text))"),
        value_of("grow(twice($text))"),
        value_of("grow(($text, $text))"),
        value_of("grow(concat($text, $text)) cast as xs:string"),
        '<nbst:call-template name="grow"><nbst:with-param name="text" select="$text || $text"/></nbst:call-template>',
    ],
)
def test_an_argument_cannot_grow_without_end(tmp_path, monkeypatch, call):
    monkeypatch.setattr(limits, "STYLE_TEXT_ALLOWANCE", 10_000)
    twice = value_of("$text") * 2
    templates = f"""<nbst:template name="grow"><nbst:param name="text"/>{call}</nbst:template>
        <nbst:template name="twice"><nbst:param name="text"/>{twice}</nbst:template>"""
    with pytest.raises(bibxml.BibxmlError, match="grown past"):
        written(tmp_path, value_of("grow('x')"), templates)


def test_a_template_for_a_name_leaves_the_attribute_of_that_name_alone(tmp_path):
    body = '<nbst:apply-templates select="@id, id"/>'
    assert written(tmp_path, body, '<nbst:template match="id">!</nbst:template>', "@misc{k, id={x}}") == "k!"


@pytest.mark.parametrize("copy", ["substring($text, 2)", "purify($text)", "text-slice($text, -2, 999999)"])
def test_copies_of_a_long_text_count_as_steps(tmp_path, monkeypatch, copy):
    monkeypatch.setattr(limits, "STYLE_STEP_ALLOWANCE", 1000)
    monkeypatch.setattr(limits, "STYLE_STEPS_PER_CHARACTER", 0)
    body = f"""<nbst:variable name="text">{"x" * 50_000}</nbst:variable>
        <nbst:for-each select="1 to 100"><nbst:assign name="text" select="{copy}"/></nbst:for-each>"""
    with pytest.raises(bibxml.BibxmlError, match="limit of 1,000 steps"):
        written(tmp_path, body)


def test_a_long_text_that_is_not_kept_costs_no_steps(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "STYLE_STEP_ALLOWANCE", 1000)
    monkeypatch.setattr(limits, "STYLE_STEPS_PER_CHARACTER", 0)
    template = f'<nbst:template name="long">{"x" * 50_000}</nbst:template>'
    assert written(tmp_path, value_of("count((1 to 100)[long() != 'x'])"), template) == "100"


def test_a_fallback_may_ask_for_the_fields_that_have_no_element(tmp_path):
    fallback = """<nbst:fallback field="field" select="concat(count(field), 'z')"/>"""
    assert written(tmp_path, value_of("field"), fallback) == "0z"


def test_the_position_reaches_a_template_through_those_that_do_not_ask_for_it(tmp_path):
    declarations = f"""<nbst:template name="outer"><nbst:call-template name="middle"/></nbst:template>
        <nbst:template name="middle"><nbst:join prefix="{{inner ()}}">;</nbst:join></nbst:template>
        <nbst:function name="inner">{value_of("position(), last()")}</nbst:function>"""
    body = f"""<nbst:for-each select="'a', 'b'">{value_of("outer()")}</nbst:for-each>"""
    assert written(tmp_path, body, declarations) == "1 2;2 2;"
