import json

import pytest
from hypothesis import given

import bibxml
from tests.curate.support import damaged, databases, entry, parse, text_of
from tests.support import bibtex, command

ALONSO = {"author": "Marcelo Alonso and Edward J. Finn", "title": "Fundamental University Physics", "year": "1980"}


def new_keys(text, *pattern, **options):
    return [each.key for each in bibxml.keys(parse(text), *pattern, **options).bibliography]


@pytest.mark.parametrize(
    ("pattern", "fields", "expected"),
    [
        ("alonso80fup", {}, "alonso80fup"),
        ("Alonso-1980", {}, "Alonso-1980"),
        ("{Authors}:{year}:{Title:2}", {}, "AlonsoFinn:1980:FundamentalUniversity"),
        ("{AUTHOR}_{INITIALS:2}_{journal}", {"journaltitle": "The Ferry Times"}, "ALONSO_FU_ferry"),
        ("{author}{yy}{initials}", {"title": r"The {\'E}tude of 3 {\TeX} boxes in Ulm"}, "alonso80etb"),
        ("{Author}-{year}", {"year": ""}, "Alonso"),
        ("{Author}-{year}", {"year": "", "date": "2021-03-04"}, "Alonso-2021"),
        ("{Author}", {"author": r"Ko{\v s}mi{\'c}-Gro\ss, R."}, "KosmicGross"),
        ("{Author}", {"author": "Ludwig van Beethoven"}, "Beethoven"),
        ("{author}", {"author": "Толстой, Лев"}, "tolstoj"),
        ("{author}", {"author": "", "editor": "Ørbekk, Al"}, "orbekk"),
        ("{author}", {"author": "{The Board of Ferries}"}, "board"),
        ("{author}", {"author": "{World Health Organization}"}, "world"),
        ("{author}", {"author": r"\textbf{Jörg Müller}"}, "muller"),
        ("{author}", {"author": ""}, "fundamental"),
        ("{authors}", {"author": "O'Neil, P. and others"}, "oneil"),
    ],
)
def test_patterns(pattern, fields, expected):
    assert new_keys(entry(**ALONSO | fields), pattern) == [expected]


@pytest.mark.parametrize("pattern", ["author", "{autor}", "{author} {year}", "{author},", "{author", "{title:0}"])
def test_a_faulty_pattern_is_a_wrong_call(pattern):
    status, _, diagnostics = command("keys", "-", "-p", pattern)
    assert (status, "pattern" in diagnostics) == (2, True)


def test_collisions_get_suffixes_and_a_new_entry_renames_no_old_one():
    text = entry("new", **ALONSO) + entry("alonso80fup", **ALONSO) + entry("alonso80fupa", **ALONSO)
    assert new_keys(text) == ["alonso80fupb", "alonso80fup", "alonso80fupa"]


def test_a_key_that_another_entry_gives_up_or_has_as_an_alias_is_not_reused():
    text = entry("a", author="Brun") + entry("Brun", author="Ness", ids="bruna")
    assert new_keys(text, "{author}") == ["brunb", "ness"]


def test_links_follow_and_nothing_else_changes(tmp_path):
    text = (
        '@InBook{ c ,crossref = "P", note={See \\cite[1]{x, p}}, related={x,p},title="Dams"}\n@book{p,title={Locks}}\n'
    )
    revision = bibxml.keys(parse(text), "{title}")
    assert revision.keys == {"c": "dams", "p": "locks"}
    assert text_of(revision) == (
        '@InBook{ dams ,crossref = "locks", note={See \\cite[1]{x, locks}}, related={x,locks},title="Dams"}\n'
        "@book{locks,title={Locks}}\n"
    )
    assert bibtex(tmp_path, text_of(revision), cite=["dams"])[1] == 0


def test_old_keys_may_stay_as_aliases():
    revision = bibxml.keys(parse(entry("a", title="X") + entry("b", title="Y", ids="c")), "{title}", keep_old=True)
    assert [revision.bibliography[key].key for key in "abc"] == ["x", "y", "y"]


def test_an_entry_without_a_key_gets_one_and_one_without_facts_keeps_its_own():
    revision = bibxml.keys(parse("@misc{title = {Locks}}\n@misc{,\n title = {Dams}}\n@misc{k, note = {n}}"), "{title}")
    assert text_of(revision) == "@misc{locks,title = {Locks}}\n@misc{dams,\n title = {Dams}}\n@misc{k, note = {n}}"
    assert "k keeps its key" in revision.diagnostics[0].message


@given(databases() | damaged())
def test_a_second_run_changes_nothing(text):
    once = bibxml.keys(parse(text))
    assert not bibxml.keys(once.bibliography).keys
    assert len(once.bibliography) >= len(parse(text))


def test_a_map_may_swap_keys_but_not_join_them():
    text = entry("a") + entry("b", crossref="a")
    assert text_of(bibxml.keys(parse(text), {"a": "b", "b": "a"})) == entry("b") + entry("a", crossref="b")
    with pytest.raises(bibxml.BibxmlError, match="a cannot be called B, since b has"):
        bibxml.keys(parse(text), {"a": "B"})
    with pytest.raises(bibxml.BibxmlError, match="since c has"):
        bibxml.keys(parse(text + entry("c", ids="d")), {"a": "d"})
    assert 'no entry has the key "z"' in bibxml.keys(parse(text), {"z": "y"}).diagnostics[0].message


@pytest.mark.parametrize(
    "template",
    [
        r"\cite{K} \nocite{*} \citep*[see][p.~{]}3]{other, K ,x}",
        "\\cite{x,% old, remark\n  K}\n% \\Citet {K}",
        r"\cites(a)(b)[1]{K}[2]{x}{K} \volcite[see]{old}[3]{K} \textcquote[1]{K}{old}",
        r"\citefield{K}{old} \defcitealias{K}{old} \citeA<see>{K} \bibentry{K} \footcite[cf.~\cite{K}]{K}",
        r"old \label{old} \ref{old} \citestyle{old} \verb|\cite{old}| \\cite{old} \cite{older} \cite{K}{old}",
        "% \\begin{verbatim}\n\\cite{K} \\begin{verbatim}\\end{verbatim}",
        r"\begin{displaycquote}[3]{K} \usebibentry{K}{old} \def\x{\verb} \cite{K} \lstinline|\cite{old}|",
        "\\begin{verbatim}\n\\cite{old}\n\\end{verbatim} \\cite{K} \\cite{old",
    ],
)
def test_citations_follow(template):
    assert bibxml.rename_citations(template.replace("K", "old"), {"old": "new"}) == template.replace("K", "new")


@pytest.mark.parametrize("encoding", ["utf-8", "latin-1", "utf-16"])
def test_the_map_is_printed_and_applied_to_documents_now_or_later(folder, encoding):
    document = "Grün \\cite{Müller}\r\n"
    for name in ("now.tex", "later.tex", "json.tex"):
        (folder / name).write_bytes(document.encode(encoding))
    (folder / "refs.bib").write_text(text := entry("Müller", **ALONSO), "utf-8")
    status, as_json, _ = command("keys", "refs.bib", "now.tex", "--json")
    assert (status, json.loads(as_json), (folder / "refs.bib").read_text("utf-8")) == (
        0,
        {"Müller": "alonso80fup"},
        text,
    )
    assert "+Grün \\cite{alonso80fup}" in command("keys", "refs.bib", "now.tex", "--diff")[1]
    assert command("keys", "refs.bib", "now.tex", "-i") == (0, "Müller -> alonso80fup\n", "")
    assert command("keys", "later.tex", "--map", "-", "-i", stdin="Müller -> alonso80fup\n".encode())[0] == 0
    assert command("keys", "json.tex", "--map", "-", "-i", stdin=as_json.encode())[0] == 0
    assert {file.read_bytes() for file in folder.glob("*.tex")} == {
        document.replace("Müller", "alonso80fup").encode(encoding)
    }


@pytest.mark.parametrize("content", ["a -> b\nc", "a -> b\nc -> d e", "a b\na c", '{"a":\n}'])
def test_a_faulty_map_is_located(folder, content):
    (folder / "map").write_text(content)
    assert command("keys", "-", "--map", "map")[2].startswith("map:2: error: ")
