"""Ranking, unranking and counting. Each call starts from a new code, with nothing cached."""

import random
import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import networkx
from sympy.combinatorics import Permutation
from sympy.combinatorics.graycode import GrayCode as SympyGrayCode

from benchmarks.loops import ONE_LOOP
from benchmarks.timing import Job, Target, capped, loop, process, shared_graph
from encoders import BinaryTrees, Bitstrings, PartialPermutations, Permutations, SignedPermutations
from gray import EliminationForests, Graph, GrayCode
from gray.graphs import named


def against_sympy() -> Iterator[Target]:
    """Here one code serves a thousand ranks."""
    peers: list[tuple[GrayCode[Any], str, Callable[[int, int], object]]] = [
        (Permutations(100), "unrank_trotterjohnson", Permutation.unrank_trotterjohnson),
        (Bitstrings(100), "GrayCode.unrank", SympyGrayCode.unrank),
    ]
    chance = random.Random(1)
    for code, name, unrank in peers:
        ranks = [chance.randrange(code.size) for _ in range(1000)]
        ours = loop(f"{code}[rank]", partial(map, code.__getitem__, ranks), len(ranks))
        peer = loop(f"sympy {name}", partial(map, partial(unrank, 100), ranks), len(ranks))
        yield Target(ours, peer, 1)


def large_ranks() -> Iterator[Target]:
    makers: list[Callable[[], GrayCode[Any]]] = [
        lambda: Permutations(1000),
        lambda: Bitstrings(2000),
        lambda: SignedPermutations(500),
        lambda: BinaryTrees(200),
        lambda: PartialPermutations(200),
    ]
    for make in makers:
        code = make()
        rank = random.Random(1).randrange(code.size)
        yield Target(Job(f"{code}[rank]", partial(_unrank, make, rank)), ONE_LOOP, 1)
        yield Target(Job(f"{code}.index", partial(_rank, make, code[rank])), ONE_LOOP, 1)


def large_commands() -> Iterator[Target]:
    """Whole processes, each under a cap of 1 GiB."""
    gray = capped(sys.executable, "-m", "gray")
    for command, loops in [
        ("binary-trees 5000 --sample 1 --seed 1", 20),
        ("partial-permutations 5000 --sample 1 --seed 1", 20),
        ("info complete:5000 --seconds 1", 15),
    ]:
        yield Target(process(f"gray {command}", *gray, *command.split()), ONE_LOOP, 1 / loops)


def counts() -> Iterator[Target]:
    yield _count("complete:100", named.complete(100))
    yield _count("star:100", named.star(100))
    yield _count("a random tree on 200", Graph(networkx.random_labeled_tree(200, seed=1)))
    yield _count("exact_007.gr", shared_graph("exact_007.gr"))
    make = partial(EliminationForests, shared_graph("exact_005.gr"))
    rank = random.Random(1).randrange(make().size)
    yield Target(Job("an unrank in exact_005.gr", partial(_unrank, make, rank)), ONE_LOOP, 0.1)


def _count(name: str, graph: Graph) -> Target:
    return Target(Job(f"size of {name}", lambda: EliminationForests(graph).size), ONE_LOOP, 0.1)


def _unrank(make: Callable[[], GrayCode[Any]], rank: int) -> object:
    return make()[rank]


def _rank(make: Callable[[], GrayCode[Any]], obj: object) -> int:
    return make().index(obj)
