"""Hypothesis strategies for instances that meet the theorems' hypotheses, or deliberately do not."""

from fractions import Fraction
from itertools import combinations
from typing import Any

from hypothesis import strategies as st

from reference.core.exact import Number, simplify
from reference.core.instance import Instance
from reference.families import baited, bipartite_union, random_instance
from reference.families.cases import draw_case
from reference.families.scope import Scope

__all__ = ["hard_instances", "requests", "small_instances"]

_SEEDS = st.integers(0, 2**32)
_INDICES = st.integers(0, 250)


def _numbers(kind: str) -> st.SearchStrategy[Number]:
    if kind == "rational":
        return st.builds(Fraction, st.integers(-50, 50), st.integers(1, 12)).map(simplify)
    if kind == "huge":  # ties at the top, broken far below
        return st.builds(lambda high, low: high * 10**30 + low, st.integers(0, 2), st.integers(0, 3))
    return st.integers(*{"ties": (0, 2), "signed": (-20, 20), "wide": (0, 10**9)}[kind])


@st.composite
def _weighted(draw: st.DrawFn, instance: Instance, weights: str) -> Instance:
    if weights == "none":
        return Instance(instance.blocks, instance.edges)
    kinds = ["ties", "signed"] if weights == "small" else ["ties", "signed", "wide", "rational", "huge"]
    kind = draw(st.sampled_from(["own", *kinds]))
    names = instance.graph.names
    values = instance.w
    if kind != "own":
        values = draw(st.lists(_numbers(kind), min_size=len(names), max_size=len(names)))
    if weights == "non-negative":
        values = [-x if x < 0 else x for x in values]
    return Instance(instance.blocks, instance.edges, dict(zip(names, values, strict=True)))


@st.composite
def hard_instances(
    draw: st.DrawFn, *, factor: int = 2, slack: int = 0, max_degree: int = 4, weights: str = "any"
) -> Instance:
    """Draw an instance of a hard family, with equal blocks of b = ``factor``·d + ``slack`` and Δ ≤ d.

    ``weights`` is "any" (negative, rational and huge ones too), "non-negative", "small" (integers
    of at most 100 in size) or "none".
    """
    d = draw(st.integers(1, max_degree))
    b, seed = factor * d + slack, draw(_SEEDS)
    family = draw(
        st.sampled_from(["baited", "bipartite", "random"] if b >= 2 * d else ["bipartite", "random"])
    )
    if family == "baited":
        instance = baited(d, slack=b - 2 * d, max_weight=100, seed=seed)
    elif family == "bipartite":
        instance = bipartite_union(d, block_size=b, blocks=draw(st.integers(1, 7)), seed=seed)
    else:
        instance = random_instance(d, block_size=b, blocks=draw(st.integers(0, 7)), max_weight=100, seed=seed)
    return draw(_weighted(instance, weights))


@st.composite
def small_instances(
    draw: st.DrawFn, *, max_blocks: int = 5, max_size: int = 4, weights: str = "any"
) -> Instance:
    """Draw any graph on a few small blocks, for brute force. It need not meet a hypothesis, or have an IT."""
    sizes = draw(st.lists(st.integers(1, max_size), max_size=max_blocks))
    blocks = [[f"{U}.{i}" for i in range(size)] for U, size in enumerate(sizes)]
    pairs = list(combinations([name for block in blocks for name in block], 2))
    rng, density = draw(st.randoms(use_true_random=True)), draw(st.sampled_from([5, 15, 30, 50, 70]))
    edges = [pair for pair in pairs if rng.randrange(100) < density]
    return draw(_weighted(Instance(blocks, edges), weights))


def requests(task: str, **options: Any) -> st.SearchStrategy[dict[str, Any]]:
    """Draw the requests that `transversal crossval` sends for ``task``, as decoded JSON.

    ``options`` are the command's narrowing options, as in ``equal_blocks=True`` or ``max_vertices=30``.
    Every request meets the task's hypothesis. Hypothesis shrinks one towards a campaign's early,
    small cases.

    Raises
    ------
    InputError
        For an unknown task, or an option out of range.
    """
    scope = Scope(task, **options)
    return st.builds(lambda index, seed: draw_case(scope, seed, index).request.to_json(), _INDICES, _SEEDS)
