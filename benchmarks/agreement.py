"""Whether two sides have done the same work. A check takes our output and the peer's, and fails on a difference."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest
from pathlib import Path

from lxml import etree

from .inputs import SURNAME, copy_suffixes, keys
from .tools import Failure

Check = Callable[[Path, Path], None]
Records = list[tuple[str, object]]  # each key with what is compared of its entry

_BIBITEM = re.compile(r"\\bibitem\{([^}]*)\}(.*?)(?=\\bibitem|\\end\{thebibliography\})", re.S)
_MODS = "http://www.loc.gov/mods/v3"
_KEY = "string(m:identifier[@type='citekey'])"
# Titles and the parts of names are left out, since the two sides know different commands of TeX.
_FACTS = (
    "count(m:name)",
    "boolean(m:titleInfo/m:title/text())",
    "string(m:originInfo/m:dateIssued)",
    "string(m:relatedItem/m:titleInfo/m:title)",
    "string(.//m:detail[@type='volume']/m:number)",
    "string(.//m:detail[@type='issue']/m:number)",
    "string(.//m:identifier[@type='issn'])",
    "string(m:location/m:url)",
)


def same_bytes(ours: Path, theirs: Path) -> None:
    _compare("line", ours.read_bytes().splitlines(keepends=True), theirs.read_bytes().splitlines(keepends=True))


def same_keys(ours: Path, theirs: Path) -> None:
    """In any order, since pybtex sorts some names otherwise than BibTeX does."""
    _compare("key", sorted(key for key, _ in bibitems(ours)), sorted(key for key, _ in bibitems(theirs)))


def same_mods_records(ours: Path, theirs: Path) -> None:
    # bib2xml takes a @preamble for an article, with the quoted text as its key.
    _compare("record", mods_records(ours), [each for each in mods_records(theirs) if not each[0].startswith('"')])


def same_fields(ours: Path, theirs: Path) -> None:
    """Keys, field names and values. The peer gives null for a value whose macros it has left unexpanded."""
    our_entries, their_entries = json.loads(ours.read_bytes()), json.loads(theirs.read_bytes())
    _compare("key", [key for key, _ in our_entries], [key for key, _ in their_entries])
    for (key, our_fields), (_, their_fields) in zip(our_entries, their_entries, strict=True):
        expected = [(name, our_fields.get(name) if value is None else value) for name, value in their_fields.items()]
        _compare(f"{key}, field", list(our_fields.items()), expected)


def copies_of(read: Callable[[Path], Records], times: int) -> Check:
    """Our output must have each record of the other once for every copy of the database."""

    def check(ours: Path, theirs: Path) -> None:
        expected = [(key + suffix, content) for key, content in read(theirs) for suffix in copy_suffixes(times)]
        _compare("record", sorted(read(ours)), sorted(expected))

    return check


def entries_beside_items(count: int) -> Check:
    """Our entries are as many as the references that we were given, and the peer has listed no fewer."""

    def check(ours: Path, theirs: Path) -> None:
        entries, items = len(keys(ours.read_bytes())), len(bibitems(theirs))
        if not count == entries <= items:
            raise Failure(f"{count:,} references gave {entries:,} entries, and the peer listed {items:,}")

    return check


def pairs_among_records(ours: Path, theirs: Path) -> None:
    """The peer converts, and finds no duplicates. So all that can be asked is that our pairs are of its records."""
    keys = {key for pair in json.loads(ours.read_bytes()) for key in (pair["a"], pair["b"])}
    _compare("key", sorted(keys), sorted(keys & {key for key, _ in mods_records(theirs)}))


def same_pairs_once(ours: Path, theirs: Path) -> None:
    """The first copy must have the pairs that are the same in the database alone, and no copy one with another."""
    found, expected = (
        [(pair["a"], pair["b"]) for pair in json.loads(each.read_bytes()) if pair["verdict"] == "same"]
        for each in (ours, theirs)
    )
    if strays := [(a, b) for a, b in found if a.partition(":copy")[2] != b.partition(":copy")[2]]:
        raise Failure(f"{' and '.join(strays[0])} are taken for one work")
    _compare("pair", sorted(pair for pair in found if ":copy" not in pair[0]), sorted(expected))


def bibitems(bbl: Path) -> Records:
    return list(_BIBITEM.findall(bbl.read_text("utf-8", "replace")))


def mods_records(file: Path) -> Records:
    key, *facts = (etree.XPath(path, namespaces={"m": _MODS}, smart_strings=False) for path in (_KEY, *_FACTS))
    return [(str(key(record)), [fact(record) for fact in facts]) for record in _mods_elements(file)]


def _mods_elements(file: Path) -> Iterator[etree._Element]:
    try:
        for _, record in etree.iterparse(str(file), tag=f"{{{_MODS}}}mods"):
            yield record
            record.clear()
    except etree.XMLSyntaxError as problem:
        raise Failure(f"an output is not XML: {problem}") from None


def _compare(unit: str, ours: Sequence[object], theirs: Sequence[object]) -> None:
    if not ours and not theirs:
        raise Failure(f"neither output has a {unit}")
    for number, (our, their) in enumerate(zip_longest(ours, theirs), 1):
        if our != their:
            raise Failure(f"the outputs differ at {unit} {number}: we have {our!r}, and the peer has {their!r}")


def tenfold_hits(ours: Path, theirs: Path) -> None:
    """For each query, the number of hits and of the rows on its page."""
    large, small = (json.loads(path.read_text()) for path in (ours, theirs))
    for query, (hits, rows) in small.items():
        if not rows or large[query][0] < 9 * hits or large[query][1] < rows:
            raise Failure(f"{query} has {large[query][0]} hits in the large library and {hits} in the small one")


def tenfold_authors(ours: Path, theirs: Path) -> None:
    large, small = (len(set(re.findall(rf"{SURNAME}\d+", path.read_text("utf-8")))) for path in (ours, theirs))
    if not small or large != 10 * small:
        raise Failure(f"the large entry has {large} authors and the small one {small}")
