"""Samples without replacement, and generators as seeds."""

import random
from collections import Counter
from itertools import permutations

import numpy as np
import pytest
from scipy.stats import chisquare

from encoders import BinaryTrees, Bitstrings, Permutations, Product
from gray import EliminationForests
from gray.graphs import cycle, star

GENERATORS = random.Random, np.random.default_rng, np.random.RandomState
CODES = [
    Product(3, 3),
    Permutations("aab"),
    Permutations(5)[90:3:-7],
    BinaryTrees(4)[3:],
    EliminationForests(star(4)),
    EliminationForests(cycle(4)),
]


@pytest.mark.parametrize("code", CODES, ids=repr)
def test_a_full_sample_has_each_rank_once(code):
    drawn = code.sample(len(code), seed=1, replace=False)
    assert Counter(drawn) == Counter(code)
    assert drawn != list(code)
    with pytest.raises(ValueError, match=f"{len(code) + 1} of {len(code)} objects"):
        code.sample(len(code) + 1, replace=False)
    assert code[:0].sample(0, replace=False) == []


@pytest.mark.parametrize("make", GENERATORS)
def test_every_sequence_is_equally_likely(make):
    code, generator = Product(5), make(0)
    seen = Counter(tuple(code.sample(2, generator, replace=False)) for _ in range(2000))
    assert seen.keys() == set(permutations(code, 2))
    assert chisquare(list(seen.values())).pvalue > 0.001


@pytest.mark.parametrize("replace", [True, False])
@pytest.mark.parametrize("make", GENERATORS)
def test_a_generator_is_drawn_from_at_any_size(make, replace):
    code, generator = Bitstrings(301), make(5)
    first, second = (code.sample(40, generator, replace=replace) for _ in range(2))
    assert first == code.sample(40, make(5), replace=replace)
    assert len({*first, *second}) == 80
    assert all(0 < sum(column) < 40 for column in zip(*first, strict=True))


@pytest.mark.parametrize("code", CODES, ids=repr)
def test_every_order_takes_a_generator(code):
    assert code.sample(5, random.Random(7)) == code.sample(5, seed=7)
    assert set(code.sample(300, np.random.default_rng(1))) == set(code)


def test_seeded_samples_without_replacement_are_fixed():
    assert Product(10).sample(5, seed=1, replace=False) == [(2,), (0,), (6,), (3,), (7,)]


def test_what_is_no_seed():
    with pytest.raises(TypeError, match="a seed is"):
        Permutations(3).sample(1, seed=[1, 2])
