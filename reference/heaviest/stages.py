"""The order of the stages, and the answer that they leave."""

from collections.abc import Callable
from contextlib import closing, suppress
from fractions import Fraction
from itertools import count, islice
from math import ceil, gcd, lcm
from random import Random

from reference.certificate import Record, Run
from reference.covers.clock import Clock, OutOfTime
from reference.covers.cover import GRID, cover_to_json
from reference.covers.part import components
from reference.decide import CONFLICTS, count_out
from reference.decide.sat import Sat
from reference.errors import LimitReached
from reference.exact import to_json
from reference.graph import Graph, Weights
from reference.heaviest.search import Search
from reference.paper import main_theorem

DEFAULT_TIMEOUT = 30


def heaviest(G: Graph, w: Weights, partial: bool, timeout: float | None, run: Run) -> Record:
    clock = Clock(DEFAULT_TIMEOUT if timeout is None else timeout, run.progress)
    G = G.with_multiplicities([1] * len(G.names))
    D = lcm(*{x.denominator for x in w})
    unit = Fraction(gcd(*(x.numerator for x in w)) or 1, D)
    W = [ceil(x / unit) for x in w]
    random = Random(run.seed)
    searches = [
        Search(part, random, clock) for part in sorted(components(G, W, partial), key=lambda p: len(p.w))
    ]
    run.route.append("greedy")
    with suppress(OutOfTime):
        if G.blocks and 2 * main_theorem.greatest_load(G) <= 1:
            aside = run.aside()
            aside.progress = lambda *_: clock.tick()
            M = main_theorem.heavy_transversal(G, w, aside)
            run.route.append(aside.route[0])
            for s in searches:
                s.offer(s.part.taken_from(M.values()))
        for s in searches:
            if not s.feasible:
                s.swap(5)
            if not s.feasible:
                counting = count_out(G, [s.part], clock)
                with closing(Sat(s.part, run.seed, clock)) as sat:
                    for effort in (2**i for i in count()):
                        outcome = sat.search(effort * CONFLICTS)
                        if isinstance(outcome, dict):
                            s.offer(outcome)
                            break
                        if outcome is not None:
                            return {"refutation": outcome}
                        if proof := next(filter(None, islice(counting, 40 * effort)), None):
                            return proof
        stages: dict[str, Callable[[Search, int], bool]] = {
            "clique-lp": Search.relax,
            "swaps": Search.swap,
            "highs": Search.branch,
        }
        for effort in (2**i for i in count()):
            busy = False
            for name, stage in stages.items():
                clock.stage = name
                for s in searches:
                    if stage(s, effort):
                        busy = True
                        if name not in run.route:
                            run.route.append(name)
            if not busy:
                break
    if not all(s.feasible for s in searches):
        raise LimitReached("whether an IT exists is still open. Try a longer timeout, or --partial")
    covers = [s.relaxation.cover for s in searches]
    total = Fraction(sum(cover.total for cover in covers), GRID) * unit
    chosen = {G.block_of[v]: v for s in searches for v in map(s.part.origin.__getitem__, s.M.values())}
    return {
        "partial_transversal" if partial else "transversal": G.named_transversal(chosen),
        "bound": to_json(total // 1 if D == 1 else total),
        "cover": cover_to_json(G, covers, unit),
    }
