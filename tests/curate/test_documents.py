"""Documents that follow a change of keys. In each sample, K stands where the key is cited, and old where it is not."""

import json
import subprocess

import pypandoc
import pytest

from tests.library.support import run

MARKDOWN = [
    "See [@K, p. 3; also -@K] and @K. But @{K}'s, (@K) and @K [p. 4], not @older or @old:x or @old-2.",
    r"Write to kari@old, or \@old, or @Old. *@K* is cited.",
    "`@old` and ``a ` @old`` and @K, a lone ` and @K\n\n@K `",
    "```\n@old\n~~~\n@old\n```\n@K\n\n~~~~ python\n@old\n~~~\n~~~~\n@K",
    "Text\n\n    @old\n\n- item\n\n    @K\n\n[^1]: Note\n\n    @K\n\nText[^1]\n    @K",
    "- item\n\n  ```\n  @old\n  ```\n\n> @K",
    "---\nnocite: |\n  @K\nabstract: |\n\n    As @K says.\n---\n\nText",
    "[a](https://example.org/@old) <https://example.org/@old> [see @K](https://example.org)",
    "- item\n\n      x = a @old\n\n  - inner\n\n    @K\n\n> q @K\n>\n>     b @old\n\n::: note\n    @old\n:::",
    'So $A @old$ and $$\nB @old\n$$ cost $5 [@K] or $6. ![a](b.png "by @old")\n\n<pre>\n@old\n</pre>\n\n@K',
    "Term\n\n:   Meaning @K\n\n    More @K\n\n        @old\n\n<center>\n    @K\n</center>",
    "| a |\n|---|\n| @K |\r\n\r\n# On @K",
]
TYPST = [
    "See @K. And @K[p. 3], (@K), @K: but not @older, @old-2 or \\@old.",
    '#cite(<K>, form: "prose") and #cite(label("K")) in "quotes @K" too',
    "`@old` and\n```\n@old\n```\n@K",
    '#let mail = "kari@old"\n#link("mailto:a@old")[by @K] and "@K"',
    "#figure(rect(), caption: [From @K]) https://example.org/@old $x$ @K",
]
ORG = [
    "[cite:@K] and [cite/t:see @K p. 3; @K] but not @old or [cite:@older]",
    "=[cite:@old]= and ~[cite:@old]~ and [cite:@K]\n: [cite:@old]",
    "#+BEGIN_SRC org\n[cite:@old]\n#+END_SRC\n[cite:@K]",
]


def renamed(folder, name, text, new="new"):
    (folder / name).write_bytes(text.encode())
    run("keys", name, "--map", "-", "-i", input=f"old -> {new}")
    return (folder / name).read_bytes().decode()


def cited_in_pandoc(text, format):
    found = []
    arguments = [pypandoc.get_pandoc_path(), "-f", format, "-t", "json"]
    tree = subprocess.run(arguments, input=text.encode(), capture_output=True, check=True).stdout
    json.loads(tree, object_hook=lambda node: found.append(node.get("citationId")))
    return found


def project(folder, files):
    for name, text in {"refs.bib": "@book{old, author={Ness, Kari}, title={Weirs}, year=2001}", **files}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")


@pytest.mark.parametrize(
    ("name", "sample"),
    [
        *(("a.md", each) for each in MARKDOWN),
        *(("a.typ", each) for each in TYPST),
        *(("a.org", each) for each in ORG),
        ("a.md", "\\cite{K} `\\cite{old}` `\\cite{K}`{=latex}\n```{=latex}\n\\citep{K}\n```\n<!-- @K -->"),
        ("a.Rmd", '```{r, fig.cap="From @K"}\nx@old # @old\n```\n`r y @old` @K'),
        ("a.qmd", '```{python}\n#| fig-cap: "From @K"\n@old\ndef f(): pass\n```\n::: {.note}\n@K\n:::'),
        ("a.typ", "// @K and #cite(<K>)\n/* @K */ #{ ref(<K>) } #[#set text(red)] @K"),
        ("a.typ", "= Title <old>\n#ref(<old>) #link(<old>)[@old] #cite(<K>) #citep(<a>, <K>)\n#show <old>: emph"),
        ("a.md", "(@old) An example.\n\nSee (@old)."),
        ("a.org", r"cite:K, citep:a,K. [[citet:&K;&K p. 3]] [[cite:K][p. 3]] \cite{K} excite old"),
        ("a.tex", "\\begin{lstlisting}[caption={[a]{From \\cite[1]{K}}}]\n\\cite{old}\n\\end{lstlisting}\\cite{K}"),
        ("a.tex", "\\begin{verbatim}[\\cite{old}]\\end{verbatim}"),
    ],
)
@pytest.mark.parametrize(("start", "newline"), [("", "\n"), ("\ufeff", "\r\n"), ("", "\r")])
def test_citations_follow(folder, name, sample, start, newline):
    sample = start + sample.replace("\r\n", "\n").replace("\n", newline)
    old, new = (sample.replace("K", key) for key in ("old", "new"))
    assert renamed(folder, name, old) == new


@pytest.mark.parametrize(
    ("format", "sample"),
    [
        (format, each)
        for format, samples in (("markdown", MARKDOWN), ("typst", TYPST), ("org", ORG))
        for each in samples
    ],
)
def test_pandoc_sees_the_same_citations(format, sample):
    cited = cited_in_pandoc(sample.replace("K", "new"), format)
    assert (cited.count("new"), cited.count("old")) == (sample.count("K"), 0)


def test_markdown_braces_a_key_that_needs_it(folder):
    text = renamed(folder, "a.md", "[@old] @{old}", "o'neil.")
    assert text == "[@{o'neil.}] @{o'neil.}"
    assert cited_in_pandoc(text, "markdown").count("o'neil.") == 2


def test_a_key_that_typst_cannot_cite_changes_nothing(folder):
    project(folder, {"a.typ": "Text\n@old"})
    assert run("keys", "refs.bib", "a.typ", "-p", "{author}+{yy}", "-i")[2].startswith(
        "a.typ:2:2: error: old cannot be"
    )
    assert "{old," in (folder / "refs.bib").read_text()


@pytest.mark.parametrize(
    "files",
    [
        {"a.tex": r"\input{b} \include{ch/c} \input d.tex", "b.tex": "", "d.tex": "",
         "ch/c.tex": r"\input{ch/e}", "ch/e.tex": ""},
        {"p/a.tex": r"\subfile{ch/b}", "p/ch/b.tex": r"\input{c}\input{ch/b}\input{../a}", "p/ch/c.tex": ""},
        {"a.tex": '\\import{ch/}{b}\n% \\input{c}\n% \\input{gone}\n\\input{"d e"}',
         "ch/b.tex": "", "c.tex": "", "d e.tex": ""},
        {"a.tex": "\\usepackage[a]{url,own}\\loadglsentries{b}\\input{%\n c}", "own.sty": r"\input{#1}", "b.tex": "",
         "c.tex": ""},
        {"a.Rmd": '```{r}\nknitr::knit_child("b.Rmd")\n```', "b.Rmd": ""},
        {"a.Rnw": "<<one, child='b.Rnw'>>=\n@\n", "b.Rnw": ""},
        {"a.qmd": "{{< include ch/_b.qmd >}}", "ch/_b.qmd": "{{< include /ch/_c.qmd >}}", "ch/_c.qmd": ""},
        {"a.Rmd": "```{r child=c('b.Rmd', \"c.Rmd\")}\n```", "b.Rmd": "", "c.Rmd": ""},
        {"a.typ": '#import "@preview/x:1.0.0"\n#include "ch/b.typ"', "ch/b.typ": '#include("c.typ")', "ch/c.typ": ""},
        {"a.org": '#+INCLUDE: "b.org::*One" :minlevel 2\n#+include: "gone.py" src python', "b.org": ""},
    ],
    ids=lambda files: next(iter(files)),
)  # fmt: skip
def test_included_files_follow(folder, files):
    project(folder, {name: text + ("\n@old" if "typ" in name else "\n\\cite{old}") for name, text in files.items()})
    assert run("keys", "refs.bib", next(iter(files)), "-i") == (0, "old -> ness01w\n", "")
    assert [name for name in files if "old" in (folder / name).read_text()] == []


def test_a_file_that_is_named_and_included_changes_once(folder):
    project(folder, {"a.tex": r"\input{ch/b}", "ch/b.tex": r"\cite{x,y}\input{ch/c}", "ch/c.tex": ""})
    assert run("keys", "ch/b.tex", "a.tex", "./a.tex", "--map", "-", "-i", input="x y\ny x")[2] == ""
    assert r"\cite{y,x}" in (folder / "ch/b.tex").read_text()


@pytest.mark.parametrize("name", ["gone", r"\folder/b", "#1"])
def test_a_file_that_cannot_be_found_is_reported(folder, name):
    project(folder, {"a.tex": f"\n \\input{{{name}}}"})
    assert run("keys", "refs.bib", "a.tex", "-i")[2].startswith(f'a.tex:2:2: warning: cannot find "{name}"')


@pytest.mark.parametrize(
    ("key", "name", "text", "places"),
    [
        ("old", "a.tex", "the old man, \\myref{a, old}\n\\verb|\\cite{old}| \\section{Old}", ["1:24", "2:13"]),
        ("ness:01", "a.tex", "as in ness:01. ness:012 \\cite{ness:01-b} \\bibitem{Ness:01}", ["1:7", "1:51"]),
        ("old", "a.md", "`@old` @Old [@old]", ["1:3", "1:9"]),
        ("old", "a.typ", "= Title <old>", ["1:10"]),
        ("müller01", "a.tex", "\\x{müller01}", ["1:4"]),
    ],
)
def test_an_old_key_that_is_left_is_located(folder, key, name, text, places):
    project(folder, {name: text})
    messages = run("keys", name, "--map", "-", "-i", input=f"{key} -> new")[2].splitlines()
    advice = f"warning: the old key {key} still stands here; if it is cited, change it to new"
    assert messages == [f"{name}:{place}: {advice}" for place in places]


def test_with_strict_it_stops_the_change(folder):
    project(folder, {"a.tex": r"\myref{old}"})
    assert run("keys", "refs.bib", "a.tex", "-i", "--strict")[0] == 1
    assert "{old," in (folder / "refs.bib").read_text()


def test_a_document_of_another_kind_is_refused(folder):
    project(folder, {"a.rst": "See :cite:`old`."})
    assert "a.rst: error: nothing is changed" in run("keys", "refs.bib", "a.rst", "-i")[2]
    assert "{old," in (folder / "refs.bib").read_text()


def test_an_empty_map_is_reported(folder):
    project(folder, {"a.tex": r"\cite{old}", "keys.txt": ""})
    assert (
        run("keys", "a.tex", "--map", "keys.txt", "-i")[2]
        == "keys.txt: warning: this map is empty, so no key changes\n"
    )
