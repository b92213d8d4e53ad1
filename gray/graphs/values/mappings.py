"""Adjacency mappings, and the other dictionaries that they must be told from."""

from collections.abc import Collection, ItemsView, Iterable, Mapping
from itertools import starmap
from reprlib import repr as brief
from typing import Any

from gray.graphs.numbered import Vertex
from gray.graphs.values.parts import (
    NotAGraphError,
    Parts,
    distinct,
    from_matrix,
    in_fixed_order,
    is_number,
    named_ends,
    present,
)

_COLUMNS = {"source", "src", "from"}  # u, v1 and the like may as well be vertices


def from_mapping(mapping: Mapping[Any, Any]) -> Parts:
    keys = list(mapping)
    letters = all(isinstance(key, str) and len(key) == 1 for key in keys)
    near = {u: _neighbours(u, found, letters, mapping) for u, found in mapping.items()}
    rows = list(near.values())
    if ends := _columns(mapping, rows):
        sources, targets = (_cells(mapping[keys[i]], rows[i]) for i in ends)
        return Parts((), zip(sources, targets, strict=True))
    if len(keys) > 1 and all(len(row) == len(keys) for row in rows):
        if all(_is_labelled_row(row, mapping) for row in mapping.values()):
            return from_matrix([[mapping[u][v] for v in keys] for u in keys], keys)
        if len(keys) > 2 and all(is_number(v) and v in (0, 1) for row in rows for v in row):
            raise NotAGraphError("the values look like the rows of a matrix: pass a DataFrame")
    if _describes_a_graph(near):
        raise NotAGraphError("this mapping describes a graph: pass Graph(edges, vertices=nodes)")
    others = distinct(v for row in rows for v in row)
    if not any(v in near for v in others):
        _check_one_sided(mapping, others)
    return Parts(keys, ((u, v) for u, row in near.items() for v in row))


def from_items(items: ItemsView[Any, Any]) -> Parts:
    """Edges, unless the values are collections of neighbours, or the keys are the edges."""
    are_neighbours = all(_is_compound(v) for _, v in items) and not all(starmap(_is_peer, items))
    if are_neighbours and all(isinstance(v, tuple) for _, v in items):
        keys = {u for u, _ in items}
        if keys.isdisjoint(distinct(v for _, near in items for v in near)):
            raise NotAGraphError(
                "each tuple may be a vertex or hold neighbours: pass list(items) or dict(items)"
            )
    if are_neighbours or all(_is_compound(u) and not _is_compound(v) for u, v in items):
        return from_mapping(dict(items))
    return Parts((), ((u, present(v)) for u, v in items))


def _is_peer(key: object, value: Any) -> bool:
    """Whether a compound value is a vertex like the key, and not a collection of such."""
    alike = any(isinstance(key, kind) and isinstance(value, kind) for kind in (tuple, frozenset))
    return alike and len(value) > 0 and not any(type(v) is type(key) for v in value)


def _is_compound(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _neighbours(vertex: Vertex, found: Any, letters: bool, keys: Collection[Any]) -> list[Vertex]:
    """A string is a run of one-letter vertices only where all the keys are such."""
    if _is_compound(found):
        return list(in_fixed_order(found))
    if isinstance(found, str):
        is_word = len(set(found)) < len(found) and not all(v in keys for v in found)
        is_run = letters and not is_word and all(v.isalnum() or v in keys for v in found)
        if is_run or len(found) < 2:
            return list(found)
    raise NotAGraphError(
        f"the neighbours of {vertex!r} must be an iterable such as a list, not {brief(found)}; "
        "if the keys are edges, pass list(mapping), and if the items are, mapping.items()"
    )


def _columns(mapping: Mapping[Any, Any], rows: list[list[Any]]) -> tuple[int, int] | None:
    """Where the ends are, if this is a table. Unlike a vertex, a column is no one's neighbour."""
    keys = tuple(mapping)
    ends = named_ends(keys) if len(set(map(len, rows))) == 1 and rows[0] else None
    if not ends:
        return None
    words = [v for i in ends for v in rows[i] if isinstance(v, str)]
    if str(keys[ends[0]]).casefold() in _COLUMNS:
        return None if any(v in mapping for v in words) else ends
    if not words and len(rows[0]) > 1:
        raise NotAGraphError(
            "the keys may be vertices or the columns of a table: pass a DataFrame, or the edges"
        )
    return None


def _cells(column: Any, row: list[Any]) -> Iterable[Vertex]:
    if isinstance(column, set | frozenset):
        raise NotAGraphError("the keys look like the columns of a table, but a set has no rows")
    return map(present, column.values() if isinstance(column, Mapping) else row)


def _describes_a_graph(near: dict[Any, list[Any]]) -> bool:
    """As {"nodes": [1, 2], "edges": [(1, 2)]} does."""
    lists = [near[key] for key in ("edges", "links", "E") if key in near]
    has_nodes = any(near.get(key) for key in ("nodes", "vertices"))
    return any(all(map(_is_compound, row)) if row else has_nodes for row in lists)


def _is_labelled_row(row: object, mapping: Mapping[Any, Any]) -> bool:
    return isinstance(row, Mapping) and all(v in mapping and is_number(row[v]) for v in row)


def _check_one_sided(mapping: Mapping[Any, Any], others: list[Vertex]) -> None:
    """No neighbour is a key. That may be a bipartite graph, or one of these mistakes."""
    edge_keys = any(isinstance(key, tuple) for key in mapping)
    if not edge_keys and any(isinstance(v, tuple) and v and v[0] in mapping for v in others):
        raise NotAGraphError("the neighbours look like pairs of a vertex and a weight: drop those")
    if (others or edge_keys) and _holds_attributes(mapping, others):
        raise NotAGraphError(
            "the values look like attributes: pass list(mapping) if the keys are edges, or give "
            "each vertex a list of neighbours"
        )


def _holds_attributes(mapping: Mapping[Any, Any], names: list[Vertex]) -> bool:
    """As {1: {"age": 7}} and {"ann": {"club": "chess"}} do, but {"ann": {"bob": 7}} need not."""
    if not all(isinstance(row, Mapping) for row in mapping.values()):
        return False
    entries = [entry for row in mapping.values() for entry in row.values()]
    are_words = all(isinstance(name, str) for name in names)
    if not are_words or any(isinstance(entry, Mapping) for entry in entries):
        return False
    are_weights = all(entry is None or is_number(entry) for entry in entries)
    return not (are_weights and any(isinstance(key, str) for key in mapping))
