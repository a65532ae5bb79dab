"""Descriptions and databases made by chance, and what BibTeX and bibxml make of them."""

import re
from random import Random

import bibxml
from bibxml.design import description as model
from bibxml.design.bases import BASES
from bibxml.design.products import bst_file, nbst_file
from bibxml.design.reading import read_description
from bibxml.design.wording import TERMS
from bibxml.diagnostics import Report
from bibxml.languages.catalogue import Catalogue
from bibxml.languages.policy import Policy
from tests.support import bibtex

CLASSIC = """article book booklet inbook incollection inproceedings manual mastersthesis misc phdthesis proceedings
    techreport unpublished""".split()
OTHER_TYPES = "online thesis report software dataset patent conference collection".split()

VALUES = {
    "author": [
        "Ann Lee",
        "Lee, Jr., Ann B. and Jean-Luc van der Roy", r"{\"O}rn, Sigrid and Kari Ness and others",
        "{Board of Ferries} and Pia Cruz", " and ".join(f"Al{'l' * number} Bo{'o' * number}" for number in range(7)),
        " and ".join(f"Cy Ek{letter}" for letter in "abcdefghijklmnopqrstuv"), "Ann Lee and others",
        "Šimon Åsvang and Éloi de Müller-Öst", "Ærvoll, Øyvind", "{Städtisches Amt}", "Thomas à Kempis",
        "Лев Мельников and Ωμέγα, Άννα",
    ],
    "editor": ["Quin Dahl", "Quin Dahl and Rae Eto", "Quin Dahl and Rae Eto and de Sol, Tam"],
    "translator": ["Uma Vik", "Uma Vik and Wen Xu"],
    "title": [
        "The Mills of {Bergen}: A Survey", r"Why \LaTeX\ Needs $\Delta$?", "A Tale of Harbours.", "Silt",
        "Über Éclairs: Étude of {É}té",
        "the well-being of élite pH (in $a b$ and {x y}): a ``short'' na{\\\"i}ve view"],
    "subtitle": ["Notes and Queries"], "booktitle": ["Papers on Tides", "Proc. Estuaries Ltd."],
    "journal": ["Coastal Letters"], "volume": ["7", "1024"], "number": ["3", "TL-17"], "series": ["Tidal Studies"],
    "pages": ["14-22", "97", "211--234", "3,9"], "chapter": ["4"], "year": ["2021", "2021", "1999", "in press"],
    "month": ["March", "11", "April-May"], "day": ["1", "22"],
    "edition": ["2", "3.", "Third", "21st", "Revised edition", "New"],
    "publisher": ["Harbour Press"], "address": ["Bergen"], "school": ["Westerhaven"], "institution": ["Tide Lab"],
    "organization": ["The Lock Society"], "howpublished": ["Leaflet"], "note": ["Out of print", "Really!"],
    "type": ["Working Paper", "phdthesis"], "version": ["2.1"], "isbn": ["978-0-00-000000-2"], "key": ["Zed"],
    "doi": ["10.5555/a_b", "https://doi.org/10.5555/c", "10.5555/<d>;2-#", "n/a"],
    "url": [r"https://example.org/a\_b%20c#d", r"https://example.org/\textasciitilde{}a"],
    "location": ["Oslo", "Oslo and Reading, MA and Rome"],
    "urldate": ["2024-03-01"], "eprint": ["2101.0_1"], "scale": ["1:50"], "langid": ["english"],
}  # fmt: skip
FIELDS = [name for name in (*VALUES, *model.COMPOSED_FIELDS) if name not in ("langid", "day", "location")]
# What only the bases that print the whole work know.
RARE_VALUES = {
    "author": ["Bea Lee", "Ann Lee and Bo Ek and Cy Ono and Di Pal", "Ann Lee and Bo Ek and Eli Roy and Di Pal",
               "Ann Lee and Fay Sol and Cy Ono and Di Pal", "Ann Lee and Bo Ek and Cy Ono"],
    "title": ["Weirs in the U.S.", "{``Whither?''}", "Weirs:", "Silt: p53: (the end)"],
    "subtitle": ["a study", "über alles"],
    "translator": ["Quin Dahl"],
    "editortype": ["compiler", "redactor", "illustrator"], "editora": ["Al Bo and Cy Ek"], "editoratype": ["director"],
    "compiler": ["Di Pal"], "bookauthor": ["Ann Lee", "Eli Roy"], "holder": ["{Sluices Ltd}"],
    "commentator": ["Fay Sol"], "introduction": ["Gus Tor"], "afterword": ["Hal Ur and Ida Vo"],
    "titleaddon": ["Review"], "booktitleaddon": ["Essays"], "journalsubtitle": ["A Quarterly"],
    "maintitle": ["Collected Works"], "mainsubtitle": ["New Series"], "issuetitle": ["Floods"],
    "part": ["2"], "volumes": ["1", "5"], "series": ["3", "B", "newseries"], "issue": ["4"],
    "number": ["Tidal Studies 4"], "eid": ["e17"],
    "eventtitle": ["Tide Days", "Papers on Tides"], "venue": ["Bergen", "Narvik"],
    "eventdate": ["2019-05-03", "2018"],
    "pubstate": ["inpress", "In Press", "submitted", "prepublished", "published", "under review"],
    "origdate": ["1850", "1999-02"], "origtitle": ["Om sluser"], "origpublisher": ["Oak"], "origlocation": ["Rome"],
    "addendum": ["With maps"], "entrysubtype": ["newspaper"], "options": ["useeditor=false"], "label": ["TT"],
    "type": ["patentus", "patreqfr", "patentjp", "patent"], "location": ["countryfr and countryuk"],
    "eprint": ["2101.00001v2", "math/0307200", "arXiv:2101.00001", "123456", "https://example.org/a.pdf"],
    "eprinttype": ["arxiv", "pubmed", "SSRN"], "eprintclass": ["cs.DS"],
    "note": ["See arXiv:2101.00001v2", "doi: 10.5555/c", "Manuscript"],
    "howpublished": [r"\url{https://example.org/a}"],
    "url": ["https://example.org/a"], "doi": ["10.5555/c"], "pages": ["e17", "arXiv:2101.00001v2"],
    "shorttitle": ["Mills"],
}  # fmt: skip
SEPARATORS = [", ", ", ", ".", ". ", "; ", ": ", " ", " -- ", ":", "", "~"]


def some(chance, **choices):
    return {
        key.strip("_").replace("_", "-"): chance.choice(each) for key, each in choices.items() if chance.random() < 0.4
    }


def random_part(chance, fields, may_group=True):
    term, other = chance.choice(TERMS[:-1]), chance.choice(TERMS[:-1])
    befores = [f"{{{term}}} ", f"{{{term.capitalize()}}}~", f"{{{term}}}: ", "see ", ", 5% & #_ ", "[{{"]
    afters = [f" {{{other}}}", f", {{{other}}},", " ff.", ":", ".", '"}}]']
    brackets = {"before": "(", "after": chance.choice([")", ")."])} if chance.random() < 0.15 else {}
    part = some(chance, before=befores, after=afters, then=[*SEPARATORS, "{dot}"]) | brackets
    if may_group and chance.random() < 0.12:
        return part | {"fields": [random_part(chance, fields, False) for _ in range(chance.randint(1, 3))]}
    content = {"text": chance.choice([f"[{{{term}}}]", "Draft"])} if chance.random() < 0.04 else {"field": fields.pop()}
    return content | some(chance, font=model.FONTS, case=model.CASES, quotes=[True, False]) | part


def random_layout(chance):
    fields = chance.sample(FIELDS, 30)
    parts = [random_part(chance, fields) for _ in range(chance.randint(1, 9))]
    return {"fields": parts} | some(chance, full_stop=[True, False])


def random_description(seed):
    chance = Random(seed)
    names = chance.sample([*CLASSIC, *OTHER_TYPES, "score", "map"], chance.randint(0, 12))
    types = {name: random_layout(chance) for name in names[3:]}
    targets = [*types, *(name for name in CLASSIC if name not in names)]
    types |= {name: {"like": chance.choice(targets)} for name in names[:3]}
    keys = [chance.choice(["", "-"]) + key for key in chance.sample(model.SORT_KEYS, chance.randint(1, 3))]
    people = some(
        chance,
        **model.PERSON_CHOICES,
        **{key: list(each) for key, each in model.LIST_CHOICES.items()},
        separator=["; ", " / ", ","],
    )
    people |= some(chance, after_editors=[" ({editor-short})", ""])
    people |= chance.choice([{}, {"et-al-from": 0}, {"et-al-from": 2}, {"et-al-from": 4, "et-al-keep": 2}])
    general = some(chance, citations=model.CITATIONS, sort=[keys], abbreviate=[True, False])
    return {"base": chance.choice(list(BASES)), **general, "names": people, "types": types}


def random_database(seed, own_types=(), size=120):
    """Entries of every type, from the nearly empty to the full."""
    chance, entries = Random(seed), []
    for number in range(size):
        fullness = chance.choice([0.1, 0.4, 0.7, 1])
        fields = "".join(
            f" {name} = {{{chance.choice(each)}}}," for name, each in VALUES.items() if chance.random() < fullness
        )
        entries.append(f"@{chance.choice([*CLASSIC, *OTHER_TYPES, *own_types])}{{key{number},{fields}}}\n")
    return "".join(entries)


def database_of_rare_fields(seed, size=300):
    chance, entries = Random(seed), []
    for number in range(size):
        usual, rare = chance.choice([0.2, 0.5, 0.9]), chance.choice([0.1, 0.3, 0.6])
        fields = {name: chance.choice(each) for name, each in VALUES.items() if chance.random() < usual}
        fields |= {name: chance.choice(each) for name, each in RARE_VALUES.items() if chance.random() < rare}
        kind = chance.choice([*CLASSIC, *OTHER_TYPES, "review", "periodical", "standard"])
        entries.append(f"@{kind}{{key{number}, {', '.join(f'{name}={{{tex}}}' for name, tex in fields.items())}}}\n")
    return "".join(entries)


def write_styles(folder, content, lang="english"):
    description, catalogue = read_description(content, Report()), Catalogue(Report())
    policy = Policy(catalogue, catalogue.find(lang))
    (folder / "house.nbst").write_text(nbst_file(description, "house.toml"), "utf-8")
    (folder / "house.bst").write_text(bst_file(description, "house.toml", policy, Report()), "utf-8")
    return folder / "house.nbst"


def by_bibtex(folder, bib, style="house"):
    bbl, status = bibtex(folder, bib, style)
    assert status == 0, (folder / "job.blg").read_text("utf-8", "replace")[-2000:]
    return bbl


def by_bibxml(folder, lang=None):
    """Of the job that BibTeX has run."""
    rendering = bibxml.render_job(folder / "job", folder / "house.nbst", lang=lang)
    assert [each for each in rendering.diagnostics if each.severity == "error" or "nbst" in str(each.location)] == []
    return rendering.text


def items(bbl):
    """Without regard to where lines are broken."""
    listed = bbl.partition(r"\begin{thebibliography}")[2].partition(r"\end{thebibliography}")[0]
    return [" ".join(item.split()) for item in re.split(r"(?=\\bibitem)", listed.replace("%\n", ""))]
