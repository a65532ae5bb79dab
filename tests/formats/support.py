from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from lxml import etree

import bibxml
from bibxml.formats.bib.writer import standalone_value
from bibxml.formats.export import Export
from tests.support import ROOT, shared, tex_file

EXACT = ("xml", "bibtexml", "mods")
LOSSY = ("endnote", "endnote-xml", "ris", "csl-json")
SHARED_DATABASES = """
    dblp-iclr2018 fr-thesis-crossref google-scholar jabref-authors ru-thesis-template zh-gbt7714
    zotero-bbt-biblatex-de-law
""".split()
NAMESPACES = {"m": "http://www.loc.gov/mods/v3", "b": "http://bibtexml.sf.net/", "k": "urn:bibxml:kept:1"}

# An entry of each kind. Every work and person is invented.
SAMPLE = r"""
@article{Knuth:1984, author={{Board of Ferries and Locks} and Ness, Kari and de Wit, Jr., P. and others},
  title={{$\beta$}-waves in \emph{Murex fictus} \& {CO$_2$}}, journal=cacm, volume=3, number=2, pages={1--9},
  month={März}, year=1984, doi={10.5555/a--b_c}, url={https://example.org/a%20b}, keywords={mills, tides},
  issn={1234-5678}, shelf={B4}, language={german}}
@incollection{2020a, author={Per van Ulvik}, title={Sluices}, booktitle={Water Works}, editor={Dorel, Éloi},
  pages={31--47}, publisher={Quai}, address={Oslo}, year=2020, series={Coasts}, number=4, translator={Pia Cruz}}
@inproceedings{a+b, author={Brun, Al}, title={Weirs}, crossref={locks}, pages={5}}
@proceedings{locks, title={Locks 2001}, editor={Aubry, Jeanne}, publisher={Harbour}, year=2001}
@book{edited, editor={Vane, Rosa}, title={Silt}, series={Soils}, publisher={Danube}, year=1999, edition={Second},
  isbn={978-0-00-000000-2}}
@book{dated, author={Bode, Olu}, title={Reeds}, subtitle={A Guide}, location={Bergen}, publisher={Fjord},
  date={1999-03-04}}
@phdthesis{thesis, author={Cruz, Pia}, title={Mud}, school={University of Westerhaven}, year=2002}
@techreport{report, author={Zeller, Anna}, title={Dykes}, institution={Water Office}, number={TR-1}, year=2003}
@inbook{part, author={Bach, Ute}, title={Ferries}, chapter=3, pages={4--5}, publisher={Quai}, year=2004}
@online{page, author={Tull, Dag}, title={Tides}, url={http://example.org}, urldate={2020-01-02}, date={2019}}
"""


def database(name):
    if name in SHARED_DATABASES:
        return bibxml.read(shared(f"data/bib/{name}.bib"))
    example = ROOT / "examples" / f"{name}.bib"
    return bibxml.read(example if example.exists() else tex_file(f"{name}.bib"))


def written(source, format, **options):
    """The text of a conversion, and its messages."""
    bibliography = bibxml.parse(source, name="in") if isinstance(source, str | bytes) else source
    with TemporaryDirectory() as folder:
        found = bibxml.write(bibliography, Path(folder, "out"), format=format, **options)
        return Path(folder, "out").read_bytes().decode(), [str(each) for each in found]


def convert(source, format, **options):
    return written(source, format, **options)[0]


def xml(source, format, **options):
    return etree.fromstring(convert(source, format, **options).encode())


def find(root, path):
    return root.xpath(path, namespaces=NAMESPACES)


def facts(bibliography):
    """All that a round trip keeps. Fields of one name stay in their order."""
    return [
        (entry.key, entry.type, sorted(((f.name, standalone_value(f)) for f in entry.all_fields), key=lambda f: f[0]))
        for entry in Export.of(bibliography).entries
    ]


def only_entry(source, **options):
    """The type, the key and the TeX of each field."""
    [entry] = bibxml.parse(source, name="in", **options)
    return {"@": entry.type, "key": entry.key, **{name: field.tex for name, field in entry.fields.items()}}


def without_extensions(root):
    for kept in find(root, "//m:extension | //b:entry/k:kept"):
        kept.getparent().remove(kept)
    return etree.tostring(root)


@cache
def schema(format):
    if format == "mods":
        return etree.XMLSchema(file=str(shared("data/formats/mods/mods-3-8-lxml.xsd")))
    name = {"xml": "tree", "endnote-xml": "endnote"}.get(format, format)
    return etree.RelaxNG(file=str(ROOT / "schemas" / f"{name}.rng"))


def assert_valid(text, format):
    root = etree.fromstring(text.encode())
    schema(format).assertValid(root)
    for kept in find(root, "//m:extension/*"):
        schema("kept").assertValid(kept)
