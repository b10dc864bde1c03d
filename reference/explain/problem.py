"""The current problem, which the reductions change as a certificate is replayed."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from reference.certificate import Record
from reference.exact import Number, common_denominator
from reference.explain.figures import label
from reference.explain.picture import Picture, sample
from reference.explain.reading import Names, items, record
from reference.graph import Graph
from reference.instance import Instance


class Point(NamedTuple):
    """A point γ of the linear program, over a common denominator."""

    numerators: list[int]
    denominator: int

    @classmethod
    def of(cls, values: Sequence[Number]) -> "Point":
        """Return the point with these coordinates."""
        q = common_denominator(values)
        return cls([x.numerator * (q // x.denominator) for x in values], q)

    def at(self, v: int) -> Fraction:
        """Return γ(v)."""
        return Fraction(self.numerators[v], self.denominator)

    def load(self, G: Graph) -> Fraction:
        """Return the greatest γ(N(v))."""
        return Fraction(max(G.neighbour_sums(self.numerators), default=0), self.denominator)

    def value(self, w: Sequence[Number]) -> Fraction:
        """Return γ·w."""
        return Fraction(sum(map(mul, self.numerators, w)), self.denominator)


class Problem:
    """The graph, weights and goal that the next step receives, named as in docs/certificate-format.md."""

    def __init__(self, instance: Instance, certificate: Record) -> None:
        self.G = instance.graph
        self.w = list(instance.w)
        self.names = Names(self.G)
        self.task = certificate.get("task")
        self.parameters = record(certificate.get("parameters"))
        self.answer = record(certificate.get("answer"))
        self.steps = items(certificate.get("steps"))
        self.L = set(self.names.vertices(self.parameters.get("avoid")))
        self.goal: Number = 0
        self.gamma = Point([], 1)
        self.delta: Number = 0
        self.loss: Number = 0
        self.degree_bounds: list[Number] = []
        """δ₀, δ₁, … of Lemma 18."""

    def add_isolated(self, homes: dict[str, int]) -> None:
        """Add named isolated vertices of weight 0 to blocks."""
        grown = self.G.with_isolated(list(homes.values()), "")
        self.G = Graph([*self.G.names, *homes], grown.N, grown.block_of, grown.blocks, grown.m)
        self.w += [0] * len(homes)
        self.names = Names(self.G)

    def mean_bound(self) -> Number:
        """Return the sum of the blocks' mean weights, which is w(G)/b if they are equal."""
        G, w = self.G, self.w
        totals: dict[int, Number] = dict.fromkeys(G.block_sizes.values(), 0)
        for U, block in G.blocks.items():
            totals[G.block_sizes[U]] += sum(G.m[v] * w[v] for v in block)
        return sum(Fraction(total, size) for size, total in totals.items())

    def weight(self, vertices: Iterable[int]) -> Number:
        """Return the weight of a set."""
        return sum(map(self.w.__getitem__, vertices))

    def picture(self, **marks: Iterable[int]) -> Picture:
        """Return a picture of some blocks with the weights, and with these sets marked."""
        G, w = self.G, self.w
        sets = {name: dict.fromkeys(vertices) for name, vertices in marks.items()}
        marked = [v for vertices in sets.values() for v in vertices]
        tiers = sample(G, marked)
        picture = Picture(G, marks=dict(sets), tiers=tiers, sources=sets.get("M", ()))
        picture.focus = [v for v in marked if G.block_of[v] in tiers]
        if any(w):
            picture.caption, picture.label = "its weight", lambda v: label(w[v])
        return picture
