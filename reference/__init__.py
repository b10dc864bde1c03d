"""Weighted independent transversals and strong colouring, with certificates."""

__version__ = "0.1.0"
