"""Runs that between them have every task and every kind of step, and ways to read a page."""

import gzip
import json
import re
from base64 import b64decode
from fractions import Fraction
from functools import cache

import certify
from reference import families
from reference.core.instance import Instance
from reference.explain.page import render
from reference.explain.reading import decode
from reference.formats.canonical import instance_from_json
from reference.tasks import solve
from reference.tasks.request import TASKS
from tests.common import ROOT


def with_copies(instance, copies):
    return Instance(instance.blocks, instance.edges, instance.weights, dict.fromkeys(instance.index, copies))


DEMO = instance_from_json(json.loads((ROOT / "docs/examples/demo.json").read_bytes()))
BAITED = families.baited(3, slack=1, max_weight=20)
SWAPPING = families.baited(3, slack=1, max_weight=100, seed=4)
TIGHT = families.baited(2, max_weight=20)
ROOMY = families.random_instance(2, block_size=6, blocks=5, max_weight=9)
ALTERNATING = families.alternating(2, blocks=5)
NO_IT = families.szabo_tardos(2)
UNEQUAL = Instance([["a", "b", "c"], ["d", "e", "f", "g"]], [("a", "d")], {"a": 3, "d": -2, "g": 5}, {"b": 2})
PIGEONS = Instance(
    [[U + "1", U + "2"] for U in "abc"], [(U + i, V + i) for U, V in ("ab", "ac", "bc") for i in "12"]
)
FIRST, SECOND = ROOMY.blocks[0][:2]

RUNS = {
    "theorem-5": (BAITED, "weighted", {}, {"via": "theorem-5"}),
    "demo": (DEMO, "weighted", {}, {}),
    "solved": (DEMO, "weighted", {}, {"via": "theorem-20"}),
    "long": (SWAPPING, "weighted", {}, {"via": "theorem-7", "levels": "long"}),
    "long at 2Δ": (TIGHT, "weighted", {}, {"levels": "long"}),
    "released": (ALTERNATING, "weighted", {}, {"via": "theorem-7", "levels": "long", "detail": "trace"}),
    "theorem-2": (TIGHT, "weighted", {}, {"via": "theorem-2"}),
    "theorem-7": (SWAPPING, "weighted", {}, {"via": "theorem-7"}),
    "trace": (BAITED, "weighted", {}, {"via": "theorem-7", "detail": "trace"}),
    "bare": (BAITED, "weighted", {}, {"detail": "answer"}),
    "unequal": (UNEQUAL, "weighted", {}, {}),
    "lemma-8": (ROOMY, "approximate", {"loss": "1/4"}, {"via": "lemma-8"}),
    "lemma-17": (with_copies(ROOMY, 10**4), "approximate", {"loss": "1/4"}, {"via": "lemma-17"}),
    "lemma-18": (with_copies(ROOMY, 10**22), "approximate", {"loss": "1/2"}, {"via": "lemma-18"}),
    "corollary-4": (BAITED, "it", {}, {"detail": "trace"}),
    "theorem-1": (TIGHT, "it", {}, {}),
    "corollary-6": (UNEQUAL, "it", {}, {"via": "corollary-6"}),
    "avoid": (ROOMY, "it", {"avoid": [FIRST, SECOND]}, {}),
    "include": (ROOMY, "it", {"include": FIRST}, {}),
    "pair": (ROOMY, "pair", {"vertices": [FIRST, SECOND]}, {}),
    "obstruction": (families.szabo_tardos(3), "it-or-bd", {}, {}),
    "lazy": (families.overloaded(), "it-or-bd", {"epsilon": "99/100"}, {}),
    "no obstruction": (ROOMY, "it-or-bd", {}, {}),
    "lp": (ROOMY, "lp", {"delta": "2/5"}, {}),
    "farkas": (NO_IT, "lp", {}, {}),
    "pit": (TIGHT, "pit", {"delta": "1/3"}, {}),
    "strong": (ROOMY, "strong", {}, {"from_empty": True}),
    "padded": (Instance(UNEQUAL.blocks, UNEQUAL.edges), "strong", {}, {"from_empty": True}),
    "fractional": (ROOMY, "fractional", {}, {}),
    "refutation": (NO_IT, "decide", {}, {}),
    "decided": (ROOMY, "decide", {}, {}),
    "heaviest": (DEMO, "heaviest", {}, {}),
    "heaviest partial": (
        Instance(PIGEONS.blocks, PIGEONS.edges, {"a1": Fraction(7, 2)}),
        "heaviest",
        {"partial": True},
        {},
    ),
    "heaviest of none": (PIGEONS, "heaviest", {}, {}),
} | {f"empty {task}": (Instance([], []), task, {}, {}) for task in TASKS if task != "pair"}


@cache
def _solved(name):
    instance, task, parameters, options = RUNS[name]
    return solve(instance, task, parameters, **options).to_bytes()


def run(name):
    """Return a run's instance, and a copy of its certificate that may be spoilt."""
    return RUNS[name][0], json.loads(_solved(name))


def page_of(instance, certificate, **options):
    data = json.dumps(certificate).encode()
    return render(instance, decode(data), certify.check(instance.to_json(), data), **options)


def data_of(page):
    return json.loads(gzip.decompress(b64decode(re.search(r'id="data"[^>]*>([^<]*)<', page)[1])))


def checks(view):
    return [item for item in view["items"] if item["type"] == "check"]


def prose(view):
    return " ".join(item["text"] for item in view["items"] if "text" in item)


def facts(view):
    return {name: x["text"] for item in view["items"] for name, x in item.get("facts", ())}


def views_of(name, **options):
    return data_of(page_of(*run(name), **options))["views"]


def drawn(view):
    return [vertex for block in view["picture"]["blocks"] for vertex in block["vertices"]]


def marked(view, mark):
    return {vertex["name"] for vertex in drawn(view) if mark in vertex["marks"]}


def levels_of(certificate):
    return [i for i, step in enumerate(certificate["steps"]) if step["step"] == "level"]
