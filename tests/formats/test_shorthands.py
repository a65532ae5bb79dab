"""Imported text stays text where babel makes a command of the double quote."""

import json

import pytest

import bibxml
from tests.formats.support import EXACT, convert
from tests.rendering.latex import build, write_document

TITLE, NAME = 'The "art" of "some" "user"', 'Ness, "Anna"'
EXPORTS = {
    "ris": f"TY  - GEN\nAU  - {NAME}\nTI  - {TITLE}\nER  - \n",
    "endnote": f"%0 Generic\n%A {NAME}\n%T {TITLE}\n",
    "csl-json": json.dumps(
        [{"id": "k", "type": "document", "title": TITLE, "author": [{"family": "Ness", "given": '"Anna"'}]}]
    ),
    "mods": f"<mods><titleInfo><title>{TITLE}</title></titleInfo>"
    f"<name type='personal'><namePart>{NAME}</namePart></name></mods>",
}


@pytest.mark.parametrize("format", EXPORTS)
def test_a_quote_is_parted_from_the_letter_after_it(format):
    [entry] = bibxml.parse(EXPORTS[format])
    assert entry.fields["title"].tex == TITLE.replace('"', '"{}')
    assert entry.fields["author"].tex == NAME.replace('"', '"{}')
    assert entry.fields["title"].text == TITLE


def test_so_it_is_in_a_recognised_reference():
    [entry] = bibxml.recognize('Ness, K. (2001). On the "art" of weirs. Coast, 3(1), 1-9.').bibliography
    assert entry.fields["title"].tex == 'On the "{}art"{} of weirs'


@pytest.mark.parametrize("language", ["ngerman", "dutch", "swedish", "russian", "czech", "polish"])
def test_latex_prints_the_quotes(tmp_path, language):
    (tmp_path / "refs.bib").write_text(convert(EXPORTS["ris"], "bib"))
    preamble = rf"\usepackage[T1]{{fontenc}}\usepackage{{lmodern}}\usepackage[{language}]{{babel}}"
    write_document(tmp_path, preamble, r"x\nocite{*}", "plain")
    assert f'"Anna" Ness. {TITLE}' in build(tmp_path, "job")


@pytest.mark.parametrize("format", EXACT)
@pytest.mark.parametrize("tex", ['M"uller', '"{}art"{}'])
def test_the_lossless_formats_give_back_a_shorthand_and_a_quote(format, tex):
    [entry] = bibxml.parse(convert(f"@book{{k, author={{{tex}, Al}}, publisher={{{tex}}}}}", format))
    assert (entry.fields["author"].tex, entry.fields["publisher"].tex) == (f"{tex}, Al", tex)
