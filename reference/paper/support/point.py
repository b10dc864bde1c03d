"""`Point`, under the path by which callers of Proposition 19 import it."""

from reference.point import Point

__all__ = ["Point"]
