"""Binary trees: the elimination trees of a path are the search trees on its vertices."""

from typing import SupportsIndex

from encoders._family import Family
from gray import Rotation
from gray.graphs import path
from gray.layouts import BinaryTree, Parents

__all__ = ["BinaryTree", "BinaryTrees"]


class BinaryTrees(Family[BinaryTree, Rotation]):
    """The binary search trees on the keys 1..n, by rotations (Lucas, van Baronaigien, Ruskey).

    The objects are `BinaryTree`, and the moves `Rotation`.

    Parameters
    ----------
    n : int
        The number of keys, up to 20,000.
    cyclic : bool, default False
        Whether to take an order whose last tree is one rotation from its first.

    Examples
    --------
    >>> [str(tree) for tree in BinaryTrees(3)]
    ['()()()', '()(())', '(()())', '((()))', '(())()']
    >>> next(BinaryTrees(3).moves())
    Rotation(parent=2, child=3)
    """

    def __init__(self, n: SupportsIndex, *, cyclic: bool = False) -> None:
        super().__init__(path(n), cyclic=cyclic, layout=Parents(into=BinaryTree))
        self._called_with(len(self.graph), cyclic=bool(cyclic))
