"""Lists that are defined by a recursion.

What the user calls a state of the recursion is a *node* here, since "state" already means a row of
indices. The nodes form a directed acyclic graph, and each path through it is one tuple.
"""
