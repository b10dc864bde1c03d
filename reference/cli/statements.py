"""`transversal statements`."""

import argparse

from reference.paper.index import STATEMENTS

EXAMPLE = "transversal statements | grep -A 3 '^Lemma 17'"


def configure(parser: argparse.ArgumentParser) -> None:
    """The command has no arguments."""


def run(args: argparse.Namespace) -> int:
    """Print the map."""
    for statement in STATEMENTS:
        name, contract, function, rules, test = statement
        print(f"{name}: {contract}")
        print(f"  function: reference.paper.{function}")
        print(f"  rules:    {', '.join(rules.split())}")
        print(f"  test:     tests/{test}")
        if statement.formal:
            print(f"  formal:   {', '.join(statement.formal.split())}")
    return 0
