import pytest

from tests.bst.random_styles import DATABASE, random_style
from tests.bst.support import by_bibtex, by_dropin, by_translation, write_job


@pytest.mark.parametrize("seed", range(20))
def test_a_sound_style_gives_what_bibtex_does(folder, seed):
    write_job(random_style(seed, faults=0), DATABASE)
    wanted = by_bibtex()
    assert (by_dropin().in_any_order(), by_translation()) == (wanted.in_any_order(), wanted.bbl)


@pytest.mark.parametrize("faults", [0.02, 0.15])
@pytest.mark.parametrize("seed", range(20))
def test_a_faulty_style_gives_the_same_output_and_status(folder, seed, faults):
    write_job(random_style(seed, faults), DATABASE)
    wanted = by_bibtex()
    assert (*by_dropin()[:2], by_translation()) == (wanted.bbl, wanted.status, wanted.bbl)
