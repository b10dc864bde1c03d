"""The steps of strong colouring (Corollary 26) and of fractional colouring (Theorems 28 and 29)."""

from certify import definitions, limits, values
from certify.answers import through
from certify.arithmetic import quotient, total
from certify.colouring import Colouring
from certify.graph import Graph
from certify.steps import Steps
from certify.values import Record, array, mapping
from certify.verdict import require


def follow_recolourings(G: Graph, steps: Steps, answer: dict[int, int] | None) -> None:
    step = steps.take("corollary-26")
    b = max(G.sizes.values())
    definitions.large_blocks(G, b, ">=", 3)
    for name, value in mapping(step["padding"], "padding").items():
        U = G.block(value, "padding")
        G.add_isolated(name, U, "padding")
        require("padding-size", "the size of a padded block", len(G.blocks[U]), "<=", b)
    c = Colouring(G, step["colours"])
    while steps.remain():
        _recolour(G, c, steps.take("recolour"))
    for v, alpha in sorted((answer or {}).items()):
        if c.of.get(v) != alpha:
            raise G.fault("chain-end", "the steps and the answer differ in", [v])


def _recolour(G: Graph, c: Colouring, step: Record) -> None:
    v = G.vertex(step["vertex"], "vertex")
    alpha = c.colour(v, step["colour"])
    if v in c.of or alpha in c.holder[G.block_of[v]]:
        raise G.fault("recolour-start", f"the vertex must have no colour, and its block not use {alpha}", [v])
    Y = definitions.transversal(G, step["transversal"])
    through(G, Y, v)
    expected: dict[int, int | None] = {}
    for y in Y:
        x, beta = c.holder[G.block_of[y]].get(alpha), c.of.get(y)
        if x == y:
            continue
        expected[y] = alpha
        if x is not None:
            expected[x] = beta
            limits.spend(len(G.adj[x]))
            if beta is not None and beta in [c.of.get(u) for u in G.adj[x]]:
                raise G.fault("recolour-conflict", "the colour of y is on a neighbour of x", [x, y])
    # The expected changes keep the colouring strong and make it grow, so the recorded ones are tried first.
    recorded = G.by_vertex(step["changes"], "changes")
    changes = {u: None if value is None else c.colour(u, value) for u, value in recorded.items()}
    before = len(c.of)
    c.change(changes)
    require("recolour-growth", "the number of coloured vertices", len(c.of), ">", before)
    if changes != expected:
        raise G.fault(
            "recolour-changes", "changes is wrong about", {u for u, _ in changes.items() ^ expected.items()}
        )


def follow_columns(G: Graph, steps: Steps, answer: list[set[int]] | None) -> None:
    b = definitions.regular(G)
    columns = set()
    while steps.remain():
        step = steps.take("column")
        u = values.numbers(array(step["weights"], "weights", len(G.names)), "weights")
        M = definitions.transversal(G, step["transversal"])
        G.at_least("negative-weight", "a weight is negative", u, 0)
        weight, mean = total([u[v] for v in M]), quotient(total(u), b)
        require("column-weight", "the weight of the transversal", weight, ">=", mean)
        columns.add(frozenset(M))
    for M in answer or ():
        if frozenset(M) not in columns:
            raise G.fault("chain-end", "a transversal of the answer is in no column", M)
