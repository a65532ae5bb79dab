"""Runs the examples of the documentation, page by page and in order.

A fenced block whose language is followed by a file name is saved under that name, and an `excerpt`
must stand in that file. `console` holds a command and all
that it prints. `python` and `xml instructions` are run, and must give the `output` block that follows. In a table
that ends with the columns Example and Result, each example is an expression.
"""

import re
import shlex
from pathlib import Path
from xml.sax.saxutils import quoteattr

import pytest
from click.testing import CliRunner

from bibxml import limits
from bibxml.cli.group import main
from bibxml.curate.checking.findings import RULES
from bibxml.curate.duplicates.criteria import WEIGHTS
from bibxml.nbst import syntax
from bibxml.nbst.library import NBST_FUNCTIONS
from bibxml.nbst.xpath.functions import PATTERN_FUNCTIONS
from tests.nbst.support import written
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
WITH_EXAMPLES = """styles tutorial nbst python tree porting languages language-files convert pipelines curating check
    duplicates recognize library designing""".split()


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_examples(folder, capsys, name):
    checked, result = 0, None
    for info, content in re.findall(r"(?ms)^```([^\n]*)\n(.*?)^```$", page(f"{name}.md")):
        if info == "python":
            exec(content, {})
            result = capsys.readouterr().out
        elif info == "xml instructions":
            result = written(folder, content, bib=Path("refs.bib").read_text("utf-8")) + "\n"
        elif info in ("console", "output"):
            if info == "console":
                command, content = content.split("\n", 1)
                result = CliRunner().invoke(main, shlex.split(command)[2:], catch_exceptions=False).output
            assert result == content
            checked, result = checked + 1, None
        elif info.startswith("excerpt"):
            assert all(part in Path(info.split()[1]).read_text("utf-8") for part in content.split("\n\n"))
        elif " " in info:
            assert result is None, "an example lacks its output"
            (file := Path(info.split()[1])).parent.mkdir(exist_ok=True)
            file.write_text(content, "utf-8")
    assert checked


def test_expressions_of_the_reference(folder):
    reference = page("nbst.md")
    bib = re.search(r"(?s)```bib refs.bib\n(.*?)```", reference)[1]
    rows = re.findall(r"(?m)\| `([^`]+)` \| `([^`]+)` \|$", reference)
    assert len(rows) > 20
    for expression, result in rows:
        assert written(folder, f"<nbst:value-of select={quoteattr(expression)}/>", bib=bib) == result


def test_the_reference_has_every_element_attribute_and_function():
    rows = [row.replace("*", "") for row in page("nbst.md").splitlines() if row.startswith("| `")]
    for name, form in [*syntax.DECLARATIONS.items(), *syntax.INSTRUCTIONS.items(), *syntax.PARTS.items()]:
        attributes = set(form.attributes.replace("!", "").split())
        cells = (row.split("|") for row in rows)
        assert any(f"`{name}`" in cell[1] and attributes <= set(re.findall(r"[\w-]+", cell[2])) for cell in cells), name
    for name in NBST_FUNCTIONS.keys() - PATTERN_FUNCTIONS.keys():
        assert f"`{name}(" in page("nbst.md")


def test_the_parts_to_override_exist():
    base = "".join(path.read_text("utf-8") for path in (ROOT / "styles-nbst" / "base").iterdir())
    names = re.findall(r"`(format\.[a-z.]+)`|`\$([a-z.]+)`|`([a-z.]+)\(", page("styles.md"))
    assert [name for name in map("".join, names) if f'name="{name}"' not in base] == []


def test_every_rule_and_weight_is_stated():
    assert [rule for rule in RULES if f"`{rule}`" not in page("check.md")] == []
    assert [name for name, weight in WEIGHTS.items() if f"| `{name}` | {weight} |" not in page("duplicates.md")] == []


def test_every_limit_is_stated():
    values = {name: value for name, value in vars(limits).items() if name.isupper()}
    for name, unit in (("FILE_BYTES", 20), ("UPLOAD_BYTES", 20), ("DESCRIPTION_BYTES", 10)):
        values[name] >>= unit
    assert [name for name, value in values.items() if not re.search(rf" {value:,.0f}\b", page("limits.md"))] == []


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    prose = re.sub(r"(?s)```.*?```", "", path.read_text("utf-8"))
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose):
        assert (path.parent / target).exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", (path.parent / (target or path.name)).read_text("utf-8"))
            assert anchor in [
                heading.lower().replace(",", "").replace(".", "").replace(" ", "-") for heading in headings
            ]
