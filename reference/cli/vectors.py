"""`transversal vectors`."""

import argparse
from pathlib import Path

from reference.crossval.vectors.suite import write_vectors

EXAMPLE = "transversal vectors -o conformance"


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="DIR", help="the folder to write")


def run(args: argparse.Namespace) -> int:
    """Write the suite, and say what it holds."""
    counts = write_vectors(args.output)
    print(f"{args.output}: " + ", ".join(f"{number} {what}" for what, number in counts.items()))
    return 0
