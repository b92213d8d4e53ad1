"""Binary trees as values, and the other Catalan objects that they stand for."""

from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import Any

from gray.forests import parents as arrays
from gray.forests.notation import read_brackets, write_brackets
from gray.forests.parents import ROOT, ParentArray
from gray.graphs.numbered import NumberedGraph


class BinaryTree:
    """An immutable binary search tree, made from the way it prints: `(` left `)` right.

    Its keys are 1..n. A subtree keeps the keys that it has in the whole, and the empty tree is
    false.

    >>> tree = BinaryTree("(())()")
    >>> tree.root, tree.left, tree.right.root
    (2, BinaryTree('()'), 3)
    >>> tree.bracketing("abcd"), tree.triangulation()
    ('((ab)(cd))', ((0, 1, 2), (0, 2, 4), (2, 3, 4)))
    """

    __slots__ = ("_packed", "_first")  # noqa: RUF023 (an iterator fills the first)

    def __init__(self, word: str = "") -> None:
        self._packed = arrays.pack(read_brackets(word))
        self._first = 1  # the smallest key

    @property
    def _parents(self) -> ParentArray:
        return arrays.unpack(self._packed)

    @property
    def keys(self) -> range:
        """The keys, from left to right."""
        return range(self._first, self._first + len(self))

    @property
    def root(self) -> int | None:
        """The key at the root; None for the empty tree."""
        return self._first + self._parents.index(ROOT) if self else None

    @property
    def left(self) -> "BinaryTree":
        """The left subtree, which may be empty."""
        return self._subtree(0, self._root_position())

    @property
    def right(self) -> "BinaryTree":
        """The right subtree, which may be empty."""
        return self._subtree(self._root_position() + 1, len(self))

    @property
    def parent(self) -> Mapping[int, int | None]:
        """Each key's parent; None at the root."""
        keys: tuple[Any, ...] = (*self.keys, None)
        return MappingProxyType({keys[v]: keys[p] for v, p in enumerate(self._parents)})

    @property
    def height(self) -> int:
        """The number of keys on a longest path from the root."""
        return max(arrays.depths_of(self._parents), default=-1) + 1

    def rotate(self, key: int) -> "BinaryTree":
        """The tree in which `key` is lifted over its parent."""
        if key not in self.keys or key == self.root:
            raise ValueError(f"{key!r} is not a key with a parent to rotate over")
        line = NumberedGraph(self.keys, (range(max(v - 1, 0), v) for v in range(len(self))))
        return tree_of(arrays.rotate(line, self._parents, self.keys.index(key)), self._first)

    def dyck_word(self) -> tuple[int, ...]:
        """The printed form as 2n bits, with 1 for `(` and 0 for `)`."""
        return tuple(int(symbol == "(") for symbol in str(self))

    def triangulation(self) -> tuple[tuple[int, int, int], ...]:
        """The n triangles of a polygon with corners 0..n+1; the k-th has corner k in the middle."""
        return tuple((low, v + 1, high + 2) for v, (low, high) in enumerate(self._spans()))

    def bracketing(self, factors: Iterable[object] | None = None) -> str:
        """A product of n + 1 factors, x0..xn by default; key k is the k-th multiplication."""
        names = [f"x{i}" for i in range(len(self) + 1)] if factors is None else [*map(str, factors)]
        if len(names) != len(self) + 1:
            raise ValueError(f"this tree brackets {len(self) + 1} factors, not {len(names)}")
        separator = "" if all(len(name) == 1 for name in names) else " "
        for low, high in self._spans():
            names[low] = "(" + names[low]
            names[high + 1] += ")"
        return separator.join(names)

    def pretty(self) -> str:
        """The tree drawn with box characters, for the terminal.

        >>> print(BinaryTree("(())(())").pretty())
        ┌─2───┐
        1   ┌─4
            3
        """
        from gray.forests.display.terminal import search_tree

        return search_tree(self.keys, self._parents)

    def _repr_svg_(self) -> str | None:
        from gray.forests.display.markers import marked_keys
        from gray.forests.display.notebook import svg

        return svg(marked_keys(self.keys), self._parents)

    def _spans(self) -> list[tuple[int, int]]:
        """The first and last position of the subtree at each position."""
        spans, parents = [(v, v) for v in range(len(self))], self._parents
        for v in arrays.top_down(arrays.children_of(parents))[:0:-1]:
            low, high = spans[parents[v]]
            spans[parents[v]] = min(low, spans[v][0]), max(high, spans[v][1])
        return spans

    def _root_position(self) -> int:
        if not self:
            raise ValueError("the empty tree has no subtrees")
        return self._parents.index(ROOT)

    def _subtree(self, start: int, stop: int) -> "BinaryTree":
        parents = [p - start if start <= p < stop else ROOT for p in self._parents[start:stop]]
        return tree_of(parents, self._first + start)

    def __len__(self) -> int:
        return len(self._parents)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, BinaryTree):
            return NotImplemented
        return self._packed == other._packed and self.keys == other.keys

    def __hash__(self) -> int:
        return hash(self._parents)

    def __reduce__(self) -> tuple[Any, ...]:
        return BinaryTree, (str(self),), {"first": self._first}

    def __setstate__(self, state: dict[str, int]) -> None:
        self._first = state["first"]

    def __str__(self) -> str:
        return write_brackets(self._parents)

    def __repr__(self) -> str:
        if self and self._first != 1:
            return f"<BinaryTree {self} on the keys {self.keys[0]}..{self.keys[-1]}>"
        return f"BinaryTree({str(self)!r})"


def tree_of(parents: Sequence[int], first: int = 1) -> BinaryTree:
    """Wrap a parent array that is known to be a search tree."""
    tree = BinaryTree.__new__(BinaryTree)
    tree._first, tree._packed = first, arrays.pack(parents)  # noqa: SLF001
    return tree


def parents_of_tree(tree: BinaryTree) -> ParentArray:
    return tree._parents  # noqa: SLF001
