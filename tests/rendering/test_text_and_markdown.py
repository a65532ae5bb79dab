import pytest
from lxml import html
from markdown_it import MarkdownIt

from tests.support import render


def test_text_has_an_entry_to_a_line():
    bib = r"@misc{a, author={J.~Ek}, title={{CO$_2$} \emph{now}}, year=2001} @misc{b, author={Li}, year=2002}"
    assert render(bib, group_by="year", title="Works").text == (
        "Works\n=====\n\n2002\n----\n\n[1] Li, 2002.\n\n2001\n----\n\n[2] J. Ek. CO₂ now, 2001.\n"
    )


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        (r"\emph{a} \textbf{b} c\emph{d}e \emph{ f }", "<em>a</em> <strong>b</strong> c<em>d</em>e <em> f </em>"),
        (r"\emph{a \textbf{b}}\emph{(c)} x$_2$", "<em>a <strong>b</strong></em><em>(c)</em> x<sub>2</sub>"),
        (
            r"*a* \_b\_ [c](d) <b>e</b> \&amp; \#1 \texttt{f*}",
            "*a* _b_ [c](d) &lt;b&gt;e&lt;/b&gt; &amp;amp; #1 <code>f*</code>",
        ),
        (r"Look!\href{http://x/(a)?b&copy;}{[c]}", 'Look!<a href="http://x/(a)?b&amp;copy;">[c]</a>'),
        (r"\href{javascript:x}{a}", "a (javascript:x)"),
    ],
)
def test_markdown_means_what_the_entry_says(note, expected):
    markdown = render(f"@misc{{k, note={{{note}}}}}", format="markdown").text
    assert MarkdownIt().render(markdown) == f"<ul>\n<li>[1] {expected}.</li>\n</ul>\n"


@pytest.mark.parametrize("author", ["1. Division", "- Dash", "\\# Hash", "> Arrow"])
def test_an_entry_cannot_open_a_markdown_block(author):
    markdown = render(f"@misc{{k, author={{{{{author}}}}}}}", "authoryear", format="markdown").text
    assert [element.tag for element in html.fromstring(MarkdownIt().render(markdown)).iter()] == ["ul", "li"]
