"""Sentence case that keeps the capitals which are plainly meant."""

import pytest

from bibxml.tex.sentence_case import in_sentence_case, word_by_word
from tests.tex.titles import CHANGED, UNCHANGED, random_titles


@pytest.mark.parametrize(("title", "expected"), CHANGED.items())
def test_ordinary_words_are_lowered(title, expected):
    assert in_sentence_case(title) == expected


@pytest.mark.parametrize("title", UNCHANGED)
def test_a_title_stays(title):
    assert in_sentence_case(title) == title


@pytest.mark.parametrize(
    ("title", "expected"),
    [("", ""), ("On {Open Tides", "On {Open Tides"), ("On} Tides\\", "On} tides\\"), ("On $5 Tides", "On $5 tides")],
)
def test_faulty_tex_is_not_lost(title, expected):
    assert in_sentence_case(title) == expected


def test_the_short_cuts_change_no_result():
    titles = random_titles(0, 6000)
    assert list(map(in_sentence_case, titles)) == list(map(word_by_word, titles))


def test_nothing_but_the_case_changes():
    titles = random_titles(1, 2000)
    assert [in_sentence_case(title).lower() for title in titles] == [title.lower() for title in titles]
