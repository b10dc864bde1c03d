"""Solvers that are right on small cases, and do not scale."""

from tests.crossval.gallery.find_weight_it import FindWeightIT
from tests.crossval.gallery.problem import Problem


def fixed_array(request):
    """Keeps a flag for each vertex in an array of 256."""
    P, chosen = Problem(request), [False] * 256
    for v in FindWeightIT(P).run():
        chosen[v] = True
    return P.answer(v for v, flag in enumerate(chosen) if flag)


def deep_recursion(request):
    """Solves each component on its own, and finds them by a recursive search."""
    P, component = Problem(request), {}

    def visit(U, first):
        component[U] = first
        for v in P.blocks[U]:
            for u in P.N[v]:
                if P.home[u] not in component:
                    visit(P.home[u], first)

    for U in range(len(P.blocks)):
        if U not in component:
            visit(U, U)
    solver = FindWeightIT(P)
    solver.roots.sort(key=component.get)
    return P.answer(solver.run())


def quadratic(request):
    """Looks each name up in a list. It is never wrong."""
    P = Problem(request, [name for block in request["blocks"] for name in block].index)
    return P.answer(FindWeightIT(P).run())
