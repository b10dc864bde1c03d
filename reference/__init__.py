"""Weighted independent transversals and strong colouring, with certificates.

The names in ``__all__`` are the stable interface; docs/api.md describes them.
"""

from typing import TYPE_CHECKING

from reference import moved
from reference.core.errors import (
    HypothesisError,
    InputError,
    InternalError,
    LimitReached,
    NoAnswer,
    TransversalError,
)

if TYPE_CHECKING:
    from reference.api import (
        approximate_transversal,
        decide_transversal,
        fractional_colouring,
        heaviest_transversal,
        independent_transversal,
        lp_transversal,
        partial_transversal,
        strong_colouring,
        transversal_or_obstruction,
        transversal_pair,
        weighted_transversal,
    )
    from reference.api.problem import Problem

__version__ = "0.2.0"

__all__ = [
    "HypothesisError",
    "InputError",
    "InternalError",
    "LimitReached",
    "NoAnswer",
    "Problem",
    "TransversalError",
    "approximate_transversal",
    "decide_transversal",
    "fractional_colouring",
    "heaviest_transversal",
    "independent_transversal",
    "lp_transversal",
    "partial_transversal",
    "strong_colouring",
    "transversal_or_obstruction",
    "transversal_pair",
    "weighted_transversal",
]

if not TYPE_CHECKING:  # The command line starts faster without the API.

    def __getattr__(name):
        from importlib import import_module

        if f"reference.{name}" in moved.MOVED:
            return import_module(f"reference.{name}")
        if name not in __all__:
            raise AttributeError(f"module 'reference' has no attribute {name!r}")
        return getattr(import_module("reference.api.problem" if name == "Problem" else "reference.api"), name)

    def __dir__():
        return sorted({*globals(), *__all__})
