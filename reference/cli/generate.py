"""`transversal generate`."""

import argparse
import inspect
from collections.abc import Callable

from reference import families
from reference.cli.convert import add_output, save
from reference.core.instance import Instance

EXAMPLE = "transversal generate baited --degree 3 --slack 1 -o baited.json"

_FAMILIES: dict[str, tuple[Callable[..., Instance], str]] = {
    "szabo-tardos": (families.szabo_tardos, "blocks of 2Δ − 1, with no IT"),
    "near-extremal": (families.near_extremal, "the same, filled up to blocks of 2Δ or more"),
    "baited": (families.baited, "near-extremal, with the heavy vertices on the part that has no IT"),
    "bipartite-union": (families.bipartite_union, "copies of K(Δ,Δ) dealt at random into blocks"),
    "overloaded": (families.overloaded, "many small blocks, which make FindITorBD lazy"),
    "heavy-edge": (families.heavy_edge, "two adjacent heavy vertices among zeros"),
    "heavy-neighbourhood": (families.heavy_neighbourhood, "a heavy vertex and its neighbours among zeros"),
    "baited-core": (families.baited_core, "one baited instance among zeros"),
    "alternating": (families.alternating, "two obstructions that take turns, among zeros"),
    "random": (families.random_instance, "a random graph of bounded degree, with random weights"),
}

_OPTIONS = {
    "degree": "the maximum degree Δ",
    "slack": "how far the block size exceeds 2Δ",
    "copies": "the number of disjoint copies",
    "block_size": "the size of each block",
    "blocks": "the number of blocks",
    "max_weight": "the greatest weight",
    "skewed": "give the weights a power-law tail",
    "seed": "the seed of the random choices",
}


def configure(parser: argparse.ArgumentParser) -> None:
    """Add a subcommand for each family, with an option for each parameter of its generator."""
    choices = parser.add_subparsers(title="families", metavar="FAMILY", required=True)
    for name, (generator, summary) in _FAMILIES.items():
        family = choices.add_parser(name, help=summary, description=summary)
        needed = []
        for key, parameter in inspect.signature(generator).parameters.items():
            flags = ["--" + key.replace("_", "-"), *(["-d"] if key == "degree" else [])]
            if parameter.default is False:
                family.add_argument(*flags, action="store_true", help=_OPTIONS[key])
            elif parameter.default is parameter.empty:
                family.add_argument(*flags, type=int, required=True, metavar="N", help=_OPTIONS[key])
                needed.append(f"{flags[0]} {3 if key == 'degree' else 9}")
            else:
                text = f"{_OPTIONS[key]} (default {parameter.default})"
                family.add_argument(*flags, type=int, default=parameter.default, metavar="N", help=text)
        add_output(family)
        family.epilog = " ".join(["example: transversal generate", name, *needed, "-o instance.json"])
        family.set_defaults(generator=generator)


def run(args: argparse.Namespace) -> int:
    """Generate the instance and write it."""
    return save(args.generator(**{key: x for key, x in vars(args).items() if key in _OPTIONS}), args.output)
