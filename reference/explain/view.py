"""One screen of the page: the answer, or a step."""

import operator
from collections.abc import Iterable, Sequence
from itertools import islice

from reference.core.exact import Number
from reference.core.graph import Graph
from reference.core.writing import Record
from reference.explain.figures import brief, clip, figure, sides
from reference.explain.picture import Picture, draw
from reference.explain.terms import glossary

MAX_ROWS = 2_000
"""The rows of a table of the answer. A step's table has `MAX_STEP_ROWS`."""
MAX_STEP_ROWS = 50

_RELATIONS = {"<": operator.lt, "≤": operator.le, "=": operator.eq, "≥": operator.ge, ">": operator.gt}


class View:
    """Collects a title, a picture, and a column of prose and figures, as JSON.

    Parameters
    ----------
    step : the position in ``steps``, or None for the answer.
    verified : whether the checker accepted the certificate. If not, no inequality is shown as holding.
    faults : the vertices to mark as at fault.
    held : whether the page has room for this view. If not, the step is only replayed.
    """

    def __init__(self, step: int | None, verified: bool, faults: Sequence[int], held: bool = True) -> None:
        self.verified = verified
        self.faults = faults
        self.held = held
        self.items: list[Record] = []
        self.json: Record = {"step": step, "items": self.items, "tables": []}
        self._formulas: list[str] = []
        self._meanings: dict[str, str] = {}

    def title(self, name: str, summary: str, group: str = "") -> None:
        """Name the view. Neighbouring views of one ``group`` share a place in the route."""
        self.json.update(title=name, summary=summary, group=group or name)
        self._formulas.append(summary)

    def define(self, meanings: dict[str, str]) -> None:
        """Say what some symbols mean in this view. The usual ones are in `terms`, and need no mention."""
        self._meanings |= meanings

    def mention(self, text: str) -> None:
        """Have the symbols of a text defined, though no formula has them."""
        self._formulas.append(text)

    def finish(self) -> Record:
        """Return the JSON, with the meaning of each symbol in the summary, the formulas and the picture."""
        return self.json | {"terms": glossary(self._formulas, self._meanings)}

    def heading(self, text: str) -> None:
        """Begin a section."""
        self.items.append({"type": "heading", "text": text})

    def say(self, text: str) -> None:
        """Add a paragraph."""
        self.items.append({"type": "text", "text": text})

    def warn(self, text: str) -> None:
        """Add a paragraph that must not be missed."""
        self.items.append({"type": "warning", "text": text})

    def facts(self, facts: dict[str, Number]) -> None:
        """Add a row of named figures."""
        self.items.append({"type": "facts", "facts": [[name, figure(x)] for name, x in facts.items()]})
        self._formulas.extend(facts)

    def program(self, *lines: tuple[str, str]) -> None:
        """State a linear program. Each line is a formula with a few words before it."""
        self.items.append({"type": "program", "lines": lines})
        self._formulas.extend(formula for _, formula in lines)

    def compare(
        self,
        source: str,
        left: tuple[str, Number],
        relation: str,
        right: tuple[str, Number],
        exact: bool = True,
    ) -> None:
        """Add an inequality, each side a formula with its value. The right is irrational unless ``exact``."""
        x, y = left[1], right[1]
        holds = _RELATIONS[relation](x, y)
        formula, figures = f"{left[0]} {relation} {right[0]}", sides(x, y, exact)
        self._formulas += [source, formula]
        item = {
            "type": "check",
            "source": source,
            "formula": formula,
            "left": figures[0],
            "relation": relation,
            "right": figures[1],
            "status": "fails" if not holds else "holds" if self.verified else "unchecked",
        }
        if holds and relation != "=":
            item["margin"] = "with equality" if x == y else f"by {brief(x - y if x > y else y - x, 4)}"
        self.items.append(item)

    def table(
        self,
        title: str,
        head: Sequence[str],
        rows: Iterable[Sequence[str]],
        total: int,
        *,
        unfolded: bool = False,
    ) -> None:
        """Add the first rows of a table that has ``total`` of them."""
        limit = MAX_ROWS if self.json["step"] is None else MAX_STEP_ROWS
        if kept := [[clip(cell, 300) for cell in row] for row in islice(rows, limit)]:
            size = f"{total:,}" if len(kept) >= total else f"the first {len(kept):,} of {total:,}"
            self.json["tables"].append(
                {"title": f"{title} ({size})", "head": head, "rows": kept, "open": unfolded}
            )

    def draw(self, picture: Picture) -> None:
        """Set the picture."""
        if self.held:
            self.json["picture"] = drawn = draw(picture, self.faults)
            self._formulas.append(drawn["note"])
            if picture.block_marks.get("B0"):
                self._formulas.append("B₀")

    def plot(self, series: str, value: Number, top: Number, bar: int = 0) -> None:
        """Put the step on the plot, whose axis runs from 0 to ``top``. Only its position there is rounded."""
        height = int(min(max(value, 0), top) * 10_000 // top) if top > 0 else 0
        self.json["plot"] = {
            "series": series,
            "y": height,
            "text": brief(value),
            "top": brief(top),
            "bar": bar,
        }


def listing(G: Graph, vertices: Sequence[int], limit: int = 30) -> str:
    """Name the first of some vertices."""
    names = ", ".join(clip(name, 40) for name in G.named(vertices[:limit]))
    return names + (", …" if len(vertices) > limit else "") if vertices else "none"
