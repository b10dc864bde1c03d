"""Telling apart the things that Python callers hold, without importing the libraries that define them."""

import warnings
from collections.abc import Callable, Container, Iterable, Mapping
from inspect import currentframe, signature
from os import PathLike
from typing import Any

from reference.core.errors import InputError
from reference.core.exact import quote

_FROM_MATRIX = "nx.from_numpy_array(G) converts an adjacency matrix, and nx.Graph(list(map(tuple, G))) edges"
_TO_GRAPH = {
    "igraph": "G.to_networkx() converts it",
    "numpy": _FROM_MATRIX,
    "scipy": "nx.from_scipy_sparse_array(G) converts an adjacency matrix",
    "pandas": "nx.from_pandas_edgelist(G, source, target) converts a table of edges, "
    "and nx.from_pandas_adjacency(G) an adjacency matrix",
}


def kind_of(value: object) -> str:
    """Name a value's type for a message, with its library."""
    library, name = _library(value), type(value).__name__
    return name if library == "builtins" else f"{library}.{name}"


def _library(value: object) -> str:
    return type(value).__module__.partition(".")[0]


def check_graph(G: object) -> None:
    """Refuse anything but a NetworkX graph, and say how to convert it."""
    import networkx as nx

    if isinstance(G, nx.Graph):
        return
    if _library(G) in _TO_GRAPH:
        advice = _TO_GRAPH[_library(G)]
    elif isinstance(G, str | PathLike):
        advice = "read a file with one of NetworkX's readers, or give it to the command `transversal`"
    elif isinstance(G, Mapping) and "blocks" in G and "edges" in G:
        advice = "for an instance, take nx.Graph(G['edges']), and add the nodes of each of G['blocks']"
    elif isinstance(G, Mapping) and "nodes" in G:
        advice = "nx.node_link_graph(G) converts node-link data"
    elif isinstance(G, Mapping):
        advice = "nx.Graph(G) converts a mapping from each node to its neighbours"
    else:
        advice = "nx.Graph(edges) converts a list of edges, and nx.from_numpy_array(np.array(rows)) a matrix"
    raise InputError(f"G: expected a NetworkX graph, not {kind_of(G)}; {advice}")


def entries(value: Any) -> list[tuple[Any, Any]] | None:
    """Return the keys and values of a mapping or a pandas Series, and None for anything else."""
    if getattr(value, "ndim", 1) != 1 or not hasattr(value, "items"):
        return None
    if hasattr(value, "index") and hasattr(value, "array"):  # `items` would widen a float32
        return list(zip(value.index, value.array, strict=True))
    return list(value.items())


def tabulate(function: Callable[[Any], Any], nodes: Iterable[Any], place: str) -> list[tuple[Any, Any]]:
    """Return each node with a function's value there."""
    try:
        signature(function).bind(None)
    except TypeError:
        raise InputError(f"{place}: the function must take one argument, a node") from None
    except ValueError:
        pass  # some built-in functions have no signature
    return [(node, function(node)) for node in nodes]


def is_collection(value: Any) -> bool:
    """Whether a value has members. A string has only characters, and a DataFrame only headings."""
    if isinstance(value, str | bytes) or hasattr(value, "columns") or _library(value) == "scipy":
        return False
    return isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0


def members(value: Any, place: str, plural: str) -> list[Any]:
    """Return the members of a collection, and refuse one member that stands alone."""
    if is_collection(value):
        return list(value)
    if hasattr(value, "shape") and value.shape:
        raise InputError(f"{place}: expected a list of {plural}, not {kind_of(value)}; pass one column of it")
    raise InputError(
        f"{place}: expected a list of {plural}, not {quote(value)}; for one, write [{quote(value)}]"
    )


def spelt_out(value: Any, present: Container[Any], place: str, plural: str) -> Any:
    """Return a string as the list of its characters, with a warning, and anything else as it is.

    A string that is also the name of something ``present`` could mean either, and is refused.
    """
    if not isinstance(value, str | bytes):
        return value
    characters = list(value)
    if value in present and characters != [value]:
        raise InputError(
            f"{place}: {quote(value)} is itself one of the {plural}; write [{quote(value)}] for that one, "
            f"or list({quote(value)}) for its characters"
        )
    frame, depth = currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("reference."):
        frame, depth = frame.f_back, depth + 1
    # The text names no value, so that it is shown once for a call with many strings.
    advice = f"a string is read as a list of {plural}, one for each character; write a list to be explicit"
    warnings.warn(f"{place.partition('[')[0]}: {advice}", stacklevel=depth)
    return characters


def check_label(label: Any, place: str) -> None:
    """Refuse a label by which things cannot be grouped: a missing value, or a mutable one."""
    if _is_missing(label):
        raise InputError(f"{place} is {quote(label)}, which marks a missing value")
    try:
        hash(label)
    except TypeError:
        raise InputError(
            f"{place} is {quote(label)}, but must be hashable, as a string or a number is"
        ) from None


def _is_missing(value: Any) -> bool:
    if isinstance(value, tuple):  # a label of several columns, where None is as good a part as any
        return any(part is not None and _is_missing(part) for part in value)
    if is_collection(value):
        return False
    try:
        return value is None or not value == value  # noqa: SIM201
    except (TypeError, ArithmeticError):  # pandas' NA, and a signalling NaN, do not even compare
        return True
