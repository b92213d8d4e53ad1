"""Both renderers against Python's own formatting."""

import random
from itertools import compress

import numpy as np
import pytest

from gray.forests.lines import LineStyle, Renderer, integer_style
from gray.kernel import compiled_version

pytestmark = pytest.mark.usefixtures("each_engine")

PUNCTUATION = [("", " ", ""), ("", "", ""), ("", ",", ""), ("[", ", ", "]")]


def assert_prints(rows, numbers, itemsize, punctuation=PUNCTUATION[0], pad=None):
    opening, separator, closing = punctuation
    style = integer_style(len(rows[0]), itemsize, numbers, pad)
    style = style._replace(opening=opening, separator=separator, closing=closing)
    text = compiled_version(Renderer, "text")(style).render(
        np.array(rows, f"i{itemsize}").tobytes(), len(rows)
    )
    cells = ([str(entry) for entry in row if entry != pad] for row in rows)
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
        assert_prints(rows, numbers, 1, punctuation, pad=0)


def test_large_numbers_need_no_table():
    assert not integer_style(2, 4, range(2**31), pad=None).words
    assert not integer_style(2, 2, [1, 30_000], pad=None).words
    assert_prints([[10**9, 5], [5, 0], [0, 0]], [0, 5, 10**9], 4, pad=0)


def test_rows_wider_than_any_graph():
    chance = random.Random(1)
    assert_prints([chance.choices(range(3), k=70_000) for _ in range(5)], range(3), 1)


def lines_of(style, rows):
    data = np.array(rows, f"i{style.itemsize}").tobytes()
    return bytes(compiled_version(Renderer, "text")(style).render(data, len(rows))).decode()


def test_any_entry_may_be_the_pad():
    style = LineStyle("cells", 2, 1, ["a", "bb", "?"], separator=" ", pad=2)
    assert lines_of(style, [[0, 1], [1, 2], [2, 2]] * 3) == "a bb\nbb\n\n" * 3
    assert_prints([[0, 10**9], [0, -1], [-1, -1]], [-1, 0, 10**9], 4, pad=-1)


@pytest.mark.parametrize("itemsize", [1, 2, 4])
@pytest.mark.parametrize("width", [0, 1, 5, 100])
def test_subsets_and_blocks(width, itemsize):
    chance = random.Random(width)
    keys = ["é" * chance.randrange(12) + str(i) for i in range(width)]
    style = LineStyle(
        "subset", width, itemsize, keys=keys, opening="[", separator=", ", closing="]"
    )
    masks = [[0] * width, [1] * width, *(chance.choices((0, 1), k=width) for _ in range(30))]
    wanted = (f"[{', '.join(compress(keys, mask))}]\n" for mask in masks)
    assert lines_of(style, masks) == "".join(wanted)

    rows, wanted = [], ""
    for most in [1, width, *(chance.randint(1, width or 1) for _ in range(30))]:
        blocks = {}
        labels = range(width) if most == width else chance.choices(range(most), k=width)
        for key, label in zip(keys, labels, strict=True):
            blocks.setdefault(label, []).append(key)
        rows.append([list(blocks).index(label) for label in labels])
        wanted += f"[{' or else '.join(map(', '.join, blocks.values()))}]\n"
    assert lines_of(style._replace(kind="blocks", block_separator=" or else "), rows) == wanted
