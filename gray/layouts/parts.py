"""The parts that read a graph's forests, as a family declares them in the labels of its graph."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from gray.forests.binary_tree import BinaryTree
from gray.forests.forest import Forest
from gray.graphs.numbered import Vertex


@dataclass(eq=False)
class Line:
    """A path from a root, read from the top. The moves are `Swap`.

    Parameters
    ----------
    vertices : sequence of hashable
        A component that is a clique; or with `until`, the leaves of a star.
    items : sequence, optional
        What each vertex shows in the tuple. By default it shows itself.
    until : hashable, optional
        The centre of the star. The line stops above it, so `Append` and `Pop` change its length,
        and it must be the last part.

    Examples
    --------
    >>> from gray import Encoder
    >>> list(Encoder([(1, 2)], layout=Line([1, 2], items="ab")))
    [('a', 'b'), ('b', 'a')]
    """

    vertices: Sequence[Vertex]
    items: Sequence[Any] | None = None
    until: Vertex = field(default=None, kw_only=True)


@dataclass(eq=False)
class Bits:
    """A bit for each of some edges, which says which end is on top. The moves are `Flip`.

    Parameters
    ----------
    edges : sequence of pairs
        Components that are single edges. A bit is 0 while the first end of its edge is on top.

    Examples
    --------
    >>> from gray import Encoder
    >>> list(Encoder(["ab", "cd"], layout=Bits(["ab", "cd"])))
    [(0, 0), (0, 1), (1, 1), (1, 0)]
    """

    edges: Sequence[tuple[Vertex, Vertex]]


@dataclass(eq=False)
class Signed:
    """A line of numbers, each with a sign. The moves are `Swap` and `Negate`.

    Parameters
    ----------
    line : Line
        A clique whose items are numbers that differ, whatever their signs.
    signs : Bits
        An edge for each item. The i-th item is negated while bit i is 1.

    Examples
    --------
    >>> from gray import Encoder, Graph
    >>> list(Encoder(Graph(["ab"], vertices="x"), layout=Signed(Line("x", [7]), Bits(["ab"]))))
    [(7,), (-7,)]
    """

    line: Line
    signs: Bits


@dataclass(eq=False)
class Parents:
    """The parent of each vertex, or None at a root. The moves are `Rotation`.

    Parameters
    ----------
    vertices : sequence of hashable, optional
        Whole components. Without them this is the only part, and reads the whole graph.
    into : type, default Forest
        What the whole graph is read into: `Forest`, or `BinaryTree` if the graph is `path(n)`.

    Examples
    --------
    >>> from gray import Encoder
    >>> list(Encoder(["ab"], layout=Parents("ab")))
    [(None, 'a'), ('b', None)]
    """

    vertices: Sequence[Vertex] | None = None
    into: type[Forest | BinaryTree] = field(default=Forest, kw_only=True)


GraphPart: TypeAlias = Line | Bits | Signed | Parents
