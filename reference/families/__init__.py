"""Instance generators. `reference.families.strategies` has hypothesis strategies over them.

Random instances barely exercise FindITorBD. The families built on Szabó and Tardos's construction
make its layers deep, and `overloaded` reaches its lazy branches.
"""

from reference.families.extremal import baited, bipartite_union, near_extremal, szabo_tardos
from reference.families.heavy import alternating, baited_core, heavy_edge, heavy_neighbourhood
from reference.families.sparse import overloaded, random_instance

__all__ = [
    "alternating",
    "baited",
    "baited_core",
    "bipartite_union",
    "heavy_edge",
    "heavy_neighbourhood",
    "near_extremal",
    "overloaded",
    "random_instance",
    "szabo_tardos",
]
