import re
import subprocess
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import bibxml
from tests.curate.support import damaged, databases, entry, parse, text_of
from tests.support import ROOT, bibtex, command, program, shared, tex_file

SHARED = "dblp-iclr2018 fr-thesis-crossref google-scholar jabref-authors ru-thesis-template zh-gbt7714".split()
SHARED.append("zotero-bbt-biblatex-de-law")
OPTIONS = st.fixed_dictionaries(
    {
        "sort": st.sampled_from([(), (), "key", "-year,author", "title"]),
        "indent": st.sampled_from([0, 2]),
        "align": st.booleans(),
        "delimiter": st.sampled_from(["braces", "quotes"]),
        "wrap": st.sampled_from([None, 30]),
    }
)


def fmt(text, **options):
    return text_of(bibxml.fmt(parse(text), **options))


def order(text, sort, **options):
    return re.findall(r"@(?!string)\w+\{(\w+),", fmt(text, sort=sort, **options))


def values(text):
    return Counter((e.key, e.type, name, field.tex) for e in parse(text) for name, field in e.fields.items())


def test_the_layout():
    text = """% Encoding: UTF-8
@STRING( Pub = "Harbour" )

@string{and = " and "}
Text between.
@ARTICLE(k,YEAR=2001,Zone="z",title = "A {"}b{"}
   c", month=jan#"~1" , % when
 % pages = {1},
 Author={X}, abstract={One

  two}), % checked
@Comment{jabref-meta: grouping:
0 AllEntriesGroup:;
}"""
    assert (
        fmt(text)
        == """% Encoding: UTF-8

@string{Pub = {Harbour}}
@string{and = { and }}

Text between.
@article{k,
  % pages = {1},
  author   = {X},
  title    = {A {"}b{"} c},
  year     = {2001},
  month    = jan # {~1}, % when
  abstract = {One

  two},
  zone     = {z},
} % checked

@Comment{jabref-meta: grouping:
0 AllEntriesGroup:;
}
"""
    )


def test_the_options():
    text = entry(title="one two three four five six", note=r"M\"uller", year="1")
    options = {"indent": 4, "align": False, "delimiter": "quotes", "field_order": ["Year"], "wrap": 30}
    lines = ['year = "1",', 'title = "one two three', '         four five six",', r"note = {M\"uller},"]
    assert fmt(text, **options) == "@article{k,\n" + "".join(f"    {line}\n" for line in lines) + "}\n"


@given(databases(), OPTIONS)
def test_it_is_idempotent_and_keeps_every_value_and_comment(text, options):
    once = fmt(text, **options)
    assert fmt(once, **options) == once
    assert values(once) == values(text)
    for comment in ("% remark", "% two", "plain text", "0 All;", "% why", "% year = {1},", "% @misc{hidden"):
        assert once.count(comment) == text.count(comment)


@given(damaged(), OPTIONS)
def test_a_damaged_file_loses_no_letter(text, options):
    try:
        once = fmt(text, **options)
    except bibxml.BibxmlError as error:
        once, message = text, str(error)
        assert "mend it first" in message
    else:
        assert fmt(once, **options) == once
    assert Counter(filter(str.isalnum, once.lower())) == Counter(filter(str.isalnum, text.lower()))


@pytest.mark.parametrize("name", [*SHARED, "tugboat", "xampl"])
@pytest.mark.parametrize("options", [{}, {"delimiter": "quotes", "wrap": 60}], ids=["default", "wrapped"])
def test_bibtex_writes_the_same_list(tmp_path, name, options):
    path = shared(f"data/bib/{name}.bib") if name in SHARED else tex_file(f"{name}.bib")
    bibxml.write(bibxml.fmt(bibxml.read(path), **options).bibliography, tmp_path / "new.bib")
    before, after = (bibtex(tmp_path, each.read_bytes(), "unsrt") for each in (path, tmp_path / "new.bib"))
    assert "\\bibitem" in before[0]
    assert after == before or (before[1] == 2 and name != "tugboat" and len(after[0]) >= len(before[0]))


def test_years_and_volumes_are_numbers_and_what_lacks_one_is_last():
    text = (
        entry("a", year="1001", volume="10")
        + entry("b")
        + entry("c", year="999", volume="9")
        + entry("d", date="1000-05")
    )
    assert (order(text, "year"), order(text, "-year"), order(text, "volume")) == ([*"cdab"], [*"adcb"], [*"cabd"])


def test_names_sort_by_the_alphabet_of_a_language():
    names = {"a": r"{\AA}svang, B", "b": "Al Ørbekk", "c": "Zakken, A", "d": "Ærvoll, C", "e": "Zed Brun"}
    text = "".join(entry(key, editor=name) for key, name in names.items())
    assert (order(text, "author"), order(text, "author", lang="nb")) == ([*"daebc"], [*"ecdba"])


def test_parents_come_last_and_a_repeated_key_stays_second():
    text = (
        entry("a", crossref="b") + entry("b") + entry("z", crossref="a", year="2") + entry("y") + entry("Z", year="1")
    )
    assert order(text, "year") == [*"zZyab"]


def test_comments_move_with_their_entries_but_the_header_and_the_metadata_stay():
    text = (
        "% Mine\n\n% on b\n@misc{b,} % after b\n@string{s = {S}}\n% on a\n@misc{a, note = s}\n@comment{jabref-meta: x;}"
    )
    lines = [line for line in fmt(text, sort="key").splitlines() if line.strip("} ") and "note" not in line]
    assert lines == [
        "% Mine",
        "@string{s = {S}}",
        "% on a",
        "@misc{a,",
        "% on b",
        "@misc{b,",
        "} % after b",
        text[-25:],
    ]


def test_a_macro_that_changes_keeps_each_entry_under_its_definition():
    text = "@string{s = {1}}\n@misc{d, note = s}\n@misc{c, note = s}\n@string{s = {2}}\n@misc{a, note = s}"
    assert order(text, "key") == [*"cda"]
    assert "sorted only between the @strings" in bibxml.fmt(parse(text), sort="key").diagnostics[0].message


def test_a_broken_entry_stays_as_it_is_and_the_rest_is_laid_out():
    assert fmt("@misc{a, title={x}, stray words}\n@misc{b,note=1}") == (
        "@misc{a, title={x}, stray words}\n\n@misc{b,\n  note = {1},\n}\n"
    )


def test_an_unclosed_entry_is_laid_out_once():
    once = fmt("@misc{c,title={T})\n@misc{d,title={U}}")
    assert (fmt(once), once.split("\n")[0].replace(" ", "")) == (once, "@misc{c,title={T})")


def test_a_file_keeps_its_encoding_and_its_line_ends(folder):
    (file := folder / "refs.bib").write_bytes("% Encoding: windows-1252\r\n@misc{k,title={Grüne}}".encode("cp1252"))
    assert command("fmt", "refs.bib", "-i") == (0, "", "")
    assert file.read_bytes() == "% Encoding: windows-1252\r\n\r\n@misc{k,\r\n  title = {Grüne},\r\n}\r\n".encode(
        "cp1252"
    )


def test_check_names_each_file_that_would_change_and_writes_none(folder):
    (folder / "good.bib").write_text(fmt(entry(title="T")))
    (folder / "bad.bib").write_text(entry(title="T"))
    assert command("fmt", "--check", "good.bib") == (0, "", "")
    status, output, diagnostics = command("fmt", "--check", "--json", "absent.bib", "good.bib", "bad.bib")
    assert (status, output.split(), (folder / "bad.bib").read_text()) == (1, ["[", '"bad.bib"', "]"], entry(title="T"))
    assert re.findall(r"(\S+): error", diagnostics) == ["absent.bib", "bad.bib"]


def test_the_hooks_call_commands_that_work(folder):
    hooks = re.findall(r"entry: bibxml (.*)", (ROOT / ".pre-commit-hooks.yaml").read_text())
    (file := folder / "refs.bib").write_text(entry(type="misc", title="T"))
    assert [command(*hook.split(), "refs.bib")[0] for hook in hooks] == [0, 0]
    assert file.read_text() == "@misc{k,\n  title = {T},\n}\n"


@given(databases(), OPTIONS)
def test_the_diff_leads_from_the_old_text_to_the_new(text, options):
    revision = bibxml.fmt(parse(text), **options)
    lines = text.splitlines(keepends=True)
    hunks = re.findall(r"(?ms)^@@ -(\d+),(\d+) [^\n]*\n(.*?)(?=^@@|\Z)", revision.diff)
    for start, count, body in reversed(hunks):
        changes = body.replace("\n\\ No newline at end of file\n", "\0").replace("\n", "\n\0").split("\0")[:-1]
        span = slice(int(start) - (count != "0"), int(start) - (count != "0") + int(count))
        assert lines[span] == [line[1:] for line in changes if line[0] != "+"]
        lines[span] = [line[1:] for line in changes if line[0] != "-"]
    assert "".join(lines) == text_of(revision)


@pytest.mark.parametrize("ending", ["", "\n"])
def test_git_applies_the_diff(folder, ending):
    text = fmt("".join(entry(f"k{number}", title="T") for number in range(9)))
    (file := folder / "refs.bib").write_text(
        text.replace("k0,\n", "k0,").replace("@article{k4", "@Article{k4")[:-1] + ending
    )
    subprocess.run([program("git"), "apply", "-p0"], input=command("fmt", "refs.bib", "--diff")[1].encode(), check=True)
    assert file.read_text() == text
