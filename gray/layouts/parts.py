"""The parts as a family declares them, in the labels of its graph if it has one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, SupportsIndex, TypeAlias

from gray.forests.binary_tree import BinaryTree
from gray.forests.forest import Forest
from gray.graphs.numbered import Vertex


@dataclass(eq=False)
class Line:
    """A root path, read from the top. Each vertex shows its entry of `items`, or else itself.

    The `vertices` are a clique, and the moves are `Swap`. Or they are the leaves of a star whose
    centre is `until`: then the line stops above that, `Append` and `Pop` change its length, and
    it must be the last part.
    """

    vertices: Sequence[Vertex]
    items: Sequence[Any] | None = None
    until: Vertex = field(default=None, kw_only=True)


@dataclass(eq=False)
class Bits:
    """For each of some isolated `edges`, which end is on top: 0 or 1. The moves are `Flip`."""

    edges: Sequence[tuple[Vertex, Vertex]]


@dataclass(eq=False)
class Signed:
    """A line of numbers, whose i-th item is negated while bit i is 1. The bits `Negate`."""

    line: Line
    signs: Bits


@dataclass(eq=False)
class Parents:
    """The parent of each of `vertices`, or None at a root. The moves are `Rotation`.

    Without `vertices` it is the only part, and reads the whole graph `into` a `Forest`; or into a
    `BinaryTree`, if the graph is `path(n)`.
    """

    vertices: Sequence[Vertex] | None = None
    into: type[Forest | BinaryTree] = field(default=Forest, kw_only=True)


@dataclass(eq=False)
class Digits:
    """One item from each of the `pools`, all taken `repeat` times. The moves are `Replace`.

    It is the only part, and needs no graph.
    """

    pools: Sequence[Sequence[Any]]
    repeat: SupportsIndex = 1


@dataclass(eq=False)
class Selection:
    """`r` of the `items`: in every order if `ordered`, and each any number of times if `repeats`.

    It is the only part, and needs no graph. The moves are `Replace`; and `Swap` too if it is
    ordered and has no repeats.
    """

    items: Sequence[Any]
    r: SupportsIndex
    ordered: bool = field(default=False, kw_only=True)
    repeats: bool = field(default=False, kw_only=True)


Part: TypeAlias = Line | Bits | Signed | Parents | Digits | Selection
