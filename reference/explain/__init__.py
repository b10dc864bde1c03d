"""A certificate as a page to read. docs/explain.md describes the page."""

from html import escape
from typing import Any

import certify
from reference.explain.page import render
from reference.explain.reading import record
from reference.explain.selection import NOTEBOOK
from reference.formats.canonical import instance_from_json

__all__ = ["notebook_view"]


def notebook_view(instance: dict[str, Any], certificate: dict[str, Any]) -> str:
    """Check a certificate, and return its page as a sandboxed frame for a notebook's output.

    Both arguments are decoded JSON. The frame holds at most 200 views of steps.

    Raises
    ------
    certify.Unreadable
        If the checker cannot read one of them.
    """
    verdict = certify.check(instance, certificate, work_limit=False)  # A notebook can be interrupted.
    page = render(instance_from_json(instance), record(certificate), verdict, room=NOTEBOOK)
    return (
        f'<iframe title="A certificate, step by step" sandbox="allow-scripts" srcdoc="{escape(page)}" '
        'style="width:100%;height:760px;border:1px solid #8884;border-radius:8px"></iframe>'
    )
