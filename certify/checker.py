"""A whole check: the instance, the request, the answer, and then every step."""

import gc

from certify.answers import check_answer
from certify.decoding import decode
from certify.request import check_format, read_instance, read_request
from certify.steps import Steps
from certify.values import array, record
from certify.verdict import Rejected, Verdict, counted, quote


def check(instance: object, certificate: object, task: str | None = None) -> Verdict:
    """Decide whether a certificate establishes its claim about an instance.

    Parameters
    ----------
    instance, certificate
        Each is JSON as bytes or text, or a decoded value, in which a float means its shortest decimal form.
        Neither is changed.
    task
        If given, a certificate for any other task is rejected.

    Raises
    ------
    Unreadable
        If either is not JSON or is past a limit, or if the instance is malformed.

    Examples
    --------
    >>> instance = {"blocks": [["a", "b"], ["c", "d"]], "edges": [["a", "c"]]}
    >>> print(check(instance, {"task": "it", "answer": {"transversal": ["a", "d"]}}))
    VERIFIED: an independent transversal of 2 blocks (0 steps checked)
    >>> print(check(instance, {"task": "it", "answer": {"transversal": ["a", "c"]}}))
    REJECTED [independence]: transversal has two adjacent vertices: "a", "c"
    """
    steps = Steps()
    collecting = gc.isenabled()
    gc.disable()  # The collector would scan millions of lists, again and again, and find no cycle.
    try:
        return Verdict(True, None, _establish(instance, certificate, task, steps), None, ())
    except Rejected as error:
        return Verdict(False, error.rule, f"{steps.place()}{error}", steps.at, error.vertices)
    finally:
        if collecting:
            gc.enable()


def _establish(instance: object, source: object, task: str | None, steps: Steps) -> str:
    """Return the claim in words, or raise."""
    G, asked = read_instance(instance)
    certificate = record(
        decode(source), "the certificate", ("task", "answer"), ("format", "parameters", "steps")
    )
    check_format(certificate, "transversal-certificate/1")
    request = read_request(G, certificate)
    if task is not None and task != request.task:
        raise Rejected("request-mismatch", f"the certificate is for {quote(request.task)}, not {quote(task)}")
    if asked is not None and asked != request:
        raise Rejected(
            "request-mismatch", "the task or its parameters are not those that the instance asks for"
        )
    claim = check_answer(G, request, certificate["answer"])

    steps.listed = array(certificate.get("steps", []), "steps")
    if steps.remain() and G.blocks and claim.first:
        from certify import applications, reductions  # A bare answer needs none of this.

        if request.task == "strong":
            applications.follow_recolourings(G, steps, claim.result)
        elif request.task == "fractional":
            applications.follow_columns(G, steps, claim.result)
        else:
            reductions.Chain(G, request.parameters, claim, steps).follow()
    if steps.remain():
        steps.take()  # No kind of step may come now, so this rejects.
    return f"{claim.text} ({counted(steps.taken, 'step')} checked)"
