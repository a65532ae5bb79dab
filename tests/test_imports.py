"""The modules of the package import each other in one direction only."""

import ast
import importlib.util
from graphlib import TopologicalSorter

from tests.support import ROOT


def import_statements(node):
    """Those within functions too, but not those that only a type checker reads."""
    is_for_types = isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
    for child in node.orelse if is_for_types else ast.iter_child_nodes(node):
        yield from [child] if isinstance(child, ast.Import | ast.ImportFrom) else import_statements(child)


def imported_modules(source, package, modules):
    for statement in import_statements(ast.parse(source)):
        for alias in statement.names:
            if isinstance(statement, ast.Import):
                yield alias.name
            else:
                base = importlib.util.resolve_name("." * statement.level + (statement.module or ""), package)
                yield f"{base}.{alias.name}" if f"{base}.{alias.name}" in modules else base


def circle_in(sources):
    """`sources` has the text of each module, under its path as a dotted name, such as a.__init__ or a.b."""
    modules = {path.removesuffix(".__init__"): path for path in sources}
    sorter = TopologicalSorter()
    for name, path in modules.items():
        imported = imported_modules(sources[path], path.rpartition(".")[0], modules)
        sorter.add(name, *imported)
    try:
        sorter.prepare()
    except ValueError as error:
        return sorted(set(error.args[1]))
    return []


def test_no_modules_import_each_other_in_a_circle():
    files = (ROOT / "bibxml").rglob("*.py")
    sources = {".".join(file.relative_to(ROOT).with_suffix("").parts): file.read_text("utf-8") for file in files}
    assert circle_in(sources) == []


def test_a_circle_through_a_function_is_found():
    sources = {"p.__init__": "", "p.a": "from . import b", "p.b": "def f():\n    from .a import g"}
    assert circle_in(sources) == ["p.a", "p.b"]
