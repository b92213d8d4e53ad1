"""Signed permutations: n disjoint edges give the signs, and a clique gives the order."""

from typing import SupportsIndex

from encoders._family import Family
from gray import Negate, Swap
from gray.graphs import complete, disjoint_union, matching
from gray.layouts import Bits, Line, Signed


class SignedPermutations(Family[tuple[int, ...], Swap | Negate]):
    """The permutations of 1..n with a sign on each entry, by `Swap` and `Negate`.

    The sign belongs to the value, so it may change at any position.

    Parameters
    ----------
    n : int
        The number of entries, up to 6,666.
    cyclic : bool, default False
        Whether to insist that the last tuple is one move from the first, which it is for n > 0.

    Examples
    --------
    >>> list(SignedPermutations(2))
    [(1, 2), (2, 1), (-2, 1), (1, -2), (-1, -2), (-2, -1), (2, -1), (-1, 2)]
    """

    def __init__(self, n: SupportsIndex, *, cyclic: bool = False) -> None:
        clique, signs = complete(n), matching(n)
        graph = disjoint_union(signs, clique)
        line = Line(graph.vertices[len(signs) :], items=clique.vertices)
        edges = [(v, len(clique) + v) for v in clique]
        super().__init__(graph, cyclic=cyclic, layout=Signed(line, Bits(edges)))
        self._called_with(len(clique), cyclic=bool(cyclic))
