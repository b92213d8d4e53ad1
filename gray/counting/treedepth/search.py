"""Decide whether a connected graph has an elimination tree of a given height.

The search builds, from the leaves up, only the sets of vertices that can be a subtree (Trimble,
"Bute-Plus", IPEC 2020). All neighbours of a subtree, its border, stand above it. So one of height
h has a border of at most `limit` - h vertices, which is the `room` of that level. The subtrees of
the next level are a root joined to subtrees that touch it, and neither meet nor touch each other.

Two rules discard most sets: `_swallow`, and the free siblings of `_join`. docs/treedepth.md proves
that neither loses the optimum.

Sets are bit masks.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from gray.errors import BudgetError
from gray.graphs.numbered import members, split_mask


class _Subtree(NamedTuple):
    vertices: int
    border: int


class SubtreeSearch:
    """One search, which calls `check` often and may use `memory` bytes. The kernel has a twin.

    With a `quota`, it keeps only the most promising subtrees, about that many a vertex and level.
    `complete` says that it has dropped none, so that a failure is a proof.
    """

    _BYTES_A_SUBTREE = 400

    def __init__(
        self, masks: Sequence[int], limit: int, quota: int, memory: int, check: Callable[[], None]
    ) -> None:
        self._masks, self._limit, self._quota = masks, limit, quota
        self._memory, self._check = memory, check
        self._all = (1 << len(masks)) - 1
        self._found: dict[int, tuple[int, int]] = {}  # the height and root of each subtree
        self._new: list[_Subtree] = []
        self._height, self._room = 0, limit
        self.complete = True

    def __len__(self) -> int:
        """The number of subtrees found, which measures the work done."""
        return len(self._found)

    def root_of(self, vertices: int) -> int | None:
        """The root of a subtree. None for a set that is so small that any root will do."""
        return self._found[vertices][1] if vertices in self._found else None

    def run(self) -> bool:
        """Whether a tree on all vertices was found."""
        for v, border in enumerate(self._masks):
            if border.bit_count() < self._limit:
                self._add(v, 0, border | 1 << v)
        kept: list[_Subtree] = []
        while self._new and self._all not in self._found:
            self._height += 1
            self._room -= 1
            tallest, self._new = self._new, []
            kept = list(filter(self._stays, kept))
            tallest = self._promising(list(filter(self._stays, tallest)))
            # Each family of siblings is joined once, from its last member, which is a tallest.
            for subtree in sorted(tallest, key=_narrow_first):
                self._grow(subtree, kept)
                kept.append(subtree)
        return self._all in self._found

    def _add(self, root: int, below: int, above: int) -> None:
        """Record the subtree of a root and the vertices `below` it; `above` includes the root."""
        vertices, entry = below | 1 << root, (self._height + 1, root)
        if vertices not in self._found:
            if len(self) * (self._BYTES_A_SUBTREE + len(self._masks) // 3) > self._memory:
                raise BudgetError(self._memory)
            self._new.append(_Subtree(vertices, above ^ 1 << root))
        self._found[vertices] = min(entry, self._found.get(vertices, entry))

    def _stays(self, subtree: _Subtree) -> bool:
        """Whether to join it to others. With no room left, it could only grow by swallowing."""
        self._check()
        return not self._swallow(subtree) and subtree.border.bit_count() < self._room

    def _swallow(self, subtree: _Subtree) -> bool:
        """If only low components hang from a border vertex, make it the root of them all."""
        below, border = subtree
        parts = list(split_mask(self._masks, self._all ^ below ^ border))
        tall = sum(part for part in parts if not self._is_low(part))
        for root in members(border):
            if not self._masks[root] & tall:
                below += sum(part for part in parts if part & self._masks[root])
                self._add(root, below, border)
                return True
        return False

    def _is_low(self, part: int) -> bool:
        height = self._found[part][0] if part in self._found else part.bit_count()
        return min(height, part.bit_count()) <= self._height

    def _promising(self, subtrees: list[_Subtree]) -> list[_Subtree]:
        """The best ones, until each vertex is in `quota` of them."""
        if not self._quota:
            return subtrees
        chosen, uses = [], [0] * len(self._masks)
        for subtree in sorted(subtrees, key=self._best_first):
            if any(uses[v] < self._quota for v in members(subtree.vertices)):
                chosen.append(subtree)
                for v in members(subtree.vertices):
                    uses[v] += 1
        self.complete &= len(chosen) == len(subtrees)
        return chosen

    def _best_first(self, subtree: _Subtree) -> tuple[int, int]:
        """A good subtree holds many edges behind a short border."""
        vertices, border = subtree
        ends = sum((self._masks[v] & vertices).bit_count() for v in members(vertices))
        return border.bit_count() - ends // 2, vertices

    def _grow(self, subtree: _Subtree, earlier: list[_Subtree]) -> None:
        """Add the subtrees in which this one is a child of the root, beside earlier ones."""
        below, border = subtree
        partners = self._fitting([each for each in earlier if each.border & border], below, border)
        for root in members(border):
            touching = [each for each in partners if each.border >> root & 1]
            families = [(below, border, touching)]
            for _ in islice(self._join(root, families), self._quota or None):
                self._check()
            self.complete &= not families

    def _join(self, root: int, families: list[tuple[int, int, list[_Subtree]]]) -> Iterator[None]:
        """Complete each family on the stack in every way, yielding after each step.

        A family is the children so far, the vertices above them, and the possible siblings.
        Each neighbour of the root must end up in a child, or above.
        """
        while families:
            below, above, siblings = families.pop()
            siblings = self._fitting(siblings, below, above)
            below += sum(each.vertices for each in siblings if not each.border & ~above)  # free
            siblings = [each for each in siblings if not each.vertices & below]
            loose = stranded = self._masks[root] & ~(below | above)
            for each in siblings:
                stranded &= ~each.vertices
            lifted = stranded or loose & -loose
            if not loose:
                self._add(root, below, above)
            elif (above | lifted).bit_count() <= self._room:
                families.append((below, above | lifted, siblings))
            families += [
                (below | each.vertices, above | each.border, siblings)
                for each in reversed(siblings)
                if each.vertices & lifted
            ]
            yield

    def _fitting(self, subtrees: list[_Subtree], below: int, above: int) -> list[_Subtree]:
        taken = below | above
        return [
            each
            for each in subtrees
            if not each.vertices & taken and (each.border | above).bit_count() <= self._room
        ]


def _narrow_first(subtree: _Subtree) -> tuple[int, int, int]:
    """A wide border leaves little room, so a subtree that comes late has few partners."""
    return subtree.border.bit_count(), -subtree.vertices.bit_count(), subtree.vertices
