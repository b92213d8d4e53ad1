"""Why the greedy rule fails on the 4-cycle, and the cyclohedron listed all the same.

The rule rotates the largest vertex that can reach a new forest. On a chordal graph, each vertex
only ever has one way to go. On the 4-cycle, the neighbours 1 and 3 of vertex 4 are not adjacent,
so they can be two children of 4. Then 4 has three moves, and only one of them leads back.
"""

from gray import EliminationForests, Forest, theory

SQUARE = [(1, 2), (2, 3), (3, 4), (4, 1)]


def new_moves(forests: list[Forest], vertex: int) -> list[Forest]:
    """Where a rotation with a smaller vertex takes the last forest, leaving out those seen."""
    last = forests[-1]
    lifted = [child for child in last.children(vertex) if child < vertex]
    if (last.parent[vertex] or vertex) < vertex:
        lifted.append(vertex)
    return [forest for forest in map(last.rotate, lifted) if forest not in forests]


if __name__ == "__main__":
    code = EliminationForests(SQUARE)
    run = theory.greedy_rotations(SQUARE)
    seen = list(run.forests)
    print(f"The greedy rule lists {len(seen)} of {code.size} trees, then stops at a {run.reason}:")
    print(seen[-1].pretty())
    print("Vertex 4 could go on to", " or ".join(map(str, new_moves(seen, 4))))

    print("\nThe engine takes one root at a time, and visits every corner of the cyclohedron:")
    for forest in code:
        corner = tuple(theory.coordinates(forest).values())
        print(f"  {forest!s:12}{corner}{'' if forest in seen else '  missed by the greedy rule'}")
