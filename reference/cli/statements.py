"""`transversal statements`."""

import argparse

from reference.statements import STATEMENTS

EXAMPLE = "transversal statements | grep -A 3 '^Lemma 17'"


def configure(parser: argparse.ArgumentParser) -> None:
    """The command has no arguments."""


def run(args: argparse.Namespace) -> int:
    """Print the map."""
    for name, contract, function, rules, test in STATEMENTS:
        print(f"{name}: {contract}")
        print(f"  function: reference.paper.{function}")
        print(f"  rules:    {', '.join(rules.split())}")
        print(f"  test:     tests/{test}")
    return 0
