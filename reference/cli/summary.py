"""A few lines for a person about an instance, and about what was found in it."""

from collections.abc import Sequence
from itertools import groupby

from reference.core.certificate import LONG_LEVELS, PRINTED_ENGINE, Certificate
from reference.core.exact import quote, show
from reference.core.graph import Graph
from reference.core.instance import Instance
from reference.core.writing import Record
from reference.formats.text import counted

_SHOWN = 12


def describe(G: Graph) -> str:
    """Return the sizes of G in one line."""
    sizes = show(G.b_min) if G.b_min == G.b_max else f"{show(G.b_min)} to {show(G.b_max)}"
    vertices, edges = counted(len(G.names), "vertex", "vertices"), counted(sum(map(len, G.N)) // 2, "edge")
    blocks = f"{counted(len(G.blocks), 'block')} of {sizes}{'' if G.is_plain else ' copies'}"
    return f"{vertices}, {edges} between blocks, {blocks}, Δ = {show(G.max_degree)}"


def summarise(instance: Instance, certificate: Certificate) -> list[str]:
    """Return the lines that follow the verdict."""
    rows = {
        "instance": describe(instance.graph),
        "route": _route(certificate) + _engine(certificate),
        **_answer(certificate.answer),
    }
    if certificate.task == "heaviest" and "bound" not in certificate.answer:
        rows["try"] = "--partial, which lets blocks stay empty"
    return [f"  {label + ':':<13}{text}" for label, text in rows.items() if text]


def _route(certificate: Certificate) -> str:
    if "corollary-26" in certificate.route:
        return f"Corollary 26, with {counted(certificate.route.count('recolour'), 'step')} of its proof"
    if "column" in certificate.route:
        return f"Theorem 28, with {counted(certificate.route.count('column'), 'call')} of its oracle"
    parts = []
    for step, repeats in groupby(
        step for step in certificate.route if step not in ("base", LONG_LEVELS, PRINTED_ENGINE)
    ):
        name = step.replace("-", " ").title() if step[-1].isdigit() and "-" in step else step
        parts.append(name if (times := len(list(repeats))) == 1 else f"{name} × {times}")
    levels = sum(step["step"] == "level" for step in certificate.steps)
    return " → ".join(parts) + (f" ({counted(levels, 'level')})" if levels else "")


def _engine(certificate: Certificate) -> str:
    """Say how the paper's algorithms ran, if the route has any of its statements."""
    route = certificate.route
    if not any(step.startswith(("theorem-", "corollary-", "lemma-", "column")) for step in route):
        return ""
    long = f", with {LONG_LEVELS}" if LONG_LEVELS in route else ""
    return f"{long} on the {'printed' if PRINTED_ENGINE in route else 'fast'} engine"


def _answer(answer: Record) -> dict[str, str]:
    if "colours" in answer:
        return {"colours": _listed([f"{_name(v)}={colour}" for v, colour in answer["colours"].items()])}
    if "dominating_set" in answer:
        return {"B": _listed(list(map(str, answer["blocks"]))), "D": _names(answer["dominating_set"])}
    if "transversals" in answer:
        return {f"IT {i}": _names(M) for i, M in enumerate(answer["transversals"][:2], 1)}
    return {"transversal": _names(answer.get("transversal") or answer.get("partial_transversal", []))}


def _name(name: str) -> str:
    return name if name and name.isprintable() and len(name) < 60 and ", " not in name else quote(name)


def _names(names: Sequence[str]) -> str:
    return _listed(list(map(_name, names)))


def _listed(items: Sequence[str]) -> str:
    return ", ".join(items[:_SHOWN]) + (f" and {len(items) - _SHOWN:,} more" if len(items) > _SHOWN else "")
