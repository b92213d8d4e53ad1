"""Binary trees as values, and the other Catalan objects that they stand for."""

from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import Any

from gray.forests import parents as parent_arrays
from gray.forests.notation import read_brackets, write_brackets
from gray.forests.parents import ROOT, ParentArray
from gray.graphs.numbered import NumberedGraph


class BinaryTree:
    """An immutable binary search tree on the keys 1..n.

    A subtree keeps the keys that it has in the whole. `len(tree)` is the number of keys, and the
    empty tree is false. Trees are equal if they have the same shape and keys, and they can be
    hashed and pickled. A notebook shows a tree as a picture.

    Parameters
    ----------
    word : str, optional
        The tree as it prints: `(`, the left subtree, `)`, the right subtree. The default, `""`,
        is the empty tree.

    Raises
    ------
    ValueError
        If the word is not made of balanced brackets.

    Examples
    --------
    >>> tree = BinaryTree("(())()")
    >>> tree.root, tree.left, tree.right.root
    (2, BinaryTree('()'), 3)
    >>> print(tree, len(tree))
    (())() 3
    """

    # The kernel makes an object by writing the packed parents into the first slot.
    __slots__ = ("_packed", "_first")  # noqa: RUF023

    def __init__(self, word: str = "") -> None:
        self._packed = parent_arrays.pack(read_brackets(word))
        self._first = 1  # the smallest key

    @property
    def _parents(self) -> ParentArray:
        return parent_arrays.unpack(self._packed)

    @property
    def keys(self) -> range:
        """The keys, from left to right.

        Examples
        --------
        >>> tree = BinaryTree("(())()")
        >>> tree.keys, tree.right.keys
        (range(1, 4), range(3, 4))
        """
        return range(self._first, self._first + len(self))

    @property
    def root(self) -> int | None:
        """The key at the root, or None for the empty tree.

        Examples
        --------
        >>> BinaryTree("(())()").root
        2
        """
        return self._first + self._parents.index(ROOT) if self else None

    @property
    def left(self) -> "BinaryTree":
        """The left subtree, which may be empty.

        Raises
        ------
        ValueError
            If this tree itself is empty.

        Examples
        --------
        >>> BinaryTree("(())()").left
        BinaryTree('()')
        """
        return self._subtree(0, self._root_position())

    @property
    def right(self) -> "BinaryTree":
        """The right subtree, which may be empty. It keeps its keys.

        Raises
        ------
        ValueError
            If this tree itself is empty.

        Examples
        --------
        >>> BinaryTree("(())()").right
        <BinaryTree () on the keys 3..3>
        """
        return self._subtree(self._root_position() + 1, len(self))

    @property
    def parent(self) -> Mapping[int, int | None]:
        """A read-only mapping from each key to its parent, or to None at the root.

        Examples
        --------
        >>> dict(BinaryTree("(())()").parent)
        {1: 2, 2: None, 3: 2}
        """
        keys: tuple[Any, ...] = (*self.keys, None)
        return MappingProxyType({keys[v]: keys[p] for v, p in enumerate(self._parents)})

    @property
    def height(self) -> int:
        """The number of keys on a longest path from the root.

        Examples
        --------
        >>> BinaryTree("(())()").height
        2
        """
        return max(parent_arrays.depths_of(self._parents), default=-1) + 1

    def rotate(self, key: int) -> "BinaryTree":
        """Lift a key over its parent, by a left or a right rotation.

        Parameters
        ----------
        key : int
            A key that is not the root.

        Returns
        -------
        BinaryTree
            A new tree on the same keys.

        Raises
        ------
        ValueError
            If it is the root, or not a key of this tree.

        Examples
        --------
        >>> BinaryTree("(())()").rotate(3)
        BinaryTree('((()))')
        """
        if key not in self.keys or key == self.root:
            raise ValueError(f"{key!r} is not a key with a parent to rotate over")
        path = NumberedGraph(self.keys, (range(max(v - 1, 0), v) for v in range(len(self))))
        return tree_of(parent_arrays.rotate(path, self._parents, self.keys.index(key)), self._first)

    def dyck_word(self) -> tuple[int, ...]:
        """Give the printed form as bits.

        Returns
        -------
        tuple of int
            2n bits, with 1 for `(` and 0 for `)`.

        Examples
        --------
        >>> BinaryTree("(())()").dyck_word()
        (1, 1, 0, 0, 1, 0)
        """
        return tuple(int(symbol == "(") for symbol in str(self))

    def triangulation(self) -> tuple[tuple[int, int, int], ...]:
        """Give the triangulation of a polygon that the tree stands for.

        Returns
        -------
        tuple of tuple of int
            The n triangles of a polygon with the corners 0..n+1. The k-th has the corner k in the
            middle. A rotation of the tree flips one diagonal.

        Examples
        --------
        >>> BinaryTree("(())()").triangulation()
        ((0, 1, 2), (0, 2, 4), (2, 3, 4))
        """
        return tuple((low, v + 1, high + 2) for v, (low, high) in enumerate(self._extents()))

    def bracketing(self, factors: Iterable[object] | None = None) -> str:
        """Give the bracketed product in which the k-th key is the k-th multiplication.

        Parameters
        ----------
        factors : iterable, optional
            The n + 1 factors, by default x0..xn.

        Returns
        -------
        str
            The product. Factors are separated by spaces, unless each is one character.

        Raises
        ------
        ValueError
            If there are not n + 1 factors.

        Examples
        --------
        >>> tree = BinaryTree("(())()")
        >>> tree.bracketing("abcd"), tree.bracketing()
        ('((ab)(cd))', '((x0 x1) (x2 x3))')
        """
        names = [f"x{i}" for i in range(len(self) + 1)] if factors is None else [*map(str, factors)]
        if len(names) != len(self) + 1:
            raise ValueError(f"this tree brackets {len(self) + 1} factors, not {len(names)}")
        separator = "" if all(len(name) == 1 for name in names) else " "
        for low, high in self._extents():
            names[low] = "(" + names[low]
            names[high + 1] += ")"
        return separator.join(names)

    def pretty(self) -> str:
        """Draw the tree with box characters, for the terminal.

        Returns
        -------
        str
            A line for each level, with the keys in order from left to right.

        Examples
        --------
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

    def _extents(self) -> list[tuple[int, int]]:
        """The first and last position of the subtree at each position."""
        extents, parents = [(v, v) for v in range(len(self))], self._parents
        downwards = parent_arrays.top_down(parent_arrays.children_of(parents))
        for v in reversed(downwards[1:]):  # each widens its parent's, so the root is left out
            low, high = extents[parents[v]]
            extents[parents[v]] = min(low, extents[v][0]), max(high, extents[v][1])
        return extents

    def _root_position(self) -> int:
        if not self:
            raise ValueError("the empty tree has no subtrees")
        return self._parents.index(ROOT)

    def _subtree(self, start: int, stop: int) -> "BinaryTree":
        """The subtree that has the keys at these positions."""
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
    tree._first, tree._packed = first, parent_arrays.pack(parents)  # noqa: SLF001
    return tree


def parents_of_tree(tree: BinaryTree) -> ParentArray:
    return tree._parents  # noqa: SLF001
