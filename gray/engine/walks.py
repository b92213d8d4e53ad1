"""A rotation Gray code for the forests of any graph, in plain Python.

`docs/any-graph.md` explains the construction and proves it. In short, a *walk* visits every
tree on a connected set once, from the current tree to one with a given root. It has a *block*
for each root, and a block runs through the product of the root's subtrees. A product is a list
of factors: the first is walked once, with the product of the rest between any two of its moves.

Work in progress waits on a stack. A frame leaves it as soon as it has made its last move, so the
height of the stack tells a factor whether it is being walked for the last time.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from gray.engine.run import Walks
from gray.engine.small_walks import ANYWHERE, SMALL, small_walk
from gray.forests.parents import ROOT, children_of, rotate, top_down
from gray.graphs.numbered import NumberedGraph


class _Factor(NamedTuple):
    """The subtree below `above` that holds `member`, followed by the other factors."""

    member: int
    above: int
    rest: "_Factor | None"
    target: int = ANYWHERE
    # If set, the factor is walked many times, and ends at its target only the last time: when
    # the stack is back at this height.
    deadline: int | None = None


@dataclass
class _Script:
    """A walk on a small set, or the last two walks of a very small one."""

    moves: list[tuple[int, int]]  # those still to make, last first
    inner: _Factor | None


@dataclass
class _Blocks:
    """A walk on a larger set."""

    roots: list[int]  # the current root and those to come, last first
    inner: _Factor | None


class Walker:
    """The rotations of any graph's forests. `parents` is always the current forest."""

    def __init__(self, graph: NumberedGraph, start: Walks) -> None:
        self.graph = graph
        self.parents = start.parents
        self.stack: list[_Script | _Blocks] = []
        self.frozen = {ROOT, *start.frozen}

    def __iter__(self) -> Iterator[tuple[int, int]]:
        """Make each rotation and yield it as (parent, child), their roles before it."""
        children = children_of(self.parents)
        free = [v for v, p in enumerate(self.parents) if p in self.frozen and v not in self.frozen]
        factors = self._factors([v for v in free if children[v]], None)
        while True:
            while factors:
                factors = self._begin(factors)
            if not self.stack:
                return
            frame = self.stack[-1]
            if isinstance(frame, _Script):
                parent, child = frame.moves.pop()
            else:
                parent, child = frame.roots.pop(), frame.roots[-1]
            self.parents = rotate(self.graph, self.parents, child)
            yield parent, child
            factors = self._resume(frame)

    def _begin(self, factor: _Factor) -> _Factor | None:
        """Start the walk of a factor, and return the product to run before its first move."""
        tube, target = self._tube(factor), factor.target
        if factor.deadline not in (None, len(self.stack)):
            target = ANYWHERE if len(tube) <= 3 else min(set(tube[1:]) - {factor.target})
        if len(tube) <= SMALL:
            self.stack.append(_Script(self._script(tube, target), factor.rest))
        else:
            self.stack.append(_Blocks(self._root_order(tube, target)[::-1], factor.rest))
        return self._resume(self.stack[-1])

    def _resume(self, frame: _Script | _Blocks) -> _Factor | None:
        """The product to run before the next move of the top frame."""
        if isinstance(frame, _Blocks):
            return self._open_block(frame)
        inner = frame.inner
        if not frame.moves:
            self.stack.pop()
        elif len(frame.moves) == 1 and inner and inner.deadline == len(self.stack) - 1:
            tube = self._tube(inner)
            if len(tube) <= 3:  # too small to be steered alone, so it borrows our last move
                frame.moves = self._script(tube, inner.target, frame.moves[0])
                frame.inner = inner.rest
        return frame.inner

    def _open_block(self, frame: _Blocks) -> _Factor | None:
        root, children = frame.roots[-1], children_of(self.parents)
        tops = [v for v in children[root] if children[v]]
        if len(frame.roots) == 1:
            self.stack.pop()
            return self._factors(tops, frame.inner)
        following = frame.roots[-2]  # must end the block as a child of the root
        top = self._top(following, root)
        if top not in tops:
            return self._factors(tops, frame.inner)
        tops.remove(top)
        large = len(top_down(children, top)) >= 3
        if self.parents[following] == top or (large and following != top):
            return _Factor(top, root, self._factors(tops, frame.inner), following)
        return self._factors(tops, _Factor(top, root, frame.inner, following, len(self.stack)))

    def _root_order(self, tube: list[int], last: int) -> list[int]:
        """An order of the roots in which every block can end with the next root in place."""
        first, within = tube[0], set(tube)
        near = {v: [u for u in self.graph.neighbours[v] if u in within] for v in sorted(tube)}
        if last == ANYWHERE:
            last = min((v for v in near if v != first), key=lambda v: len(near[v]))

        # A vertex is followed by a leaf of its own if one is free, for a leaf is always in place.
        leaf_of = {near[v][0]: v for v in near if len(near[v]) == 1 and v not in (first, last)}
        leaf_of.pop(last, None)
        ending = [last]
        if len(near[last]) == 1 and near[last][0] != first:
            ending.insert(0, near[last][0])
            leaf_of.pop(ending[0], None)
        taken = {first, *ending, *leaf_of.values()}
        heads = [v for v in near if v not in taken]

        # Neither a child of the first root, nor a vertex whose only leaf that is, can be second.
        robbed = near[first][0] if len(near[first]) == 1 and near[first][0] not in leaf_of else None
        heads.sort(key=lambda v: 1 if v == robbed else 2 if self.parents[v] == first else 0)
        order = [u for v in (first, *heads) for u in (v, leaf_of.get(v)) if u is not None]
        if order[1] == robbed:
            order.insert(1, order.pop())
        return order + ending

    def _script(
        self, tube: list[int], target: int, borrowed: tuple[int, ...] = ()
    ) -> list[tuple[int, int]]:
        """The moves of a small walk, last first. A borrowed move acts as one more, lone edge."""
        n = len(tube)
        edges = [
            (i, j) for j in range(n) for i in range(j) if self.graph.adjacent(tube[i], tube[j])
        ]
        if borrowed:
            edges.append((n, n + 1))
        vertices = [*tube, *borrowed]
        goal = ANYWHERE if target == ANYWHERE else tube.index(target)
        walk = small_walk(len(vertices), tuple(edges), goal)
        return [(vertices[parent], vertices[child]) for parent, child in reversed(walk)]

    def _factors(self, tops: list[int], rest: _Factor | None) -> _Factor | None:
        for top in reversed(tops):
            rest = _Factor(top, self.parents[top], rest)
        return rest

    def _top(self, member: int, above: int) -> int:
        while self.parents[member] != above:
            member = self.parents[member]
        return member

    def _tube(self, factor: _Factor) -> list[int]:
        """The vertices of a factor, level by level."""
        top = self._top(factor.member, factor.above)
        return [top, *top_down(children_of(self.parents), top)]
