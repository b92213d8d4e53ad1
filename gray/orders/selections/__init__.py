"""Orders of tuples that have formulas. A state holds the index of an item at each position."""
