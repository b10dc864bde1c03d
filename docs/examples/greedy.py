"""Plain greedy for the task `weighted`. It can get stuck, and it can miss the bound.

python greedy.py INSTANCE > certificate.json
"""

import json
import sys
from collections import defaultdict
from fractions import Fraction
from pathlib import Path


def greedy(instance):
    """Take the heaviest vertex that fits, until none does."""
    block_of = {v: U for U, block in enumerate(instance["blocks"]) for v in block}
    weights = {v: Fraction(x) if isinstance(x, str) else x for v, x in instance.get("weights", {}).items()}
    neighbours = defaultdict(list)
    for u, v in instance["edges"]:
        neighbours[u].append(v)
        neighbours[v].append(u)
    chosen, banned = {}, set()
    for v in sorted(block_of, key=lambda v: weights.get(v, 0), reverse=True):
        if block_of[v] not in chosen and v not in banned:
            chosen[block_of[v]] = v
            banned.update(neighbours[v])
    return {"transversal": list(chosen.values())}


if __name__ == "__main__":
    answer = greedy(json.loads(Path(sys.argv[1]).read_bytes()))
    print(json.dumps({"task": "weighted", "answer": answer}))
