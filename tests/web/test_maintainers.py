import re

import pytest

from bibxml.curate.checking.fields import Vocabulary
from bibxml.library.contents import entry_of
from tests.library.support import REFS, SECOND_VOLUME
from tests.web.support import Client, app_of, words

PHYSICS = {
    "year": "1980", "publisher": "Addison-Wesley", "month": "January", "title": "Fundamental University Physics",
    "author": "Marcelo Alonso and Edward J. Finn",
}  # fmt: skip


def edit(client, group, path="/edit", version=None, key="physics", **changes):
    version = version or group.item("physics").version
    return client.fill(path, PHYSICS | changes, type="book", key=key, version=version)


def test_an_edit_changes_no_other_byte(group, maintainer):
    assert edit(maintainer, group).status_code == 303
    assert (group.text, "Nothing has changed" in words(maintainer.get("/"))) == (REFS, True)
    edit(maintainer, group, year="1981", month="", colour="red")
    expected = REFS.replace("1980", "{1981}").replace(" month=jan,", "").replace("Finn}}", "Finn}, colour={red}}")
    assert (group.text, " ada " in group.run("history", "-n", 1)[1]) == (expected, True)


def test_two_people_who_edit_one_entry_get_a_conflict_with_both_changes(group, maintainer):
    seen = group.item("physics").version
    edit(maintainer, group, year="1981")
    response = edit(maintainer, group, version=seen, title="Basic Physics")
    assert (response.status_code, "Someone has changed physics" in words(response)) == (409, True)
    assert group.text == REFS.replace("1980", "{1981}")
    assert all(f'value="{each}"' in response.text for each in (1981, "Basic Physics", group.item("physics").version))
    assert "You both changed" not in words(response)
    assert "You both changed year." in words(edit(maintainer, group, version=seen, year="1999"))


def test_an_edit_of_a_removed_entry_keeps_what_was_typed(group, maintainer):
    seen = group.item("physics").version
    assert (maintainer.post("/remove", version=seen).status_code, "physics" in group.keys) == (303, False)
    response = edit(maintainer, group, version=seen, title="Basic Physics")
    assert (response.status_code, 'value="Basic Physics"' in response.text) == (409, True)


def test_editing_the_source_and_the_collections(group, maintainer):
    version = group.item("water").version
    response = maintainer.post("/edit?as=source", version=version, source="@misc{water,\r\n note = {open}")
    assert (response.status_code, "note = {open}" in response.text) == (400, True)
    maintainer.post("/edit?as=source", version=version, source="@misc{wet, note = aw}", collections="a, b")
    assert (group.find("addison", collection="b"), group.item("water").key) == (["wet"], "wet")


def test_the_form_knows_the_types_of_the_settings(group):
    client = Client(app_of(group, vocabulary=Vocabulary(types={"sonnet": {"required": ["poet"]}})))
    assert "requires poet" in words(client.fill("/submit", {"title": "T"}, type="sonnet"))


def test_a_maintainers_entries_go_straight_in(group, maintainer):
    page = words(maintainer.paste("@misc{new, title={New}}\n" + SECOND_VOLUME, collection="ours"))
    assert ("1 entry is added. 1 entry waits" in page, group.find(collection="ours")) == (True, ["new"])


@pytest.mark.parametrize(
    ("form", "keys", "physics"),
    [
        ({"decision": "a"}, [], "1980 January None"),
        ({"decision": "b"}, [], "1983 None Second"),
        ({"decision": "fields", "side:edition": "b", "side:year": "a"}, [], "1980 January Second"),
        ({"decision": "accept", "key": "second"}, ["second"], "1980 January None"),
        ({"decision": "reject"}, [], "1980 January None"),
    ],
)
def test_each_decision_on_a_doubtful_entry_and_its_undoing(group, visitor, maintainer, form, keys, physics):
    visitor.paste(SECOND_VOLUME)
    [waiting], known = group.waiting, group.item("physics")
    assert 'name="side:edition" value="b" checked' in maintainer.get(f"/review/{waiting.id}").text
    assert maintainer.post("/review", a=known.version, b=waiting.version, unlike=known.id, **form).status_code == 303
    fields = entry_of(group.item("physics")).fields
    values = " ".join(fields[name].tex if name in fields else "None" for name in ("year", "month", "edition"))
    assert (group.keys[4:], values, group.waiting) == (keys, physics, [])
    assert "No two entries" in words(maintainer.get("/duplicates"))
    assert maintainer.post("/review", a=known.version, b=waiting.version, **form).status_code == 409
    maintainer.post("/undo", change=3)
    assert (group.text, [item.source for item in group.waiting]) == (REFS, [waiting.source])


def test_the_key_of_an_imported_entry_stays_as_an_alias(group, maintainer):
    group.add(SECOND_VOLUME, name="more.bib")
    maintainer.post("/review", a=group.item("physics").version, b=group.waiting[0].version, decision="a")
    assert (group.item("physics2").key, group.find(collection="more")) == ("physics", ["physics"])


def test_a_correction_does_not_take_back_a_later_edit(group, visitor, maintainer):
    assert "Nothing is changed" in words(edit(visitor, group, "/correct"))
    assert edit(visitor, group, "/correct", key="other", title="Basic Physics").status_code == 303
    assert group.text == REFS
    edit(maintainer, group, year="1981")
    page = maintainer.get(f"/review/{group.waiting[0].id}").text
    assert "has changed since" in page
    assert re.findall(r'name="side:(\w+)" value="(.)" checked', page) == [("year", "a"), ("title", "b")]


def test_accepting_many_leaves_those_that_need_a_look(group, visitor, maintainer):
    visitor.paste(SECOND_VOLUME + r"@misc{a, title={Alder}} @misc{b, title={\input{x}}} @misc{water, title={Wells}}")
    assert r"has \input" in words(maintainer.get("/review"))
    maintainer.post("/review/many", version=[item.version for item in group.waiting], decision="accept")
    assert (group.keys[4:], [item.key for item in group.waiting]) == (["a"], ["physics2", "b", "water"])
    maintainer.post("/review/many", version=[item.version for item in group.waiting], decision="reject")
    assert group.waiting == []


@pytest.mark.parametrize(
    ("entry", "caution"),
    [
        ("@misc{a%b, title={T}}", "cannot take"),
        ("@misc{k, title={50% of R&D}}", "stops LaTeX"),
        ("@misc{k, title={T}, note=nomacro}", "is undefined"),
        ("@misc{k, title={T}, last checked=1}", "BibTeX refuses"),
        ("@misc{k, title={T}, ids={water}}", "alias water is taken"),
        ("@misc{k, note={hello}}", "hello"),
    ],
)
def test_a_faulty_submission_is_not_accepted_unseen(group, visitor, maintainer, entry, caution):
    visitor.paste(entry)
    [item] = group.waiting
    maintainer.post("/review/many", version=item.version, decision="accept")
    assert (group.text, caution in words(maintainer.get(f"/review/{item.id}"))) == (REFS, True)


def test_nothing_inherits_from_a_submission(group, visitor, maintainer):
    group.add("@misc{heir, title={Heir}, crossref={b}}", name="more.bib")
    visitor.paste("@misc{a, note={Alone}, crossref={b}}")
    visitor.paste("@misc{b, title={Borrowed}}")
    page = words(maintainer.get("/review"))
    assert (page.count("Borrowed"), page.count("has a fault")) == (1, 2)


def test_two_works_stay_two_when_one_is_merged_with_its_copy(group, maintainer):
    copy = SECOND_VOLUME.replace("physics2", "copy")
    group.add(SECOND_VOLUME + copy, "--compare", "none", name="more.bib")
    for a, b, decision in (("physics", "copy", "both"), ("physics2", "copy", "a")):
        maintainer.post("/duplicates", a=group.item(a).version, b=group.item(b).version, decision=decision)
    assert "No two entries" in words(maintainer.get("/duplicates"))


def test_an_alias_must_be_free(group, maintainer):
    assert "alias water is taken by water" in words(edit(maintainer, group, ids="water"))


def test_two_entries_that_become_one_keep_their_comments(group, maintainer):
    group.add("@misc{x}\n% checked\n@book{copy,\n % in print\n title={Physics}} % signed\n", name="more.bib")
    before = group.text
    maintainer.post("/duplicates", a=group.item("physics").version, b=group.item("copy").version, decision="a")
    assert "% The classic.\n% checked\n% in print\n% signed\n@Book{physics" in group.text
    assert (group.run("undo")[0], group.text) == (0, before)


def test_working_through_duplicates(group, maintainer):
    copy = REFS[REFS.index("@proceedings") :].replace("{tools,", "{meeting, isbn={0-201-00076-8},")
    group.add("@inbook{hoes, title={Hoes}, crossref={meeting}}\n" + copy + SECOND_VOLUME, "--compare", "none")
    assert "2 groups" in words(maintainer.get("/duplicates"))
    a, b = (group.item(key).version for key in ("tools", "meeting"))
    following = maintainer.post("/duplicates", a=a, b=b, decision="fields", **{"side:isbn": "b"}).location
    assert (group.item("meeting").key, group.find("isbn:*", sort="key")) == (
        "tools",
        ["hoes", "ladders", "physics2", "tools"],
    )
    assert group.keys.index("hoes") < group.keys.index("tools")
    assert "physics2" in words(maintainer.get(following))
    a, b = (group.item(key).version for key in ("physics", "physics2"))
    assert maintainer.post("/duplicates", a=a, b=b, decision="both").location == "/duplicates"
    assert "No two entries" in words(maintainer.get("/duplicates"))
    group.run("undo")
    assert "1 group" in words(maintainer.get("/duplicates"))


def test_unifying_people(group, maintainer):
    assert "Finn, Edward J. 1 entry Finn, E. 1 entry" in words(maintainer.get("/people/unify"))
    names = ["Finn, E.", "Finn, Edward J."]
    assert maintainer.post("/people/unify", name=names, own_name="A and B").status_code == 400
    maintainer.post("/people/unify", name=names, kept=names[0], own_name="Finn, Édouard")
    assert group.find(person="Finn, Édouard") == ["water", "physics"]
    assert maintainer.post("/people/unify", name=names, kept=names[0]).status_code == 409
