"""A run on multiplicities is a run on the blow-up: its certificate verifies with the copies expanded."""

from hypothesis import given, strategies as st

import certify
from reference.core.instance import Instance
from reference.families.strategies import hard_instances
from tests.common import assert_heavy, steps_of, verified


def expand(instance):
    """Return the blow-up itself. The first copy of each vertex keeps its name."""
    copies = {
        v: [v] + [f"{v} copy {i}" for i in range(1, instance.multiplicities.get(v, 1))]
        for v in instance.graph.names
    }
    return Instance(
        [[x for v in block for x in copies[v]] for block in instance.blocks],
        [(x, y) for u, v in instance.edges for x in copies[u] for y in copies[v]],
        {x: weight for v, weight in instance.weights.items() for x in copies[v]},
    )


@st.composite
def blow_ups(draw):
    """Up to 3 copies of each vertex, and an isolated vertex whose copies bring each block to 2Δ or 2Δ + 1."""
    base = draw(hard_instances(max_degree=3, weights="small"))
    m = {v: draw(st.integers(1, 3)) for v in base.graph.names}
    G = Instance(base.blocks, base.edges, multiplicities=m).graph
    b = max(2 * G.max_degree + draw(st.integers(0, 1)), G.b_max)
    m |= {f"spare {U}": b - size for U, size in G.block_sizes.items() if size < b}
    blocks = [[*block, *[f"spare {U}"] * (f"spare {U}" in m)] for U, block in enumerate(base.blocks)]
    return Instance(blocks, base.edges, base.weights, m)


@given(blow_ups())
def test_find_weight_it_lifts_to_the_expanded_graph(instance):
    certificate = verified(instance, "weighted", via="theorem-7")
    verdict = certify.check(expand(instance).to_json(), certificate.to_bytes())
    assert verdict.verified, str(verdict)


@given(blow_ups())
def test_every_route_counts_copies(instance):
    assert_heavy(instance, verified(instance, "weighted", detail="trace"))
    verified(instance, "it", via="corollary-6")
    verified(instance, "it")


def test_proposition_19s_blow_up_lifts_too():
    instance = Instance(
        [list("abcde"), list("fghij")], [("a", "f"), ("b", "g")], dict(zip("abfg", (9, 8, 9, 7), strict=True))
    )
    certificate = verified(instance, "weighted")
    names = instance.graph.names
    m = dict(zip(names, steps_of(certificate, "proposition-19")[0]["multiplicities"], strict=True))
    w = dict(zip(names, steps_of(certificate, "lemma-8")[0]["weights"], strict=True))
    kept = {v for v in names if m[v]}
    blow_up = Instance(
        [[v for v in block if v in kept] for block in instance.blocks],
        [edge for edge in instance.edges if kept.issuperset(edge)],
        {v: w[v] for v in kept},
        {v: m[v] for v in kept},
    )
    tail = certificate._replace(steps=certificate.steps[certificate.route.index("theorem-7") :])
    assert steps_of(tail, "level")
    verdict = certify.check(expand(blow_up).to_json(), tail.to_bytes())
    assert verdict.verified, str(verdict)
