"""Rows of cells: lists of edges, lists of neighbours, matrices, and tables of vertices."""
