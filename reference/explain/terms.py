"""What the symbols mean. Each view lists those that it uses."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

TERMS = {
    "G": ("G", "The graph. Its vertices are split into blocks, and edges inside a block are ignored."),
    "U": ("U, |U|", "A block, and its size."),
    "n": ("n", "The number of vertices."),
    "b": ("b", "The size of a block, if all have the same."),
    "N": ("N(v)", "The neighbours of the vertex v."),
    "Δ": ("Δ", "The most neighbours that any vertex has."),
    "copies": (
        "copies",
        "A vertex marked ×m stands for m alike vertices, with its weight and its neighbours. "
        "Block sizes, numbers of neighbours and the graph's total weight count them all.",
    ),
    "w": ("w", "Weight. w(v) is that of a vertex, and w of a set, or of the whole graph, is the total."),
    "′": ("′", "A prime marks the value after this step."),
    "M": ("M", "An independent transversal: one vertex from each block, no two adjacent."),
    "L": ("L", "The vertices that the transversal must avoid."),
    "goal": ("the goal", "The weight that this step owes. What it promises becomes the next step's goal."),
    "γ": ("γ", "A fractional choice: each vertex has a share γ(v) ≥ 0 of its block. γ·w is Σ γ(v)·w(v)."),
    "δ": ("δ", "A limit on γ(N(v)), the total share of any one vertex's neighbours."),
    "feasible": ("feasible", "The shares of each block sum to 1, and γ(N(v)) ≤ δ at every vertex."),
    "W": ("W", "The vertices that are heaviest in their block."),
    "B": ("B", "The blocks at which the search for a transversal is stuck."),
    "k": ("k", "|B| − 1: the number of blocks in B, less one."),
    "D": ("D", "A few vertices that dominate B: each vertex searched in those blocks has a neighbour in D."),
    "K": (
        "K",
        "The constellation: stars that make up all or most of D. Each leaf is a vertex that the search had "
        "chosen, and its centre one that it wanted, and could not take beside that leaf. The stars join "
        "their blocks into a tree, drawn from its root down. V(K) is their vertices.",
    ),
    "B₀": ("B₀", "The blocks of that tree. They include B."),
    "Y": ("Y", "The leaves in blocks of B that have just one neighbour in D. They may be swapped into M."),
    "Φ": (
        "Φ",
        "The potential, b·Σ(each block's greatest weight) − w(G): how far the vertices lie below the top "
        "of their blocks, in all. It is never negative and each level lowers it, so the levels end.",
    ),
}
"""By symbol: the heading and the meaning. A view defines its own ε, λ, and so on."""

_SYMBOL = re.compile(r"B₀|′|(?<![A-Za-z'])(?:copies|goal|feasible|[A-Za-z])(?![A-Za-z])|[Α-ΡΤ-Ωα-ω]")


@lru_cache(1_000)
def symbols(text: str) -> frozenset[str]:
    """Return the single letters in a text, and the few words that need a definition.

    >>> sorted(symbols("w′(G) ≥ the goal"))
    ['G', 'goal', 'w', '′']
    """
    return frozenset(_SYMBOL.findall(text))


def glossary(texts: Iterable[str], own: Mapping[str, str]) -> list[tuple[str, str]]:
    """Define the symbols of these texts, and those of the definitions. ``own`` overrides `TERMS`."""
    terms = TERMS | {symbol: (symbol, meaning) for symbol, meaning in own.items()}
    used: set[str] = set()
    waiting = [*own, *(symbol for text in texts for symbol in symbols(text))]
    while waiting:
        symbol = waiting.pop()
        if symbol in terms and symbol not in used:
            used.add(symbol)
            waiting.extend(symbols(terms[symbol][1]))
    return [term for symbol, term in terms.items() if symbol in used]
