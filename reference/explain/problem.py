"""The problem that each step receives. The checker works it out; nothing here applies a reduction."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from copy import copy
from fractions import Fraction
from itertools import takewhile

from certify import Unreadable
from certify.chain import Problem as Reported
from certify.checker import first_faulty_step
from reference.core.exact import Number, simplify
from reference.core.graph import Graph
from reference.core.instance import Instance
from reference.core.point import Point
from reference.core.writing import Record
from reference.explain.figures import brief, label, sizes
from reference.explain.picture import Picture, around
from reference.explain.reading import Names, items, kind_of, record
from reference.explain.view import View


class Problem:
    """A graph, weights and a goal, named as in docs/certificate-format.md, with the certificate's parts.

    Attributes
    ----------
    chain : the problems that steps 0, 1, … receive, as far as the checker accepts the reductions.
    position : this problem's place in ``chain``.
    resized : which step last changed the copies, and how, in words.
    weighed_by : the steps that changed the weights.
    """

    def __init__(self, instance: Instance, certificate: Record) -> None:
        self.instance, self.certificate = instance, certificate
        self.G, self.w = instance.graph, list(instance.w)
        self.names = Names(self.G)
        self.task = certificate.get("task")
        self.parameters = record(certificate.get("parameters"))
        self.answer = record(certificate.get("answer"))
        self.steps = items(certificate.get("steps"))
        self.L = set(self.names.vertices(self.parameters.get("avoid")))
        self.goal: Number | None = None
        self.gamma = Point([], 1)
        self.delta: Number = 0
        self.chain: list[Problem] = []
        self.position = 0
        self.resized = ""
        self.weighed_by: tuple[str, ...] = ()

    def ask_checker(self, verified: bool) -> None:
        """Fill ``chain``. The checker is not given the levels again, nor asked about the answer."""

        def observe(i: int, reported: Reported) -> None:
            self.chain.append((self.chain[-1] if self.chain else self)._becomes(reported, i))

        head = list(takewhile(lambda step: kind_of(step) not in ("level", "base"), self.steps))
        if head and self.task not in ("strong", "fractional"):
            shortened = self.certificate | {"steps": head}
            with suppress(Unreadable):  # a step past a limit, behind the fault that the verdict names
                first_faulty_step(self.instance.to_json(), shortened, observe, work_limit=not verified)

    def _becomes(self, reported: Reported, i: int) -> Problem:
        Q = copy(self)
        if added := reported.names[len(self.w) :]:
            Q.add_isolated({name: U for U, name in enumerate(added)})
        w = list(map(simplify, reported.w))
        step = kind_of(self.steps[i])
        step = step.replace("-", " ").title() if step[-1:].isdigit() else f"the {step} step"
        if any(copies and old != new for copies, old, new in zip(reported.m, Q.w, w, strict=True)):
            Q.weighed_by += (step,)
        if reported.m != Q.G.m:
            change = (
                "left vertices out" if max(reported.m) <= 1 else "set the copies (×), which b and Δ count"
            )
            Q.G, Q.resized = Q.G.with_multiplicities(reported.m), f"{step} {change}"
        Q.w, Q.gamma, Q.position = w, Point.of(reported.gamma or ()), i + 1
        Q.delta, Q.goal, Q.L = reported.delta, reported.goal, reported.L
        return Q

    @property
    def after(self) -> Problem:
        """The problem that the step passes on. There is an `IndexError` if the checker rejects the step."""
        return self.chain[self.position + 1]

    def add_isolated(self, homes: dict[str, int]) -> None:
        """Add named isolated vertices of weight 0 to blocks."""
        grown = self.G.with_isolated(list(homes.values()), "")
        self.G = Graph([*self.G.names, *homes], grown.N, grown.block_of, grown.blocks, grown.m)
        self.w = self.w + [0] * len(homes)
        self.names = Names(self.G)

    def mean_bound(self) -> Number:
        """Return the sum of the blocks' mean weights, which is w(G)/b if they are equal."""
        return Point.uniform(self.G).dot(self.w) if self.G.blocks else 0

    def weight(self, vertices: Iterable[int]) -> Number:
        """Return the weight of a set."""
        return sum(map(self.w.__getitem__, vertices))

    def load(self) -> Fraction:
        """Return the greatest γ(N(v))."""
        return Fraction(max(self.gamma.loads(self.G), default=0), self.gamma.denominator)

    def introduce(self, view: View, facts: dict[str, Number]) -> None:
        """Show b, Δ and further facts, and say why they and the weights differ from the instance's."""
        G, given = self.G, self.instance.graph
        view.facts({"b": G.b_min, "Δ": G.max_degree, **facts})
        if self.resized and (G.b_min, G.b_max) != (given.b_min, given.b_max):
            here = f"Here b is {brief(G.b_min)}, because {self.resized}."
            view.say(f"The instance has blocks of {sizes(given)}. {here}")
        if self.weighed_by:
            view.say(f"The weights are not the instance's: {' and '.join(self.weighed_by)} changed them.")

    def picture(self, **marks: Iterable[int]) -> Picture:
        """Return a picture of some blocks with the weights, and with these sets marked."""
        G, w = self.G, self.w
        sets = {name: dict.fromkeys(vertices) for name, vertices in marks.items()}
        marked = [v for S in sets.values() for v in sorted(S, key=w.__getitem__, reverse=True)]
        picture = around(G, marked or ([w.index(max(w))] if w else []))
        picture.marks, picture.sources = dict(sets), sets.get("M", ())
        if any(w):
            picture.caption, picture.label = "its weight", lambda v: label(w[v])
        return picture

    def shares(self, **marks: Iterable[int]) -> Picture:
        """Return `picture`, with each vertex's γ as well."""
        picture, (gamma, q) = self.picture(**marks), self.gamma
        picture.caption = "its weight, and its share γ if it has any" if any(self.w) else "its share γ"
        picture.change = lambda v: f"γ {label(Fraction(gamma[v], q))}" if gamma[v] else ""
        return picture
