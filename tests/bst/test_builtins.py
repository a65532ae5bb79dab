"""Each built-in function and command beside BibTeX's, given what it wants and what it does not."""

from itertools import product

import pytest

from bibxml.bst.program import BUILT_INS
from tests.bst.support import by_bibtex, by_dropin, by_translation, write_job

BIB = "@misc{k, title = {Ab: cD}, note = {}}\n\n"
HEAD = "ENTRY { title note year } { n } { label }\nINTEGERS { i }\nSTRINGS { s }\nFUNCTION {misc} {}\nREAD\n"
VALUES = ("title", "note", "year", "#2", "'i")


def agree(bodies, command="ITERATE"):
    write_job(
        HEAD + "".join(f"FUNCTION {{f{n}}} {{ {body} }}\n{command} {{f{n}}}\n" for n, body in enumerate(bodies)), BIB
    )
    wanted = by_bibtex()
    assert (by_dropin(), by_translation()) == (wanted, wanted.bbl)


@pytest.mark.parametrize("name", sorted(BUILT_INS.keys() - {"while$"}))
def test_with_operands_of_every_type_and_with_too_few(folder, name):
    takes = BUILT_INS[name][0]
    operands = [" ".join(values) for count in range(takes + 1) for values in product(VALUES, repeat=count)]
    agree(f"{each} {name} stack$ newline$" for each in operands)


@pytest.mark.parametrize("body", ["title", "cite$", "type$", "label", "n", '"x" missing$', "#1 'n :=", "call.type$"])
def test_an_entry_is_out_of_reach_of_execute(folder, body):
    agree([f'"below" {body} stack$'], "EXECUTE")


@pytest.mark.parametrize(
    "bodies",
    [
        [f'"abcde" #{start} #{length} substring$ top$' for start in range(-7, 8) for length in (-1, 0, 1, 3, 9)],
        [f"#{code} int.to.chr$ chr.to.int$ top$" for code in (-1, 32, 65, 126, 128)],
        [
            f'"A, B, C, D and , E and F, and and {{G}}" #{n} "{{ff~}}{{vv~}}{{ll}}{{, jj}}" format.name$ top$'
            for n in range(1, 8)
        ],
        [
            f'"Al de Bo" #1 "{form}" format.name$ top$'
            for form in ("{x}", "{ll", "}{ll}", "{fl}", "{fff}", "~{}", "{Ll~~}")
        ],
        [f'"{text}" "{case}" change.case$ top$' for text in ("A}B", "A{B", "Ab") for case in ("t", "U", "x", "ll")],
        [
            '"" "' + "x" * 501 + "\" * 'label := label text.length$ top$",
            '"a" #127 int.to.chr$ * "b" * \'label := label top$',
        ],
        [
            "#3 'i := { i } { i top$ i #1 - 'i := } while$",
            '{ "x" } { } while$',
            "#1 { } while$",
            "#2 'i := { { \"u\" top$ #0 } { } while$ i } { i #1 - 'i := } while$",
            "{ #0 } 'skip$ swap$ swap$ while$",
        ],
        [
            '"' + "w" * 85 + ' " write$ "  x" write$ newline$',
            '"  " write$ newline$ newline$',
            '"never ended ' + "y " * 50 + '" write$',
        ],
    ],
    ids=["substring", "characters", "faulty names", "faulty formats", "case", "entry strings", "loops", "lines"],
)
def test_corners(folder, bodies):
    agree(bodies)


def test_ties_in_a_second_sort_return_to_the_order_of_citation(folder):
    style = """ENTRY { title } {} {} READ
        FUNCTION {by.title} { title 'sort.key$ := } FUNCTION {alike} { "" 'sort.key$ := }
        FUNCTION {show} { cite$ write$ newline$ }
        ITERATE {by.title} SORT ITERATE {show} ITERATE {alike} SORT REVERSE {show}"""
    write_job(style, "@misc{a, title={3}} @misc{b, title={1}} @misc{c, title={2}}\n\n", cite="cab")
    assert by_dropin().bbl == by_translation() == by_bibtex().bbl == b"b\nc\na\nb\na\nc\n"


@pytest.mark.parametrize(
    "fault",
    [
        'FUNCTION {f} { nope #x #1x "a"b \'nope f "open\n}',
        "FUNCTION {title} {}",
        "FUNCTION {1} {}",
        "FUNCTION f",
        "INTEGERS { a,b }",
        "ENTRY {} {} {}",
        "READ",
        'MACRO {m} {"x"}',
        "EXECUTE {nope}",
        "ITERATE {title}",
        "SROT",
        "}",
        "EXECUTE {misc misc}",
    ],
)
def test_a_faulty_command_is_skipped_up_to_a_blank_line(folder, fault):
    write_job(
        f'{HEAD}{fault}\nFUNCTION {{g}} {{ "g" write$ }}\n\nFUNCTION {{h}} {{ "h" write$ newline$ }} EXECUTE {{h}}\n',
        BIB,
    )
    wanted = by_bibtex()
    assert (by_dropin().in_any_order(), by_translation(), wanted.status) == (wanted.in_any_order(), wanted.bbl, 2)


@pytest.mark.parametrize(
    "style",
    [
        "",
        "READ",
        "SORT",
        "ENTRY {} {} {} READ",
        "ENTRY {a} {} {} MACRO {m} {m}",
        'MACRO {m} {"x"} MACRO {M} {"y"}',
        "FUNCTION {f} { #1",
    ],
)
def test_a_style_that_is_cut_short(folder, style):
    write_job(style, BIB)
    assert by_dropin().in_any_order() == by_bibtex().in_any_order()
