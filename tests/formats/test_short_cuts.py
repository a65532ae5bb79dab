"""Plain values and simple TeX skip most of the work, and come out as if they had not."""

import re
from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from bibxml.diagnostics import Report
from bibxml.formats.tree import writer
from bibxml.tex import decode
from tests.formats.support import written

TEX = st.sampled_from(
    [
        *r"""a Bc 1 é { } {} - -- ` ' ! ? ~ # % & ^ _ | @ $ \ \\ \{ \} \& \, \- \/ \TeX \TeX@ \ss \l \relax \dots \alpha
        \log \own \alias \S \em \" \unknown http :// ^^c3""".split(),
        *(" ", "  ", "\n", "\t", "\xa0", "\u2028", "\x1c", "\u0301"),
    ]
)
CHARACTERS = st.sampled_from([*"aB1 .,:;!?()/=+*@\"'-", "1999", "March", "german", "http://a.b/"])
FIELDS = st.sampled_from("title author pages year month date edition language url doi file a+b".split())


def decoded(tex):
    decoder = decode.Decoder(report := Report())
    decoder.learn(r"\def\own{x}\let\alias\ss\def\S{y}")
    return decoder.decode(tex), list(report)


@settings(max_examples=1000)
@given(st.lists(TEX, max_size=8).map("".join))
def test_simple_tex(tex):
    with patch.object(decode, "simple_text", return_value=None):
        expected = decoded(tex)
    assert decoded(tex) == expected


@settings(max_examples=500)
@given(FIELDS, st.lists(CHARACTERS, max_size=6).map("".join))
def test_plain_values(name, value):
    source = f"@misc{{k, {name} = {{{value}}}}}"
    with patch.object(writer, "_PLAIN", re.compile("(?!)")):
        expected = written(source, "xml")
    assert written(source, "xml") == expected
