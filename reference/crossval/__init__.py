"""Testing other implementations against the checker. docs/cross-validation.md is the manual."""

from reference.crossval.testing import SolverFailure, assert_solves

__all__ = ["SolverFailure", "assert_solves"]
