"""plain, unsrt, abbrv and alpha give BibTeX's .bbl byte for byte."""

import random
import re

import pytest

import bibxml
from tests.support import bibtex, shared, tex_file

STYLES = ("plain", "unsrt", "abbrv", "alpha")
TYPES = """article book booklet inbook incollection inproceedings conference manual mastersthesis misc phdthesis
    proceedings techreport unpublished periodical journal""".split()
PEOPLE = [
    "Ann Lee", "Lee, Ann B.", "Jo van der Berg", "de Wit, Jr., Piet", "Xu Li", r"{\'E}mile {\"O}rn", "{Tea and Co.}",
    "Jean-Luc Roy-Petit", "A. B. C. Dee", "Plato", "others", r"Ren\'e D\"urr", "O",
]  # fmt: skip
PHRASES = ["{The Mill}", "{A Mill: On Water?}", "{An {NASA} Mill.}", r"{{\em Mills!}}", "{mill}", "cacm", "{}", '" "']
TEXT_FIELDS = "title booktitle journal series publisher address organization institution school howpublished note key"
VALUES = {
    "year": ["1999", "1999", "2001", "1899", "{in press}", r"{{\noop{a}}1970}", "7"],
    "month": ["jan", "sep", 'may # "~3"', "{3}", "{}"],
    "pages": ["5", "{1-9}", "{10--20}", "{3,7}", "{12+}", "{1---2-3}", "{e100}"],
    "edition": ["{Second}", "{third Revised}", "2"],
    "type": ["{Section}", "{Research Note}", "{phdthesis}"],
    **{name: ["1", "12", "123", "{2--3}", "{}"] for name in ("volume", "number", "chapter")},
    **dict.fromkeys(
        TEXT_FIELDS.split(),
        PHRASES,
    ),
}


def ours(folder):
    return bibxml.render_job(folder / "job").text


def random_database(chance, size):
    keys = [f"{chance.choice('abcdefgh')}{chance.choice('aeiou')}K{number}" for number in range(size)]
    entries = []
    for number, key in enumerate(keys):
        density = chance.choice([0.1, 0.4, 0.8])
        fields = {name: chance.choice(values) for name, values in VALUES.items() if chance.random() < density}
        for name in ("author", "editor"):
            if chance.random() < density + 0.2:
                fields[name] = "{" + " and ".join(chance.choices(PEOPLE, k=chance.choice([1, 1, 2, 3, 4, 5]))) + "}"
        if number < size - 30 and chance.random() < 0.3:  # BibTeX wants a parent after its children
            fields["crossref"] = "{" + chance.choice([str.upper, str])(chance.choice(keys[-30:])) + "}"
        elif size - 30 <= number < size - 10 and chance.random() < 0.2:
            fields["crossref"] = "{" + chance.choice(keys[-10:]) + "}"
        body = "".join(f",\n  {name} = {value}" for name, value in fields.items())
        entries.append(f"@{chance.choice(TYPES)}{{{key}{body}}}\n")
    return keys, "".join(entries)


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("seed", range(4))
def test_random_databases_and_citations(tmp_path, style, seed):
    chance = random.Random(f"{style}{seed}")
    keys, bib = random_database(chance, 300)
    cite = [chance.choice([str.lower, str])(key) for key in chance.sample(keys, 150)]
    if seed % 2:
        cite.insert(75, "*")
    expected, status = bibtex(tmp_path, bib, style, cite)
    assert status == 0
    assert ours(tmp_path) == expected


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("database", ["xampl.bib", "texbook3.bib", "tugboat.bib", "corners.bib"])
def test_real_databases(tmp_path, style, database):
    path = shared("conformance/corners.bib") if database == "corners.bib" else tex_file(database)
    expected, status = bibtex(tmp_path, path.read_bytes(), style)
    got = ours(tmp_path)
    if (style, database) == ("alpha", "tugboat.bib"):
        # Past "z", BibTeX runs on through ASCII into errors. All else must still agree.
        assert status == 2
        suffix = re.compile(r"(?m)(?<=^\\bibitem\[...\d\d)(?:[a-z]{2}|[{|}~\x7f]?)(?=\])|(?<=thebibliography\}\{).*")
        got, expected = suffix.sub("", got), suffix.sub("", expected)
    assert got == expected


@pytest.mark.parametrize("least", [1, 2, 3])
def test_min_crossrefs(tmp_path, least):
    bib = "@inproceedings{a, title={A}, crossref={p}} @inproceedings{b, title={B}, crossref={P}}"
    bib += "@proceedings{p, booktitle={Meeting}, title={Meeting}, year=2000}"
    expected, _ = bibtex(tmp_path, bib, "unsrt", ["b", "a"], [f"-min-crossrefs={least}"])
    assert bibxml.render_job(tmp_path / "job", min_crossrefs=least).text == expected


@pytest.mark.parametrize(
    "bib",
    [
        '@string{a = "x "} @string{b = a # " y"} @misc{k, title = b # a} @string{a = {z}} @misc{l, note = a # later}',
        '@misc{k, title = later} @string{later = "too late"} @string{jan = "Own"} @misc{l, month = JAN, year = 1}',
        '@string{self = self # "x"} @string{self = self # "y"} @misc{k, title = self}',
        '@preamble{" a  b "} @preamble( "c" # {\n d} ) @misc{k, title = {x}}',
        "@comment{@misc{inside, title={x}}}\n% @misc{percent, title={y}}\n@comment text\n@misc{k, title={z}}",
        '% @string{a = "x"}\n@misc{k, title = a}',
        '@ misc ( k(1) , title = "a {"} b" , title = {second} , )\n@misc{bare}@misc{k:/+&, NOTE = 0012}',
        "@misc{k, title = {a{b{c{d{e{f{g{h{i}}}}}}}}}, note = {\ttab\r\nand line}}",
        "@misc{k, title = {Closed early}}, year = 2000}\nmisc{no-at, title = {x}}",
        "@misc{k, note = {Cite as\n@misc{x, title={y}}}}",
        "@misc{http://a/b?c=1, title={x}} @misc{a{b, title={y}}",
        "@misc{k, author = {A and and B}, title = {x}}",
    ],
)
def test_corners_of_the_syntax(tmp_path, bib):
    expected, status = bibtex(tmp_path, bib, "unsrt")
    assert status == 0
    assert ours(tmp_path) == expected
