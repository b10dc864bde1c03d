"""Putting the views, the style and the scripts into one file."""

import gzip
import json
from base64 import b64encode
from hashlib import sha256
from html import escape
from importlib.resources import files
from string import Template

import certify
from reference.core.graph import Graph
from reference.core.instance import Instance
from reference.core.writing import Record
from reference.explain.figures import clip, count, sizes
from reference.explain.selection import PAGE, Room
from reference.explain.story import Story
from reference.tasks.request import TASKS

_SCRIPTS = ("elements.js", "layout.js", "picture.js", "plot.js", "panel.js", "stepper.js")


def render(
    instance: Instance,
    certificate: Record,
    verdict: certify.Verdict,
    *,
    opening: int | None = None,
    room: Room = PAGE,
) -> str:
    """Return the page of a certificate, given the checker's verdict on it. The page is ASCII."""
    story = Story(instance, certificate, verdict, opening)
    data = {
        "verified": verdict.verified,
        "steps": len(story.steps),
        "opening": story.opening,
        "views": story.views(room),
    }
    # As base64, no name can end the element that holds it.
    packed = gzip.compress(json.dumps(data, separators=(",", ":")).encode("ascii"), 6, mtime=0)
    style = _asset("page.css")
    script = _ascii_script('"use strict";\n' + "\n".join(map(_asset, _SCRIPTS)))
    task = certificate.get("task")
    task = task if isinstance(task, str) and task in TASKS else "unknown"
    meaning = certify.RULES.get(verdict.rule or "", "")
    texts = {
        "policy": f"default-src 'none'; style-src {_hash(style)}; script-src {_hash(script)}; "
        "base-uri 'none'; form-action 'none'",
        "status": "verified" if verdict.verified else "rejected",
        "verdict": "Verified" if verdict.verified else "Rejected",
        "mark": "✓" if verdict.verified else "✕",
        "message": clip(verdict.message, 2_000),
        "rule": "" if verdict.verified else f"Rule {verdict.rule}: {meaning}",
        "task": task,
        "sizes": _sizes(instance.graph, len(story.steps)),
    }
    page = Template(_asset("page.html")).substitute(
        {key: _text(text) for key, text in texts.items()},
        style=style,
        script=script,
        data=b64encode(packed).decode("ascii"),
    )
    return page.encode("ascii", "xmlcharrefreplace").decode("ascii")


def _asset(name: str) -> str:
    return (files("reference.explain") / "assets" / name).read_text(encoding="utf-8")


def _ascii_script(source: str) -> str:
    """Escape the symbols in the scripts' strings, so that the page survives any guess at its encoding."""
    return "".join(c if c.isascii() else json.dumps(c)[1:-1] for c in source)


def _hash(source: str) -> str:
    return f"'sha256-{b64encode(sha256(source.encode('ascii')).digest()).decode('ascii')}'"


def _text(text: str) -> str:
    return escape(text.encode("utf-8", "backslashreplace").decode("utf-8"))


def _sizes(G: Graph, steps: int) -> str:
    copies = "" if G.is_plain else ", counting copies"
    return " · ".join(
        [
            count(len(G.names), "vertex", "vertices"),
            count(sum(map(len, G.N)) // 2, "edge") + " between blocks",
            count(len(G.blocks), "block") + (f" of {sizes(G)}{copies}" if G.blocks else ""),
            f"no vertex has more than Δ = {count(G.max_degree, 'neighbour')}",
            count(steps, "step"),
        ]
    )
