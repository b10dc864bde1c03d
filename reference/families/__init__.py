"""Instance generators. `reference.families.strategies` has hypothesis strategies over them.

Random instances barely exercise FindITorBD. The families built on Szabó and Tardos's construction
make its layers deep, and `overloaded` reaches its lazy branches.
"""

from reference.families.extremal import baited, bipartite_union, near_extremal, szabo_tardos
from reference.families.sparse import overloaded, random_instance

__all__ = ["baited", "bipartite_union", "near_extremal", "overloaded", "random_instance", "szabo_tardos"]
