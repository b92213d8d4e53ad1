"""Bitstrings: the elimination forests of n disjoint edges, one bit for the root of each."""

from typing import SupportsIndex

from encoders._family import Family
from gray import Flip
from gray.graphs import matching
from gray.layouts import Bits


class Bitstrings(Family[tuple[int, ...], Flip]):
    """The tuples of n bits, one `Flip` a step (the binary reflected Gray code).

    The same tuples as `itertools.product((0, 1), repeat=n)`, in another order.

    Parameters
    ----------
    n : int
        The number of bits, up to 10,000.
    cyclic : bool, default False
        Whether to insist that the last tuple is one move from the first, which it is for n > 0.

    Examples
    --------
    >>> list(Bitstrings(2))
    [(0, 0), (0, 1), (1, 1), (1, 0)]
    """

    def __init__(self, n: SupportsIndex, *, cyclic: bool = False) -> None:
        graph = matching(n)
        half = len(graph) // 2
        edges = [(v, half + v) for v in graph.vertices[:half]]
        super().__init__(graph, cyclic=cyclic, layout=Bits(edges))
        self._called_with(half, cyclic=bool(cyclic))
