"""Counts and ranks in sparse graphs, which need peeling. Each call starts from a new code."""

import random
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path

import networkx

from benchmarks.loops import ONE_LOOP
from benchmarks.timing import Job, Target, UnavailableError
from gray import BudgetError, EliminationForests, Graph, read_graph


def targets() -> Iterator[Target]:
    yield _size("the karate club", Graph(networkx.karate_club_graph()))
    yield _size("a cactus on 150", cactus(150))
    yield _size("a block graph on 150", block_graph(150))
    yield _size("a 2-tree on 100", k_tree(2, 100))
    yield _size("a 3-tree on 36", k_tree(3, 36))
    yield _middle("a tree on 60", Graph(networkx.random_labeled_tree(60, seed=1)))
    yield _middle("a cactus on 50", cactus(50))
    grid = Graph(networkx.grid_2d_graph(12, 12))
    yield Target(Job("BudgetError for the 12 by 12 grid", partial(_refuse, grid)), ONE_LOOP, 1 / 5)
    for number in (29, 37, 41, 55, 69):
        path = Path(__file__).parents[2] / "shared" / "treedepth" / f"exact_{number:03}.gr"
        if not path.exists():
            raise UnavailableError(f"../shared/treedepth/{path.name} is missing")
        yield _size(path.name, read_graph(path))


def growth() -> Iterator[Target]:
    """How the time of a count grows. These rows have no target."""
    for n in (100, 300, 1000):
        tree = Graph(networkx.random_labeled_tree(n, seed=1))
        for name, graph in ("tree", tree), ("block graph", block_graph(n)), ("cactus", cactus(n)):
            yield Target(_size(f"a {name} on {n}", graph).ours, ONE_LOOP, 0)


def cactus(n: int) -> Graph:
    """Edges and cycles of up to six vertices, each hung on a random earlier vertex."""
    return Graph(edge for block in _random_blocks(n) for edge in pairwise([*block, block[0]]))


def block_graph(n: int) -> Graph:
    """The same with cliques in place of cycles."""
    return Graph((u, v) for block in _random_blocks(n) for u in block for v in block if u < v)


def k_tree(k: int, n: int) -> Graph:
    """Each new vertex is joined to a random clique of k vertices."""
    chance, cliques = random.Random(1), [list(range(k + 1))]
    for v in range(k + 1, n):
        cliques.append([*chance.sample(chance.choice(cliques), k), v])
    return Graph((u, v) for clique in cliques for u in clique for v in clique if u < v)


def _random_blocks(n: int) -> Iterator[list[int]]:
    chance, size = random.Random(1), 1
    while size < n:
        new = range(size, min(size + chance.randint(1, 5), n))
        yield [chance.randrange(size), *new]
        size = new.stop


def _size(name: str, graph: Graph) -> Target:
    return Target(Job(f"size of {name}", lambda: EliminationForests(graph).size), ONE_LOOP, 1 / 20)


def _middle(name: str, graph: Graph) -> Target:
    """A rank near the middle. The exact middle can be the easy start of a large block."""
    size = EliminationForests(graph).size
    rank = size // 2 + random.Random(1).randrange(size // 10)

    def run() -> None:
        forest = EliminationForests(graph)[rank]
        if EliminationForests(graph).index(forest) != rank:
            raise AssertionError("a forest did not get its rank back")

    return Target(Job(f"unrank, then rank, in {name}", run), ONE_LOOP, 1 / 50)


def _refuse(graph: Graph) -> None:
    try:
        size = EliminationForests(graph).size
    except BudgetError:
        return
    raise AssertionError(f"the count was not refused: {size}")
