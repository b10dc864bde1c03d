"""The paper's statements, one function each. ``transversal statements`` lists them.

The modules follow the paper:

- Section 1: `it_or_bd`, `outcomes`, `existence`, `main_theorem`
- Section 2: `find_weight_it`, `level_bounds`, `single_level`, `quantisation`
- Section 3: `moser_tardos`, `degree_reduction`
- Section 4: `blow_up`, `rounding`, `threshold`, `lp`
- Section 5: `restrictions`
- Section 6: `strong_colouring`, `decomposition`, `fractional`

`support` has the data structures and the numerical tools under them. To call a statement on a NetworkX
graph, use `reference.Problem`.
"""
