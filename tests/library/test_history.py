import json
import random

import pytest

from bibxml import BibxmlError
from bibxml.diagnostics import Report
from bibxml.library import editing, people, undoing
from bibxml.library.items import Conflict
from tests.library.support import REFS, SECOND_VOLUME


@pytest.fixture
def group(group):
    group.add(REFS, "--who", "ada")
    return group


def test_the_log_says_who_when_and_what(group):
    group.edit("water", "1985", "1986")
    group.run("remove", "physics", "--who", "bo")
    records = json.loads(group.run("history", "--json")[1])
    assert [(each["number"], each["who"], each["summary"]) for each in records] == [
        (3, "bo", "removed physics"),
        (2, "ada", "edited water"),
        (1, "ada", "imported refs.bib: 4 added"),
    ]
    assert records[0]["time"].endswith("+00:00")
    assert "-  year    = 1985,\n      +  year    = 1986," in group.run("history", "WATER", "--diff", "-n", "1")[1]
    assert [line[0] for line in group.run("history", "physics")[1].splitlines()] == ["3", "1"]


def test_undo_goes_back_step_by_step_and_can_be_undone(group):
    group.edit("water", "1985", "1986")
    edited = group.text
    group.run("remove", "physics")
    assert (group.run("undo")[1], group.text) == ("Change 4 undid change 3 (removed physics).\n", edited)
    assert (group.run("undo")[0], group.text) == (0, REFS)
    assert (group.run("undo")[0], group.text, group.find()) == (0, "", [])
    assert group.run("undo")[2] == "bibxml: error: there is nothing to undo\n"
    assert (group.run("undo", 6)[0], group.text, group.find("bryum")) == (0, REFS, ["water"])
    assert (group.run("undo")[1][:23], group.text) == ("Change 8 undid change 1", "")


def test_undo_leaves_later_changes_and_is_stopped_by_them(group):
    group.edit("water", "1985", "1986")
    group.edit("physics", "1980", "1981")
    assert (group.run("undo", 2)[0], group.text) == (0, REFS.replace("1980", "1981"))
    assert "physics has changed since, last by change 3; undo that first" in group.run("undo", 1)[2]
    assert "undone already, by change 4" in group.run("undo", 2)[2]
    assert "there is no change" in group.run("undo", 10**30)[2]


def test_what_a_later_import_needs_stays(group):
    water = REFS[REFS.index("@article") : REFS.index("@inproceedings")]
    group.add(water + "@book{new, title={New}, publisher=aw}", name="more.bib")
    assert "1 entry stays, for the sake of another import: water" in group.run("undo", 1)[2]
    assert (group.keys, group.bibliography["new"].fields["publisher"].tex) == (["water", "new"], "Addison-Wesley")


@pytest.mark.parametrize("options", [(), ("--collection", "")])
def test_an_entry_stays_until_the_last_import_that_has_it_is_undone(group, folder, options):
    (folder / "bo").mkdir()
    group.add(REFS, *options, name="bo/refs.bib")
    assert (group.run("undo", 1)[0], group.text, len(group.find(collection="refs"))) == (0, REFS, 4)
    assert (group.run("undo", 2)[0], group.text) == (0, "")
    assert (group.run("undo", 3)[0], group.text) == (0, REFS)


def test_nothing_comes_back_to_a_taken_key_or_without_its_macros(group):
    group.run("remove", "physics")
    group.add("@misc{physics, title={Else}}", name="more.bib")
    assert "another entry has the key physics" in group.run("undo", 2)[2]
    assert [group.run("undo", number)[0] for number in (3, 1)] == [0, 0]
    assert "change 5 has undone the arrival of physics" in group.run("undo", 2)[2]


def test_a_removal_is_of_all_or_none_and_leaves_no_orphan(group):
    assert 'did you mean "water"' in group.run("remove", "physics", "watr")[2]
    assert "ladders would lose a crossref" in group.run("remove", "physics", "tools")[2]
    assert (group.text, group.run("remove", "tools", "ladders")[0], group.keys) == (REFS, 0, ["physics", "water"])


def test_an_edit_of_a_parent_reaches_its_children(group):
    group.edit("tools", "2014", "2015")
    assert (group.find("year:2015"), group.find("year:2014")) == (["tools", "ladders"], [])


def test_a_new_key_leaves_the_old_as_an_alias(group):
    group.edit("tools", "{tools,", "{garden,")
    assert (group.item("tools").key, "crossref = {garden}" in group.text) == ("garden", True)
    with pytest.raises(BibxmlError, match="the key tools is taken by garden"):
        group.edit("water", "{water,", "{tools,")
    assert (group.run("undo")[0], group.text) == (0, REFS)


@pytest.mark.parametrize("source", ["@misc{water, a={b}} @misc{c}", "@misc{water, a={b}", '@string{aw="x"}', ""])
def test_an_edit_must_be_one_sound_entry(group, source):
    with pytest.raises(BibxmlError):
        group.edit("water", group.item("water").source, source)
    assert group.text == REFS


def test_an_edit_of_an_old_version_is_a_conflict(group):
    seen = group.item("water")
    group.edit("water", "1985", "1986")
    with pytest.raises(Conflict), group.changing("bo", "edit") as change:
        editing.edit(change, seen.version, seen.source.replace("Wet", "Dry"))
    assert group.text == REFS.replace("1985", "1986")


def test_unifying_people(group):
    with group.changing("ada", "unify") as change:
        people.unify(change, ["Finn, E."], "Finn, Edward J.", Report())
    assert group.text == REFS.replace("Finn, E.", "Edward J. Finn")
    assert (group.find(person="Finn, Edward J."), group.find(person="Finn, E.")) == (["water", "physics"], [])


def test_any_changes_keep_the_index_true_and_are_undone_in_reverse(group):
    chance, texts = random.Random(5), {1: REFS}

    def unite(a, b):
        with group.changing("ada", "dedupe") as change:
            editing.unite(change, change.entry(a), change.entry(b), chance.sample(["@key", "year", "title"], 2))

    for step in range(40):
        a, b = chance.sample(group.keys, 2) if len(group.keys) > 2 else ("", "")
        parent = f", crossref={{{a}}}" * bool(a)
        new = f'@string{{aw="P{step}"}} @book{{k{step}, title={{T{step}}}, publisher=aw{parent}}}'
        try:
            match chance.randrange(6) if a else 0:
                case 0 | 1:
                    group.add(new + SECOND_VOLUME, name=f"file{step % 3}.bib")
                case 2:
                    group.run("remove", a)
                case 3:
                    group.edit(a, f"{{{a},", f"{{r{step},")
                case 4:
                    group.edit(a, f"{{{a},", f"{{{a}, series={{S{step}}},")
                case 5:
                    unite(a, b)
        except BibxmlError:
            continue
        with group.reading() as snapshot:
            texts[snapshot.revision] = group.text
    assert len(texts) > 25
    assert group.has_true_index("garden", "series:*", "publisher:addison")
    for number in sorted(texts, reverse=True):
        assert group.text == texts[number]
        with group.changing("ada", "undo") as change:
            undoing.undo(change, number, Report())
    assert (group.text, group.waiting, group.has_true_index()) == ("", [], True)


def test_a_child_does_not_come_back_to_no_parent_or_another(group):
    group.run("remove", "ladders")
    group.run("remove", "tools")
    assert "ladders needs tools, which change 3 has taken away" in group.run("undo", 2)[2]
    group.add("@book{tools, title={Another}}", name="more.bib")
    assert (group.run("undo", 2)[0], "ladders" in group.keys) == (1, False)


def test_a_child_that_comes_back_follows_its_renamed_parent(group):
    group.run("remove", "ladders")
    group.edit("tools", "{tools,", "{garden,")
    assert (group.run("undo", 2)[0], "crossref = {garden}" in group.text) == (0, True)


def test_an_entry_does_not_come_back_to_another_macro(group):
    group.add('@string{j = "One"}', name="one.bib")
    group.add("@article{x, journal=j}", name="x.bib")
    group.run("remove", "x")
    group.run("undo", 2)
    group.add('@string{j = "Other"}', name="other.bib")
    assert "x needs j, which change 5 has taken away" in group.run("undo", 4)[2]


def test_a_parent_stays_behind_a_child_that_it_has_got_since(group):
    for key, start in (("water", "{water,"), ("ladders", "crossref = {tools},")):
        group.edit(key, start, "{water, " * (key == "water") + "crossref={physics},")
    assert (group.run("undo", 2)[0], group.keys[-1]) == (0, "physics")


def test_an_entry_stays_for_a_later_import_of_its_own_file(group):
    group.add(REFS, "--who", "ada", "--collection", "two")
    assert (group.run("undo", 1)[0], group.text, group.run("undo", 2)[0], group.text) == (0, REFS, 0, "")


def test_a_child_and_its_parent_do_not_become_one(group):
    with pytest.raises(BibxmlError, match="inherits from"), group.changing("ada", "dedupe") as change:
        editing.unite(change, change.entry("ladders"), change.entry("tools"), ())


def test_a_link_that_a_later_macro_spells(group):
    group.add("@misc{c, crossref=m}", name="c.bib")
    group.add('@string{m = "water"}', name="m.bib")
    assert (sorted(group.find("year:1985")), group.has_true_index()) == (["c", "water"], True)
