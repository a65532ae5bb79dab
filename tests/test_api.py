import pickle
import re
import subprocess
import sys

import pytest

import bibxml
from tests.support import ROOT, write_aux

LAYERS = """
    limits lazy frozen codes diagnostics extras files locking saving cache source toml_file xml_input tex documents
    languages model pipeline nbst bst styles formats rendering dropin curate recognition design api library web cli
""".split()


def test_every_public_name_is_there_and_documented():
    manual = (ROOT / "docs" / "python.md").read_text("utf-8")
    for name in bibxml.__all__:
        assert getattr(bibxml, name).__name__ == name
        assert re.search(rf"`{name}\b", manual), name


def test_a_cached_job_without_a_language_imports_no_heavy_library(tmp_path):
    write_aux(tmp_path, "alpha", databases=ROOT / "examples" / "refs")
    code = """import sys, bibxml
bibxml.render_job(sys.argv[1])
print(sorted({"lxml", "elementpath", "icu", "pylatexenc", "regex", "click"} & set(sys.modules)))"""
    assert subprocess.check_output([sys.executable, "-c", code, tmp_path / "job"], text=True) == "[]\n"


def test_a_folder_imports_only_from_those_before_it():
    for path in (ROOT / "bibxml").rglob("*.py"):
        parts = path.relative_to(ROOT / "bibxml").with_suffix("").parts
        if parts[0] in LAYERS:
            imported = re.findall(rf"from \.{{{len(parts)}}}(?: import )?([a-z][a-z_]*)", path.read_text("utf-8"))
            assert set(imported) <= set(LAYERS[: LAYERS.index(parts[0])]), path


def test_one_bibliography_serves_several_styles():
    bib = bibxml.parse("@article{k, author={Al Bo}, title={T}, journal=cacm, month=jan, year=2000}")
    texts = [bibxml.render(bib, style).text for style in ("abbrv", "plain")]
    assert texts == [
        "[1] A. Bo. T. Commun. ACM, Jan. 2000.\n",
        "[1] Al Bo. T. Communications of the ACM, January 2000.\n",
    ]


@pytest.mark.parametrize("options", [{"format": "pdf"}, {"group_by": "author"}])
def test_a_wrong_choice_names_the_right_ones(options):
    with pytest.raises(bibxml.BibxmlError, match="use one of"):
        bibxml.render(bibxml.parse(""), **options)


def test_a_bibliography_contains_its_keys_and_its_entries():
    bib, other = bibxml.parse("@misc{k}"), bibxml.parse("@misc{k}")
    assert ("K" in bib, bib["k"] in bib, other["k"] in bib, "x" in bib) == (True, True, False, False)


def test_writing_keeps_a_link_and_the_mode_of_a_file(tmp_path):
    (real := tmp_path / "real.bib").touch(mode=0o600)
    (tmp_path / "link.bib").symlink_to(real)
    bibxml.write(bibxml.parse("@misc{k}"), tmp_path / "link.bib")
    assert (real.read_text(), real.stat().st_mode & 0o777) == ("@misc{k}", 0o600)


def test_an_entrys_fields_are_a_mapping_whose_values_equal_themselves():
    one, other = (entry.fields for entry in bibxml.parse("@misc{a, Year = 1, note = {n}}\n@misc{b, year = 1}"))
    assert (list(one), len(one), one.get("title"), "year" in one) == (["year", "note"], 2, None, True)
    assert (dict(one.items()), {*one.values()}) == (one, {one["year"], one.get("note")})
    assert (one["note"] in one.values(), one["year"] == other["year"]) == (True, False)


def test_reading_a_field_again_does_not_use_up_the_limit_on_macros():
    bib = bibxml.parse('@string{m = "%s"}\n@misc{k, key = {k}, note = m}' % ("x " * 200_000))
    assert {len(bibxml.render(bib, format="bbl").text) > 400_000 for _ in range(3)} == {True}
    assert all(bib["k"].fields["note"].expand({}) for _ in range(100))


def test_a_bibliography_can_be_pickled_whether_or_not_it_has_been_used():
    bib = bibxml.read(ROOT / "examples" / "refs.bib")
    fresh = pickle.loads(pickle.dumps(bib))
    texts = [(field.text, field.location) for entry in bib for field in entry.fields.values()]
    for copy in (fresh, pickle.loads(pickle.dumps(bib))):
        assert [(field.text, field.location) for entry in copy for field in entry.fields.values()] == texts
