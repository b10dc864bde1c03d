"""What import-linter cannot say: the checker takes nothing from outside the standard library."""

import ast
import sys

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
