"""Having the independent checker confirm a certificate of our own before anyone sees it."""

import certify
from reference.errors import InputError, InternalError
from reference.instance import Instance


def verify(instance: Instance, certificate: bytes) -> certify.Verdict:
    """Return the checker's verdict on a certificate that this package wrote.

    The work that it asks for has been done once already, so there is no limit on that.

    Raises
    ------
    InputError
        If the instance or the certificate is past one of the checker's limits.
    InternalError
        If the checker rejects it.
    """
    try:
        verdict = certify.check(instance.to_json(), certificate, work_limit=False)
    except certify.Unreadable as error:
        raise InputError(f"the checker cannot read the {error.source}: {error}") from None
    if not verdict:
        raise InternalError(f"the checker refused our own certificate: {verdict}")
    return verdict
