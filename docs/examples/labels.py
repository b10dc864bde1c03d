"""Label the towns of a made-up map, so that no two labels overlap and the larger towns come first.

python labels.py map.svg
"""

import sys
from itertools import combinations, product
from pathlib import Path
from random import Random

import networkx as nx

import reference

WIDTH, HEIGHT = 720, 400
SYLLABLES = ["al", "bur", "cas", "den", "el", "ford", "gar", "ham", "is", "ley", "mor", "ton", "wick"]


def make_towns(count, rng):
    """Return {name: (x, y, size)}, with the towns crowded around three centres."""
    towns = {}
    while len(towns) < count:
        x, y = (rng.gauss(middle, 62) for middle in rng.choice([(150, 150), (370, 260), (570, 150)]))
        apart = all(abs(x - a) + abs(y - b) > 14 for a, b, _ in towns.values())
        if apart and 10 < x < WIDTH - 10 and 10 < y < HEIGHT - 10:
            name = "".join(rng.sample(SYLLABLES, rng.choice([2, 2, 3]))).title()
            towns[name] = x, y, rng.choices([1, 3, 9], [15, 4, 1])[0]
    return towns


def places(name, x, y, size):
    """Return the four boxes (left, top, right, bottom) that have a corner beside the town."""
    height = 10 + 2 * size**0.5
    width = 0.55 * height * len(name)
    corners = product([x + 3, x - 3 - width], [y - 1 - height, y + 1])
    return [(left, top, left + width, top + height) for left, top in corners]


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def label(towns):
    """A vertex is a place for a label, a block is a town, and an edge joins places that overlap."""
    dots = [(x - 2, y - 2, x + 2, y + 2) for x, y, _ in towns.values()]
    G = nx.Graph()
    for name, (x, y, size) in towns.items():
        for box in places(name, x, y, size):
            on_the_map = box[0] >= 0 and box[1] >= 0 and box[2] <= WIDTH and box[3] <= HEIGHT
            if on_the_map and not any(overlap(box, dot) for dot in dots):
                G.add_node((name, box), town=name, size=size)
    G.add_edges_from((u, v) for u, v in combinations(G, 2) if overlap(u[1], v[1]))
    return reference.heaviest_transversal(G, "town", "size", partial=True, timeout=20)


def draw(towns, boxes):
    shapes = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#f7f4ea"/>']
    for name, (x, y, size) in towns.items():
        colour = "#234" if name in boxes else "#d43"
        shapes.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{1.4 + 0.6 * size**0.5:.1f}" fill="{colour}"/>')
    for name, (left, top, right, bottom) in boxes.items():
        width, height = right - left, bottom - top
        shapes.append(
            f'<rect x="{left:.1f}" y="{top:.1f}" width="{width:.1f}" height="{height:.1f}" rx="2" '
            f'fill="#dbe6ee"/><text x="{left + width / 2:.1f}" y="{bottom - height / 4:.1f}" '
            f'font-size="{0.85 * height:.1f}">{name}</text>'
        )
    style = 'font-family="monospace" text-anchor="middle" fill="#234"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" {style}>'
    return "\n".join([head, *shapes, "</svg>\n"])


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    towns = make_towns(140, Random(1))
    result = label(towns)
    Path(sys.argv[1]).write_text(draw(towns, dict(result.transversal)))
    print(f"{len(result.transversal)} of {len(towns)} towns are labelled, with weight {result.weight}.")
    print(f"No labelling weighs more than {result.bound}{', so this one is optimal' * result.optimal}.")
