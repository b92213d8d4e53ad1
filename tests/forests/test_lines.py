"""Both renderers against Python's own formatting."""

import random

import numpy as np
import pytest

from gray.forests.lines import Renderer, integer_style
from gray.kernel import compiled_version

pytestmark = pytest.mark.usefixtures("each_engine")

PUNCTUATION = [("", " ", ""), ("", "", ""), ("", ",", ""), ("[", ", ", "]")]


def assert_prints(rows, numbers, itemsize, punctuation=PUNCTUATION[0], padded=False):
    opening, separator, closing = punctuation
    style = integer_style(len(rows[0]), itemsize, numbers, padded)
    style = style._replace(opening=opening, separator=separator, closing=closing)
    text = compiled_version(Renderer, "text")(style).render(
        np.array(rows, f"i{itemsize}").tobytes(), len(rows)
    )
    cells = ([str(entry) for entry in row if entry or not padded] for row in rows)
    wanted = [opening + separator.join(row) + closing + "\n" for row in cells]
    assert bytes(text).decode().splitlines(keepends=True) == wanted


@pytest.mark.parametrize("punctuation", PUNCTUATION)
@pytest.mark.parametrize("itemsize", [1, 2, 4])
def test_numbers_of_every_length(itemsize, punctuation):
    bound = 2 ** (8 * itemsize - 1)
    near = [sign * 10**k + d for k in range(10) for sign in (1, -1) for d in (-1, 0, 1)]
    numbers = [-bound, bound - 1, *(x for x in near if abs(x) < bound)]
    assert_prints([[a, b, a] for a in numbers for b in numbers], numbers, itemsize, punctuation)


@pytest.mark.parametrize("punctuation", [*PUNCTUATION, ("a long opening: ", "; ", " and an end")])
@pytest.mark.parametrize("numbers", [(0, 2), (1, 13), (-8, 8), (0, 17), (-128, 128)], ids=str)
def test_small_numbers_in_rows_of_every_width(numbers, punctuation):
    chance, numbers = random.Random(1), range(*numbers)
    for width in (1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 31):
        rows = [chance.choices(numbers, k=width) for _ in range(40)]
        assert_prints(rows, numbers, 1, punctuation)
        kept = ([entry for entry in row[: chance.randint(0, width)] if entry] for row in rows)
        rows = [row + [0] * (width - len(row)) for row in kept]
        assert_prints(rows, numbers, 1, punctuation, padded=True)


def test_large_numbers_need_no_table():
    assert not integer_style(2, 4, range(2**31), padded=False).words
    assert not integer_style(2, 2, [1, 30_000], padded=False).words
    assert_prints([[10**9, 5], [5, 0], [0, 0]], [0, 5, 10**9], 4, padded=True)


def test_rows_wider_than_any_graph():
    chance = random.Random(1)
    assert_prints([chance.choices(range(3), k=70_000) for _ in range(5)], range(3), 1)
