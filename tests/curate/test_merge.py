import json
import os
import pty
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import bibxml
from bibxml.curate.works import entries_of
from tests.curate.support import damaged, databases, entry, parse, text_of
from tests.curate.test_dedupe import BOOK, work
from tests.support import bibtex, command, messages, shared

OTHER = {"title": "Weirs of the upper river", "author": "Al Brun"}
THIRD = {"title": "Ferries in winter", "author": "Jo Tull"}
VOLUMES = work("a", **BOOK, volume="1", note="A"), work("b", **BOOK, volume="2", series="B")


def merge(*texts, **options):
    return bibxml.merge(*map(parse, texts, ("a.bib", "b.bib"), strict=False), **options)


def fields(result, key):
    return {name: field.tex for name, field in result.bibliography[key].fields.items()}


def keys(result):
    return [each.key for each in result.bibliography]


def test_an_entry_gains_the_fields_of_its_copy_in_its_own_layout():
    a = '% A\n@Article{a,\n\tauthor = "R{\\"o}sler, Kai",\n'
    a += '\ttitle  = "Folding ladders--a field trial",\n\tyear   = 2014\n}\n'
    b = "@article{b, author = {Kai Rösler}, title = {Folding Ladders—A Field Trial}, doi = {10.1000/x}, ids = {c}}"
    result = merge(a, b)
    assert text_of(result) == a.replace("2014", "2014,\n\tdoi    = {10.1000/x},\n\tids    = {c, b}")
    assert [field.name for _, field in result.dropped] == ["author", "title"]
    assert result.keys == {"b": "a"}


def test_a_fuller_value_wins_and_keywords_are_joined():
    a = work("a", author="K. Ness and others", title="Moss growth on ...", pages="5", keywords="moss; locks", note="A")
    result = merge(a, work("b", pages="5--9", keywords="locks, canals", note="B", date="2015-01"))
    assert fields(result, "a") == fields(
        merge(work(pages="5--9", keywords="moss; locks; canals", note="A", ids="b")), "k"
    )
    assert messages(result)[-2:] == [
        "b.bib:1:172: warning: this value of b is left out of a: note = {B}",
        "b.bib:1:184: warning: this value of b is left out of a: date = {2015-01}",
    ]


def test_a_file_merged_with_itself_or_with_nothing_stays_as_it_is():
    text = shared("data/bib/jabref-authors.bib").read_text("utf-8")
    assert merge(text, text).diff == merge(text, "").diff == ""
    assert text_of(merge("", work())) == work()


def test_one_file_loses_its_own_duplicates_and_keeps_its_comments():
    text = f"{work('a')}\n{work('o', **OTHER, crossref='c')}\n% above\n@string{{s = {{S}}}}\n"
    result = merge(text + "\n" + work("b").replace("}\n", ",\n % inside\n note = s}\n") + "\n" + work("c"))
    assert text_of(result) == (
        f"{work('o', **OTHER, crossref='a')}\n% above\n@string{{s = {{S}}}}\n\n"
        f"{work('a', note='S', ids='b, c')}\n% inside\n"
    )


def test_works_that_share_a_key_are_told_apart_and_links_follow(tmp_path):
    b = work("child", **THIRD, crossref="k", note=r"\cite{k}") + work("k", **OTHER) + work("ka", title="Dams")
    result = merge(work("k"), b)
    assert (keys(result), result.keys) == (["k", "child", "kb", "ka"], {"k": "kb"})
    assert (fields(result, "child")["crossref"], fields(result, "child")["note"]) == ("kb", r"\cite{kb}")
    assert messages(result) == ["b.bib:2:1: warning: k is now kb, since another entry has that key; cite it so"]


def test_a_dropped_key_that_another_work_has_is_no_alias():
    result = merge(work("a") + work("k", **OTHER), work("k"))
    assert ("ids" in fields(result, "a"), result.keys) == (False, {"k": "a"})
    assert "without the alias k" in messages(result)[0]


def test_a_parent_follows_its_new_children_so_that_bibtex_finds_it(tmp_path):
    result = merge(work("p", **BOOK), work("c", type="inbook", **OTHER, crossref="q") + work("q", **BOOK))
    assert keys(result) == ["c", "p"]
    assert bibtex(tmp_path, text_of(result), cite="c")[1] == 0


def test_macros_that_clash_are_renamed_and_equal_ones_stand_once():
    a = "@string{j = {One}}\n@string{p = {P}}\n\n" + work("a").replace("}\n", ", month = jan}\n")
    b = "@string{J = {Two}}\n@string{p = {P}}\n@string{jan = j # {!}}\n" + work("b").replace(
        "}\n", ", note = j # p # jan}\n"
    )
    result = merge(a, b)
    assert result.macros == {"j": "j-2", "jan": "jan-2"}
    assert (fields(result, "a")["note"], fields(result, "a")["month"]) == ("TwoPTwo!", "January")
    assert text_of(result).count("@string") == 4


def test_preambles_and_metadata_stand_once():
    head = '% Encoding: UTF-8\n\n@preamble{{"\\newcommand{{\\x}}{{{}}}"}}\n\n'
    frame = (head + "{}\n@Comment{{jabref-meta: groups:{};}}\n").format
    assert text_of(merge(frame(1, work(), 1), frame(1, work("o", **OTHER), 1))) == frame(
        1, f"{work()}\n{work('o', **OTHER)}", 1
    )
    first, second = messages(merge(frame(1, work(), 1), frame(2, work(), 2)))
    assert ("both preambles define \\x" in first, 'JabRef\'s "groups" is left out' in second) == (True, True)


@pytest.mark.parametrize(("mode", "expected"), [("union", "axpyz"), ("intersection", "a"), ("minus", "xp")])
def test_modes(mode, expected):
    a = work("a") + work("x", **OTHER, crossref="p") + entry("p", "book", title="Whole")
    assert keys(merge(a, work("b") + work("y", **THIRD) + entry("z", "misc"), mode=mode)) == list(expected)


def test_a_parent_stays_with_a_child_that_stays():
    a = work("c", **OTHER, crossref="p") + work("p", **BOOK)
    assert keys(merge(a, work("q", **BOOK), mode="minus")) == ["c", "p"]


def test_two_files_leave_the_first_ones_own_copies_alone():
    a = work("a") + work("b")
    assert (merge(a, work("a")).diff, keys(merge(a, work("a"), mode="minus"))) == ("", [])


def test_merging_a_file_again_changes_nothing():
    column = "".join(work(f"e{n}", author="Anonymous", title="Editorial", number=str(n)) for n in (1, 2, 3))
    b = "@string{j = {Two}}\n" + column + "@misc{m, note = j}"
    once = text_of(merge("@string{j = {One}}\n" + work(), b))
    assert merge(once, b).diff == ""


@pytest.mark.parametrize(
    ("ours", "theirs", "is_taken"),
    [
        ({"title": "Moss growth on canal locks"}, {"title": "Moss growth on canal locks [PDF]"}, False),
        ({"title": "Moss growth on canal lo"}, {"title": "Moss growth on canal locks"}, True),
        ({"pages": "??--??"}, {"pages": "1--3"}, True),
        ({}, {"editor": "K. Ness and P. Ulvik"}, False),
        ({}, {"editor": "Al Brun"}, True),
        ({"number": "236"}, {"volume": "236"}, False),
        ({}, {"title": "Moss growth", "subtitle": "On canal locks"}, False),
        ({}, {"journaltitle": "Ferry Rev."}, False),
        ({}, {"date": "2014-05"}, True),
    ],
)
def test_no_value_is_taken_that_repeats_or_spoils_another(ours, theirs, is_taken):
    result, (name, value) = merge(work("a", **ours), work("b", **theirs)), list(theirs.items())[-1]
    assert (fields(result, "a").get(name) == value, keys(result)) == (is_taken, ["a"])
    assert is_taken or value in [field.tex for _, field in result.dropped]


def test_a_command_that_would_swallow_an_entry_stops_the_merge():
    hidden = "% @misc{hidden, note = {x}}\n"
    with pytest.raises(bibxml.BibxmlError, match="mend it first"):
        merge(hidden, "\n" + hidden + "\n@misc{a, title = {T}}\n@preamble{{open}\n")


def test_a_broken_entry_is_not_merged_away():
    result = merge(work("a"), broken := work("b").replace("}\n", ", stray words}\n"))
    assert text_of(result) == f"{work('a')}\n{broken}"
    assert "mend its syntax first" in messages(result)[0]


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        (None, {"a": "1 A -", "b": "2 - B"}),
        ("both", {"a": "1 A -", "b": "2 - B"}),
        ("a", {"a": "1 A -"}),
        ("b", {"b": "2 - B"}),
        ({"volume": "b"}, {"a": "2 A B"}),
        ({"@key": "b", "note": "b"}, {"b": "1 - B"}),
    ],
)
def test_answers_are_carried_out_and_saved(tmp_path, answer, expected):
    def outcome(result):
        assert {"a", "b"} <= set(filter(result.bibliography.__contains__, "ab"))
        return {
            key: " ".join(fields(result, key).get(name, "-") for name in ("volume", "note", "series"))
            for key in keys(result)
        }

    result = merge(*VOLUMES, answers=tmp_path / "answers", decide=lambda match: answer)
    assert (outcome(result), len(result.undecided)) == (expected, answer is None)
    if answer:
        assert outcome(merge(*VOLUMES, answers=tmp_path / "answers", decide=pytest.fail)) == expected
        assert keys(merge(*reversed(VOLUMES), answers=tmp_path / "answers", decide=pytest.fail))
        assert keys(merge(text_of(result), answers=tmp_path / "answers", decide=pytest.fail)) == list(expected)


def test_no_question_comes_back_under_a_new_key(tmp_path):
    a, b = VOLUMES[0], VOLUMES[1].replace("{b,", "{a,")
    result = merge(a, b, answers=tmp_path / "answers", decide=lambda match: "both")
    assert keys(merge(text_of(result), answers=tmp_path / "answers", decide=pytest.fail)) == ["a", "aa"]


def test_stored_answers_still_hold():
    result = merge(*VOLUMES, answers=Path(__file__).parent / "stored" / "answers-1.json", decide=pytest.fail)
    assert (keys(result), fields(result, "a")["volume"]) == (["a"], "2")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("{\n,", "answers:2:1: error: these answers are not JSON"),
        ("[]", "no file of answers"),
        ('{"version": 2, "answers": []}', "later bibxml"),
        ('{"version": 1, "answers": [{"keep": "c"}]}', "answer 1 cannot be read"),
    ],
)
def test_faulty_answers_are_refused_and_kept(tmp_path, content, message):
    (tmp_path / "answers").write_text(content)
    with pytest.raises(bibxml.BibxmlError, match=message):
        merge(*VOLUMES, answers=tmp_path / "answers", decide=lambda match: "a")
    assert (tmp_path / "answers").read_text() == content


ANSWERS = st.sampled_from([None, "a", "b", "both", {"note": "b", "@key": "b", "title": "a"}])


@given(st.lists(databases(), min_size=1, max_size=2), st.data())
def test_a_union_loses_no_value_unreported(texts, data):
    sides = [parse(text, name) for text, name in zip(texts, "ab", strict=False)]
    result = bibxml.merge(*sides, decide=lambda match: data.draw(ANSWERS))
    told = " ".join(messages(result))
    dropped = {field for _, field in result.dropped}
    for side in sides:
        for old in entries_of(side):
            if old.commented_out:
                continue
            new = result.bibliography[result.renamed.get(old) or result.combined.get(old) or old.key]
            for field in old.all_fields:
                kept = [each.tex for each in new.all_fields if each.name == field.name]
                if field in dropped:
                    assert str(bibxml.Diagnostic("warning", " ".join(field.source.split())))[17:] in told
                elif field.name == "keywords":
                    assert all(word.strip() in "".join(kept) for word in field.tex.split(",")) or "meaning from" in told
                elif field.name not in ("crossref", "ids") and field.tex:
                    assert field.tex in kept or "meaning from the other" in told
    assert not result.bibliography.repeats
    for comment in ("% why", "% year = {1},"):
        assert text_of(result).count(comment) == "".join(texts).count(comment)


@given(damaged(), damaged(), st.sampled_from(["union", "intersection", "minus"]))
def test_damaged_files_merge_or_are_refused(a, b, mode):
    try:
        result = merge(a, b, mode=mode)
    except bibxml.BibxmlError as error:
        message = str(error)
        assert "mend" in message
    else:
        assert all(key in result.bibliography for key in result.keys.values())


def test_without_a_terminal_both_are_kept_and_listed(folder):
    (folder / "a.bib").write_text(VOLUMES[0] + work("x", **OTHER))
    (folder / "b.bib").write_text(VOLUMES[1] + work("y", **OTHER, journal="F. Rev."))
    status, output, diagnostics = command("merge", "a.bib", "b.bib")
    assert (status, [each.key for each in parse(output)]) == (0, ["a", "x", "b"])
    assert "b may be the same as a (a.bib:1:1), but the volumes differ; both are kept" in diagnostics
    report = json.loads(command("merge", "a.bib", "b.bib", "--json", "-o", "c.ris")[1])
    assert (report["keys"], report["dropped"][0]["value"], report["ask"][0]["b"]) == ({"y": "x"}, "F. Rev.", "b")
    assert sorted(file.name for file in folder.iterdir()) == ["a.bib", "b.bib", "c.ris"]


def on_terminal(typed, *arguments):
    main, terminal = pty.openpty()
    with subprocess.Popen([sys.executable, "-m", "bibxml", *arguments], stdin=terminal, stderr=terminal) as process:
        os.close(terminal)
        os.write(main, typed.encode())
        shown = b""
        try:
            while more := os.read(main, 4096):
                shown += more
        except OSError:  # how Linux says that the other end is closed
            pass
    os.close(main)
    return process.returncode, shown.decode()


def test_a_merge_on_a_terminal_can_be_interrupted_and_asks_nothing_twice(folder):
    (folder / "a.bib").write_text(VOLUMES[0] + work("x", **OTHER, volume="1"))
    (folder / "b.bib").write_text(VOLUMES[1] + work("y", **OTHER, volume="2"))
    call = "merge", "a.bib", "b.bib", "-o", "c.bib"
    status, shown = on_terminal("f\n\nb\nq\n", *call)
    assert (status, shown.count("Your choice"), (folder / "c.bib").exists()) == (1, 2, False)
    assert ["*", "volume", "1", "|", "2"] in map(str.split, shown.splitlines())
    status, shown = on_terminal("what\nk\n", *call)
    assert (status, shown.count("Score")) == (0, 1)
    assert [(each.key, each.fields["volume"].tex) for each in bibxml.read("c.bib")] == [
        ("a", "2"),
        ("x", "1"),
        ("y", "2"),
    ]
    assert "Score" not in on_terminal("", *call)[1]
