"""The number of ways to share out some units among entries that each have a capacity."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from math import comb

_MOST_TERMS = 2 * 10**6  # for all positions together
_MOST_TABLE_BYTES = 2**28
_BYTES_OF_AN_INTEGER = 40  # in a list, besides its digits


class SumCounts:
    """The counts for the entries from each position on, and for up to `total` units.

    Inclusion and exclusion needs little memory however large the total is, but a binomial for each
    of its terms. So where capacities make many terms, a table of all counts is used if it fits.
    """

    def __init__(self, capacities: Sequence[int], total: int) -> None:
        self._width = len(capacities)
        can_overflow = sum(capacity < total for capacity in capacities)
        is_table_better = can_overflow > 8 and _table_bytes(self._width, total) <= _MOST_TABLE_BYTES
        self._table = _table(capacities, total) if is_table_better else None
        self._terms = [] if is_table_better else _terms(capacities, total)

    def at_most(self, position: int, units: int) -> int:
        """The ways to share out `units` or fewer among the entries from a position on."""
        if self._table is not None:
            return self._table[position][units] if units >= 0 else 0
        entries = self._width - position
        return sum(
            factor * comb(units - excess + entries, entries)
            for excess, factor in self._terms[position].items()
            if excess <= units
        )


def _table_bytes(width: int, total: int) -> int:
    """An upper bound: a count is below 2 ** (total + width), and below (total + 1) ** width."""
    bits = min(total + width, width * total.bit_length(), total * width.bit_length())
    return width * total * (_BYTES_OF_AN_INTEGER + bits // 8)


def _table(capacities: Sequence[int], total: int) -> list[list[int]]:
    """`at_most`, by position and units."""
    rows = [[1] * (total + 1)]
    for capacity in reversed(capacities):
        later = rows[-1]
        # With just s units, the later entries share from s - capacity to s of them.
        exactly = (
            later[s] - (later[s - capacity - 1] if s > capacity else 0) for s in range(total + 1)
        )
        rows.append([*accumulate(exactly)])
    return rows[::-1]


def _terms(capacities: Sequence[int], total: int) -> list[dict[int, int]]:
    """For each position, the inclusion and exclusion of the later entries that overflow.

    Without capacities, m entries share at most s units in C(s + m, m) ways. Those in which an entry
    is over its capacity c are counted by giving it c + 1 units first. So each set of entries adds
    or subtracts one binomial, and sets that take equally many units first are merged:
    `terms[excess]` is their signed number.
    """
    terms = {0: 1}
    by_position, stored = [terms], 0
    for capacity in reversed(capacities):
        if capacity < total:
            merged = Counter(terms)
            for excess, factor in terms.items():
                if excess + capacity < total:
                    merged[excess + capacity + 1] -= factor
            terms = {excess: factor for excess, factor in merged.items() if factor}
            stored += len(terms)
        if stored > _MOST_TERMS:
            raise MemoryError(
                f"counting under these bounds needs more than {_MOST_TERMS:,} terms; "
                "listing needs no count"
            )
        by_position.append(terms)
    return by_position[::-1]
