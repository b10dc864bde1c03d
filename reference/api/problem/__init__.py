"""The paper's 29 functions on a NetworkX graph, one at a time. docs/tour.md goes through them."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, Generic

from reference import results
from reference.api.arguments import check_graph
from reference.api.nodes import Blocks, NodeWeights, instance_of_graph
from reference.api.problem.levels import chosen_level, replayed_level
from reference.api.problem.parameters import CLAIMS, read_argument
from reference.api.problem.translation import Translation
from reference.api.solved import result_of
from reference.core.errors import HypothesisError, InputError, InternalError
from reference.core.exact import quote
from reference.core.instance import Instance
from reference.core.reports import Base, Level
from reference.core.run import Detail, Engine, Levels, Run
from reference.core.writing import write_colouring, write_outcome, write_pair
from reference.paper.find_weight_it import find_weight_it, integer_weights
from reference.paper.index import STATEMENTS
from reference.results import Node
from reference.tasks.request import settle_parameters

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["Problem"]

_WRITERS: dict[str, Callable[..., Any]] = {"pair": write_pair, "strong": write_colouring}


class Problem(Generic[Node]):
    """A graph with its blocks and weights, on which any statement of the paper can be called.

    Parameters
    ----------
    G, blocks, weight : as for `reference.weighted_transversal`. If no node has a "weight", all weigh 0.
    copies : how many copies of itself each node stands for, given in any of the ways that weights are.
    engine : "fast" or "printed", for each call that does not name one.

    Examples
    --------
    >>> import networkx as nx
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> problem.call("Corollary 25", v=4).transversal
    (4, 1)
    """

    def __init__(
        self,
        G: nx.Graph[Node],
        blocks: Blocks[Node],
        weight: NodeWeights[Node] = "weight",
        *,
        copies: NodeWeights[Node] = None,
        engine: Engine = "fast",
    ) -> None:
        check_graph(G)
        if isinstance(weight, str) and weight == "weight" and not any(weight in G.nodes[v] for v in G):
            weight = None
        instance, self._naming = instance_of_graph(G, blocks, weight)
        if copies is not None:
            try:  # They are read just as weights are.
                m: Mapping[str, Any] = instance_of_graph(G, [list(G)] if len(G) else [], copies)[0].weights
            except InputError as error:
                raise InputError(str(error).replace("weight", "copies", 1)) from None
            instance = Instance(instance.blocks, instance.edges, instance.weights, m)
        self._instance, self._engine = instance, engine
        self._nodes = Translation(instance, self._naming)

    def call(
        self,
        statement: Callable[..., Any] | str | int,
        *,
        seed: int = 0,
        detail: Detail = "steps",
        levels: Levels = "auto",
        find_it_or_bd: Callable[..., Any] | None = None,
        engine: Engine | None = None,
        **arguments: Any,
    ) -> Any:
        """Call one of the 29 functions, and return its result in this graph's nodes.

        Parameters
        ----------
        statement : the function, its statement's name such as "Lemma 8", or that statement's number.
        find_it_or_bd : your own FindITorBD, as a function of a graph, its blocks and ε. It returns the
            nodes of an IT, or has the five fields of `results.Obstruction`, as attributes or keys.
        **arguments : the function's own, apart from G, w, run and random. Vertices are nodes, and
            ``gamma`` maps nodes to numbers. ``level`` is by default the first of `levels`.

        Returns
        -------
        What a task would, verified by the checker. Statements 9 to 14 give an inequality, Lemma 17 a
        `results.Subgraph`, and Theorems 15, 16 and 28, which take no graph, their own result.

        Raises
        ------
        InputError
            If an argument is missing or malformed, or ``find_it_or_bd`` breaks Theorem 3.
        HypothesisError
            If the graph lies outside the statement.
        """
        number, function = _look_up(statement)
        name, G = STATEMENTS[number - 1].name, self._instance.graph
        subroutine = None if find_it_or_bd is None else self._nodes.subroutine(find_it_or_bd)
        run = Run(seed, detail, levels=levels, find_it_or_bd=subroutine, engine=engine or self._engine)
        w = integer_weights(G, self._instance.w) if number == 7 else self._instance.w
        supplied = {"G": G, "w": w, "run": run, "random": run.random}

        wanted = inspect.signature(function).parameters
        own = [key for key in wanted if key not in supplied]
        for key in arguments.keys() - own:
            raise InputError(f"{name} has no argument {quote(key)}; it takes {', '.join(own) or 'none'}")
        if "level" in wanted and "level" not in arguments:
            arguments["level"] = self._first_level(
                seed=seed, levels=levels, find_it_or_bd=find_it_or_bd, engine=engine
            )
        given = {key: read_argument(name, wanted[key], arguments, self._nodes) for key in own}
        outcome = function(**{key: supplied[key] for key in wanted if key in supplied}, **given)

        if name == "Lemma 17":
            return self._nodes.subgraph(outcome)
        return self._verified(name, given, outcome, run) if name in CLAIMS else outcome

    def levels(
        self,
        *,
        seed: int = 0,
        levels: Levels = "auto",
        find_it_or_bd: Callable[..., Any] | None = None,
        engine: Engine | None = None,
    ) -> list[results.Level[Node]]:
        """Run FindWeightIT on the weights, which must be integers, and return its levels from the top."""
        subroutine = None if find_it_or_bd is None else self._nodes.subroutine(find_it_or_bd)
        run = Run(seed, levels=levels, find_it_or_bd=subroutine, engine=engine or self._engine)
        G, w = self._instance.graph, integer_weights(self._instance.graph, self._instance.w)
        find_weight_it(G, w, run)
        taken = [step for _, step in run.unwritten if isinstance(step, Level)]
        base = next((step.transversal for _, step in run.unwritten if isinstance(step, Base)), {})
        return [self._nodes.level(x, partial(replayed_level, w, taken, base, i)) for i, x in enumerate(taken)]

    def level(
        self,
        *,
        blocks: Iterable[int],
        centres: Iterable[Node],
        leaves: Iterable[Node],
        dominating_set: Iterable[Node] | None = None,
        constellation_blocks: Iterable[int] | None = None,
        length: int = 1,
        transversal: Iterable[Node] | None = None,
    ) -> results.Level[Node]:
        """Return a first level of your own choosing, on which to try statements 9 to 14.

        Parameters
        ----------
        blocks, centres, leaves, dominating_set, constellation_blocks : an obstruction among the heaviest
            vertices. By default D is the centres with the leaves, and B₀ is B.
        length : t, which may be too great.
        transversal : the IT that the recursive call returns, which may be too light. By default it is run.

        Raises
        ------
        InputError
            If those are no obstruction, or no IT.
        """
        if type(length) is not int or length < 1:
            raise InputError(f"length: {quote(length)} is not a positive integer")
        G = self._instance.graph
        fields: dict[str, Any] = {"blocks": blocks, "centres": centres, "leaves": leaves}
        fields |= {"dominating_set": dominating_set, "constellation_blocks": constellation_blocks}
        obstruction = self._nodes.obstruction(G, fields)
        M = None if transversal is None else self._nodes.transversal(G, transversal)
        whole = partial(chosen_level, G, integer_weights(G, self._instance.w), obstruction, length, M)
        return self._nodes.level(whole().report(), whole)

    def _first_level(self, **options: Any) -> results.Level[Node]:
        for level in self.levels(**options):
            return level
        raise HypothesisError("there is no level, as the heaviest vertices of the blocks already hold an IT")

    def _verified(self, name: str, given: dict[str, Any], outcome: Any, run: Run) -> Any:
        """Make a certificate for the task that has the statement's claim, and have it checked."""
        instance, (task, parameters) = self._instance, CLAIMS[name]
        if task not in ("lp", "pit", "fractional"):  # Those functions return a task's answer already.
            outcome = _WRITERS.get(task, write_outcome)(instance.graph, outcome)
        settled = settle_parameters(instance, task, parameters(given, instance.graph.names))
        if name != "Proposition 19":
            return result_of(instance, self._naming, run.certificate(task, settled, outcome))

        # No task has this claim, so the checker sees only an IT, and its weight is tested here.
        result = result_of(instance, self._naming, Run().certificate(task, settled, outcome))
        bound = (1 - given["loss"]) * given["gamma"].dot(instance.w)
        if result.weight < bound:
            raise InternalError("Proposition 19 failed: the IT weighs less than (1 − λ)·γ·w")
        return replace(result, bound=bound)


def _look_up(statement: object) -> tuple[int, Callable[..., Any]]:
    """Return the number and the function of a statement."""
    path = f"{getattr(statement, '__module__', '')}.{getattr(statement, '__name__', '')}"
    for number, known in enumerate(STATEMENTS, 1):
        function = f"reference.paper.{known.function}"
        if path == function or str(statement).lower() in (known.name.lower(), str(number)):
            return number, resolve_name(function)
    raise InputError(
        f"{quote(statement)} is not one of the 29 statements that `transversal statements` lists"
    )
