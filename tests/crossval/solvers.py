"""Solvers with one subtle fault each. Most are the reference, shown a slightly wrong instance."""

from fractions import Fraction
from itertools import product
from math import floor, prod

from reference.core.errors import HypothesisError
from reference.crossval.baseline import answer
from reference.formats.canonical import instance_from_json


def weights(request):
    return {v: Fraction(request.get("weights", {}).get(v, 0)) for block in request["blocks"] for v in block}


def reweighted(request, change):
    return answer(request | {"weights": {v: str(change(x)) for v, x in weights(request).items()}})


def neighbours(request):
    G = instance_from_json(request).graph
    return {name: set(G.named(around)) for name, around in zip(G.names, G.N, strict=True)}


def greedy(request, repair=False):
    w, N = weights(request), neighbours(request)
    home = {v: U for U, block in enumerate(request["blocks"]) for v in block}
    M = {}
    for v in sorted(w, key=w.get, reverse=True):
        if home[v] not in M and N[v].isdisjoint(M.values()):
            M[home[v]] = v
    for v in sorted(w, key=w.get, reverse=True) if repair else ():
        blockers = N[v].intersection(M.values())
        if home[v] not in M and len(blockers) == 1:
            (y,) = blockers
            rest = {*M.values(), v} - {y}
            if free := [x for x in request["blocks"][home[y]] if N[x].isdisjoint(rest)]:
                M |= {home[v]: v, home[y]: max(free, key=w.get)}
    return {"transversal": list(M.values())}


def greedy_with_one_repair(request):
    """A stuck block may move one blocker aside."""
    return greedy(request, repair=True)


def ignores_weights(request):
    return reweighted(request, lambda x: 0)


def float_weights(request):
    return reweighted(request, lambda x: Fraction(float(min(x, Fraction(10**308)))))


def truncates_weights(request):
    return reweighted(request, int)


def wraps_at_64_bits(request):
    return reweighted(request, lambda x: (x + 2**63) % 2**64 - 2**63)


def assumes_non_negative(request):
    return reweighted(request, lambda x: max(x, 0))


def rounds_the_bound_down(request):
    """Searches a small instance for the first IT that reaches the bound's floor."""
    w, N, blocks = weights(request), neighbours(request), request["blocks"]
    if prod(map(len, blocks)) > 5000:
        return answer(request)
    bound = floor(sum(sum(map(w.get, block)) / len(block) for block in blocks))
    heavy = (M for M in product(*blocks) if sum(map(w.get, M)) >= bound)
    return {"transversal": next(M for M in heavy if all(N[v].isdisjoint(M) for v in M))}


def reads_edges_one_way(request):
    """Sees an edge only if it is written from the earlier vertex to the later."""
    position = {v: i for i, v in enumerate(weights(request))}
    return answer(request | {"edges": [[u, v] for u, v in request["edges"] if position[u] < position[v]]})


def fails_only_at_the_threshold(request):
    G = instance_from_json(request).graph
    return greedy(request) if G.b_min == G.b_max == 2 * G.max_degree else answer(request)


def assumes_equal_blocks(request):
    b = min(map(len, request["blocks"]), default=0)
    blocks = [block[:b] for block in request["blocks"]]
    w = {v: str(x) for v, x in weights(request).items() if any(v in block for block in blocks)}
    edges = [edge for edge in request["edges"] if w.keys() >= set(edge)]
    try:
        return answer(request | {"blocks": blocks, "edges": edges, "weights": w})
    except HypothesisError:
        return answer(request)


def strips_names(request):
    return {"transversal": [v.strip() for v in answer(request)["transversal"]]}


def forgets_avoid_beside_include(request):
    parameters = request["parameters"]
    if "include" in parameters:
        parameters.pop("avoid", None)
    return answer(request)


def unrelated_pair(request):
    each = (
        answer(request | {"task": "it", "parameters": {"include": v}})
        for v in request["parameters"]["vertices"]
    )
    return {"transversals": [M["transversal"] for M in each]}


def repeats_a_colour_in_a_block(request):
    """The last vertex with no neighbour, if there are others before it, takes its block's first colour."""
    colours, N = answer(request)["colours"], neighbours(request)
    for block in request["blocks"][1:][-1:]:
        if not N[block[-1]]:
            colours[block[-1]] = colours[block[0]]
    return {"colours": colours}


def cover_off_by_a_billionth(request):
    """The weights still sum to b."""
    cover = answer(request)
    x = list(map(Fraction, cover["weights"]))
    if len(x) > 1:
        x[:2] = x[0] + Fraction(1, 10**9), x[1] - Fraction(1, 10**9)
    return cover | {"weights": x}


def prints_the_value_as_a_float(request):
    solution = answer(request)
    if "value" in solution and abs(value := Fraction(solution["value"])) < 10**300:
        solution["value"] = float(value)
    return solution


def short_dominating_set(request):
    outcome = answer(request)
    if "dominating_set" in outcome:
        outcome["dominating_set"].pop()
    return outcome


def refutes_when_greedy_is_stuck(request):
    found = greedy(request)
    return found if len(found["transversal"]) == len(request["blocks"]) else {"refutation": [[]]}


def count_colours(request):
    """The cover that refutes colouring a clique with too few colours. On other graphs it is wrong."""
    cliques = {frozenset({v, *around}) for v, around in neighbours(request).items()}
    z = [-1] * len(request["blocks"])
    return {
        "cover": {"cliques": sorted(map(sorted, cliques)), "multipliers": [1] * len(cliques), "blocks": z}
    }


def counts_any_colouring_out(request):
    """Takes a count that comes out even for a refutation."""
    cover = count_colours(request)
    return cover if len(cover["cover"]["cliques"]) == len(request["blocks"]) > 0 else answer(request)


def calls_its_answer_optimal(request):
    """Gives a lighter transversal's own weight as the bound."""
    found, light = answer(request), reweighted(request, lambda x: 0)
    for key in {"transversal", "partial_transversal"} & found.keys():
        found |= {key: light[key], "bound": sum(map(weights(request).get, light[key]))}
    return found


def ignores_partial(request):
    """Bounds only the full transversals."""
    found = answer(request | {"parameters": {"partial": False}})
    if request["parameters"]["partial"] and "transversal" in found:
        found["partial_transversal"] = found.pop("transversal")
        return found
    return answer(request)
