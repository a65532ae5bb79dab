"""Seeded jobs whose databases and .aux files are damaged at random, and a style that shows all that was read."""

import random

LISTING_STYLE = r"""ENTRY { author title year note } {} {}

MACRO {jan} {" Jan.  "}

FUNCTION {show} { duplicate$ missing$ { pop$ "-" } { "<" swap$ * ">" * } if$ write$ newline$ }
FUNCTION {book} { cite$ ": " * type$ * show author show title show year show note show crossref show }
FUNCTION {misc} { book }
FUNCTION {default.type} { book }
FUNCTION {begin} { "<" preamble$ * ">" * write$ newline$ }

READ
EXECUTE {begin}
ITERATE {call.type$}
"""
_DATABASE = r"""@string{pub = "North " # {{S}ea } }
@preamble{ " \def\a{b} " # pub }
@book{a, author = {A. One and {B. Two}}, title = "T {"}q{"}", year = 1999 # jan, crossref = {P}}
% @misc{hidden, note = {read all the same}}
@Misc( b , note = pub # " x " # undefined, other = {y}, NOTE = {again},
	crossref = "p", )
@comment{ @book{c, title = {  In a
   comment  }, crossref = {nowhere}} }
@online{p, year = {2001}, note = {of the parent}, crossref = {q}}
@book{q, title = {Grandparent}}
@string(pub = pub # "again")
@Book{e,
  author = "E. # F.",
  title = {me@x} # jan, Year = {2001},
  note = pub
}
@string{pub = "last"}
@book{f, year = {2001}, note = pub,}
@book{A, title = {Repeated}} @book{d,note=pub}
"""
_DEBRIS = [*'@{}()",#=% \n\t1', "\n\n", " \t\n", "@book{z,", "@string{", "\\"]
_KEYS = ("a", "b", "c", "d", "e,f", "p", "P", "q", "z", "*", "*", "hidden", "absent", "a,b", "b, c", "")


def damaged_job(seed):
    """The text of a database, that of an .aux, and a number for -min-crossrefs."""
    chance = random.Random(seed)

    def damaged(text, blows):
        for _ in range(blows):
            place = chance.randrange(len(text))
            cut = chance.choice((0, 0, 1, 1, 5, len(text) if chance.random() < 0.2 else 2))
            text = text[:place] + chance.choice(["", *_DEBRIS]) + text[place + cut :] or "\n"
        return text

    citations = "".join(f"\\citation{{{chance.choice(_KEYS)}}}\n" for _ in range(chance.randint(1, 5)))
    aux = damaged(f"\\relax\n{citations}\\bibstyle{{trial}}\n\\bibdata{{refs}}\n", seed % 5 == 0)
    return damaged(_DATABASE, chance.randint(0, 4)), aux, chance.choice((1, 2, 2, 3))
