"""In a graph without cycles, the kernel writes the moves of a whole sweep without making each."""

import random
from itertools import islice

import networkx as nx
import numpy as np
import pytest

from gray import EliminationForests
from gray.codes.code import source_of

pytestmark = pytest.mark.usefixtures("kernel")

GRAPHS = {
    "an edge": nx.path_graph(2),
    "no edge": nx.empty_graph(3),
    "a short path": nx.path_graph(7),
    "a path that is replayed only where its sweeps are short": nx.path_graph(90),
    "a long path": nx.path_graph(400),
    "a star": nx.star_graph(150),
    "a tree": nx.random_labeled_tree(11, seed=1),
    "a deep tree": nx.Graph([(v, v - 1 - v % 3 % 2) for v in range(2, 200)]),
    "two paths and a vertex": nx.disjoint_union_all([nx.path_graph(n) for n in (80, 3, 1)]),
}


@pytest.mark.parametrize("batch", [1, 7, 5000])
@pytest.mark.parametrize("name", GRAPHS)
def test_moves_in_batches_are_the_steps_of_the_cursor(name, batch):
    """Small batches stop in the middle of a sweep, and go on from there."""
    code = EliminationForests(GRAPHS[name])
    length = min(batch * 1000, 100_000)
    middle = random.Random(batch).randrange(code.size if len(code.order) < 12 else 1000)
    for start, direction in (0, 1), (middle, 1), (middle, -1):
        wanted = list(islice(source_of(code).order.cursor(start, direction < 0), length))
        view = code[start:] if direction > 0 else code[start::-1]
        batches = list(islice(view.move_batches(batch), length // batch))
        found = np.concatenate(batches)[["parent", "child"]].tolist() if batches else []
        assert found == [step[-2:] for step in wanted]
