"""Combinations in an order in which each step changes one entry of the sorted tuple.

The list A(n, r) of the r-subsets of 1..n is A(n-1, r); then A(n-2, r-1) reversed, with n added;
then A(n-2, r-2), with n-1 and n added. With repeats, the entries are those of a combination of
n+r-1 things, each less its position.

P. Eades and B. McKay, "An algorithm for generating subsets of fixed size with a strong minimal
change property", Information Processing Letters 19 (1984).
"""

from collections.abc import Iterator
from math import comb

from gray.graphs.lazy import lazy
from gray.kernel import compiled_version
from gray.orders.protocol import Order
from gray.orders.selections.binomials import Binomials
from gray.steps import State, Step


class CombinationOrder(Order):
    """r of the tokens below n, in rising order."""

    def __init__(self, n: int, r: int, repeats: bool = False) -> None:
        self._n, self._r, self._repeats = n, r, repeats
        self._things = n + r - 1 if repeats and r else n

    @lazy
    def size(self) -> int:
        return comb(self._things, self._r)

    def rank(self, state: State) -> int:
        rest = [token + i * self._repeats for i, token in enumerate(state)]
        binomial, rank, sign = Binomials(), 0, 1
        while r := len(rest):
            top = rest.pop()
            rank += sign * binomial(top, r)
            if rest:
                rank += sign * binomial(top - 1, r - 1)
                if rest[-1] == top - 1:
                    rest.pop()
                else:  # count back from the end of the reversed part
                    rank, sign = rank - sign, -sign
        return rank

    def unrank(self, rank: int) -> State:
        binomial, r, top = Binomials(), self._r, self._things
        falling: list[int] = []
        while rank:
            top = binomial.largest(r, rank, top - 1)
            rank -= binomial(top, r)
            falling.append(top)
            if (r := r - 1) > 0:
                if rank < (in_reverse := binomial(top - 1, r)):
                    rank = in_reverse - 1 - rank
                else:
                    rank, r = rank - in_reverse, r - 1
                    falling.append(top - 1)
        things = [*range(r), *reversed(falling)]
        return tuple([thing - i * self._repeats for i, thing in enumerate(things)])

    def cursor(self, rank: int, backwards: bool) -> "CombinationCursor":
        return compiled_version(CombinationCursor, "selections")(
            self._n, self.unrank(rank), self._repeats, backwards
        )


class CombinationCursor:
    """Each entry sweeps the tokens that the entry after it leaves, and the first is the fastest.

    The last entry rises, the one before it falls, and so on in turn. A sweep that *wraps* takes
    its highest token before the lowest if it rises, and after the lowest if it falls. All wrap
    but the last, and those just before an entry that has wrapped to its highest token.
    """

    def __init__(self, n: int, state: State, repeats: bool, backwards: bool) -> None:
        self.state, self._n, self._gap = list(state), n, int(not repeats)
        self._rises = [(len(state) - i) % 2 != backwards for i in range(len(state))]
        self._wraps = [False] * len(state)

    def __iter__(self) -> Iterator[Step]:
        state = self.state
        fastest = self._begin_sweeps_before(len(state) - 1) if state else 0
        while True:
            for position in range(fastest, len(state)):
                if (token := self._next_token(position)) is not None:
                    break
            else:
                return
            state[position] = token
            fastest = self._begin_sweeps_before(position)
            yield position, position

    def _highest(self, position: int) -> int:
        is_last = position == len(self.state) - 1
        return self._n - 1 if is_last else self.state[position + 1] - self._gap

    def _next_token(self, position: int) -> int | None:
        token, wraps = self.state[position], self._wraps[position]
        lowest, highest = position * self._gap, self._highest(position)
        if wraps and token == highest:
            return lowest if self._rises[position] else None
        if self._rises[position]:
            return token + 1 if token < highest - wraps else None
        return token - 1 if token > lowest else highest if wraps else None

    def _begin_sweeps_before(self, position: int) -> int:
        """Return the first position whose entry has a choice."""
        state, wraps = self.state, self._wraps
        while position and state[position] > position * self._gap:
            wraps[position - 1] = not wraps[position] or state[position] < self._highest(position)
            position -= 1
        return position
