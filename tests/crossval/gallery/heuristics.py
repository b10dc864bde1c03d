"""Heuristics, each a fair attempt of its kind: exact weights, a test of the bound, and a generous budget."""

from math import exp

from tests.crossval.gallery.problem import Problem


def budget(P):
    """How many moves a local search may make."""
    return 100_000 + 100 * len(P.names)


def improve(P, M):
    """Fill blocks and gain weight by 1-swaps, and by 2-swaps that move the one blocker aside."""

    def worth(v):
        return -1 - P.bound if v is None else P.w[v]

    def move(U):
        old = M[U]
        for v in sorted(P.blocks[U], key=worth, reverse=True):
            blockers = P.blockers(M, v)
            M[U] = v
            if not blockers and worth(v) > worth(old):
                return True
            if len(blockers) == 1:
                (y,) = blockers
                for x in sorted(P.blocks[P.home[y]], key=worth, reverse=True):
                    if worth(v) + worth(x) > worth(old) + worth(y) and not P.blockers(M, x):
                        M[P.home[y]] = x
                        return True
            M[U] = old
        return False

    while any([move(U) for U in range(len(M))]):  # noqa: C419  (every block gets its turn)
        pass
    return M


def first_fit(P, order):
    M = [None] * len(P.blocks)
    for v in order:
        if M[P.home[v]] is None and not P.blockers(M, v):
            M[P.home[v]] = v
    return M


def greedy_start(P, noise=0):
    """Take the heaviest vertices first, with up to ``noise`` percent added to each weight."""
    key = {v: (P.w[v] * (100 + P.rng.randint(0, noise)), P.rng.random()) for U in P.blocks for v in U}
    return improve(P, first_fit(P, sorted(key, key=key.get, reverse=True)))


def greedy_with_swaps_and_restarts(request):
    P = Problem(request)
    for restart in range(51):
        if P.is_solved(M := greedy_start(P, noise=10 * restart)):
            break
    return P.answer(M)


class Assignment:
    """One vertex in every block, with the number of chosen neighbours of each vertex."""

    def __init__(self, P, start):
        self.P, self.M, self.clashes, self.weight = P, [None] * len(P.blocks), [0] * len(P.names), 0
        self.unhappy, self.place = [], {}
        for block, v in zip(P.blocks, start, strict=True):
            self.put(P.rng.choice(block) if v is None else v)

    def put(self, v):
        P, M = self.P, self.M
        old, M[P.home[v]] = M[P.home[v]], v
        for end, change in ((v, 1),) if old is None else ((old, -1), (v, 1)):
            self.weight += change * P.w[end]
            for u in P.N[end]:
                self.clashes[u] += change
                if M[P.home[u]] == u:
                    self._review(u)
        self._review(v)

    def _review(self, v):
        U = self.P.home[v]
        if self.clashes[v] and U not in self.place:
            self.place[U] = len(self.unhappy)
            self.unhappy.append(U)
        elif not self.clashes[v] and U in self.place:
            last = self.unhappy[-1]
            self.unhappy[self.place[U]], self.place[last] = last, self.place[U]
            del self.unhappy[-1], self.place[U]

    def is_solved(self):
        return not self.unhappy and self.weight >= self.P.bound


def moser_tardos(request):
    """Resample both blocks of a chosen edge."""
    P = Problem(request)
    A = Assignment(P, [None] * len(P.blocks))
    for _ in range(budget(P)):
        if not A.unhappy:
            break
        v = A.M[P.rng.choice(A.unhappy)]
        for u in (v, P.rng.choice(P.blockers(A.M, v))):
            A.put(P.rng.choice(P.blocks[P.home[u]]))
    return P.answer(A.M)


def min_conflicts(request):
    """Move a block in conflict to its best other vertex, or one time in twenty to any."""
    P = Problem(request)
    A = Assignment(P, greedy_start(P))
    for _ in range(budget(P)):
        if not A.unhappy:
            break
        U = P.rng.choice(A.unhappy)
        best = min(P.blocks[U], key=lambda v: (v == A.M[U], A.clashes[v], P.rng.random()))
        A.put(best if P.rng.random() < 0.95 else P.rng.choice(P.blocks[U]))
    return P.answer(A.M)


def scaled(P):
    """Return the weights in units of the largest, so that a conflict at 1.1 is never worth its weight."""
    unit = max(P.w, default=0) or 1
    return [x / unit for x in P.w]


def finish(P, A):
    """Drop what is in conflict, and improve the rest with exact weights."""
    return improve(P, first_fit(P, A.M))


def simulated_annealing(request):
    """Four coolings, each twice as long as the last, on the weight less a penalty for conflicts."""
    P = Problem(request)
    M, w, random = greedy_start(P), scaled(P), P.rng.random
    vertices = [v for block in P.blocks for v in block]
    for steps in (budget(P) // 4 << i for i in range(4)):
        if P.is_solved(M):
            break
        A = Assignment(P, M)
        for step in range(steps):
            v = vertices[int(random() * len(vertices))]
            x = A.M[P.home[v]]
            gain = w[v] - w[x] - 1.1 * (A.clashes[v] - A.clashes[x])
            if v != x and (gain >= 0 or random() < exp(gain / (0.5 * 0.02 ** (step / steps)))):
                A.put(v)
                if A.is_solved():
                    break
        M = finish(P, A)
    return P.answer(M)


def tabu_search(request):
    """Make the best move of a block in conflict, or else of a few, and forbid undoing it for a while."""
    P = Problem(request)
    A, w, rng = Assignment(P, greedy_start(P)), scaled(P), P.rng
    until = [0] * len(P.names)
    for step in range(budget(P)):
        if A.is_solved():
            break
        pool = A.unhappy or range(len(A.M))
        moves = [
            (w[v] - w[x] - 1.1 * (A.clashes[v] - A.clashes[x]), rng.random(), v, x)
            for U in (pool if len(pool) <= 4 else rng.sample(pool, 4))
            for x in [A.M[U]]
            for v in P.blocks[U]
            if v != x and (until[v] <= step or (A.clashes[x] and not A.clashes[v]))
        ]
        if moves:
            *_, v, x = max(moves)
            A.put(v)
            until[x] = step + rng.randint(3, 12)
    return P.answer(finish(P, A))


def lp_rounding(request):
    """Solve the LP with a row for each edge, round it 50 times at random, and repair each by swaps."""
    from scipy.optimize import linprog
    from scipy.sparse import coo_array

    def matrix(rows):
        entries = [(i, v) for i, row in enumerate(rows) for v in row]
        return coo_array(([1] * len(entries), tuple(zip(*entries, strict=True))), (len(rows), len(P.names)))

    P = Problem(request)
    if P.is_solved(M := greedy_start(P)):
        return P.answer(M)
    edges = [(u, v) for u, around in enumerate(P.N) for v in around if u < v]
    ones = [1] * len(edges), [1] * len(P.blocks)
    x = linprog([-y for y in scaled(P)], matrix(edges), ones[0], matrix(P.blocks), ones[1], (0, 1)).x
    for _ in range(50):
        key = {v: P.rng.expovariate(max(x[v], 1e-9)) for block in P.blocks for v in block}
        if P.is_solved(M := improve(P, first_fit(P, sorted(key, key=key.get)))):
            break
    return P.answer(M)


def matching_for_each_block(request):
    """Colour the blocks one by one, each by a matching of its vertices to colours, with 20 restarts."""
    P = Problem(request)
    b = max(map(len, P.blocks), default=0)

    def augment(v, holder, seen):
        for c in P.rng.sample(range(b), b):
            if c not in seen and c not in map(colour.get, P.N[v]):
                seen.add(c)
                if c not in holder or augment(holder[c], holder, seen):
                    holder[c] = v
                    return True
        return False

    for _ in range(21):
        colour = {}
        for block in P.rng.sample(P.blocks, len(P.blocks)):
            holder = {}
            for v in block:
                augment(v, holder, set())
            colour |= {v: c for c, v in holder.items()}
        if len(colour) == len(P.names):
            break
    return {"colours": {P.names[v]: c for v, c in colour.items()}}
