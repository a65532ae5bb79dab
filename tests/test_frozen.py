import copy
import pickle

import pytest

from bibxml import Date, Diagnostic, Location, Name


def test_values_are_equal_by_their_class_and_fields():
    assert Date(2020, 3) == Date(month=3, year=2020, day=None) != Date(2020)
    assert len({Location("a", 1), Location(line=1, file="a"), Location("a")}) == 2
    assert Date(2020) != (2020, None, None)
    assert repr(Name(last="Ek")) == "Name(first='', von='', last='Ek', junior='', corporate=False)"


def test_they_match_by_position_and_survive_copying():
    diagnostic = Diagnostic("warning", "w", Location("a", 2))
    match pickle.loads(pickle.dumps(copy.deepcopy(diagnostic))):
        case Diagnostic(severity, _, Location(_, line)) as again:
            found = (again, severity, line)
    assert found == (diagnostic, "warning", 2)


def test_they_cannot_be_changed():
    with pytest.raises(AttributeError):
        Date(2020).year = 2021
    with pytest.raises(AttributeError):
        del Date(2020).year


@pytest.mark.parametrize(("values", "named"), [((), {}), ((1, 2, 3, 4), {}), ((1,), {"year": 2}), ((1,), {"era": 2})])
def test_wrong_arguments_are_refused(values, named):
    with pytest.raises(TypeError, match="takes year, month, day"):
        Date(*values, **named)
