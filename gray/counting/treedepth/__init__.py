"""The treedepth of a graph, with a forest of that height.

`peeling` settles the parts that need no search, `estimates` gives quick bounds on the others,
`search` decides whether one height is enough, and `solver` closes the gap within a budget.
"""
