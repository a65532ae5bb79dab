import json

import pytest

import bibxml
from tests.curate.support import entry, parse, text_of
from tests.support import command


def database(*authors):
    return "".join(entry(f"k{number}", author=author) for number, author in enumerate(authors))


def similar(*authors):
    """The entries whose first author is grouped with that of the first."""
    bibliography = parse(database(*authors))
    firsts = [each.fields["author"].names[0] for each in bibliography]
    [person] = [each for each in bibxml.names(bibliography) if each.name == firsts[0]]
    return [number for number, name in enumerate(firsts) if name in person.similar]


def test_people_are_counted_however_their_tex_spells_them():
    text = database(r"R{\"o}sler, Kai and others", "Kai~Rösler with Al Brun") + entry("e", editor="{Board and Co}")
    people = [(each.name.last, [work.key for work in each.entries]) for each in bibxml.names(parse(text))]
    assert people == [("Rösler", ["k0", "k1"]), ("Brun", ["k1"]), ("Board and Co", ["e"])]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        *(("Knuth, Donald E.", other) for other in ("D. E. Knuth", "Knuth, D.", "Don Knuth", "Knuth DE", "D.E. KNUTH")),
        ("Jörg Müller", "Joerg Mueller"),
        ("Jörg Müller", "Jorg Muller"),
        ("Ludwig van Beethoven", "Van Beethoven, L."),
        ("Jean-Paul Sartre", "J.-P. Sartre"),
        ("Xiaoming Wang", "Xiao Ming Wang"),
        ("Steele, Jr., Guy L.", "Guy L. Steele Jr."),
        ("Frank Mittelbach", "Frank Mittlebach"),
        ("Calero Valdez, André", "André Calero Valdez"),
        ("Michael Plass", "Micheal Plass"),
    ],
)
def test_likely_spellings(one, other):
    assert similar(one, other) == [1]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("John Smith", "Jane Smith"),
        ("John A. Smith", "John B. Smith"),
        ("Wei Zhang", "Weinan Zhang"),
        ("Jun Zhu", "Jun-Yan Zhu"),
        ("Daniel Berger", "Daniela Berger"),
        ("Mario Rossi", "Maria Rossi"),
        ("Hans Mayer", "Hans Meyer"),
        ("Smith, Jr., John", "Smith, Sr., John"),
        ("John Smith and J. Smith", "J. Smith"),
    ],
)
def test_other_people(one, other):
    assert similar(one, other) == []


def test_an_initial_joins_one_of_two_people_only_by_a_colleague():
    assert similar("J. Smith", "John Smith", "Jane Smith") == []
    assert similar("J. Smith and Al Brun", "John Smith", "Jane Smith and A. Brun") == [2]


@pytest.mark.parametrize(
    "template",
    [
        "@misc{k, Author = {Al Brun AND\n    X  and others}, note = {K. Ness}}",
        '@misc{k, editor = "X with {K. Ness and Co}", translator={X}}',
        '@string{kn = "X"} @string{other = "K. Ness"} @misc{k, author = kn # " and Al Brun", note = other}',
        r"@misc{k, author = {\textbf{X} and {\bf X}}}",
        "@misc{k, author = {Al Brun and [X] : norsk}}",
    ],
)
@pytest.mark.parametrize("old", ["K. Ness", "Ness, K.", "K.~Ness"])
def test_a_name_is_replaced_wherever_it_is_a_name(template, old):
    revision = bibxml.rename(parse(template.replace("X", old)), {"ness, k": "Ness, Kari"})
    assert (text_of(revision), revision.diagnostics) == (template.replace("X", "Ness, Kari"), ())


def test_a_new_name_stays_one_value():
    revision = bibxml.rename(parse('@misc{k, author = "A and B"}'), {"A": r"M\"uller, J", "B": "{R&D 100%}"})
    assert text_of(revision) == r'@misc{k, author = "M{\"u}ller, J and {R\&D 100\%}"}'


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Nes, K.", "X", 'did you mean "Ness, K."'),
        ("K. Ness", "A and B", "not one name"),
        ("K. Ness", "A}", "do not pair"),
    ],
)
def test_a_wrong_renaming_is_refused(old, new, message):
    with pytest.raises(bibxml.BibxmlError, match=message):
        bibxml.rename(parse(database("K. Ness")), {old: new})


def test_a_name_that_is_put_together_from_pieces_is_reported():
    revision = bibxml.rename(parse('@string{n = "Ness"} @misc{k, author = "K. " # n}'), {"K. Ness": "Kari Ness"})
    assert "k still names Ness, K." in revision.diagnostics[0].message


def test_markup_within_a_name_is_not_lost():
    revision = bibxml.rename(parse(database(r"{\bf Ness}, K.", "Kari Ness")), unify="Kari Ness")
    assert (revision.diff, "k0 still names Ness, K." in revision.diagnostics[0].message) == ("", True)


def test_the_command(folder):
    (file := folder / "refs.bib").write_text(database(r"R{\"o}sler, Kai", "K. Rosler and Al Brun", "Al Brun"))
    assert command("names", "refs.bib")[1] == "   2  Brun, Al     k1 k2\n   1  Rosler, K.   k1\n   1  Rösler, Kai  k0\n"
    assert command("names", "refs.bib", "--match", "brun", "--works")[1] == "Brun, Al: 2 works\n  k1\n  k2\n"
    [group] = json.loads(command("names", "refs.bib", "--similar", "--json")[1])
    assert [(each["name"], each["keys"]) for each in group] == [("Rösler, Kai", ["k0"]), ("Rosler, K.", ["k1"])]
    assert command("names", "refs.bib", "--unify", "Kai Rösler", "-i") == (0, "", "")
    assert file.read_text() == database(r"R{\"o}sler, Kai", r"R{\"o}sler, Kai and Al Brun", "Al Brun")
