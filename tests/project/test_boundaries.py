"""What the layers of import-linter do not say."""

import ast
import sys
from graphlib import TopologicalSorter

from tests.common import ROOT


def imported(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.split(".")[0]


def test_only_the_cross_check_leaves_the_standard_library():
    outside = {
        (path.name, name)
        for path in (ROOT / "certify").rglob("*.py")
        for name in imported(path)
        if name != "certify" and name not in sys.stdlib_module_names
    }
    assert outside == {("z3_crosscheck.py", "z3")}


def test_no_modules_import_each_other_in_a_circle():
    imports = {}
    for path in [*(ROOT / "reference").rglob("*.py"), *(ROOT / "certify").glob("*.py")]:
        if path.name != "__init__.py":  # A package may import its own modules, which import the package.
            name = ".".join(path.relative_to(ROOT).with_suffix("").parts)
            nodes = [
                node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.ImportFrom)
            ]
            imports[name] = {
                x
                for node in nodes
                for alias in node.names
                for x in (node.module, f"{node.module}.{alias.name}")
            }
    assert imports.keys() <= set(TopologicalSorter(imports).static_order())  # It raises on a circle.
