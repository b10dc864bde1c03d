"""The heaviest transversal that we can find, with a bound on all others. This is outside the paper."""

from reference.beyond_paper.heaviest.stages import DEFAULT_TIMEOUT, heaviest

__all__ = ["DEFAULT_TIMEOUT", "heaviest"]
