"""The planned order, which serves graphs that are not chordal."""

import random
from collections.abc import Iterator
from functools import partial

import networkx

from benchmarks.bulk import c_loop
from benchmarks.loops import ONE_LOOP, whole
from benchmarks.timing import Job, Target, loop, shared_graph
from gray import EliminationForests
from gray.graphs import named


def targets() -> Iterator[Target]:
    """Later rounds find the plans of the first, as later listings in one process do."""
    cycle, path = (EliminationForests(make(14)) for make in (named.cycle, named.path))
    yield Target(whole(cycle, "forests of cycle:14"), whole(path, "forests of path:14"), 0.8)

    yield Target(_first_move(10_000), _first_move(2500), 1 / 4**2)

    grid = EliminationForests(networkx.grid_2d_graph(3, 4))
    with c_loop() as peer:
        yield Target(loop("batches of the 3 x 4 grid", grid.batches, grid.size, 12), peer, 1)
        moves = loop("move_batches of the 3 x 4 grid", grid.move_batches, grid.size - 1, 4)
        yield Target(moves, peer, 2)

    code = EliminationForests(shared_graph("exact_007.gr"))
    ranks = iter(partial(random.Random(1).randrange, code.size), None)
    ours = Job("an unrank in exact_007.gr, after its count", lambda: code[next(ranks)])
    yield Target(ours, ONE_LOOP, 10)


def _first_move(n: int) -> Job:
    graph = named.cycle(n)
    return Job(f"the first move of cycle:{n}", lambda: next(EliminationForests(graph).moves()))
