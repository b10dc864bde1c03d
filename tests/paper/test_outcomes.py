"""The test of a caller's FindITorBD agrees with the checker, which shares no code with it."""

from collections import Counter
from fractions import Fraction
from random import Random

import pytest

import certify
from reference import InputError
from reference.core.reports import Obstruction
from reference.core.run import Run
from reference.core.writing import write_outcome
from reference.families import random_instance
from reference.paper.it_or_bd import it_or_bd
from reference.paper.outcomes import require_outcome


def accepted(G, epsilon, outcome):
    try:
        require_outcome(G, epsilon, outcome, "it")
    except InputError:
        return False
    return True


def test_changed_obstructions_are_judged_as_the_checker_judges_them():
    rng, rules = Random(0), Counter()
    for seed in range(150):
        instance = random_instance(4, block_size=2, blocks=6, seed=seed)
        G, epsilon = instance.graph, rng.choice([0, Fraction(9, 10)])
        if not isinstance(outcome := it_or_bd(G, epsilon, Run()), Obstruction):
            continue
        for _ in range(40):
            sets = [set(S) for S in outcome]
            v = rng.randrange(G.n)
            for i in rng.sample(range(5), rng.randint(0, 3)):
                sets[i] ^= {G.block_of[v] if i in (0, 2) else v}
            changed = Obstruction(*sets)
            claim = {"task": "it-or-bd", "parameters": {"epsilon": str(epsilon)}}
            verdict = certify.check(instance.to_json(), claim | {"answer": write_outcome(G, changed)})
            assert accepted(G, epsilon, changed) == verdict.verified, (seed, changed)
            rules[verdict.rule] += 1
    assert len(rules) >= 10
    assert rules[None] > 100


@pytest.mark.parametrize(("outcome", "cause"), [([0], "neither"), ({0: 0, 1: 1}, "more vertices")])
def test_other_things_are_no_outcome(outcome, cause):
    with pytest.raises(InputError, match=cause):
        require_outcome(random_instance(0, block_size=2, blocks=1).graph, 0, outcome, "it")
