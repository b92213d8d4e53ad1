"""The marker that stands for each vertex. Every picture takes its labels and colours from here."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from gray.forests.display.palette import colour_of
from gray.forests.display.text import shown, width_of
from gray.graphs.numbered import NumberedGraph

RADIUS = 10.0
LABEL_SIZE = 11.0


class Marker(NamedTuple):
    """A vertex as it is drawn: a disc, stretched sideways if its label needs the room."""

    label: str
    colour: str

    @property
    def width(self) -> float:
        text_width = width_of(self.label, LABEL_SIZE)
        return 2 * RADIUS if text_width < 1.5 * RADIUS else text_width + RADIUS


class MarkedGraph(NamedTuple):
    """A graph with a marker for each vertex.

    Its forests may be drawn as a `search_tree`, where vertex v always stands in column v.
    """

    graph: NumberedGraph
    markers: Sequence[Marker]
    search_tree: bool = False


def labels_of(graph: NumberedGraph) -> list[str]:
    """The labels as they print, quoted only where two would look alike or one is blank."""
    texts = [str(label) for label in graph.labels]
    uses = Counter(texts)
    return [
        text if uses[text] == 1 and text.strip() and text.isprintable() else name
        for text, name in zip(texts, graph.names, strict=True)
    ]


def marked_graph(graph: NumberedGraph) -> MarkedGraph:
    """Vertices with their own labels. The trees of a path are drawn as binary search trees."""
    colours = {v: colour_of(i) for i, v in enumerate(graph.display_order)}
    markers = [Marker(shown(label), colours[v]) for v, label in enumerate(labels_of(graph))]
    return MarkedGraph(graph, markers, graph.is_path)


def marked_keys(keys: range) -> MarkedGraph:
    """The keys of a binary tree, coloured as they are in the tree that starts at key 1."""
    path = NumberedGraph.from_edges(keys, ((v - 1, v) for v in range(1, len(keys))))
    return MarkedGraph(
        path, [Marker(str(key), colour_of(key - 1)) for key in keys], search_tree=True
    )
