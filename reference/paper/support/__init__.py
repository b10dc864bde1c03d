"""Numerical tools under the statements. Nothing here is a step of the paper."""
