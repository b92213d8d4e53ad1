"""One engine, five classical Gray codes.

Each family is a graph and a way to read its elimination forests. The engine only rotates forests;
on the object, a rotation shows as a swap, a flip or a tree rotation.
"""

from typing import Any

from encoders import BinaryTrees, Bitstrings, PartialPermutations, Permutations, SignedPermutations
from gray import EliminationForests, GrayCode

FAMILIES: dict[str, GrayCode[Any]] = {
    "a complete graph": Permutations(3),
    "a path": BinaryTrees(3),
    "a star": PartialPermutations(2),
    "disjoint edges": Bitstrings(3),
    "disjoint edges and a clique": SignedPermutations(2),
}


def table(code: GrayCode[Any]) -> list[tuple[str, str, str]]:
    """Each forest of the bare graph, the object that it stands for, and the move that follows."""
    forests = EliminationForests(code.graph)
    moves = [*map(str, code.moves()), ""]
    return [
        (str(forest), str(code.decode(forest)), move)
        for forest, move in zip(forests, moves, strict=True)
    ]


if __name__ == "__main__":
    for shape, code in FAMILIES.items():
        print(f"{code}: the forests of {shape}, {list(code.graph.edges)}")
        for rank, (forest, obj, move) in enumerate(table(code)):
            print(f"{rank:4}  {forest:16}{obj:12}{move}".rstrip())
        print()
