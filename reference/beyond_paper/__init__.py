"""The tasks `decide` and `heaviest`, and the covers that bound their answers. None of it is the paper's."""
