"""Having the independent checker confirm a certificate of our own before anyone sees it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from reference.core.errors import InputError, InternalError
from reference.core.instance import Instance

if TYPE_CHECKING:
    from certify import Verdict


def verify(instance: Instance, certificate: bytes) -> Verdict:
    """Return the checker's verdict on a certificate that this package wrote.

    The work that it asks for has been done once already, so the limits on cost are lifted.

    Raises
    ------
    InputError
        If the checker cannot read the instance.
    InternalError
        If the checker rejects it.
    """
    import certify  # only now, as `transversal solve` often leaves the check to a second process

    try:
        verdict = certify.check(instance.to_json(), certificate, work_limit=False)
    except certify.Unreadable as error:
        raise InputError(f"the checker cannot read the {error.source}: {error}") from None
    if not verdict:
        raise InternalError(f"the checker refused our own certificate: {verdict}")
    return verdict
