"""Forests as tuples, read through parts."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from math import perm, prod
from typing import Any

from gray.forests.parents import ROOT, is_elimination_forest
from gray.graphs.lazy import lazy
from gray.graphs.numbered import NumberedGraph
from gray.layouts.items import Stock, dealt
from gray.layouts.layout import Change, Found, Layout, Row, absent, is_integer
from gray.layouts.moves import Append, Codec, Flip, Negate, Pop, Rotation, Swap
from gray.layouts.parts import Part
from gray.layouts.steps import State, Step
from gray.layouts.wiring import Role, Wiring

_KINDS: dict[Role, tuple[type[Any], ...]] = {
    Role.LINE: (Swap,),
    Role.BIT: (Flip,),
    Role.SIGN: (Negate,),
    Role.END: (Append, Pop),
    Role.PARENT: (Rotation,),
}


class TupleLayout(Layout):
    """The tokens are the n vertices, then the pad, then ROOT."""

    graph: NumberedGraph
    wiring: Wiring

    def __init__(self, graph: NumberedGraph, parts: Sequence[Part], codec: Codec) -> None:
        self.graph, self.wiring = graph, Wiring(graph, parts)
        self.width, self.items = self.wiring.width, [*self.wiring.items, None, None]
        self.pad = None if self.wiring.end is None else len(graph)
        self.kinds = tuple(k for role in _KINDS if role in self.wiring.roles for k in _KINDS[role])
        self.codec = codec if Rotation in self.kinds else None

    def row(self, state: Sequence[int]) -> Row:
        wiring = self.wiring
        role, column = wiring.role, wiring.column
        row, shown, tops, below = [len(state)] * self.width, {}, [], {}
        for v, parent in enumerate(state):
            if role[v] == Role.PARENT:
                row[column[v]] = parent
            elif parent != ROOT:
                if role[v] == Role.LINE:
                    below[parent] = v
            elif role[v] == Role.BIT:
                row[column[v]] = v
            elif role[v] == Role.SIGN:
                shown[wiring.owner[v]] = v
            elif role[v] == Role.LINE:
                tops.append(v)
        for v in tops:
            i = column[v]
            while v != ROOT:
                row[i] = shown.get(v, v)
                i, v = i + 1, below.get(v, ROOT)
        return row

    def change(self, before: Row, step: Step, after: Row) -> Change:
        parent, child = step
        role, column = self.wiring.role, self.wiring.column[child]
        if role[child] == Role.PARENT:
            return Change(0, Rotation.kind, ROOT, ROOT, *step)
        kind = (Append if role[parent] == Role.END else _KINDS[Role(role[child])][-1]).kind
        position = next(i for i in range(column, self.width) if before[i] != after[i])
        return Change(position, kind, after[position], before[position], *step)

    @lazy
    def entries(self) -> Sequence[Any]:
        """The pad is 0 among integers, or the largest free negative one if 0 is an entry."""
        shown = {
            token: token if segment.role is Role.PARENT else self.items[token]
            for segment in self.wiring.segments
            for token in segment.tokens
        }
        if self.pad is not None:
            pad = None
            if all(map(is_integer, shown.values())):
                pad = max(set(range(-len(shown), 1)).difference(shown.values()))
            shown[self.pad] = pad
        unused = next(iter(shown.values()), 0)  # so that it needs no wider type
        return [shown.get(token, unused) for token in (*range(len(self.items) - 1), ROOT)]

    def from_entries(self, entries: list[Any]) -> Any:
        labels = {ROOT: None} | dict(enumerate(self.graph.labels))
        for role, columns, *_ in self.wiring.segments:
            for i in columns if role is Role.PARENT and len(entries) == self.width else ():
                entries[i] = labels.get(entries[i], labels)
        return super().from_entries(entries)

    def find(self, obj: object) -> Found:
        if not isinstance(obj, tuple):
            raise ValueError(f"the objects of this code are tuples, not {obj!r}")
        wiring, row = self.wiring, [len(self.graph)] * self.width
        shortest = self.width if self.pad is None else wiring.segments[-1].columns.start
        if not shortest <= len(obj) <= self.width:
            lengths = self.width if self.pad is None else f"{shortest} to {self.width}"
            raise absent(obj, f"its tuples have {lengths} entries")
        # In a line, the columns that show equal items share out the tokens of those items.
        sharing: dict[int, list[int]] = defaultdict(list)
        stocks: dict[int, list[int]] = {}
        for (role, columns, vertices, _), stock in zip(wiring.segments, self._stocks, strict=True):
            is_bit, is_line = role is Role.BIT, role is Role.LINE
            for i, v, entry in zip(columns, vertices, obj[columns.start :], strict=False):
                tokens = stock[entry]
                if not tokens:
                    raise absent(obj, f"it never has {entry!r} at position {i}")
                if is_bit:
                    row[i] = wiring.other_end[v] if entry else v
                else:
                    row[i] = tokens[0]
                    if is_line:
                        sharing[wiring.owner[row[i]]].append(i)
                        stocks[wiring.owner[row[i]]] = tokens
        number = prod(perm(len(stocks[key]), len(sharing[key])) for key in stocks)
        equal = [(sharing[key], tokens) for key, tokens in stocks.items() if len(tokens) > 1]
        states = map(self._state, dealt(row, equal))
        if not number:
            raise absent(obj, "it is not an arrangement of the items")
        if Rotation in self.kinds:
            first = self._state(next(dealt(row, equal)))
            if not is_elimination_forest(self.graph, first):
                raise absent(obj, "those are not the parents in an elimination forest")
        return Found(number, states, self.items[equal[0][1][0]] if equal else None)

    @lazy
    def _stocks(self) -> list[Stock]:
        return [
            Stock(self.items, tokens[:2] if role is Role.BIT else tokens)  # a 0 and a 1 will do
            for role, _, _, tokens in self.wiring.segments
        ]

    def _state(self, row: Row) -> State:
        wiring, parents = self.wiring, [ROOT] * len(self.graph)
        for segment in wiring.segments:
            tokens = [row[i] for i in segment.columns if row[i] != self.pad]
            if segment.role is Role.PARENT:
                for v, parent in zip(segment.vertices, tokens, strict=True):
                    parents[v] = parent
                continue
            for token in tokens:
                if wiring.other_end[token] != token:
                    parents[wiring.other_end[token]] = token
            if segment.role is Role.LINE:
                line = [wiring.owner[token] for token in tokens]
                if wiring.end is not None and segment is wiring.segments[-1]:
                    line.append(wiring.end)
                    for v in segment.vertices:
                        parents[v] = wiring.end
                for upper, lower in pairwise([ROOT, *line]):
                    parents[lower] = upper
        return tuple(parents)
