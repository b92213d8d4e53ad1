"""Signed permutations: n disjoint edges give the signs, and a clique gives the order."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, SupportsIndex

from encoders._tuples import TupleEncoder, checked_size, hang_in_line
from gray import Negate, Swap
from gray.engine.run import Layout, Row
from gray.forests.parents import ROOT, Parents, children_of, top_down
from gray.graphs.named import MAX_VERTICES, build


class _SignedPermutation(Layout):
    """Vertex 2n + i of the clique is the entry i + 1, negated when n + i is above i."""

    name = "signed permutation"
    signed = True

    def row(self, parents: Parents) -> Row:
        n = self.width
        line = (v - 2 * n for v in top_down(children_of(parents)) if v >= 2 * n)
        return tuple(i + 1 if parents[i] == ROOT else -(i + 1) for i in line)

    def move(self, row: Row, parent: int, child: int) -> Swap | Negate:
        position = [abs(entry) for entry in row].index(parent % self.width + 1)
        return Swap(position) if parent >= 2 * self.width else Negate(position)

    def moves(self) -> list[Swap | Negate]:
        return [*map(Swap, range(self.width)), *map(Negate, range(self.width))]


class SignedPermutations(TupleEncoder[int]):
    """The permutations of 1..n with a sign on each entry, by adjacent swaps and sign changes.

    The sign belongs to the value, so it may change at any position.

    >>> list(SignedPermutations(2))
    [(1, 2), (2, 1), (-2, 1), (1, -2), (-1, -2), (-2, -1), (2, -1), (-1, 2)]
    """

    def __init__(self, n: SupportsIndex) -> None:
        size = checked_size(n, MAX_VERTICES // 3)

        def earlier(v: int) -> range:
            if v >= 2 * size:
                return range(2 * size, v)
            return range(v - size, v - size + 1) if v >= size else range(0)

        values = [*range(size + 1), *range(-size, 0)]  # values[entry] == entry
        super().__init__(build(3 * size, earlier), _SignedPermutation(size), values)

    def _parents(self, obj: tuple[int, ...]) -> list[int]:
        n = self._layout.width
        if sorted(map(abs, obj)) != list(range(1, n + 1)):
            raise ValueError(f"{obj!r} is not a signed permutation of 1..{n}")
        line = [int(abs(entry)) - 1 for entry in obj]
        parents = [ROOT] * (3 * n)
        hang_in_line(parents, [2 * n + i for i in line])
        for i, entry in zip(line, obj, strict=True):
            hang_in_line(parents, (n + i, i) if entry < 0 else (i, n + i))
        return parents

    if TYPE_CHECKING:

        def moves(self) -> Iterator[Swap | Negate]: ...
