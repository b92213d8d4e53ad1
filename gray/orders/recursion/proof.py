"""The proof that every step of a recursion is a move of a promised kind, without listing.

Each step is, in one direction or the other, the junction between two consecutive branches of some
node: from the last tuple of one to the first tuple of the next. It leaves the entries above that
node alone, and each kind of move is of the same kind when it is undone. So it is enough to check
each junction once, and for that a node needs to know only its first and its last tuple.

Those tuples are packed into integers, a few bits an entry, with position 0 in the lowest bits.
Joining and comparing them then takes a few operations even for thousands of entries.
"""

from itertools import pairwise
from typing import NamedTuple

from gray.orders.recursion.exploring import BUDGET, over_budget
from gray.orders.recursion.table import TableOrder
from gray.steps import Difference, State, step_for


class BrokenJunction(NamedTuple):
    """Two consecutive tuples of a node that no promised move joins."""

    node: int
    before: State
    after: State


def first_broken_junction(order: TableOrder) -> BrokenJunction | None:
    bits = max(len(order.values) - 1, 1).bit_length()
    last_use = {rest: node for node, branches in enumerate(order.table) for _, rest, _ in branches}
    ends: dict[int | None, tuple[int, int]] = {None: (0, 0)}  # the first and the last tuple
    entries_held = 0

    for node, branches in enumerate(order.table):
        width, of_branches = order.widths[node], []
        for entries, rest, is_reversed in branches:
            own = _packed(entries, bits)
            if order.from_end:
                first, last = (end | own << bits * order.widths[rest] for end in ends[rest])
            else:
                first, last = (own | end << bits * len(entries) for end in ends[rest])
            of_branches.append((last, first) if is_reversed else (first, last))

        for (_, before), (after, _) in pairwise(of_branches):
            changed = _first_differences(before, after, bits)
            if step_for(changed, order.move_classes, order.values, width) is None:
                return BrokenJunction(node, *(_unpacked(t, width, bits) for t in (before, after)))

        if of_branches:
            ends[node] = of_branches[0][0], of_branches[-1][1]
            entries_held += 2 * width
        for _, rest, _ in branches:
            if rest is not None and last_use[rest] == node and rest in ends:
                del ends[rest]
                entries_held -= 2 * order.widths[rest]
        if entries_held * bits > 8 * BUDGET:
            raise over_budget("the proof of the moves")
    return None


def _packed(entries: tuple[int, ...], bits: int) -> int:
    if len(entries) == 1:
        return entries[0]
    return int("0" + "".join([f"{entry:0{bits}b}" for entry in reversed(entries)]), 2)


def _unpacked(packed: int, width: int, bits: int) -> State:
    return tuple([_entry(packed, position, bits) for position in range(width)])


def _entry(packed: int, position: int, bits: int) -> int:
    return packed >> position * bits & (1 << bits) - 1


def _first_differences(before: int, after: int, bits: int) -> list[Difference]:
    """At most three, since no promised move changes more than two entries."""
    changed: list[Difference] = []
    differing = before ^ after
    while differing and len(changed) < 3:
        lowest_bit = (differing & -differing).bit_length() - 1
        position = lowest_bit // bits
        old, new = _entry(before, position, bits), _entry(after, position, bits)
        changed.append(Difference(position, old, new))
        differing ^= (old ^ new) << position * bits
    return changed
