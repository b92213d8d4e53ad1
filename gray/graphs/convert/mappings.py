"""Adjacency mappings, and the other dictionaries that they must be told from."""

from collections.abc import Collection, ItemsView, Iterable, Mapping
from itertools import chain, starmap
from reprlib import repr as brief
from typing import Any

from gray.graphs.convert.common import (
    NotAGraphError,
    RawGraph,
    distinct,
    from_matrix,
    in_fixed_order,
    is_number,
    named_ends,
    present,
)
from gray.graphs.numbered import Vertex

# Keys that surely name a column. Others that may, such as u and v1, may as well be vertices.
_SOURCE_COLUMNS = {"source", "src", "from"}


def from_mapping(mapping: Mapping[Any, Any]) -> RawGraph:
    """Each vertex with its neighbours; or else a table by columns, or a matrix by rows."""
    keys = list(mapping)
    are_letters = all(isinstance(key, str) and len(key) == 1 for key in keys)
    neighbours = {u: _neighbours(u, value, are_letters, mapping) for u, value in mapping.items()}
    rows = list(neighbours.values())
    if ends := _end_columns(mapping, rows):
        sources, targets = (_cells(mapping[keys[i]], rows[i]) for i in ends)
        return RawGraph((), zip(sources, targets, strict=True))
    is_square = len(keys) > 1 and all(len(row) == len(keys) for row in rows)
    if is_square and all(_is_labelled_row(row, mapping) for row in mapping.values()):
        return from_matrix([[mapping[u][v] for v in keys] for u in keys], keys)
    if is_square and len(keys) > 2 and all(is_number(v) and v in (0, 1) for v in chain(*rows)):
        raise NotAGraphError("the values look like the rows of a matrix: pass a DataFrame")
    if _has_a_list_of_edges(neighbours):
        raise NotAGraphError("this mapping describes a graph: pass Graph(edges, vertices=nodes)")
    others = distinct(chain(*rows))
    if not any(v in neighbours for v in others):
        _check_bipartite(mapping, others)
    return RawGraph(keys, ((u, v) for u, row in neighbours.items() for v in row))


def from_items(items: ItemsView[Any, Any]) -> RawGraph:
    """Edges, unless the values are collections of neighbours, or the keys are the edges."""
    are_collections = all(_is_collection(value) for _, value in items)
    are_neighbours = are_collections and not all(starmap(_is_vertex_like_key, items))
    if are_neighbours and all(isinstance(value, tuple) for _, value in items):
        keys = {key for key, _ in items}
        if keys.isdisjoint(distinct(v for _, value in items for v in value)):
            raise NotAGraphError(
                "each tuple may be a vertex or hold neighbours: pass list(items) or dict(items)"
            )
    if are_neighbours or all(_is_collection(u) and not _is_collection(v) for u, v in items):
        return from_mapping(dict(items))  # which says what to pass if the keys are the edges
    return RawGraph((), ((u, present(v)) for u, v in items))


def _is_vertex_like_key(key: object, value: Any) -> bool:
    """Whether a collection is one vertex, as in {(0, 0): (0, 1)}, and not {(0, 0): ((0, 1),)}."""
    alike = any(isinstance(key, kind) and isinstance(value, kind) for kind in (tuple, frozenset))
    return alike and len(value) > 0 and not any(type(v) is type(key) for v in value)


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _neighbours(
    vertex: Vertex, value: Any, keys_are_letters: bool, keys: Collection[Any]
) -> list[Vertex]:
    """The neighbours in a value. {"a": "bc"} has two, but {"bob": "ann"} could mean 1 or 3."""
    if _is_collection(value):
        return list(in_fixed_order(value))
    if isinstance(value, str):
        # No one lists a neighbour twice, so a repeated letter suggests a word, as in {"a": "ann"}.
        is_word = len(set(value)) < len(value) and not all(v in keys for v in value)
        is_spelled = keys_are_letters and all(v.isalnum() or v in keys for v in value)
        if (is_spelled and not is_word) or len(value) < 2:
            return list(value)
    raise NotAGraphError(
        f"the neighbours of {vertex!r} must be an iterable such as a list, not {brief(value)}; "
        "if the keys are edges, pass list(mapping), and if the items are, mapping.items()"
    )


def _end_columns(mapping: Mapping[Any, Any], rows: list[list[Any]]) -> tuple[int, int] | None:
    """Which keys hold the ends of the edges, if this is a table such as {"from": ..., "to": ...}.

    A key that occurs among the values is a vertex, since the name of a column would not.
    """
    keys = tuple(mapping)
    have_one_length = len(set(map(len, rows))) == 1
    ends = named_ends(keys) if have_one_length and rows[0] else None
    if not ends:
        return None
    words = [v for i in ends for v in rows[i] if isinstance(v, str)]
    if str(keys[ends[0]]).casefold() in _SOURCE_COLUMNS:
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


def _has_a_list_of_edges(mapping: dict[Any, list[Any]]) -> bool:
    """Whether the keys name the parts of a graph, as in {"nodes": [1, 2], "edges": [(1, 2)]}."""
    lists = [mapping[key] for key in ("edges", "links", "E") if key in mapping]
    has_nodes = any(mapping.get(key) for key in ("nodes", "vertices"))
    return any(all(map(_is_collection, edges)) if edges else has_nodes for edges in lists)


def _is_labelled_row(row: object, mapping: Mapping[Any, Any]) -> bool:
    """Whether it is a row of a matrix, with a number for each key, as {"a": 0, "b": 1} is."""
    return isinstance(row, Mapping) and all(v in mapping and is_number(row[v]) for v in row)


def _check_bipartite(mapping: Mapping[Any, Any], others: list[Vertex]) -> None:
    """Where no neighbour is a key, refuse the likely mistakes. What remains is bipartite."""
    edge_keys = any(isinstance(key, tuple) for key in mapping)
    if not edge_keys and any(isinstance(v, tuple) and v and v[0] in mapping for v in others):
        raise NotAGraphError("the neighbours look like pairs of a vertex and a weight: drop those")
    if (others or edge_keys) and _holds_attributes(mapping, others):
        raise NotAGraphError(
            "the values look like attributes: pass list(mapping) if the keys are edges, or give "
            "each vertex a list of neighbours"
        )


def _holds_attributes(mapping: Mapping[Any, Any], names: list[Vertex]) -> bool:
    """Whether the values are dictionaries of attributes, and not of weighted neighbours.

    {1: {"age": 7}} and {"ann": {"club": "chess"}} hold attributes. {"ann": {"bob": 7}} is an edge.
    """
    if not all(isinstance(row, Mapping) for row in mapping.values()):
        return False
    entries = [entry for row in mapping.values() for entry in row.values()]
    are_words = all(isinstance(name, str) for name in names)
    if not are_words or any(isinstance(entry, Mapping) for entry in entries):
        return False
    are_weights = all(entry is None or is_number(entry) for entry in entries)
    return not (are_weights and any(isinstance(key, str) for key in mapping))
