"""Databases for the tests, written out or drawn at random."""

from hypothesis import strategies as st

import bibxml


def parse(text, name="refs.bib"):
    return bibxml.parse(text, name=name)


def text_of(revision):
    return "".join(revision.texts.values())


def entry(key="k", type="article", **fields):
    return f"@{type}{{{key}, " + ", ".join(f"{name} = {{{value}}}" for name, value in fields.items() if value) + "}\n"


MACROS = st.sampled_from(["jan", "pub", "Pub", "place", "none"])
WORDS = st.sampled_from(
    [*r"Locks weirs {\"O}rn {A} 40\% 50% é a@b # = , $x$ \\ {{x}} {#}".split(), '{"}', "  ", "\n   ", "\n\n", "\n% x"]
)
TEXTS = st.lists(WORDS, max_size=12).map(" ".join)
PIECES = st.one_of(TEXTS.map("{{{}}}".format), TEXTS.map('"{}"'.format), MACROS, st.sampled_from(["7", "1984"]))
VALUES = st.lists(PIECES, min_size=1, max_size=3).map(" #\n".join)
KEYS = st.sampled_from("a b c d e A x:1".split())
SPACE = st.sampled_from(["", " ", "\n", "\n\t", "\n\n  "])
COMMENTS = st.sampled_from(
    [
        "% remark\n",
        "\n% one\n\n% two\n",
        "plain text",
        "@Comment{jabref-meta: groups:\n0 All;\n}",
        "\n% @misc{hidden, note = {x}}\n",
        '\n% @string{place = "Hidden"}\n',
        "@comment{\n\n@misc{boxed, note = {y}}\n}",
        ",",
    ]
)
AUTHORS = st.sampled_from(["{Ness, Kari}", "{K. Ness}", "{Kari Ness and Per Ulvik}", '"Brun, Al"'])
TITLES = st.sampled_from(
    ["{Locks of the upper river}", "{Locks of the Upper {R}iver: A survey}", '"Moss on alder trees"']
)
FIELDS = st.one_of(
    st.tuples(st.sampled_from(["note", "Journal", "publisher", "abstract", "x-own", "keywords", "month"]), VALUES),
    st.tuples(st.sampled_from(["crossref", "ids"]), KEYS.map("{{{}}}".format)),
    st.tuples(st.sampled_from(["year", "date", "volume"]), st.sampled_from(["1984", "{1985}", "{}"])),
)


@st.composite
def entries(draw, with_comments):
    fields = [("author", draw(AUTHORS)), ("title", draw(TITLES))][: draw(st.sampled_from([0, 2, 2, 2]))]
    gaps = SPACE | st.sampled_from([" % why\n", "\n  % year = {1},\n  "]) if with_comments else SPACE
    fields = draw(st.permutations(fields + draw(st.lists(FIELDS, max_size=4))))
    body = "".join(f",{draw(gaps)}{name}{draw(SPACE)}={draw(SPACE)}{value}" for name, value in fields)
    opening, closing = draw(st.sampled_from(["{}", "{}", "()"]))
    ending = draw(st.sampled_from(["", ","])) if fields else ","
    return f"@{draw(st.sampled_from(['misc', 'Book']))}{opening}{draw(KEYS)}{body}{ending}{draw(gaps)}{closing}"


@st.composite
def databases(draw, with_comments=True):
    strings = st.builds("@String{{{} = {}}}".format, MACROS, VALUES)
    blocks = [entries(with_comments), entries(with_comments), strings, VALUES.map("@preamble{{{}}}".format)]
    blocks = draw(st.lists(st.one_of(*blocks, *[COMMENTS] * with_comments), max_size=7))
    text = "".join(block + draw(st.sampled_from(["\n", "\n\n", "\n\n", " \n\n\n", " "])) for block in blocks)
    return text.replace("\n", draw(st.sampled_from(["\n", "\n", "\r\n"])))


@st.composite
def damaged(draw):
    text = draw(databases())
    for _ in range(draw(st.integers(1, 2))):
        place = draw(st.integers(0, len(text)))
        text = text[:place] + draw(st.sampled_from(["", "", "{", "}", '"', ",", "@", "%"])) + text[place + 1 :]
    return "%\n" + text if text.lstrip().startswith("{") else text  # or it would be taken for JSON
