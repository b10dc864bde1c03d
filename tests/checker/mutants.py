"""Report on a run of mutmut over the checker. `make mutants` does both.

It fails if a surviving mutant has no reason in survivors.toml. One that runs out of time counts as killed.
"""

import ast
import json
import sys
import tomllib
from itertools import takewhile
from operator import eq
from pathlib import Path

from tests.common import ROOT

CONTEXT = 24


def agreeing(a, b):
    return sum(takewhile(bool, map(eq, a, b)))


def change(original, mutant):
    """Describe a mutant by its first difference, which does not depend on its number or its line."""
    old, new = (" ".join(" ".join(map(ast.unparse, f.body)).split()) for f in (original, mutant))
    if old == new:
        old, new = ast.unparse(original.args), ast.unparse(mutant.args)
    start = agreeing(old, new)
    end = agreeing(old[start:][::-1], new[start:][::-1])
    before, after = old[max(0, start - CONTEXT) : start], old[len(old) - end :][: CONTEXT // 2]
    return f"{before}«{old[start : len(old) - end][:60]} → {new[start : len(new) - end][:60]}»{after}"


def results():
    """Yield each mutant's description if it survived, and None if it was killed."""
    for meta in sorted((ROOT / "build" / "mutants" / "certify").glob("*.py.meta")):
        tree = ast.parse(meta.with_suffix("").read_bytes())
        functions = {node.name: node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)}
        for key, status in json.loads(meta.read_bytes())["exit_code_by_key"].items():
            _, module, name = key.split(".")
            stem = name.rpartition("__mutmut_")[0]
            # 5 and 33 mean that no test was run, and None that the mutant was not tried.
            if status in (0, 5, 33, None):
                place = f"{module}.{stem[2:].replace('ǁ', '.')}"
                yield f"{place}: {change(functions[f'{stem}__mutmut_orig'], functions[name])}"
            else:
                yield None


def main():
    outcomes = list(results())
    survivors = list(filter(None, outcomes))
    groups = tomllib.loads(Path(__file__).with_name("survivors.toml").read_text("utf-8"))["group"]
    explained = {mutant for group in groups for mutant in group["mutants"]}
    killed = len(outcomes) - len(survivors)
    print(f"{killed:,} of {len(outcomes):,} mutants were killed: {killed / len(outcomes):.1%}")
    for group in groups:
        print(f"{sum(mutant in group['mutants'] for mutant in survivors):4} {group['reason']}")
    for mutant in survivors:
        if mutant not in explained:
            print("unexplained:", mutant)
    for mutant in sorted(explained.difference(survivors)):
        print("no longer survives:", mutant)
    return int(not explained.issuperset(survivors))


if __name__ == "__main__":
    sys.exit(main())
