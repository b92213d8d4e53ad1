"""Parts placed on a graph: what each vertex does in the row. The kernel reads the same tables."""

from collections.abc import Sequence
from enum import IntEnum
from numbers import Number
from typing import Any, NamedTuple

from gray.graphs.numbered import NumberedGraph, Vertex
from gray.layouts.parts import Bits, Line, Parents, Part, Signed


class Role(IntEnum):
    PARENT = 0  # its column holds its parent
    BIT = 1  # its column holds whichever end of its edge is on top
    LINE = 2  # it stands in a line
    END = 3  # a line stops above it
    SIGN = 4  # whichever end of its edge is on top stands in a line for its owner


class Segment(NamedTuple):
    """The columns of one part, and the tokens that each may hold."""

    role: Role
    columns: range
    vertices: Sequence[int]  # one for each column
    tokens: Sequence[int]


class Wiring:
    """Tables by vertex. ValueError unless the parts read each forest in exactly one way."""

    def __init__(self, graph: NumberedGraph, parts: Sequence[Part]) -> None:
        n = len(graph)
        self._graph = graph
        self.segments: list[Segment] = []
        self.roles: set[Role] = set()  # those that the parts have, even if they are empty
        self.width = 0
        self.end: int | None = None  # the vertex above which the last line stops
        self.items: list[Any] = list(graph.labels)
        self.role: list[int] = [Role.PARENT] * n
        self.column = [0] * n  # its own, or the first of its line
        self.stop = [0] * n  # the column after those that it can change
        self.owner = list(range(n))
        self.other_end = list(range(n))
        self._placed: list[Vertex] = []
        for part in parts:
            if self.end is not None:
                raise ValueError(
                    "a Line with `until` varies in length, so it must be the last part"
                )
            self._place(part)
        graph.numbers_of(self._placed, "layout")

    def _place(self, part: Part) -> None:
        match part:
            case Line():
                line = self._line(part)
                self._add(Role.LINE, line, line)
            case Bits(edges):
                ends = self._edges(edges, Role.BIT, [(0, 1)] * len(edges))
                self._add(Role.BIT, ends[::2], ends)
            case Signed(Line(until=None) as numbers, Bits(edges)):
                line = self._line(numbers)
                items = [self.items[v] for v in line]
                if len(edges) != len(line) or not all(isinstance(x, Number) for x in items):
                    raise ValueError(
                        "Signed needs a number and an edge for each vertex of its line"
                    )
                if len({*items, *(-x for x in items)}) != 2 * len(items):
                    raise ValueError("the items of Signed must differ, whatever their signs")
                ends = self._edges(edges, Role.SIGN, [(x, -x) for x in items])
                for i, v in enumerate(ends):
                    self.owner[v] = line[i // 2]
                self._add(Role.LINE, line, ends)
            case Parents(vertices) if vertices is not None:
                own = self._claim(vertices, Role.PARENT)
                if not set(own).issuperset(u for v in own for u in self._graph.earlier[v]):
                    raise ValueError("the vertices of Parents must be whole components")
                self._add(Role.PARENT, own, [*own, -1])
            case _:
                raise TypeError(f"{part!r} is not a part that can stand in a tuple")

    def _line(self, part: Line) -> list[int]:
        line = self._claim(part.vertices, Role.LINE)
        items = part.vertices if part.items is None else part.items
        if len(items) != len(line):
            raise ValueError(f"a Line of {len(line)} vertices cannot show {len(items)} items")
        for v, item in zip(line, items, strict=True):
            self.items[v] = item
        if part.until is None:
            ordered = sorted(line)
            is_run = not line or ordered[-1] - ordered[0] == len(line) - 1
            for i, v in enumerate(ordered):
                self._expect(v, range(ordered[0], v) if is_run else ordered[:i], "a clique")
        else:
            (centre,) = self._claim([part.until], Role.END)
            self.end = centre
            self.column[centre], self.stop[centre] = self.width, self.width + len(line)
            self._expect(centre, [v for v in line if v < centre], "a star")
            for v in line:
                self._expect(v, range(centre, centre + (centre < v)), "a star")
        return line

    def _edges(self, edges: Sequence[Any], role: Role, items: Sequence[Any]) -> list[int]:
        ends = self._claim([v for first, second in edges for v in (first, second)], role)
        for u, v, pair in zip(ends[::2], ends[1::2], items, strict=True):
            self.items[u], self.items[v] = pair
            self.other_end[u], self.other_end[v] = v, u
            self._expect(u, range(v, v + (v < u)), "a single edge")
            self._expect(v, range(u, u + (u < v)), "a single edge")
        return ends

    def _claim(self, labels: Sequence[Vertex], role: Role) -> list[int]:
        self._placed += labels
        self.roles.add(role)
        vertices = [*map(self._graph.number_of, labels)]
        for v in vertices:
            self.role[v] = role
        return vertices

    def _expect(self, v: int, earlier: Sequence[int], shape: str) -> None:
        actual = self._graph.earlier[v]
        if actual != earlier and set(actual) != set(earlier):
            label = self._graph.labels[v]
            raise ValueError(f"the layout needs {shape} as the component of the vertex {label!r}")

    def _add(self, role: Role, vertices: list[int], tokens: list[int]) -> None:
        columns = range(self.width, self.width + len(vertices))
        for i, v in zip(columns, vertices, strict=True):
            start, stop = (columns.start, columns.stop) if role is Role.LINE else (i, i + 1)
            for u in (v, self.other_end[v]):
                self.column[u], self.stop[u] = start, stop
        self.segments.append(Segment(role, columns, vertices, tokens))
        self.width = columns.stop
