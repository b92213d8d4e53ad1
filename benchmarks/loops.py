"""The time an object of a Python `for` loop."""

import itertools
import random
import sys
from collections.abc import Iterator
from math import factorial
from pathlib import Path
from typing import Any

import networkx
from sympy.combinatorics.graycode import GrayCode as SympyGrayCode
from sympy.utilities.iterables import generate_bell, signed_permutations

from benchmarks.timing import Job, Target, loop, process
from encoders import BinaryTrees, Bitstrings, PartialPermutations, Permutations, SignedPermutations
from gray import EliminationForests, Graph, GrayCode
from gray.graphs import named

GRAY = str(Path(sys.executable).with_name("gray"))
ITERTOOLS = loop(
    "itertools.permutations(range(10))", lambda: itertools.permutations(range(10)), factorial(10)
)
ONE_LOOP = Job("one loop", ITERTOOLS.run)

_SAMPLE = 200_000  # objects timed of a peer that would take minutes over all of them
_MOVES = 3_000_000
_MINIMAL_TYPER = """
import typer

def main(n: int):
    print(n)

typer.run(main)
"""


def whole(code: GrayCode[Any], name: str = "") -> Job:
    return loop(name or repr(code), lambda: code, code.size)


def random_chordal(n: int) -> Graph:
    """Each vertex joins an earlier one and some of the clique that this one joined."""
    chance, joined = random.Random(n), {0: list[int]()}
    for v in range(1, n):
        u = chance.randrange(v)
        joined[v] = [u, *(w for w in joined[u] if chance.random() < 0.5)]
    return Graph(joined)


def families() -> Iterator[Target]:
    ours = whole(Permutations(10))
    yield Target(ours, ITERTOOLS, 2)
    bell = loop(
        "sympy generate_bell", lambda: itertools.islice(generate_bell(10), _SAMPLE), _SAMPLE
    )
    yield Target(ours, bell, 40)

    ours = whole(Bitstrings(22))
    bits = loop("itertools.product", lambda: itertools.product((0, 1), repeat=22), 2**22)
    yield Target(ours, bits, 2)
    bits = loop(
        "sympy GrayCode",
        lambda: itertools.islice(SympyGrayCode(22).generate_gray(), _SAMPLE),
        _SAMPLE,
    )
    yield Target(ours, bits, 25)

    ours = whole(SignedPermutations(7))
    signed = loop(
        "sympy signed_permutations", lambda: signed_permutations([*range(1, 8)]), ours.objects
    )
    yield Target(ours, signed, 20)

    def all_lengths() -> Iterator[tuple[int, ...]]:
        return itertools.chain.from_iterable(itertools.permutations(range(9), r) for r in range(10))

    ours = whole(PartialPermutations(9))
    yield Target(ours, loop("itertools.permutations, all lengths", all_lengths, ours.objects), 1.5)
    yield Target(whole(BinaryTrees(14)), ITERTOOLS, 1)
    yield Target(_chordal_forests(12), ITERTOOLS, 1)


def moves() -> Iterator[Target]:
    def first_moves(shape: str, n: int) -> Job:
        graph = (
            networkx.random_labeled_tree(n, seed=n) if shape == "tree" else named.SIZED[shape](n)
        )
        code = EliminationForests(graph)
        name = f"moves() of a {shape} on {n}"
        return loop(name, lambda: itertools.islice(code.moves(), _MOVES), _MOVES)

    for shape in ("path", "star", "tree"):
        yield Target(first_moves(shape, 1000), first_moves(shape, 20), 1 / 1.5)


def any_graph() -> Iterator[Target]:
    for name, graph in (("the Petersen graph", named.petersen()), ("cycle:12", named.cycle(12))):
        ours = whole(EliminationForests(graph), f"forests of {name}")
        yield Target(ours, _chordal_forests(len(graph)), 1 / 3)


def start_up() -> Iterator[Target]:
    ours = process("gray permutations 4", GRAY, "permutations", "4")
    peer = process("a minimal typer application", sys.executable, "-c", _MINIMAL_TYPER, "4")
    yield Target(ours, peer, 1 / 1.3)


def _chordal_forests(n: int) -> Job:
    return whole(EliminationForests(random_chordal(n)), f"forests of a chordal graph on {n}")
