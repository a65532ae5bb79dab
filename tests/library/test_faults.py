"""An edit may keep the faults of syntax that an entry has, and may add none."""

import pytest

from bibxml import BibxmlError
from bibxml.library.items import ENTRY, Item
from bibxml.library.pieces import with_source

FAULTY = Item(ENTRY, "@misc{a,\n title = {T}\n year = 2001,\n note = two words\n}", "a")


@pytest.mark.parametrize(("old", "new"), [("{a,", "{b,"), ("{T}", "{Longer}"), ("{a,", "{a,\n author = {Al Bo},")])
def test_a_fault_is_known_again_after_an_edit(old, new):
    source = FAULTY.source.replace(old, new)
    assert with_source(FAULTY, source).source == source


@pytest.mark.parametrize(
    ("old", "new", "code", "line"),
    [
        ("{a,", "{a", "missing-comma", 1),
        ("two words", "three more words", "unbraced-value", 4),
        ("words\n}", "words\n", "unclosed-entry", 1),
    ],
)
def test_a_new_fault_is_refused(old, new, code, line):
    with pytest.raises(BibxmlError) as raised:
        with_source(FAULTY, FAULTY.source.replace(old, new))
    assert (raised.value.diagnostic.code, raised.value.diagnostic.location.line) == (code, line)
