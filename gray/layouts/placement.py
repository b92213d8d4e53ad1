"""Parts placed on a graph: what each vertex does in the row. The kernel reads the same tables."""

from collections.abc import Sequence
from enum import IntEnum
from numbers import Number
from typing import Any, NamedTuple, NoReturn

from gray.forests.parents import ROOT
from gray.graphs.numbered import NumberedGraph, Vertex
from gray.layouts.parts import Bits, GraphPart, Line, Parents, Signed


class Role(IntEnum):
    """How a vertex shows in the row."""

    PARENT = 0  # its column holds its parent
    BIT = 1  # its column holds whichever end of its edge is on top
    LINE = 2  # it stands in a line
    END = 3  # a line stops above it
    SIGN = 4  # whichever end of its edge is on top stands in a line for its owner


class Segment(NamedTuple):
    """The columns of one part, and the indices that each may hold."""

    role: Role
    columns: range
    vertices: Sequence[int]  # one for each column
    indices: Sequence[int]


class Placement:
    """Tables by vertex. ValueError unless the parts read each forest in exactly one way."""

    def __init__(self, graph: NumberedGraph, parts: Sequence[GraphPart]) -> None:
        n = len(graph)
        self._graph = graph
        self.segments: list[Segment] = []
        self.roles: set[Role] = set()  # those that the parts have, even if they are empty
        self.width = 0
        self.end: int | None = None  # the vertex above which the last line stops

        self.items: list[Any] = list(graph.labels)  # what it shows in a tuple
        self.role: list[int] = [Role.PARENT] * n
        self.column = [0] * n  # its own, or the first of its line
        self.owner = list(range(n))  # for the end of a sign's edge, the vertex that has this sign
        self.other_end = list(range(n))  # for the end of a bit's or a sign's edge

        self._placed: list[Vertex] = []
        for part in parts:
            if self.end is not None:
                raise ValueError(
                    "a Line with `until` varies in length, so it must be the last part"
                )
            self._place(part)
        if not len(self._placed) == len(set(self._placed)) == n:
            graph.numbers_of(self._placed, "layout")  # names the vertex that is missing or repeated

    def _place(self, part: GraphPart) -> None:
        match part:
            case Line():
                line = self._line(part)
                self._add_segment(Role.LINE, line, line)
            case Bits(edges):
                ends = self._edges(edges, Role.BIT, [0, 1] * len(edges))
                self._add_segment(Role.BIT, ends[::2], ends)
            case Signed(Line(until=None) as line_of_numbers, Bits(edges)):
                self._place_signed(self._line(line_of_numbers), edges)
            case Parents(vertices) if vertices is not None:
                labels = [self._graph.labels[self._graph.number_of(v)] for v in vertices]
                own = self._assign(labels, Role.PARENT, labels)
                if not set(own).issuperset(u for v in own for u in self._graph.earlier[v]):
                    raise ValueError("the vertices of Parents must be whole components")
                self._add_segment(Role.PARENT, own, [*own, ROOT])
            case _:
                raise TypeError(f"{part!r} is not a part that can stand in a tuple")

    def _place_signed(self, line: list[int], edges: Sequence[Any]) -> None:
        items = [self.items[v] for v in line]
        are_numbers = all(issubclass(kind, Number) for kind in set(map(type, items)))
        if len(edges) != len(line) or not are_numbers:
            raise ValueError("Signed needs a number and an edge for each vertex of its line")
        signed = [number for item in items for number in (item, -item)]
        if len(set(signed)) != len(signed):
            raise ValueError("the items of Signed must differ, whatever their signs")
        ends = self._edges(edges, Role.SIGN, signed)
        for v, plus, minus in zip(line, ends[::2], ends[1::2], strict=True):
            self.owner[plus] = self.owner[minus] = v
        self._add_segment(Role.LINE, line, ends)

    def _line(self, part: Line) -> list[int]:
        """The vertices of a line, checked to be a clique or the leaves of a star."""
        items, size = part.vertices if part.items is None else part.items, len(part.vertices)
        if len(items) != size:
            raise ValueError(f"a Line of {size} vertices cannot show {len(items)} items")
        line = self._assign(part.vertices, Role.LINE, items)
        if part.until is None:
            ordered = sorted(line)
            # Consecutive vertices have their earlier neighbours as a range, which compares in O(1).
            are_consecutive = not line or ordered[-1] - ordered[0] == len(line) - 1
            for i, v in enumerate(ordered):
                if not are_consecutive or self._graph.earlier[v] != range(ordered[0], v):
                    self._expect(v, ordered[:i], "a clique")
        else:
            (centre,) = self._assign([part.until], Role.END, [part.until])
            self.end, self.column[centre] = centre, self.width
            self._expect(centre, [v for v in line if v < centre], "a star")
            for v in line:
                self._expect(v, range(centre, centre + (centre < v)), "a star")
        return line

    def _edges(self, edges: Sequence[Any], role: Role, items: Sequence[Any]) -> list[int]:
        """The ends of some edges, in pairs, checked to be whole components."""
        ends = self._assign([v for first, second in edges for v in (first, second)], role, items)
        earlier, other_end = self._graph.earlier, self.other_end
        for u, v in zip(ends[::2], ends[1::2], strict=True):
            other_end[u], other_end[v] = v, u
            if len(earlier[u]) + len(earlier[v]) != 1 or not (u in earlier[v] or v in earlier[u]):
                self._refuse(u, "a single edge")
        return ends

    def _assign(self, labels: Sequence[Vertex], role: Role, items: Sequence[Any]) -> list[int]:
        """Give some vertices a role and an item each, and return their numbers."""
        vertices, roles, shown = [*map(self._graph.number_of, labels)], self.role, self.items
        self._placed.extend(labels)
        self.roles.add(role)
        for v, item in zip(vertices, items, strict=True):
            roles[v], shown[v] = role, item
        return vertices

    def _expect(self, v: int, earlier: Sequence[int], shape: str) -> None:
        """Check the earlier neighbours of a vertex. Each edge is checked so, at its later end."""
        actual = self._graph.earlier[v]
        if actual != earlier and set(actual) != set(earlier):
            self._refuse(v, shape)

    def _refuse(self, v: int, shape: str) -> NoReturn:
        label = self._graph.labels[v]
        raise ValueError(f"the layout needs {shape} as the component of the vertex {label!r}")

    def _add_segment(self, role: Role, vertices: list[int], indices: list[int]) -> None:
        columns, column = range(self.width, self.width + len(vertices)), self.column
        own = [self.width] * len(columns) if role is Role.LINE else columns
        for i, v in zip(own, vertices, strict=True):
            column[v] = column[self.other_end[v]] = i
        self.segments.append(Segment(role, columns, vertices, indices))
        self.width = columns.stop
