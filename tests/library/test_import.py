import json

import pytest

import bibxml
from tests.library.support import REFS, SECOND_VOLUME, Group, run
from tests.support import bibtex, shared, tex_file

LADDERS = """@inproceedings{roesler, author={Kai Rösler}, title={Folding Ladders—A Field Trial}, pages={31--47},
  booktitle={Second Meeting on Garden Tools}, year=2014, doi={10.1/ladders}}
"""


def listed(bibliography, style="unsrt"):
    return bibxml.render(bibliography, style, format="bbl").text


def test_a_file_comes_back_byte_for_byte(group):
    assert group.add(REFS) == (0, "refs.bib: 4 added\nThis is change 1.\n", "")
    assert group.run("export") == (0, REFS, "")


def test_tugboat_renders_the_same_after_import_and_export(group, folder):
    original = tex_file("tugboat.bib")
    status, output, _ = group.run("import", original)
    assert (status, "4,839 added\n" in output) == (0, True)
    assert group.run("export", "-o", "out.bib")[0] == 0
    expected, _ = bibtex(folder, original.read_bytes())
    assert expected.count(r"\bibitem") == 4839
    assert bibtex(folder, (folder / "out.bib").read_bytes())[0] == expected


@pytest.mark.parametrize("name", ["fr-thesis-crossref", "jabref-authors", "ru-thesis-template", "google-scholar"])
def test_real_files_keep_their_meaning(group, name):
    path = shared(f"data/bib/{name}.bib")
    group.run("import", path)
    assert listed(group.bibliography) == listed(bibxml.read(path))


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.rstrip().encode("cp1252"),
    ],
)
def test_a_file_as_people_save_it(folder, saved):
    text = REFS.replace(r"H{\"a}ndel", "Händel")
    with Group("group.db") as group:
        assert (group.add(saved(text))[0], group.text) == (0, text)


def test_a_header_comes_to_name_the_encoding_of_the_export(group):
    group.add("% Encoding: windows-1252\n\n@misc{a, title={Ä}}\n".encode("cp1252"))
    assert group.run("export")[1] == "% Encoding: UTF-8\n\n@misc{a, title={Ä}}\n"


def test_any_type_field_and_character(group):
    text = "@sonnet{it's;--%:ü, my-Field.x = {'); DROP TABLE bibxml_items; -- 𝔸 \\'}, note = {a\x00b}}\n"
    _, _, messages = group.add(text)
    assert (group.text, "refs.bib:1:" in messages) == (text.replace("\x00", "\ufffd"), True)
    assert group.find("drop type:sonnet") == ["it's;--%:ü"]


def test_other_formats(group):
    ris = "TY  - JOUR\nAU  - Oak, Ann\nTI  - 50% of R&D\nPY  - 2020\nER  - \n"
    assert group.add(ris, name="export.ris")[0] == 0
    assert "TI  - 50% of R&D" in group.run("export", "-t", "ris")[1]
    assert group.find(collection="export") == ["oak2020"]


def test_a_duplicate_is_refused_and_its_work_joins_the_collection(group):
    group.add(REFS)
    status, output, messages = group.add(LADDERS, name="kai.bib")
    assert (status, output.splitlines()[0]) == (0, "kai.bib: 0 added, 1 duplicate refused")
    assert messages.startswith("kai.bib:1:1: warning: roesler is there already, as ladders; it differs in")
    assert (group.text, group.find(collection="kai")) == (REFS, ["ladders"])


def test_importing_a_file_again_changes_nothing(group):
    group.add(REFS + SECOND_VOLUME + "@misc{empty}\n% the end\n")
    status, output, messages = group.run("import", "refs.bib")
    assert (status, output, messages) == (0, "refs.bib: 0 added, 6 duplicates refused\nNothing is changed.\n", "")


def test_a_doubtful_entry_waits_once(group):
    group.add(REFS)
    _, output, messages = group.add(SECOND_VOLUME, name="more.bib")
    assert ("0 added, 1 to review" in output, "physics2 may be the library's physics (the" in messages) == (True, True)
    assert "physics2 waits for review already" in group.run("import", "more.bib")[2]
    assert ([item.source + "\n" for item in group.waiting], group.text) == ([SECOND_VOLUME], REFS)
    assert "waits for review (1)" in group.run("export")[2]
    assert [entry.key for entry in bibxml.parse(group.run("export", "--waiting")[1])] == ["physics2"]


def test_a_large_library_finds_the_same_by_its_index(group):
    others = "".join(f"@misc{{m{n}, author={{Al Bo{n}}}, title={{Field trial {n}}}}}\n" for n in range(200))
    group.add(REFS + others)
    assert "0 added, 1 duplicate refused, 1 to review" in group.add(LADDERS + SECOND_VOLUME, name="more.bib")[1]


@pytest.mark.parametrize(("compare", "tally"), [("library", "5 added\n  1 pair"), ("all", "4 added, 1 duplicate")])
def test_duplicates_within_a_file(group, compare, tally):
    assert group.add(REFS + LADDERS, "--compare", compare)[1].startswith(f"refs.bib: {tally}")


def test_a_repeated_key_is_not_lost(group):
    text = "@misc{a, title={One}}\n@misc{A, title={Quite another}}\n@misc{a, title={One}}\n"
    _, output, messages = group.add(text)
    assert ("1 added, 1 duplicate refused, 1 to review" in output, messages[:12]) == (True, "refs.bib:2:1")
    assert (group.keys, group.waiting[0].source) == (["a"], "@misc{A, title={Quite another}}")


def test_a_taken_key_is_changed_and_links_follow(group):
    group.add(REFS)
    text = r"""@inbook{c, title={Rakes}, note={See \cite{tools}}, crossref={tools}}
@book{tools, title={A Handbook of Shovels}, year=1999}"""
    assert "tools is called toolsa, since its key is taken" in group.add(text, name="more.bib")[2]
    assert r"note={See \cite{toolsa}}, crossref={toolsa}" in group.text
    assert (group.find("year:1999"), group.find("year:2014")) == (["toolsa", "c"], ["tools", "ladders"])


def test_a_child_follows_its_refused_parent_which_moves_behind_it(group, folder):
    group.add(REFS)
    parent = REFS[REFS.index("@proceedings") :].replace("{tools,", "{meeting,")
    group.add("@inproceedings{hoes, author={Al Bo}, title={Hoes}, crossref={meeting}}\n" + parent, name="more.bib")
    assert group.keys[-2:] == ["hoes", "tools"]
    bbl, status = bibtex(folder, group.text, cite=["hoes"])
    assert ("Garden Tools" in bbl, status) == (True, 0)


def test_a_parent_in_a_later_file(group, folder):
    group.add(REFS)
    (folder / "a.bib").write_text("@inproceedings{hoes, author={Al Bo}, title={Hoes}, crossref={meeting}}")
    (folder / "b.bib").write_text(REFS[REFS.index("@proceedings") :].replace("{tools,", "{meeting,"))
    assert group.run("import", "a.bib", "b.bib")[0] == 0
    assert sorted(group.find("garden")) == ["hoes", "ladders", "tools"]


def test_a_doubtful_parent_does_not_wait(group):
    group.add(REFS)
    messages = group.add("@inbook{c, title={Optics}, crossref={physics2}}\n" + SECOND_VOLUME, name="more.bib")[2]
    assert ("but is added since other entries name it" in messages, group.waiting) == (True, [])


def test_each_macro_keeps_its_meaning(group):
    group.add(REFS)
    text = """@string{aw = "Ash & Willow"} @string{jan = "Jänner"}
@misc{a, title={Alder}, note=aw, month=jan}
@string{aw = "A third"}
@misc{b, title={Birch}, note=aw # "!"}"""
    assert "are renamed: aw as aw-2, aw as aw-3, jan as jan-2" in group.add(text, name="more.bib")[2]
    fields = {key: group.bibliography[key].fields for key in ("physics", "a", "b")}
    assert [fields[key][name].tex for key, name in [("physics", "publisher"), ("a", "note"), ("b", "note")]] == [
        "Addison-Wesley",
        "Ash & Willow",
        "A third!",
    ]
    assert (fields["physics"]["month"].tex, fields["a"]["month"].tex) == ("January", "Jänner")
    assert group.run("import", "more.bib")[1].endswith("Nothing is changed.\n")


def test_macros_and_preambles_may_come_later_than_their_entries(group):
    group.add(r"@article{a, title={On \fern}, journal=wm}")
    assert group.add('@string{wm = "Wet Matters"} @preamble{"\\def\\fern{Bracken}"}', name="strings.bib")[0] == 0
    assert (group.find("journal:wet bracken"), group.bibliography["a"].fields["journal"].tex) == (["a"], "Wet Matters")
    group.run("undo")
    assert group.find("bracken") == []


def test_what_cannot_be_read_is_listed_and_kept(group, folder):
    text = """@article{open, author={Al Bo}, title={Unclosed, year=2000}
@article{comma, author={Al Bo} title={No comma}, journal={J}, year=2001}

@article lost, title={No brace}}
@string{broken = "Broken"
@article{last, author={Al Bo}, title={Last}, journal=broken, year=2002}
"""
    status, _, messages = group.add(text)
    assert (status, [line.split(":")[1] for line in messages.splitlines()]) == (1, ["1", "2", "4", "5"])
    assert (group.keys, group.find("journal:broken")) == (["open", "comma", "last"], ["last"])
    assert "% (at)article{open, author={Al Bo}, title={Unclosed, year=2000}" in group.text
    assert "@article lost, title={No brace}}" in group.text
    assert listed(group.bibliography) == listed(bibxml.parse(text))
    assert bibtex(folder, group.text)[0].count(r"\bibitem") == 3


def test_entries_in_comments_count_as_they_do_in_a_file(group):
    text = "% @misc{a, title={Alder}}\n@comment{\n@misc{b, title={Birch}}\n}\n@misc{c, title={Cedar}} % note\n"
    group.add(text)
    assert (group.keys, group.find("birch")) == (["a", "b", "c"], ["b"])
    group.run("remove", "a", "b")
    assert (group.keys, "% note" in group.text) == (["c"], True)


def test_the_key_pattern_is_remembered(group):
    output = group.add(REFS, "--pattern", "{author}{year}", "--keep-old")[1]
    assert output.startswith("physics -> alonso1980\n")
    assert (group.bibliography["ladders"].key, "crossref = {ness2014}" in group.text) == ("rosler2014", True)
    group.add("@misc{x, author={M. Alonso}, title={Else}, year=1980}", "--keys", name="more.bib")
    assert group.keys[-1] == "alonso1980a"


def test_a_collection_is_exported_with_what_it_needs(group):
    group.add(REFS)
    group.add("% Mine\n\n@inbook{c, title={Rakes}, crossref={tools}}\n", "--collection", "Ann, Bo", name="more.bib")
    text = group.run("export", "--collection", "Ann Bo")[1]
    assert ([entry.key for entry in bibxml.parse(text)], "% Mine" in text, "@string" in text) == (
        ["c", "tools"],
        True,
        True,
    )
    assert 'did you mean "refs"' in group.run("export", "--collection", "ref")[2]


@pytest.mark.parametrize("option", ["--dry-run", "--strict"])
def test_nothing_is_kept_of_a_dry_or_a_failed_run(group, option):
    group.add(REFS)
    status = group.add(LADDERS + "@misc{new, title={New}}", option, "--pattern", "{title}", name="more.bib")[0]
    assert (status, group.text, group.run("history")[1].count("\n")) == (int(option == "--strict"), REFS, 1)


def test_a_dry_run_or_an_unreadable_file_makes_no_library(folder):
    (folder / "refs.bib").write_text(REFS)
    (folder / "text.bib").write_text("Nothing here.")
    assert run("library", "import", "refs.bib", "--dry-run")[0] == 0
    assert run("library", "import", "refs.bib", "text.bib")[0] == 1
    assert not list(folder.glob("*.db"))


def test_json(group):
    group.add(REFS)
    report = json.loads(group.add(LADDERS + SECOND_VOLUME, "--json", name="more.bib")[1])
    facts = [(each["key"], each["result"], each["similar"]["key"], each["line"]) for each in report["entries"]]
    assert (report["change"], facts) == (
        2,
        [("roesler", "duplicate", "ladders", 1), ("physics2", "waiting", "physics", 3)],
    )


@pytest.mark.parametrize("order", [("papers.bib", "procs.bib"), ("procs.bib", "papers.bib")])
@pytest.mark.parametrize("options", [(), ("--keys",)])
def test_links_follow_from_one_file_into_another(group, folder, order, options):
    group.add(REFS)
    (folder / "papers.bib").write_text("@inbook{c, author={Al Bo}, title={Rakes}, crossref={tools}}")
    (folder / "procs.bib").write_text("@book{tools, editor={Cy Do}, title={Shovels}, year=1999}")
    assert group.run("import", *order, *options)[0] == 0
    keys = ["bo99r", "do99s"] if options else ["c", "toolsa"]
    assert (group.keys[4:], sorted(group.find("year:1999"))) == (keys, keys)


def test_a_lacking_parent_is_reported(group):
    assert 'refs.bib:1:1: warning: the crossref of c names "p"' in group.add("@inbook{c, crossref={p}}")[2]


def test_a_file_uses_the_macros_of_the_files_before_it(group, folder):
    for name in ("ann", "bo"):
        (folder / f"{name}-strings.bib").write_text(f'@string{{pub = "{name} press"}}')
        (folder / f"{name}.bib").write_text(f"@book{{{name}, title={{By {name}}}, publisher=Pub}}")
    group.run("import", "ann-strings.bib", "ann.bib", "bo-strings.bib", "bo.bib")
    assert [entry.fields["publisher"].tex for entry in group.bibliography] == ["ann press", "bo press"]


@pytest.mark.parametrize("options", [["--keys"], ["--keys", "--keep-old"], ["--review-news"]])
def test_a_second_import_changes_nothing_under_any_keys(group, options):
    outputs = [group.run("import", tex_file("xampl.bib"), *options)[1] for _ in range(2)]
    assert outputs[1].endswith("0 added, 36 duplicates refused\nNothing is changed.\n")


def test_a_yearbook_is_not_last_years(group):
    book = "@book{%s, author={{OECD}}, title={Education at a Glance}, year=%d}"
    group.add(book % ("a", 2018))
    assert "(the years differ), and waits" in group.add(book % ("b", 2019), name="more.bib")[2]


def test_the_news_of_a_changed_file_can_be_reviewed(group):
    group.add(REFS)
    changed = REFS.replace("year      = 2014", "year = 2014, isbn = {0-201-00076-8}")
    assert "tools is there already, as tools; it differs in isbn" in group.add(changed)[2]
    group.add(changed + "@inbook{c, title={Rakes}, crossref={tools}}", "--review-news")
    assert ([item.key for item in group.waiting], group.keys[-2:]) == (["tools"], ["c", "tools"])


def test_a_duplicates_key_can_stay_as_an_alias(group):
    group.add(REFS)
    group.add(LADDERS, "--keep-old", name="kai.bib")
    assert group.item("roesler").key == "ladders"
