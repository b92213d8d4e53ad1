"""Searches in Numba, and arrays of moves. Every function is compiled before it is timed."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from importlib import import_module
from math import isclose
from typing import Any

import numpy as np

from benchmarks.bulk import c_loop
from benchmarks.timing import Job, Target, UnavailableError, loop, shared_graph
from encoders import Bitstrings, Permutations
from gray import EliminationForests, map_reduce


def move_batches() -> Iterator[Target]:
    chordal = EliminationForests(shared_graph("GoldnerHararyGraph.gr"))
    with c_loop() as baseline:
        for code in (Permutations(12), Bitstrings(28)):
            yield Target(
                loop(f"move batches of {code}", code.move_batches, code.size), baseline, 10
            )
        name = "move batches of the Goldner-Harary graph"
        yield Target(loop(name, chordal.move_batches, chordal.size), baseline, 2)


def searches() -> Iterator[Target]:
    by_hand, ordering = need("benchmarks.by_hand"), need("examples.linear_ordering")
    code, wins = Permutations(range(11)), ordering.WINS
    yield checked(
        Job("linear ordering of 11", lambda: ordering.best_ranking(code, wins)[0], code.size),
        Job("plain changes inline", lambda: by_hand.best_ranking(wins)[0], code.size),
        1.5,
    )
    salesman = need("examples.travelling_salesman")
    stops, legs = Permutations(11), salesman.LEGS
    yield checked(
        Job("a tour of 12 cities", lambda: salesman.shortest_tour(stops, legs)[0], code.size),
        Job("plain changes inline", lambda: by_hand.shortest_tour(legs)[0], code.size),
    )
    trees = need("examples.search_trees")
    grid = EliminationForests(trees.NETWORK)
    faults = np.array([trees.FAULTS[v] for v in grid.order])
    yield checked(
        Job("search trees of the grid", lambda: trees.costs(grid, trees.FAULTS)[1], grid.size),
        Job("scoring each row afresh", lambda: by_hand.cheapest_row(grid, faults), grid.size),
    )


def qubo() -> Iterator[Target]:
    """The second line leaves out the example's own trick."""
    example, solving = need("examples.qubo"), need("qubolite.solving")
    instance, states = need("qubolite").qubo(example.Q), 2 ** len(example.Q)
    peer = Job("qubolite, one thread", lambda: solving.brute_force(instance, 1)[1], states)
    yield checked(Job("QUBO of 26", lambda: example.minimum(example.Q)[0], states), peer, 20)
    plain = Job("the same, one state a step", lambda: example.minimum(example.Q, 0)[0], states)
    yield checked(plain, peer)


def permanent() -> Iterator[Target]:
    """The second line has the example's arithmetic on both sides."""
    example, by_hand = need("examples.permanent"), need("benchmarks.by_hand")
    matrix, terms = example.MATRIX, 2 ** (len(example.MATRIX) - 1)
    ours = Job("24 x 24 permanent", partial(example.permanent, matrix), terms)
    yield checked(ours, Job("thewalrus", partial(need("thewalrus").perm, matrix), terms), 3)
    yield checked(ours, Job("a Gray code inline", partial(by_hand.glynn, matrix), terms))


def two_cores() -> Iterator[Target]:
    """Against one plain call. The processes are started anew for each search."""
    best_ranking = need("examples.linear_ordering").best_ranking
    with ThreadPoolExecutor(2) as threads:
        cases = (11, threads, 2), (11, threads, None), (12, threads, None), (12, None, None)
        for n, executor, parts in cases:
            code, wins = Permutations(range(n)), np.random.default_rng(1).integers(0, 100, (n, n))
            search = partial(best_ranking, wins=wins)
            spread = partial(map_reduce, code, search, max, executor=executor, parts=parts)
            name = f"linear ordering of {n} on {'threads' if executor else 'processes'}"
            name += f", in {parts} parts" if parts else ""
            alone = Job("one call", _score(partial(search, code)), code.size)
            yield checked(Job(name, _score(spread), code.size), alone, 1.8)


def _score(search: Callable[[], Any]) -> Callable[[], Any]:
    return lambda: search()[0]


def checked(ours: Job, peer: Job, speedup: float = 0) -> Target:
    """Run both once, which compiles them, and compare their answers. By default, no target."""
    wanted: Any = peer.run()
    found: Any = ours.run()
    if not isclose(found, wanted, rel_tol=1e-6):
        raise AssertionError(f"{ours.name} gives {found}, and {peer.name} {wanted}")
    return Target(ours, peer, speedup)


def need(module: str) -> Any:
    try:
        return import_module(module)
    except ModuleNotFoundError as error:
        raise UnavailableError(f"the module {error.name} is missing") from None
