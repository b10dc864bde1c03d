"""The paper as printed: one function for each statement. This is their index, in the paper's order.

Section 1, Introduction
    Theorem 1, Corollary 4          `existence`
    Theorem 3, FindITorBD           `it_or_bd`, with its two outcomes defined in `outcomes`
    Theorems 2 and 5, Corollary 6   `main_theorem`
Section 2, FindWeightIT
    Theorem 7, FindWeightIT         `find_weight_it`, which `level_log` watches
    Lemma 8                         `quantisation`
    Statements 9 to 14              `level_bounds`, on the sets and weights of `level`
Section 3, Degree reduction
    Theorems 15 and 16              `moser_tardos`
    Lemmas 17 and 18                `degree_reduction`
Section 4, The linear program
    Proposition 19                  `blow_up`
    Theorem 20                      `lp`, and then `rounding`, or at δ = 1/2 `threshold` with its `grids`
    Theorem 21, Corollary 22        `lp`
Section 5, Vertex restrictions
    Theorem 23, Corollaries 24, 25  `restrictions`
Section 6, Strong colouring
    Corollary 26                    `strong_colouring`
    Theorems 27 and 29              `fractional`
    Theorem 28                      `decomposition`

`index` has the same list as data, for ``transversal statements``. `hypotheses` has the conditions that the
statements share, and `support` the numerical tools under them. To call a statement on a NetworkX graph, use
`reference.Problem`.
"""
