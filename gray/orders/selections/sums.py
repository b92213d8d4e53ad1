"""The tuples of a reflected product that have one given sum, one transfer of a unit a step.

Think of `total` units, shared among positions that each have a capacity. The first entry rises
through the numbers that leave the others a share that they can hold. After each of those comes the
same order of the other entries, reversed if the number is odd:

    002 011 020   110 101   200

So an entry rises while the entries before it have an even sum, and a state alone says what comes
next. This is a recursion too, but one with a node for each position and each sum, and with
a branch for each number. Formulas serve where no table of those would fit.
"""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import accumulate

from gray.graphs.lazy import lazy
from gray.kernel import compiled_version
from gray.moves import Transfer
from gray.orders.matches import Candidates, Matches, no_matches
from gray.orders.protocol import ItemOrder
from gray.orders.selections.sum_counts import SumCounts
from gray.steps import State, Step


class FixedSumOrder(ItemOrder):
    """One index from each of the `pools`, such that their shares add up to `total`.

    A pool is a range of indices, and a *share* is how far an index lies above its pool's first.
    """

    move_classes = (Transfer,)

    def __init__(self, pools: Sequence[range], total: int) -> None:
        self._pools, self._total, self.width = pools, total, len(pools)
        self._capacities = _Capacities(pools)
        self._is_empty = not all(pools) or not 0 <= total <= sum(self._capacities.capacity)

    @lazy
    def size(self) -> int:
        if self._is_empty:
            return 0
        return self._counts.at_most(0, self._total) - self._counts.at_most(0, self._total - 1)

    def holds(self, count: int) -> bool:
        return (count <= 1 and not self._is_empty) or self.size >= count

    def rank(self, state: State) -> int:
        rank, left = 0, self._total
        sign = 1  # -1 within a list that is reversed
        for position, (pool, index) in enumerate(zip(self._pools, state, strict=True)):
            share = index - pool.start
            if share % 2:  # what follows is reversed, so count back from its end
                rank += sign * (self._with_less(position, left, share + 1) - 1)
                sign = -sign
            else:
                rank += sign * self._with_less(position, left, share)
            left -= share
        return rank

    def unrank(self, rank: int) -> State:
        if rank == 0:
            return self._state(self._capacities.first(0, self._total, rises=True))
        shares, left = [], self._total
        for position in range(self.width):
            share = self._share_at(position, left, rank)
            if share % 2:
                rank = self._with_less(position, left, share + 1) - 1 - rank
            else:
                rank -= self._with_less(position, left, share)
            shares.append(share)
            left -= share
        return self._state(shares)

    def cursor(self, rank: int, backwards: bool) -> "FixedSumCursor":
        return compiled_version(FixedSumCursor, "sums")(self._pools, self.unrank(rank), backwards)

    def matching(self, candidates: Candidates) -> Matches:
        """The items are distinct integers, so each position has one candidate."""
        state = tuple([indices[0] for indices in candidates])
        is_within = all(index in pool for pool, index in zip(self._pools, state, strict=True))
        if is_within and sum(state) - sum(pool.start for pool in self._pools) == self._total:
            return Matches(1, iter([state]))
        return no_matches()

    def _state(self, shares: Sequence[int]) -> State:
        return tuple([pool[share] for pool, share in zip(self._pools, shares, strict=True)])

    def _share_at(self, position: int, left: int, rank: int) -> int:
        """The first entry of this rank, among the ways to share out `left` from a position on."""
        choices = self._capacities.choices(position, left)
        # This is `_with_less(position, left, share) <= rank`, with its first term worked out once.
        bound = rank - self._counts.at_most(position + 1, left)
        begun = bisect(choices, bound, key=lambda s: -self._counts.at_most(position + 1, left - s))
        return choices[begun - 1]

    def _with_less(self, position: int, left: int, share: int) -> int:
        """The ways to share out `left` from a position on, in which that gets less than `share`."""
        return self._counts.at_most(position + 1, left) - self._counts.at_most(
            position + 1, left - share
        )

    @lazy
    def _counts(self) -> SumCounts:
        return SumCounts(self._capacities.capacity, self._total)


class _Capacities:
    """The shares that each position may take."""

    def __init__(self, pools: Sequence[range]) -> None:
        self.capacity = [len(pool) - 1 for pool in pools]
        self._capacity_from = [*accumulate(reversed(self.capacity), initial=0)][::-1]

    def choices(self, position: int, left: int) -> range:
        """The shares of `left` units that leave the later positions what they can hold."""
        least = max(0, left - self._capacity_from[position + 1])
        return range(least, min(left, self.capacity[position]) + 1)

    def first(self, start: int, left: int, rises: bool) -> list[int]:
        """The shares from `start` on, at the beginning of their listing in one direction."""
        shares = []
        for position in range(start, len(self.capacity)):
            share = self.choices(position, left)[0 if rises else -1]
            shares.append(share)
            left, rises = left - share, rises != share % 2
        return shares


class FixedSumCursor:
    def __init__(self, pools: Sequence[range], state: State, backwards: bool) -> None:
        self._pools, self._capacities, self._backwards = pools, _Capacities(pools), backwards
        self._shares = [index - pool.start for pool, index in zip(pools, state, strict=True)]
        self._total = sum(self._shares)

    @property
    def state(self) -> list[int]:
        return [pool[share] for pool, share in zip(self._pools, self._shares, strict=True)]

    def __iter__(self) -> Iterator[Step]:
        shares = self._shares
        while True:
            left = 0  # the units from `position` on
            for position in reversed(range(len(shares))):
                left += shares[position]
                rises = (self._total - left) % 2 == self._backwards
                share = shares[position] + (1 if rises else -1)
                if share in self._capacities.choices(position, left):
                    break
            else:
                return
            # The later entries begin their listing anew, which changes just one of them.
            rest = self._capacities.first(position + 1, left - share, rises != share % 2)
            other = next(i for i, new in enumerate(rest, position + 1) if new != shares[i])
            shares[position:] = share, *rest
            yield (Transfer.kind, other, position) if rises else (Transfer.kind, position, other)
