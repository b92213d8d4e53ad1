"""Binary trees: the elimination trees of a path are the search trees on its vertices."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, SupportsIndex

from encoders._tuples import checked_size
from gray import Encoder, Forest, Rotation
from gray.engine.run import Run
from gray.forests.binary_tree import BinaryTree, tree_of
from gray.forests.forest import forest_of, parents_of
from gray.graphs.named import path


class BinaryTrees(Encoder[BinaryTree]):
    """The binary search trees on the keys 1..n, by rotations (Lucas, van Baronaigien, Ruskey).

    >>> [str(tree) for tree in BinaryTrees(3)]
    ['()()()', '()(())', '(()())', '((()))', '(())()']
    >>> next(BinaryTrees(3).moves())
    Rotation(parent=2, child=3)
    """

    _built_in = True

    def __init__(self, n: SupportsIndex) -> None:
        super().__init__(path(checked_size(n)))

    def encode(self, obj: BinaryTree) -> Forest:
        if not isinstance(obj, BinaryTree) or obj.keys != range(1, len(self.graph) + 1):
            raise ValueError(f"{obj!r} is not a BinaryTree on the keys 1..{len(self.graph)}")
        return forest_of(self._listing.graph, obj._parents)

    def decode(self, forest: Forest) -> BinaryTree:
        return tree_of(parents_of(forest, self._listing.graph))

    def _objects(self, run: Run) -> Iterator[BinaryTree]:
        return self._listing.cursor(run).records(tree_of(()))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({len(self.graph)})"

    if TYPE_CHECKING:

        def moves(self) -> Iterator[Rotation]: ...
