"""Bitstrings: the elimination forests of n disjoint edges, one bit for the root of each."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, SupportsIndex

from encoders._tuples import TupleEncoder, checked_size, hang_in_line
from gray import Flip
from gray.engine.run import Layout, Row
from gray.forests.parents import ROOT, Parents
from gray.graphs.named import MAX_VERTICES, build


class _Bits(Layout):
    """Edge i joins the vertices i and n + i. Bit i is 0 when vertex i is its root."""

    name = "bits"

    def row(self, parents: Parents) -> Row:
        return tuple(int(parent != ROOT) for parent in parents[: self.width])

    def move(self, row: Row, parent: int, child: int) -> Flip:
        return Flip(min(parent, child))

    def moves(self) -> list[Flip]:
        return [Flip(i) for i in range(self.width)]

    @property
    def largest(self) -> int:
        return 1


class Bitstrings(TupleEncoder[int]):
    """The tuples of n bits, one flip a step (the binary reflected Gray code).

    The same tuples as `itertools.product((0, 1), repeat=n)`, in another order.

    >>> list(Bitstrings(2))
    [(0, 0), (0, 1), (1, 1), (1, 0)]
    """

    def __init__(self, n: SupportsIndex) -> None:
        size = checked_size(n, MAX_VERTICES // 2)
        edges = build(2 * size, lambda v: range(v - size, v - size + 1) if v >= size else range(0))
        super().__init__(edges, _Bits(size), (0, 1))

    def _parents(self, obj: tuple[int, ...]) -> list[int]:
        n = self._layout.width
        if len(obj) != n or any(bit not in (0, 1) for bit in obj):
            raise ValueError(f"{obj!r} is not a tuple of {n} bits")
        parents = [ROOT] * (2 * n)
        for i, bit in enumerate(obj):
            hang_in_line(parents, (n + i, i) if bit else (i, n + i))
        return parents

    if TYPE_CHECKING:

        def moves(self) -> Iterator[Flip]: ...
