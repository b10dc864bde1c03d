"""A property for each of the paper's 29 statements. `make properties` runs them, and prints their table."""
