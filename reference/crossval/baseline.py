"""The reference and z3's optimum, as functions for a worker process, where a timeout can end them."""

from typing import Any

from reference.core.exact import to_json
from reference.core.writing import Record
from reference.formats.canonical import instance_from_json
from reference.tasks import solve

Z3_SECONDS = 2
HEAVIEST_SECONDS = 2


def answer(request: dict[str, Any]) -> Record:
    """Return the reference's answer to a request."""
    timeout = HEAVIEST_SECONDS if request["task"] == "heaviest" else None
    return solve(instance_from_json(request), request["task"], detail="answer", timeout=timeout).answer


def optimum(request: dict[str, Any]) -> int | str | None:
    """Return the weight of the heaviest IT, or None if there is no IT."""
    from certify.z3_crosscheck import heaviest_weight

    weight = heaviest_weight(request, timeout=Z3_SECONDS)
    return None if weight is None else to_json(weight)
