"""The paper's definitions: transversals, constellations, obstructions and feasible points."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from certify import limits
from certify.arithmetic import quotient, total
from certify.graph import Graph
from certify.values import Record
from certify.verdict import Number, Rejected, holds, require, require_multiple, show


class Obstruction(NamedTuple):
    B: set[int]
    D: set[int]
    B0: set[int]
    centres: set[int]
    leaves: set[int]


def one_per_block(G: Graph, M: set[int], place: str, *, partial: bool = False) -> dict[int, int]:
    """Return M's vertex in each block. There is at most one, and unless ``partial`` exactly one."""
    chosen: dict[int, int] = {}
    for v in M:
        u = chosen.setdefault(G.block_of[v], v)
        if u != v:
            raise G.fault("block-repeated", f"{place} has two vertices in block {G.block_of[v]}", [u, v])
    if not partial and len(chosen) < len(G.blocks):
        U = min(G.blocks.keys() - chosen.keys())
        raise G.fault("block-missed", f"{place} has no vertex in block {U}", G.blocks[U])
    return chosen


def independent(G: Graph, S: set[int], rule: str, place: str) -> None:
    for v in S:
        if adjacent := G.neighbours_in(v, S):
            raise G.fault(rule, f"{place} has two adjacent vertices", [v, min(adjacent)])


def transversal(G: Graph, value: object, place: str = "transversal", *, partial: bool = False) -> set[int]:
    """Read an IT, or a PIT if ``partial``."""
    M = G.vertex_set(value, place)
    one_per_block(G, M, place, partial=partial)
    independent(G, M, "independence", place)
    return M


def obstruction_fields(G: Graph, step: Record) -> Obstruction:
    return Obstruction(
        G.block_set(step["B"], "B"),
        G.vertex_set(step["D"], "D"),
        G.block_set(step["B0"], "B0"),
        G.vertex_set(step["centres"], "centres"),
        G.vertex_set(step["leaves"], "leaves"),
    )


def constellation(G: Graph, B0: set[int], centres: set[int], leaves: set[int]) -> None:
    if not centres.isdisjoint(leaves):
        raise G.fault("constellation-disjoint", "a vertex is both a centre and a leaf", centres & leaves)
    for v in centres | leaves:
        if G.block_of[v] not in B0:
            raise G.fault("constellation-blocks", "a vertex of K lies outside the blocks of B0", [v])
    require("constellation-leaf-count", "the number of leaves", len(leaves), "=", len(B0) - 1)
    one_per_block(G, leaves, "leaves", partial=True)
    independent(G, leaves, "constellation-leaves", "leaves")
    independent(G, centres, "constellation-centres", "centres")
    for v in centres:
        if not G.neighbours_in(v, leaves):
            raise G.fault("constellation-bare-centre", "a centre is adjacent to no leaf", [v])
    for v in leaves:
        if len(G.neighbours_in(v, centres)) != 1:
            raise G.fault("constellation-stars", "a leaf is not adjacent to exactly one centre", [v])


def obstruction(G: Graph, found: Obstruction, epsilon: Fraction) -> None:
    """Check Theorem 3's second outcome, all but `domination`."""
    B, D, B0, centres, leaves = found
    if not B:
        raise Rejected("obstruction-empty", "B is empty")
    if not B <= B0:
        raise Rejected("obstruction-blocks", f"block {min(B - B0)} is in B but not in B0")
    constellation(G, B0, centres, leaves)
    K = centres | leaves
    if not K <= D:
        raise G.fault("obstruction-constellation", "a vertex of K is not in D", K - D)
    k, relation = len(B) - 1, "<" if epsilon else "<="  # At ε = 0 both bounds allow equality.
    require_multiple("obstruction-size", "|D|", len(D), relation, 2 + epsilon, k)
    outside = "the number of vertices of D outside K"
    require_multiple("obstruction-excess", outside, len(D - K), relation, epsilon, k)


def domination(G: Graph, W: Mapping[int, Collection[int]], B: set[int], D: set[int]) -> None:
    """Check that each vertex of W in a block of B has a neighbour in D."""
    for U in B:
        if missed := [v for v in W[U] if not G.neighbours_in(v, D)]:
            raise G.fault("domination", f"block {U} has vertices with no neighbour in D", missed)


def feasible(
    G: Graph, gamma: Sequence[Number], denominator: int, delta: Fraction, relation: str = "="
) -> None:
    """Check the constraints of P on gamma / denominator, or those of P* if ``relation`` is "<="."""
    G.at_least("gamma-sign", "gamma is negative", gamma, 0)
    for U, block in G.blocks.items():
        share = total([gamma[v] for v in block])
        if not holds(share, relation, denominator):
            require(
                "gamma-block", f"the sum of gamma over block {U}", quotient(share, denominator), relation, 1
            )
    most = delta * denominator
    limits.compare(gamma)
    if max(gamma, default=0) * G.most_neighbours <= most:  # Then no sum can be too large.
        return
    for v in G.vertices:
        load = total([gamma[u] for u in G.adj[v]])
        limits.spend(limits.product(load, most))
        if G.m[v] and load > most:
            raise G.fault("gamma-load", f"gamma sums to more than {show(delta)} over the neighbours of", [v])


def outweighs(G: Graph, parts: Iterable[list[Number]], w: Sequence[Number], rule: str, text: str) -> None:
    """Check that each vertex's parts sum to at least its w."""
    for v, listed in enumerate(parts):
        x = total(listed)
        limits.spend(limits.product(x, w[v]))
        if x < w[v]:
            raise G.fault(rule, text, [v])


def regular(G: Graph) -> int:
    """Return the b for which the partition is b-regular."""
    b = max(G.sizes.values(), default=0)
    require("regular", "the least block size", min(G.sizes.values(), default=0), "=", b)
    return b


def large_blocks(G: Graph, b: int, relation: str, factor: Number) -> None:
    """Check the hypothesis b ≥ factor·Δ, or b > factor·Δ."""
    if not holds(b, relation, factor * max(G.m) * G.most_neighbours):  # Otherwise there is no need to find Δ.
        require("block-size", "the block size", b, relation, factor * G.max_degree())
