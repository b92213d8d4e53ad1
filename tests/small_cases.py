"""Small graphs on 1..n and brute-force answers, for the tests of `gray.theory`."""

from functools import cache
from itertools import combinations, permutations

import networkx as nx

from gray import Forest, Graph
from gray.graphs import named
from tests.oracles import atlas, random_chordal

SQUARE = named.cycle(4)
FIGURE = Graph([(6, 2), (1, 2), (2, 3), (2, 7), (7, 3), (3, 4), (3, 5)])  # the paper's example


@cache
def graphs(most):
    """One graph of each shape, on up to `most` vertices."""
    return [nx.convert_node_labels_to_integers(graph, 1) for graph in atlas(most)]


def chordal_graphs(most):
    return [graph for graph in graphs(most) if not graph or nx.is_chordal(graph)]


def numberings(graph):
    """Each different graph that renaming the vertices 1..n gives."""
    renamed = (
        nx.relabel_nodes(graph, dict(zip(p, graph, strict=True))) for p in permutations(graph)
    )
    return list(dict.fromkeys(map(Graph, renamed)))


def is_clique(graph, vertices):
    return all(u in graph[v] for u, v in combinations(vertices, 2))


def faults(graph):
    """The vertices whose smaller neighbours are no clique."""
    return [v for v in graph if not is_clique(graph, [u for u in graph[v] if u < v])]


@cache
def perfectly_numbered(most):
    """Every graph on 1..n, for n up to `most`, for which 1..n is a perfect elimination order."""
    return [g for shape in chordal_graphs(most) for g in numberings(shape) if not faults(g)]


def shuffled_chordal(n, rng, density=0.5):
    return shuffled(random_chordal(n, rng.random(), density), rng)


def shuffled(graph, rng):
    return nx.relabel_nodes(
        graph, dict(zip(graph, rng.sample(list(graph), len(graph)), strict=True))
    )


def all_forests(graph):
    return {Forest.from_ordering(graph, ordering) for ordering in permutations(graph)}


def subsets(items):
    return [frozenset(s) for k in range(1, len(items) + 1) for s in combinations(items, k)]


def connected_sets(graph):
    return {s for s in subsets(graph) if nx.is_connected(graph.subgraph(s))}


def digits(text):
    return tuple(map(int, text))


def minimal_jumps(values, value, language):
    at, rest = values.index(value), [v for v in values if v != value]
    for places in (range(at - 1, -1, -1), range(at + 1, len(values))):
        for place in places:
            if values[place] > value:
                break
            if (moved := (*rest[:place], value, *rest[place:])) in language:
                yield moved
                break
