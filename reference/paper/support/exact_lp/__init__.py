"""Linear programs solved exactly. Floats propose a basis, and integers decide.

proofs_notes/linear-programs.md says why the result is right and why the search ends.
"""

from reference.paper.support.exact_lp.program import Farkas, Optimum, Program
from reference.paper.support.exact_lp.solver import maximise, solve

__all__ = ["Farkas", "Optimum", "Program", "maximise", "solve"]
