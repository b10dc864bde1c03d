"""What many tests share: solving with the checker's verdict, brute force, and the public data."""

from fractions import Fraction
from itertools import combinations, product
from pathlib import Path

import pytest

import certify
from reference.tasks import solve

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT.parent / "shared" / "data"

ENGINES = ("printed", "fast")

needs_data = pytest.mark.skipif(
    not DATA.is_dir(), reason="the public graph files are not beside the checkout"
)


def verified(instance, task, parameters=None, **options):
    """Solve, assert that the checker accepts the certificate's bytes, and return the certificate."""
    certificate = solve(instance, task, parameters, **options)
    verdict = certify.check(instance.to_json(), certificate.to_bytes())
    assert verdict.verified, str(verdict)
    return certificate


def steps_of(certificate, kind):
    return [step for step in certificate.steps if step["step"] == kind]


def is_transversal(instance, chosen):
    """Whether the names are an IT, straight from the definition."""
    chosen = set(chosen)
    return (
        len(chosen) == len(instance.blocks)
        and all(len(chosen.intersection(block)) == 1 for block in instance.blocks)
        and not any(u in chosen and v in chosen for u, v in instance.edges)
    )


def all_transversals(instance):
    edges = {frozenset(edge) for edge in instance.edges}
    return [M for M in product(*instance.blocks) if edges.isdisjoint(map(frozenset, combinations(M, 2)))]


def weight_of(instance, chosen):
    return sum(instance.weights.get(v, 0) for v in chosen)


def mean_bound(instance):
    """The sum of the blocks' mean weights, counting copies."""
    copies = {v: instance.multiplicities.get(v, 1) for block in instance.blocks for v in block}
    return sum(
        Fraction(sum(copies[v] * instance.weights.get(v, 0) for v in block), sum(copies[v] for v in block))
        for block in instance.blocks
    )


def assert_heavy(instance, certificate, share=1):
    """Assert, without the checker, that the answer is an IT with at least this share of the bound."""
    M = certificate.answer["transversal"]
    assert is_transversal(instance, M)
    assert weight_of(instance, M) >= share * mean_bound(instance)
