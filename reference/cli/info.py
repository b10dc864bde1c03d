"""`transversal info`."""

import argparse
from fractions import Fraction

from reference.cli.source import GraphSummary, add_source_options, describe_graph
from reference.cli.summary import describe
from reference.core.exact import quote, show
from reference.core.instance import Instance
from reference.core.point import Point
from reference.formats.text import counted
from reference.paper.main_theorem import greatest_load

EXAMPLE = "transversal info mesh.graph --block-size 21"


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument(
        "instance", metavar="INSTANCE", help="an instance or a graph file; - is standard input"
    )
    add_source_options(parser)


def run(args: argparse.Namespace) -> int:
    """Print the sizes, and then what applies or how to make blocks."""
    found = describe_graph(args.instance, args)
    print(*(_graph_lines(found) if isinstance(found, GraphSummary) else _instance_lines(found)), sep="\n")
    return 0


def _graph_lines(graph: GraphSummary) -> list[str]:
    degree = graph.max_degree
    lines = [
        f"{counted(graph.n, 'vertex', 'vertices')}, {counted(graph.m, 'edge')}, Δ = {degree}, "
        "and no blocks yet",
        f"--block-size {2 * degree + 1} is enough for Theorem 5, and {max(3 * degree, 1)} for Corollary 26.",
    ]
    if graph.attributes:
        lines.append(f"Attributes for --block-attribute: {', '.join(map(quote, graph.attributes))}")
    return lines


def _instance_lines(instance: Instance) -> list[str]:
    G, w = instance.graph, instance.w
    lines = [describe(G)]
    if not G.blocks:
        return [*lines, "With no blocks, every task has the empty answer."]
    if inner := len({frozenset(edge) for edge in instance.edges}) - sum(map(len, G.N)) // 2:
        lines.append(f"{counted(inner, 'edge')} inside blocks, which no task looks at")
    bound = Point.uniform(G).dot(w)
    lines.append(f"weights from {show(min(w))} to {show(max(w))}; the blocks' means sum to {show(bound)}")

    load, half, b, degree = greatest_load(G), Fraction(1, 2), G.b_min, G.max_degree
    equal = b == G.b_max
    share = f"{'Δ/b' if equal else 'the greatest sum of 1/|block| over a neighbourhood'} = {show(load)}"
    above, at = f"b ≥ 2Δ + 1 = {show(2 * degree + 1)}", f"b ≥ 2Δ = {show(2 * degree)}"
    loose, tight = b > 2 * degree, b >= 2 * degree
    colourable = G.is_plain and G.b_max >= 3 * degree
    rows = [
        (load < half, "Theorem 5", "weighted", f"{share} below 1/2"),
        (load <= half, "Theorem 2", "weighted", f"{share} at most 1/2"),
        (equal and loose and min(w) >= 0, "Lemmas 8, 18", "approximate", f"equal blocks, w ≥ 0, {above}"),
        (loose, "Corollaries 4, 24", "it, pair", above),
        (tight, "Theorems 1, 23", "it, with restrictions", at),
        (colourable, "Corollary 26", "strong", f"single copies, b ≥ 3Δ = {show(3 * degree)}"),
        (
            G.is_plain and equal and tight,
            "Theorems 27, 29",
            "fractional",
            f"single copies, equal blocks, {at}",
        ),
    ]
    lines += ["", f"{'applies':<9}{'statement':<19}{'task':<23}needs"]
    lines += [
        f"{'yes' if holds else 'no':<9}{name:<19}{task:<23}{needs}" for holds, name, task, needs in rows
    ]
    return [*lines, "", "it-or-bd, lp, pit, decide and heaviest take any instance."]
