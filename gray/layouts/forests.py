"""Forests as objects that hold their parent array, and as whatever a user decodes them to."""

from collections.abc import Sequence
from typing import Any

from gray.forests.binary_tree import BinaryTree, parents_of_tree, tree_of
from gray.forests.forest import Forest, forest_of, parents_of
from gray.forests.parents import ROOT, is_elimination_forest
from gray.graphs.numbered import NumberedGraph
from gray.layouts.layout import Found, Layout, Row, absent
from gray.layouts.parts import Parents, Part
from gray.layouts.tuples import TupleLayout
from gray.moves import Codec, Rotation
from gray.steps import Change, State, Step


class ForestLayout(Layout):
    """The row is the parent array, and the objects are `Forest`s."""

    graph: NumberedGraph
    kinds = (Rotation,)

    def __init__(self, graph: NumberedGraph, codec: Codec | None = None) -> None:
        self.graph, self.width, self.items = graph, len(graph), (*graph.labels, None)
        self.entries = self.numbers = [*range(len(graph)), ROOT]
        self.is_numeric, self.codec, self.prototype = True, codec, self.object_of(())

    def change(self, before: Row, step: Step, after: Row) -> Change:
        return Change(0, Rotation.kind, ROOT, ROOT, *step)

    def object_of(self, row: Row) -> Any:
        return forest_of(self.graph, row)

    def find(self, obj: object) -> Found:
        return Found(1, iter([parents_of(obj, self.graph)]))

    def from_entries(self, entries: list[Any]) -> Any:
        fits = len(entries) == self.width and set(entries) <= set(self.numbers)
        if not fits or not is_elimination_forest(self.graph, parents := (*map(int, entries),)):
            raise ValueError(f"{entries} is not a row of this code")
        return self.show(parents)


class TreeLayout(ForestLayout):
    def object_of(self, row: Row) -> Any:
        return tree_of(row)

    def find(self, obj: object) -> Found:
        if not isinstance(obj, BinaryTree) or obj.keys != range(1, self.width + 1):
            raise ValueError(f"{obj!r} is not a BinaryTree on the keys 1..{self.width}")
        return Found(1, iter([parents_of_tree(obj)]))


class DecodedLayout(ForestLayout):
    """The objects are what a user's `decode` makes of the forests."""

    codec: Codec

    def show(self, state: State) -> Any:
        return self.codec.decode(self.object_of(state))

    def find(self, obj: object) -> Found:
        try:
            parents = parents_of(self.codec.encode(obj), self.graph)
        except (TypeError, LookupError, AttributeError) as error:
            raise absent(obj) from error
        if self.show(parents) != obj:
            raise absent(obj)
        return Found(1, iter([parents]))


def layout_on(graph: NumberedGraph, parts: Sequence[Part] | None, codec: Codec) -> Layout:
    match parts:
        case None:
            return DecodedLayout(graph, codec)
        case [Parents(None, into=into)] if into is Forest:
            return ForestLayout(graph)
        case [Parents(None, into=into)]:
            if into is not BinaryTree:
                raise TypeError(f"parents are read into a Forest or a BinaryTree, not {into!r}")
            if graph.labels != tuple(range(1, len(graph) + 1)) or not graph.is_path:
                raise ValueError("only path(n), in the order 1..n, can be read into a BinaryTree")
            return TreeLayout(graph)
    return TupleLayout(graph, parts, codec)
