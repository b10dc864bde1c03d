"""The paper's definitions: transversals, constellations, obstructions and feasible points."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from math import floor
from typing import NamedTuple

from certify import limits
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
    if k == 0 or len(D) > 2 * k:  # Otherwise the bound holds at any ε.
        require_multiple("obstruction-size", "|D|", len(D), relation, 2 + epsilon, k)
    outside = "the number of vertices of D outside K"
    require_multiple("obstruction-excess", outside, len(D - K), relation, epsilon, k)


def hits(G: Graph, D: set[int]) -> dict[int, int]:
    """Return |N(v) ∩ D| for each vertex v that has a neighbour in D, and is not deleted."""
    h: dict[int, int] = {}
    m = G.m
    for x in D:
        limits.spend(len(G.adj[x]))
        for v in G.adj[x]:
            if m[v]:
                h[v] = h.get(v, 0) + 1
    return h


def domination(G: Graph, W: Mapping[int, Collection[int]], B: set[int], h: dict[int, int]) -> None:
    """Check that each vertex of W in a block of B has a neighbour in D, where h is `hits` of D."""
    for U in B:
        for v in W[U]:
            if v not in h:
                missed = set(W[U]) - h.keys()
                raise G.fault("domination", f"block {U} has vertices with no neighbour in D", missed)


def feasible(G: Graph, gamma: Sequence[int], scale: int, delta: Fraction, relation: str = "=") -> None:
    """Check the constraints of P on gamma / scale, or those of P* if ``relation`` is "<="."""
    G.at_least("gamma-sign", "gamma is negative", gamma, 0)
    for U, total in G.block_sums(gamma).items():
        if not holds(total, relation, scale):
            text = f"the sum of gamma over block {U}"
            require("gamma-block", text, limits.fraction(total, scale), relation, 1)
    most = floor(delta * scale)
    if max(gamma, default=0) * G.most_neighbours > most:  # Otherwise no sum can be too large.
        for v, load in enumerate(G.neighbour_sums(gamma)):
            if load > most and G.m[v]:
                raise G.fault(
                    "gamma-load", f"gamma sums to more than {show(delta)} over the neighbours of", [v]
                )


def outweighs(G: Graph, x: list[int], scale: int, w: list[int], rule: str, text: str) -> None:
    """Check that x / scale ≥ w / G.scale at every vertex."""
    limits.multiply(x, G.scale, "the multipliers")
    limits.multiply(w, scale, "the weights")
    for v in G.vertices:
        if x[v] * G.scale < w[v] * scale:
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
