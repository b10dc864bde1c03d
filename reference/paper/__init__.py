"""The paper's statements, one function each. ``transversal statements`` lists them.

The modules follow the paper:

- Section 1: `it_or_bd`, `existence`, `main_theorem`
- Section 2: `find_weight_it`, `level_bounds`, `quantisation`
- Section 3: `moser_tardos`, `degree_reduction`
- Section 4: `blow_up`, `rounding`, `threshold`, `lp`
- Section 5: `restrictions`
- Section 6: `strong_colouring`, `decomposition`, `fractional`

`support` has the data structures and the numerical tools under them.
"""
