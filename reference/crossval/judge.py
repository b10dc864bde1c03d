"""Having the checker judge what a solver replied."""

import json
from typing import NamedTuple

import certify
from reference.crossval.runners import Fault, Reply, Runner
from reference.exact import Number, quote
from reference.families.scope import WEIGHTED
from reference.instance import Instance


class Trial(NamedTuple):
    """One request put to one solver. ``weight`` is that of a verified transversal, for a weighted task."""

    request: Instance
    reply: Reply
    fault: Fault | None
    weight: Number | None = None


def encode(request: Instance) -> bytes:
    """Return a request as a solver reads it: one line of ASCII JSON."""
    return json.dumps(request.to_json()).encode("ascii") + b"\n"


def put_to(runner: Runner, request: Instance, timeout: float) -> Trial:
    """Ask a solver, and judge its reply."""
    reply = runner.ask(encode(request), timeout)
    if reply.fault is not None:
        return Trial(request, reply, reply.fault)

    def unreadable(why: str) -> Trial:
        return Trial(request, reply, Fault("unreadable output", None, why))

    if not reply.output.strip():
        return unreadable("it printed nothing")
    try:
        text = reply.output.decode(json.detect_encoding(reply.output)).strip(" \t\r\n")
        document = json.loads(text, parse_int=str, parse_float=str)
    except (ValueError, RecursionError) as error:
        return unreadable(f"the output is not one JSON value ({error}): {_start(reply)}")
    if not isinstance(document, dict):
        return unreadable(f"the answer must be a JSON object, not {_start(reply)}")

    # The solver's own text goes to the checker, so that no number is rounded and no repeated key is lost.
    if "answer" not in document:
        document, text = {"answer": document}, f'{{"answer": {text}}}'
    claim = {"task": request.task, "parameters": dict(request.parameters)}
    missing = "".join(f'"{key}": {json.dumps(x)}, ' for key, x in claim.items() if key not in document)
    try:
        verdict = certify.check(request.to_json(), "{" + missing + text[1:])
    except certify.Unreadable as error:
        if error.source != "certificate":
            raise
        return unreadable(str(error))
    if not verdict.verified:
        return Trial(request, reply, Fault("wrong answer", verdict.rule, verdict.message))

    answer = document["answer"]
    chosen = answer.get("transversal", answer.get("partial_transversal"))
    if request.task not in WEIGHTED or chosen is None:
        return Trial(request, reply, None)
    return Trial(request, reply, None, sum(request.weights.get(v, 0) for v in chosen))


def _start(reply: Reply) -> str:
    return quote(reply.output[:100].decode(errors="replace").strip())
