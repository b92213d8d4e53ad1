"""Forests as tuples, read through parts."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

from gray.forests.parents import ROOT, is_elimination_forest
from gray.graphs.lazy import lazy
from gray.graphs.numbered import NumberedGraph
from gray.layouts.items import ItemLayout, Options, Stock, dealt
from gray.layouts.layout import Row, is_integer
from gray.layouts.parts import Part
from gray.layouts.placement import Placement, Role
from gray.moves import Append, Codec, Flip, Negate, Pop, Rotation, Swap
from gray.steps import Change, State, Step

_KINDS: dict[Role, tuple[type[Any], ...]] = {
    Role.LINE: (Swap,),
    Role.BIT: (Flip,),
    Role.SIGN: (Negate,),
    Role.END: (Append, Pop),
    Role.PARENT: (Rotation,),
}


class TupleLayout(ItemLayout):
    """The tokens are the n vertices, then the pad, then ROOT."""

    graph: NumberedGraph
    placement: Placement

    def __init__(self, graph: NumberedGraph, parts: Sequence[Part], codec: Codec) -> None:
        self.graph, self.placement = graph, Placement(graph, parts)
        self.width, self.items = self.placement.width, [*self.placement.items, None, None]
        self.pad = None if self.placement.end is None else len(graph)
        self.shortest = (
            self.width if self.pad is None else self.placement.segments[-1].columns.start
        )
        self.kinds = tuple(
            k for role in _KINDS if role in self.placement.roles for k in _KINDS[role]
        )
        self.codec = codec if Rotation in self.kinds else None

    def row(self, state: Sequence[int]) -> Row:
        row, below = [], {parent: v for v, parent in enumerate(state)}
        for role, _, vertices, tokens in self.placement.segments:
            on_top = [token for token in tokens if token != ROOT and state[token] == ROOT]
            if role is Role.LINE:
                signed = {self.placement.owner[token]: token for token in on_top}
                v = next((v for v in vertices if state[v] == ROOT), None)
                while v is not None and v != self.placement.end:
                    row.append(signed.get(v, v))
                    v = below.get(v)
            else:
                row += on_top if role is Role.BIT else [state[v] for v in vertices]
        return row + [len(state)] * (self.width - len(row))

    def change(self, before: Row, step: Step, after: Row) -> Change:
        parent, child = step
        role, column = self.placement.role, self.placement.column[child]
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
            for segment in self.placement.segments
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
        for role, columns, *_ in self.placement.segments:
            for i in columns if role is Role.PARENT and len(entries) == self.width else ():
                entries[i] = labels.get(entries[i], labels)
        return super().from_entries(entries)

    @lazy
    def stocks(self) -> list[Stock]:
        """All bits share that of the first edge, so its two ends stand for every 0 and 1."""
        stocks = []
        for role, columns, _, tokens in self.placement.segments:
            tokens = tokens[:2] if role is Role.BIT else tokens
            stocks += [Stock([self.items[token] for token in tokens], tokens)] * len(columns)
        return stocks

    def states(self, options: Options) -> tuple[int, Iterator[State]]:
        lines = (columns for role, columns, *_ in self.placement.segments if role is Role.LINE)
        claims = (
            (i, self.placement.owner[options[i][0]]) for i in chain(*lines) if i < len(options)
        )
        number, rows = dealt(options, claims)
        states: Iterator[State] = map(self._state, rows)
        if number and Rotation in self.kinds:
            states = chain([first := next(states)], states)
            number *= is_elimination_forest(self.graph, first)
        return number, states

    def _state(self, row: Row) -> State:
        placement, parents = self.placement, dict.fromkeys(range(len(self.graph)), ROOT)
        for role, columns, vertices, _ in placement.segments:
            tokens = row[columns.start : columns.stop]
            if role is Role.PARENT:
                parents |= zip(vertices, tokens, strict=True)
                continue
            if role is Role.BIT:
                bits = zip(vertices, tokens, strict=True)
                tokens = [placement.other_end[v] if self.items[bit] else v for v, bit in bits]
            parents |= zip(map(placement.other_end.__getitem__, tokens), tokens, strict=True)
            if role is Role.LINE:  # whose vertices are their own other ends, until they are linked
                line = [placement.owner[token] for token in tokens]
                if placement.end is not None and vertices is placement.segments[-1].vertices:
                    line.append(placement.end)
                    parents |= dict.fromkeys(vertices, placement.end)
                parents |= zip(line, [ROOT, *line], strict=False)
        return tuple(parents.values())
