"""The cheapest bracketing of a chain of matrices, found by rotations.

A bracketing is a binary tree of multiplications. A rotation turns (AB)C into A(BC) or back, so
it changes the cost of two multiplications and no others.
"""

from functools import cache

from encoders import BinaryTree, BinaryTrees

SIZES = [30, 35, 15, 5, 10, 20, 25, 40, 8, 12]  # matrix i has SIZES[i] rows, SIZES[i + 1] columns


def by_rotations(sizes: list[int]) -> tuple[int, BinaryTree]:
    trees = BinaryTrees(len(sizes) - 2)
    # Multiplication k takes a sizes[low] x sizes[k] matrix and a sizes[k] x sizes[high] one.
    span = {k: (low, high) for low, k, high in trees[0].triangulation()}

    def cost(k: int) -> int:
        return sizes[span[k][0]] * sizes[k] * sizes[span[k][1]]

    total = sum(map(cost, span))
    best = total, 0
    for rank, move in enumerate(trees.moves(), 1):
        total -= cost(move.parent) + cost(move.child)
        low, high = span[move.child] = span[move.parent]
        span[move.parent] = (move.child, high) if move.child < move.parent else (low, move.child)
        total += cost(move.parent) + cost(move.child)
        best = min(best, (total, rank))
    return best[0], trees[best[1]]


def by_dynamic_programming(sizes: list[int]) -> int:
    @cache
    def least(i: int, j: int) -> int:
        costs = (
            least(i, k) + least(k, j) + sizes[i] * sizes[k] * sizes[j] for k in range(i + 1, j)
        )
        return min(costs, default=0)

    return least(0, len(sizes) - 1)


if __name__ == "__main__":
    total, tree = by_rotations(SIZES)
    print(f"{tree.bracketing('ABCDEFGHI')} takes {total} multiplications of numbers")
    print(f"dynamic programming finds {by_dynamic_programming(SIZES)}")
