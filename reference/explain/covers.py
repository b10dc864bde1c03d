"""A cover by cliques, which bounds the weight of every independent transversal from above."""

from collections.abc import Sequence
from itertools import chain

from reference.core.exact import Number
from reference.core.graph import Graph
from reference.explain.figures import brief, count, equation, label
from reference.explain.problem import Problem
from reference.explain.reading import items, rational, record
from reference.explain.view import View, listing

_DRAWN = 6  # the cliques that a picture can keep apart
_BLOCKS = 15  # and the blocks, unless the first clique has more


def show_cover(P: Problem, view: View, w: Sequence[Number], M: list[int]) -> tuple[str, Number]:
    """Draw the answer's cover of the weights ``w`` with the transversal M, and return its total."""
    G, cover = P.G, record(P.answer.get("cover"))
    cliques = list(map(P.names.vertices, items(cover.get("cliques"))))
    y, z = (list(map(rational, items(cover.get(key)))) for key in ("multipliers", "blocks"))
    covered = [z[U] for U in G.block_of]
    for C, multiplier in zip(cliques, y, strict=True):
        for v in C:
            covered[v] += multiplier

    ranked = sorted(range(len(y)), key=lambda i: (y[i], len(cliques[i])), reverse=True)
    drawn = {i: f"C{j}" for j, i in enumerate(_neighbouring(G, cliques, ranked), 1)}
    picture = P.picture(M=M)
    if members := [v for i in drawn for v in cliques[i]]:
        picture.tiers = tiers = dict.fromkeys(map(G.block_of.__getitem__, members), 0)
        picture.focus = chain(members, (v for v in M if G.block_of[v] in tiers))
    picture.cliques = [
        (name, f"clique {name}, {equation('y', y[i])}", set(cliques[i])) for i, name in drawn.items()
    ]
    picture.caption = "its weight, and its cover" if any(w) else "its cover"
    picture.label = lambda v: label(w[v]) if any(w) else ""
    picture.change = lambda v: f"cover {label(covered[v])}"
    picture.block_note = lambda U: equation("z", z[U])
    view.draw(picture)

    view.define(
        {
            "clique": "A set in which any two vertices are adjacent or share a block.",
            "y": "The multiplier of a clique. It is at least 0.",
            "z": "The multiplier of a block. It is at least 0 if a block may be left out.",
            "cover": "Of a vertex: the y of each clique that holds it, plus the z of its block.",
        }
    )
    view.say(
        "A transversal weighs at most the sum of its vertices' covers. It has at most one vertex in each "
        "clique and in each block, so that sum is at most Σy + Σz. "
        f"The picture shows {len(drawn)} of the {count(len(y), 'clique')}."
    )
    slack = min((x - weight for x, weight in zip(covered, w, strict=True)), default=0)
    formula = "min (cover − w(v))" if any(w) else "the least cover"
    view.compare("Every vertex is covered to its weight", (formula, slack), "≥", ("0", 0))
    view.facts({"Σy": sum(y), "Σz": sum(z)})
    order = chain(drawn, (i for i in ranked if i not in drawn))
    rows = ([drawn.get(i, ""), brief(y[i]), listing(G, cliques[i])] for i in order)
    view.table("The cliques", ["Drawn as", "y", "Vertices"], rows, len(y))
    view.table("z", ["Block", "z"], ([str(U), brief(x)] for U, x in enumerate(z)), len(z))
    return "Σy + Σz", sum(y) + sum(z)


def _neighbouring(G: Graph, cliques: list[list[int]], ranked: list[int]) -> list[int]:
    """Choose a few disjoint cliques in order of rank, preferring those that meet the blocks so far."""
    chosen: list[int] = []
    blocks: set[int] = set()
    while ranked and len(chosen) < _DRAWN:
        near = (i for i in ranked if not blocks.isdisjoint(map(G.block_of.__getitem__, cliques[i])))
        i = next(near, ranked[0])
        grown = blocks.union(map(G.block_of.__getitem__, cliques[i]))
        if chosen and len(grown) > max(len(blocks), _BLOCKS):
            break
        chosen.append(i)
        blocks, taken = grown, set(cliques[i])
        ranked = [j for j in ranked if j != i and taken.isdisjoint(cliques[j])]
    return chosen
