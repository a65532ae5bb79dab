import pytest

from tests.pipeline.support import BIB, BOMB, bibxml, write


@pytest.mark.parametrize(
    ("view", "expression", "output"),
    [
        ("xml", "//last/text()", "Örn\nNess\nBelík\n"),
        ("mods", "//mods:namePart[@type = 'given']/text()", "Sigrid\nKari\nZdína\n"),
        ("bibtexml", "//bibtex:entry/@id", "orn\nbelik\n"),
        ("xml", "//doi", ""),
    ],
)
def test_each_view(view, expression, output):
    assert bibxml("query", expression, "-", "--as", view, stdin=BIB) == (0, output, "")


def test_strict_refuses_to_pass_over_values():
    status, output, errors = bibxml("query", "max(//year)", "refs.bib")
    assert (status, output, "in press" in errors) == (0, "2021\n", True)
    assert bibxml("query", "max(//year)", "refs.bib", "--strict")[:2] == (1, "")


def test_a_faulty_expression_is_reported_before_any_file_is_read():
    assert "not valid XPath" in bibxml("query", "//[", "absent.bib")[2]


def test_a_bomb_is_refused():
    status, _, errors = bibxml("query", "/", write("bomb.xml", BOMB.replace("a>", "bibliography>")))
    assert (status, "entity bomb" in errors) == (1, True)
