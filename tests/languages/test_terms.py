import re

import pytest

from bibxml.languages import DEFAULT_LANGUAGE, terms
from bibxml.styles.lookup import shipped_styles
from tests.support import render, write_style

TYPES = (
    "article book inbook incollection inproceedings proceedings manual phdthesis mastersthesis thesis techreport misc"
)
FIELDS = [
    "author={1 and 2 and others}, title={1}, volume=1, series={1}, pages={1-2}, chapter=1, month=jan, year=1",
    "editor={1 and 2}, booktitle={1}, number=1, series={1}, pages=1, edition=2, date={2000-02}",
    "crossref={0}, volume=1",
    "key={1}, url={/1}, urldate={1}",
]


@pytest.mark.parametrize("style", shipped_styles())
def test_every_word_of_a_shipped_style_comes_from_a_term(tmp_path, style):
    replaced = "".join(f'<nbst:define-term name="{name}" one="§"/>' for name in terms(DEFAULT_LANGUAGE))
    own = write_style(tmp_path / "own.nbst", f'<nbst:import href="{style}"/>{replaced}')
    entries = [(kind, fields) for kind in TYPES.split() for fields in FIELDS]
    bib = "".join(f"@{kind}{{{number}, {fields}}}\n" for number, (kind, fields) in enumerate(entries))
    text = render(bib, own).text
    assert text.count("§") > len(entries)
    # Letters straight after a year are the suffix of a label.
    assert re.findall(r"(?<![0-9§A-Za-z])[A-Za-z]{2,}", text) == []
