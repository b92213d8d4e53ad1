"""What itertools enumerates: loops, batches, and an exact permutation test."""

import itertools
import runpy
import timeit
from collections.abc import Iterator
from functools import partial
from math import comb
from pathlib import Path
from types import ModuleType
from typing import Any

import encoders
from benchmarks.bulk import c_loop
from benchmarks.loops import whole
from benchmarks.timing import Job, Target, loop
from encoders import Combinations, Permutations, Product

_TINY_CALLS = 20_000
_SCIPY_GROUP = 9  # it takes no less for each split of 11 + 11, of which a round is a quarter minute


def targets() -> Iterator[Target]:
    for code, name, peer in (
        (Combinations(26, 9), "combinations", lambda: itertools.combinations(range(1, 27), 9)),
        (Product(5, repeat=9), "product", lambda: itertools.product(range(5), repeat=9)),
        (Permutations(15, 6), "permutations", lambda: itertools.permutations(range(1, 16), 6)),
    ):
        yield Target(whole(code), loop(f"itertools.{name}", peer, code.size), 2)
    yield _permutation_test()
    with c_loop() as baseline:
        for code, speedup in ((Combinations(32, 12), 2), (Product(5, repeat=12), 3)):
            ours = loop(f"batches of {code}", code.batches, code.size, code[:1].to_numpy().nbytes)
            yield Target(ours, baseline, speedup)


def tiny_codes() -> Iterator[Target]:
    """Making a code and listing it, as the inner loop of a program does again and again."""
    for ours, peer, arguments in (
        ("Permutations", "permutations", '"abcd"'),
        ("Permutations", "permutations", '"abcd", 2'),
        ("Combinations", "combinations", '"abcd", 2'),
        ("CombinationsWithReplacement", "combinations_with_replacement", '"abcd", 2'),
        ("Product", "product", '"abc", "xyz"'),
        ("Product", "product", '"ab", repeat=3'),
    ):
        yield Target(
            _listed(f"list({ours}({arguments}))", encoders),
            _listed(f"list({peer}({arguments}))", itertools),
            0.1,
        )


def _listed(statement: str, module: ModuleType) -> Job:
    timer = timeit.Timer(statement, globals=dict(vars(module)))
    return Job(statement, partial(timer.timeit, _TINY_CALLS), _TINY_CALLS)


def _permutation_test() -> Target:
    from scipy.stats import permutation_test

    example = runpy.run_path(str(Path(__file__).parents[1] / "examples" / "permutation_test.py"))
    groups = example["TREATED"], example["CONTROL"]
    fewer = [group[:_SCIPY_GROUP] for group in groups]

    def difference(first: Any, second: Any, axis: int) -> Any:
        return first.mean(axis) - second.mean(axis)

    splits = comb(2 * _SCIPY_GROUP, _SCIPY_GROUP)
    scipy = partial(permutation_test, fewer, difference, vectorized=True, n_resamples=splits)
    ours = partial(example["p_value"], *groups)
    return Target(
        Job("a split of the permutation test", ours, comb(22, 11)),
        Job("scipy.stats.permutation_test", scipy, splits),
        500,
    )
