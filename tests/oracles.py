"""Answers that owe nothing to the engine, and the graphs that several tests share."""

import itertools
import random
from functools import cache

import networkx as nx

from gray import Encoder
from gray.layouts import Bits, Line, Parents, Signed


def tubing(parent):
    """The vertex sets of all subtrees. Two forests are one rotation apart when one set differs."""
    below = {v: [v] for v in parent}
    for v in parent:
        above = parent[v]
        while above is not None:
            below[above].append(v)
            above = parent[above]
    return frozenset(map(frozenset, below.values()))


def all_tubings(graph):
    """The tubing of every elimination forest of a networkx graph, from the definition."""
    near = {v: set(graph[v]) for v in graph}

    @cache
    def on(vertices):
        if not vertices:
            return [frozenset()]
        reached = [next(iter(vertices))]
        for v in reached:
            reached.extend((near[v] & vertices).difference(reached))
        tube = frozenset(reached)
        trees = [rest | {tube} for root in tube for rest in on(tube - {root})]
        return [tree | others for tree in trees for others in on(vertices - tube)]

    return set(on(frozenset(graph)))


def assert_gray_code(graph, parent_maps):
    """Every forest once, one rotation a step."""
    tubings = [tubing(parent) for parent in parent_maps]
    assert len(set(tubings)) == len(tubings)
    assert set(tubings) == all_tubings(graph)
    assert all(len(a - b) == 1 for a, b in itertools.pairwise(tubings))


def atlas(most, least=0):
    """Every graph with so many vertices, up to isomorphism; `most` is at most 7."""
    return [graph for graph in _atlas() if least <= len(graph) <= most]


@cache
def _atlas():
    return nx.graph_atlas_g()


def relabelled(graph, seed):
    labels = random.Random(seed).sample(range(len(graph)), len(graph))
    return nx.relabel_nodes(graph, dict(zip(graph, labels, strict=True)))


def random_chordal(n, seed, density=0.5, breaks=0.0):
    """Each vertex joins an earlier one and part of its clique, or else starts a new component."""
    chance, joined = random.Random(seed), {}
    for v in range(n):
        if v and chance.random() >= breaks:
            u = chance.randrange(v)
            joined[v] = [u, *(w for w in joined[u] if chance.random() < density)]
        else:
            joined[v] = []
    return nx.Graph(joined)


def random_sparse(n, seed, chords):
    """A random tree with a few more edges, so it has both cycles and cut vertices."""
    graph = nx.random_labeled_tree(n, seed=seed)
    missing = sorted(nx.non_edges(graph))
    graph.add_edges_from(random.Random(seed).sample(missing, min(chords, len(missing))))
    return graph


def random_family(seed, most=5):
    """An encoder of a few random parts, with its components interleaved in the vertex order."""
    chance, graph, parts = random.Random(seed), nx.Graph(), []

    def add(shape):
        vertices = [*range(len(graph), len(graph) + len(shape))]
        graph.update(nx.relabel_nodes(shape, dict(zip(shape, vertices, strict=True))))
        return vertices

    def line(vertices, **until):
        scale = chance.choice([1, 1, 1, 300, 10**5])
        return Line(vertices, [scale * (i + 1) for i in range(len(vertices))], **until)

    for kind in chance.choices(
        ["line", "bits", "signed", "parents"], k=chance.randint(1, most // 2)
    ):
        n = chance.randint(1, most)
        if kind == "parents":
            parts.append(Parents(add(random_chordal(n, seed))))
            continue
        bits = Bits([add(nx.path_graph(2)) for _ in range(n * (kind != "line"))])
        clique = line(add(nx.complete_graph(n * (kind != "bits"))))
        parts.append({"line": clique, "bits": bits}.get(kind) or Signed(clique, bits))
    if chance.random() < 0.4:
        centre, *leaves = add(nx.star_graph(chance.randint(1, most)))
        parts.append(line(leaves, until=centre))
    queues = [sorted(component) for component in nx.connected_components(graph)]
    turns = [queue for queue in queues for _ in queue]
    if seed % 2:
        chance.shuffle(turns)
    order = [queue.pop(0) for queue in turns]
    return Encoder(graph, order, layout=parts, cyclic=seed % 5 == 0 < graph.number_of_edges())
