"""Covers by cliques, which bound the weight of every transversal. Nothing here is from the paper."""
