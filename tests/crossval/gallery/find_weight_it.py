"""FindWeightIT at ε = 0, with a method for each line of the pseudocode, and what can go wrong there."""

from collections import Counter, deque

from tests.crossval.gallery.problem import Problem


class FindWeightIT:
    """A right solver for `weighted` and `it`. Levels are as printed on small weights, and long on others."""

    def __init__(self, P):
        self.P, self.w, self.M = P, list(P.w), [None] * len(P.blocks)
        self.roots = list(range(len(P.blocks)))
        self.long = max(P.w, default=0) > 30

    @classmethod
    def solve(cls, request):
        P = Problem(request)
        return P.answer(cls(P).run())

    def run(self):
        P, levels, seen = self.P, [], set()
        while stars := self.line_3():
            if self.line_4(stars):
                break
            leaves = [y for _, Y in stars for y in Y]
            B, D = [self.roots[-1], *(P.home[y] for y in leaves)], self.line_6(stars)
            if len(levels) > 1000 + 30 * len(P.names):  # only wrong answers are to count against a variant
                return FindWeightIT(P).run()
            h = Counter(v for d in D for v in P.N[d])
            gaps = (self.top(U) - self.w[v] for U in B for v in P.blocks[U] if v not in h)
            t = max(1, min(gaps, default=1)) if self.long else 1
            self.line_7(h, t, B)
            again = frozenset(D) in seen and self.long
            seen.add(frozenset(D))
            self.release({P.home[v] for v in h}, again)
            levels.append(self.line_9(stars))
            self.line_8()
        self.line_5()
        return self.line_13(levels)

    def top(self, U):
        return max(map(self.w.__getitem__, self.P.blocks[U]))

    def release(self, blocks, again):
        """Uncover the blocks whose vertex has left W. If a D has come ``again``, serve them all anew."""
        for U in sorted(blocks):
            if self.M[U] is not None and (again or self.M[U] not in self.line_2(U)):
                self.M[U] = None
                self.roots.append(U)
            if again:
                self.P.rng.shuffle(self.P.blocks[U])
        if again:
            self.P.rng.shuffle(self.roots)

    def grow(self, root, most=None):
        """Cover ``root`` by Haxell's alternating tree, or return the stars that dominate its blocks."""
        P, M, stars = self.P, self.M, []
        dominated, blocks, waiting = Counter(), {root}, deque(self.line_2(root))

        def dominate(vertices, change):
            for u in (u for v in vertices for u in P.N[v]):
                dominated[u] += change
                if not dominated[u]:
                    waiting.appendleft(u)

        while waiting and len(stars) != most:
            x = waiting.popleft()
            if dominated[x] or P.home[x] not in blocks or x not in self.line_2(P.home[x]):
                continue
            stars.append((x, Y := P.blockers(M, x)))
            dominate([x, *Y], 1)
            for y in Y:
                blocks.add(P.home[y])
                waiting += self.line_2(P.home[y])
            while not stars[-1][1]:
                x = stars[-1][0]
                y, M[P.home[x]] = M[P.home[x]], x
                if y is None:
                    return None
                while y not in stars[-1][1]:
                    centre, Y = stars.pop()
                    blocks -= {P.home[leaf] for leaf in Y}
                    dominate([centre, *Y], -1)
                    waiting.append(centre)
                stars[-1][1].remove(y)
                blocks.remove(P.home[y])
                dominate([y], -1)
        return stars

    def line_2(self, U):
        top = self.top(U)
        return [v for v in self.P.blocks[U] if self.w[v] == top]

    def line_3(self):
        while self.roots:
            if stars := self.grow(self.roots[-1]):
                return stars
            self.roots.pop()
        return None

    def line_4(self, stars):
        """Whether to stop here although FindITorBD found no IT."""
        return False

    def line_5(self):
        """M is FindITorBD's already."""

    def line_6(self, stars):
        return [v for x, Y in stars for v in (x, *Y)]

    def line_7(self, h, t, B):
        for v, count in h.items():
            self.w[v] -= t * count

    def line_8(self):
        """The loop of `run` goes on with the new weights."""

    def line_9(self, stars):
        return sorted(y for _, Y in stars for y in Y)

    def line_10(self, Y):
        while (v := self.line_11(Y)) is not None:
            self.line_12(v)

    def line_11(self, Y):
        return next(filter(self.is_free, Y), None)

    def is_free(self, v):
        return self.M[self.P.home[v]] != v and not self.P.blockers(self.M, v)

    def line_12(self, v):
        self.M[self.P.home[v]] = v

    def line_13(self, levels):
        for Y in reversed(levels):
            self.line_10(Y)
        return self.M


class AsPrinted(FindWeightIT):
    """Still right. Each call of FindITorBD starts from nothing, and not from the last call's PIT."""

    def release(self, blocks, again):
        super().release(blocks, again)
        self.M[:] = [None] * len(self.M)
        self.roots = self.P.rng.sample(range(len(self.M)), len(self.M)) if again else list(range(len(self.M)))


class Line2(AsPrinted):
    """W also has the vertices that are 1 below the heaviest."""

    def line_2(self, U):
        top = self.top(U)
        return sorted((v for v in self.P.blocks[U] if self.w[v] >= top - 1), key=lambda v: -self.w[v])


class Line3(AsPrinted):
    """FindITorBD stops at 4 stars, before D dominates."""

    def grow(self, root, most=None):
        return super().grow(root, 4)


class Line4(AsPrinted):
    """If the PIT at an obstruction can be completed greedily, that passes for an IT of G[W]."""

    def line_4(self, stars):
        M = list(self.M)
        for U in self.roots:
            free = (v for v in self.P.blocks[U] if not self.P.blockers(M, v))
            M[U] = max(free, key=self.w.__getitem__, default=None)
        if None not in M:
            self.M = M
        return None not in M


class Line5(AsPrinted):
    """The IT returned is one of G, and not of G[W]."""

    def line_5(self):
        plain = FindWeightIT(self.P)
        plain.w = [0] * len(self.w)
        self.M = plain.run()


class Line6(AsPrinted):
    """D is only the leaves."""

    def line_6(self, stars):
        return self.line_9(stars)


class Line7(AsPrinted):
    """Weights are lowered only in the blocks of B."""

    def line_7(self, h, t, B):
        super().line_7({v: count for v, count in h.items() if self.P.home[v] in B}, t, B)


class Line7InW(AsPrinted):
    """Only the vertices of W are lowered."""

    def line_7(self, h, t, B):
        super().line_7({v: count for v, count in h.items() if v in self.line_2(self.P.home[v])}, t, B)


class Line7Once(AsPrinted):
    """A weight falls by 1, however many neighbours it has in D."""

    def line_7(self, h, t, B):
        super().line_7(dict.fromkeys(h, 1), t, B)


class Line7Twice(AsPrinted):
    """Weights fall twice as far."""

    def line_7(self, h, t, B):
        super().line_7(h, 2 * t, B)


class Line8(AsPrinted):
    """The recursive call ignores the weights."""

    def line_8(self):
        self.w = [0] * len(self.w)


class Line9(AsPrinted):
    """Y is the leaves of the first star only."""

    def line_9(self, stars):
        return stars[0][1]


class Line10(AsPrinted):
    """There is one pass over Y, though a swap can free a vertex that was passed over."""

    def line_10(self, Y):
        for v in filter(self.is_free, Y):
            self.line_12(v)


class Line10If(AsPrinted):
    """`if` stands for `while`."""

    def line_10(self, Y):
        if (v := self.line_11(Y)) is not None:
            self.line_12(v)


class Line11(AsPrinted):
    """The vertex chosen is any of Y ∖ M, though another one passed the test."""

    def line_11(self, Y):
        if super().line_11(Y) is None:
            return None
        return next(v for v in Y if self.M[self.P.home[v]] != v)


class Line12(AsPrinted):
    """A swap is made only if it gains true weight."""

    def is_free(self, v):
        return super().is_free(v) and self.P.w[v] > self.P.w[self.M[self.P.home[v]]]


class Lines10To12(AsPrinted):
    """The swaps are left out."""

    def line_10(self, Y):
        pass


class Lines10To12Warm(Lines10To12):
    """The same, with the PIT carried from level to level, which leaves the swaps far less to do."""

    release = FindWeightIT.release


class Line13(AsPrinted):
    """Inner calls return the IT that they were given, and only the outermost keeps its swaps."""

    def line_13(self, levels):
        return super().line_13(levels[:1])


VARIANTS = [*AsPrinted.__subclasses__(), Lines10To12Warm]
