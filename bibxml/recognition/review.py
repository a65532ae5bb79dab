"""A page that shows each reference coloured by field, the least certain first."""

from collections.abc import Sequence
from html import escape
from pathlib import Path

from ..diagnostics import printable
from .api import DOUBTFUL, Reference

_SURE = 90
# The colour of each label. Labels that seldom stand side by side share one.
_HUES = {
    "people": "author editor translator", "title": "title", "container": "journal booktitle", "date": "date urldate",
    "numbers": "volume chapter edition", "issue": "number series type", "pages": "pages",
    "publisher": "publisher institution", "place": "address", "link": "doi url arxiv isbn", "rest": "note label",
}  # fmt: skip
_HUE_OF = {label: hue for hue, labels in _HUES.items() for label in labels.split()}


def page(references: Sequence[Reference], files: Sequence[str]) -> str:
    title = _text(f"References in {', '.join(Path(name).name for name in files)}")
    doubtful = sum(each.confidence < DOUBTFUL for each in references)
    sure = sum(each.confidence >= _SURE for each in references)
    items = "\n".join(map(_item, sorted(references, key=lambda each: each.confidence)))
    return f"""\
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
{Path(__file__).with_suffix(".css").read_text("utf-8")}</style>
</head>
<body>
<main>
<h1>{title}</h1>
<p class="summary">{len(references):,} in all, the least certain first:
{doubtful:,} with a confidence under {DOUBTFUL}, and {sure:,} with {_SURE} or more.</p>
<ol>
{items}
</ol>
</main>
</body>
</html>
"""


def _item(reference: Reference) -> str:
    entry, match = reference.entry, reference.known
    remarks = [entry.type, f"{Path(entry.location.file).name}:{entry.location.line}"]
    remarks += [f"no {' or '.join(reference.lacking)}"] * bool(reference.lacking)
    if match:
        remarks.append(f"{'already' if match.verdict == 'same' else 'perhaps'} in your database as {match.a.key}")
    rows = "".join(
        f'<tr><th scope="row">{name}</th><td dir="auto">{_text(entry.fields[name].text)}</td>'
        f"<td>{_score(confidence)}</td></tr>"
        for name, confidence in reference.field_confidence.items()
    )
    return f"""\
<li id="{_text(entry.key)}">
<p class="head">{_score(reference.confidence)} <strong>{_text(entry.key)}</strong> {_text(" · ".join(remarks))}</p>
<p class="reference" dir="auto">{_coloured(reference)}</p>
<details{" open" * (reference.confidence < DOUBTFUL)}><summary>Fields</summary><table>{rows}</table></details>
</li>"""


def _coloured(reference: Reference) -> str:
    """Each part bears its label as well, for those who cannot tell the colours apart."""
    text, pieces, done = reference.text, [], 0
    for label, start, end in reference.spans:
        pieces += [
            _text(text[done:start]),
            f'<mark class="{_HUE_OF[label]}" data-label="{label}">{_text(text[start:end])}</mark>',
        ]
        done = end
    return "".join(pieces) + _text(text[done:])


def _score(confidence: int) -> str:
    level = "low" if confidence < DOUBTFUL else "high" if confidence >= _SURE else "middle"
    return f'<span class="score {level}" title="confidence">{confidence}</span>'


def _text(text: str) -> str:
    return escape(printable(text))
