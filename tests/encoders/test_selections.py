"""Products, combinations and permutations of r items, against their namesakes elsewhere."""

import hashlib
import itertools
import operator
import random
import tracemalloc
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from decimal import Decimal
from fractions import Fraction
from math import comb, perm

import more_itertools
import numpy as np
import pytest
from sympy.functions.combinatorial.numbers import nC, nP
from sympy.utilities.iterables import generate_bell, subsets, variations

from encoders import Combinations, CombinationsWithReplacement, Permutations, Product
from gray import Encoder, Replace, Swap, map_reduce
from gray.layouts import Digits, Line, Selection
from tests.codes.test_pickles import through_public_names


def power(items, r):
    return Product(items, repeat=r)


NAMESAKES = {
    power: lambda items, r: itertools.product(items, repeat=r),
    Combinations: itertools.combinations,
    CombinationsWithReplacement: itertools.combinations_with_replacement,
    Permutations: itertools.permutations,
}
every_family = pytest.mark.parametrize("family", NAMESAKES)


def eades_mckay(n, r):
    if r in (0, n):
        return [tuple(range(1, r + 1))]
    return [
        *eades_mckay(n - 1, r),
        *[(*c, n) for c in reversed(eades_mckay(n - 2, r - 1))],
        *[(*c, n - 1, n) for c in (eades_mckay(n - 2, r - 2) if r > 1 else ())],
    ]


@every_family
@pytest.mark.usefixtures("each_engine")
@pytest.mark.parametrize(
    "items", ["", "a", "dbca", "abaab", [1, 1.0, True], [[1], {}, [1], None], range(9, 0, -3)]
)
def test_the_tuples_are_those_of_itertools(family, items):
    for r in range(5):
        code, wanted = family(iter(items), r), list(NAMESAKES[family](items, r))
        listed = list(code)
        assert Counter(map(repr, listed)) == Counter(map(repr, wanted))
        assert code.size == len(wanted)
        assert code.to_numpy().shape == (len(wanted), r)
        half = len(listed) // 2
        for obj in itertools.islice(itertools.product([*items, "z"], repeat=r), 0, None, r**3 or 1):
            assert (code.count(obj), obj in code) == (wanted.count(obj), obj in wanted)
            assert code[half:].count(obj) == listed[half:].count(obj)
            assert (obj in code[:half]) == (obj in listed[:half])
            if wanted.count(obj) == 1:
                assert code.index(obj) == listed.index(obj)
            else:
                with pytest.raises(ValueError, match="repeated" if obj in wanted else "not an obj"):
                    code.index(obj)


@pytest.mark.parametrize("sizes", [(2, 2), (3, 4, 2), (5, 3, 3, 2), (2, 7, 4, 3)])
def test_products_are_in_the_order_of_more_itertools_with_the_last_entry_fastest(sizes):
    wanted = more_itertools.gray_product(*map(range, reversed(sizes)))
    assert list(Product(*sizes)) == [digits[::-1] for digits in wanted]


@pytest.mark.parametrize(("n", "r"), [(n, r) for n in (1, 4, 7) for r in range(min(n + 1, 6))])
def test_the_orders_are_their_definitions_and_the_tuples_those_of_sympy(n, r):
    items, chosen = range(1, n + 1), eades_mckay(n, r)
    assert list(Combinations(n, r)) == chosen
    assert sorted(chosen) == list(subsets(items, r))
    repeated = [tuple(x - i for i, x in enumerate(c)) for c in eades_mckay(n + r - 1, r)]
    assert list(CombinationsWithReplacement(n, r)) == repeated
    assert sorted(repeated) == list(subsets(items, r, repetition=True))
    changes = list(generate_bell(r)) if r else [()]
    arranged = [
        tuple(c[slot] for slot in slots)
        for i, c in enumerate(chosen)
        for slots in changes[:: -1 if i % 2 else 1]
    ]
    assert list(Permutations(n, r)) == arranged
    assert sorted(arranged) == list(variations(items, r))


def test_the_orders_are_pinned():
    """Users store ranks and seeded samples. These values must never change."""
    small = [
        Product(2, 3),
        Combinations(4, 2),
        CombinationsWithReplacement(3, 2),
        Permutations(3, 2),
    ]
    assert [" ".join(f"{a}{b}" for a, b in code) for code in small] == [
        "00 01 02 12 11 10",
        "12 13 23 24 14 34",
        "11 12 22 23 13 33",
        "12 21 31 13 23 32",
    ]
    digests = []
    for family in NAMESAKES:
        code = family(50, 20)
        stored = list(family(6, 4)), list(code[10**13 :][:100]), code.sample(5, seed=1)
        digests.append(hashlib.sha256(repr(stored).encode()).hexdigest()[:12])
    assert digests == ["2c0d6ae82c83", "8942c9c7fca9", "fbb4b9776ea1", "17f35f145e30"]


@pytest.mark.usefixtures("each_engine")
@pytest.mark.parametrize(
    ("code", "size"),
    [
        (Combinations(1000, 300), nC(1000, 300)),
        (Combinations(10**9, 40), comb(10**9, 40)),
        (Combinations(2**31 - 1, 2), comb(2**31 - 1, 2)),
        (Combinations(400, 398), comb(400, 2)),
        (CombinationsWithReplacement(100, 500), nC(100, 500, replacement=True)),
        (Permutations(1000, 300), nP(1000, 300)),
        (Permutations(10**5, 3), perm(10**5, 3)),
        (Product(range(10**6), repeat=3), 10**18),
        (Product(2, 3, repeat=500), 6**500),
    ],
    ids=lambda value: repr(value) if isinstance(value, Encoder) else "",
)
def test_ranks_are_exact_at_any_size(code, size):
    assert code.size == size
    for rank in (random.Random(1).randrange(code.size), code.size - 2):
        here, after = code[rank:][:2]
        assert (code.index(here), code[rank + 1]) == (rank, after)
        assert next(code[rank:].moves()).apply(here) == after


@pytest.mark.usefixtures("each_engine")
def test_a_large_pool_is_not_walked_for_a_few_objects():
    words = Combinations([*map(str, range(200_000))], 2)
    codes = [words, Product(10**9, 10**8), Product(10**6, "ab"), Permutations(10**9, 3)]
    tracemalloc.start()
    try:
        for code in codes:
            view = code[10**6 :][:3]
            assert next(view.moves()).apply(view[0]) == list(view)[1]
        assert codes[1].index(next(codes[1][7:].batches(2))[1]) == 8
        assert tracemalloc.get_traced_memory()[1] < 500_000
    finally:
        tracemalloc.stop()


def test_the_limit_on_vertices_does_not_bind():
    first, second = Combinations(40_000, 39_999)[:2]
    assert (first, second) == ((*range(1, 40_000),), (*range(1, 39_999), 40_000))
    assert next(Product(2, repeat=40_000).move_batches(1))["position"] == 39_999


def test_whatever_equals_an_integer_of_a_range_is_found():
    code = Combinations(10**9, 1)
    for number in (9e8, np.int32(9 * 10**8), Fraction(9 * 10**8), Decimal(9 * 10**8), 9e8 + 0j):
        assert code.index((number,)) == 9 * 10**8 - 1
    for other in (0, 1.5, "1", None, float("nan"), float("inf"), [1], 1 + 1j):
        assert (other,) not in code


@pytest.mark.usefixtures("each_engine")
@pytest.mark.parametrize(
    "pools",
    [
        (),
        (range(3), []),
        (range(-2, 1), range(1, 3), range(0)),
        (range(-2, 1), range(1, 3), range(2)),
        (range(2), range(1000, 1002), range(4, 0, -2)),
        (range(2**31 - 1, 2**31 + 1), range(10**30, 10**30 + 2)),
        (range(5, 10**30, 10**30),),
        ("ab", range(2), [None, 0.5]),
        (np.array([3, 1]), {"b", "a"}, {7: 8}),
    ],
)
def test_pools_of_different_kinds(pools):
    code, wanted = Product(*pools, repeat=2), Counter(itertools.product(*pools, repeat=2))
    assert Counter(code) == wanted
    assert [*map(tuple, code.to_numpy().tolist())] == list(code)
    assert [*map(code.index, code)] == list(range(len(wanted)))


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Combinations(3, -1), ValueError, "r must be at least 0"),
        (lambda: Permutations(3, -1), ValueError, "r must be at least 0"),
        (lambda: Product(3, repeat=-1), ValueError, "repeat must be at least 0"),
        (lambda: Product(3, -1), ValueError, "at least 0"),
        (lambda: Combinations(3, 1.0), TypeError, "r must be an integer"),
        (lambda: Permutations(3, 3.0), TypeError, "integer"),
        (lambda: CombinationsWithReplacement(3, None), TypeError, "r must be an integer"),
        (lambda: Product(3, repeat="2"), TypeError, "repeat must be an integer"),
        (lambda: Product(2.5), TypeError, "must be an integer"),
        (lambda: Combinations(None, 2), TypeError, "must be an integer"),
        (lambda: Combinations(2**31, 2), ValueError, "the limit is 2,147,483,647"),
        (lambda: Product(range(10**30)), ValueError, "the limit is 2,147,483,647"),
        (lambda: Product(10**8, "ab"), ValueError, "the limit is 10,000,000"),
        (lambda: Product(range(2**40, 2**40 + 10**8)), ValueError, "the limit is 10,000,000"),
        (lambda: Combinations(itertools.repeat(0), 2), ValueError, "the limit is 10,000,000"),
        (lambda: Product(2, repeat=10**30), ValueError, "the limit is 100,000"),
        (lambda: Permutations(10**6, 100_001), ValueError, "the limit is 100,000"),
        (lambda: Permutations(50_000, 50_000), ValueError, "limit"),
        (lambda: Permutations(4, 2, cyclic=True), ValueError, "cannot be cyclic"),
        (lambda: Permutations(2, 3, cyclic=True), ValueError, "cannot be cyclic"),
        (lambda: Combinations(2, 3).sample(1), ValueError, "empty"),
        (lambda: Encoder(["ab"], layout=Digits(["ab"])), TypeError, "no graph"),
        (lambda: Encoder(layout=[Digits(["ab"]), Line("a")]), TypeError, "no other part"),
        (lambda: Encoder(layout=Selection({1, 2}, 1)), TypeError, "sequence"),
        (lambda: Encoder(layout=Digits([2, 3])), TypeError, "sequence"),
    ],
)
def test_bad_arguments_fail_at_the_call(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_all_the_items_are_permuted_by_the_forest_engine():
    code = Permutations("abcd", 4)
    assert (code.graph, list(code)) == (Permutations("abcd").graph, list(Permutations("abcd")))


def test_an_order_that_is_a_cycle_may_be_asked_to_be():
    code = Permutations(3, 2, cyclic=True)
    assert list(code) == list(Permutations(3, 2))
    assert Replace(0, 3, 1).apply(code[-1]) == code[0]


def test_the_parts_serve_a_users_family():
    code = Encoder(layout=Selection("abc", 2, ordered=True, repeats=True))
    assert list(code) == list(Product("abc", "abc")) == list(Encoder(layout=Digits(["abc"], 2)))
    assert list(eval(repr(code))) == list(code)


@pytest.mark.parametrize(
    "call",
    [
        "Product(2, ['a'], range(1, 4), repeat=0)",
        "Product()",
        "Combinations(4, 2)[1:3]",
        "CombinationsWithReplacement(range(0, 3), 2)",
        "Permutations(['a', 'b', 'c'], 2, cyclic=True)",
    ],
)
def test_a_code_prints_as_its_call_and_its_pickle_names_only_what_is_public(call):
    code = eval(call)
    again, _ = through_public_names((code, list(code.moves())), protocol=2)
    assert repr(code) == repr(again) == call


def test_moves_that_do_not_fit_are_refused():
    assert [*Permutations(3, 2).moves()][:2] == [Swap(0), Replace(0, 2, 3)]
    for position in (-1, 2):
        with pytest.raises(IndexError, match="does not fit"):
            Replace(position, 1, 2).apply((1, 1))


def test_workers():
    with ProcessPoolExecutor(1) as workers:
        for family in NAMESAKES:
            for code in (family(5, 3), family(0, 2)):
                assert map_reduce(code, list, operator.add, executor=workers) == list(code)


COMMANDS = {
    "product 2 3 --repeat 2": Product(2, 3, repeat=2),
    "product 100000 3": Product(100000, 3),
    "combinations 7 3": Combinations(7, 3),
    "combinations 4 3 --with-replacement": CombinationsWithReplacement(4, 3),
    "permutations 300 3": Permutations(300, 3),
}


@pytest.mark.parametrize("command", COMMANDS)
def test_the_commands(gray, command, tmp_path):
    code = COMMANDS[command]

    def run(*options):
        return gray(*command.split(), *options).lines

    def text(objects, between=" "):
        return [between.join(map(str, obj)) for obj in objects]

    assert run("--count") == [str(code.size)]
    assert run("--start", 3, "--limit", 9) == text(code[3:12])
    assert run("--reverse", "--limit", 9, "--format", "csv") == text(code[:-10:-1], ",")
    assert run("--shard", "2/3", "--limit", 4) == text(code.split(3)[1][:4])
    assert run("--sample", 3, "--seed", 1) == text(code.sample(3, seed=1))
    assert run("--rank", run("--start", 11, "--limit", 1, "--format", "jsonl")[0]) == ["11"]
    assert run("--moves", "--limit", 12) == text(
        [type(move).__name__.lower(), *(getattr(move, name) for name in move.__match_args__)]
        for move in code[:13].moves()
    )
    run("--limit", 9, "--format", "npy", "-o", tmp_path / "rows.npy")
    assert np.array_equal(np.load(tmp_path / "rows.npy"), code[:9].to_numpy())
    run("--limit", 9, "--moves", "--format", "npy", "-o", tmp_path / "moves.npy")
    assert np.array_equal(np.load(tmp_path / "moves.npy"), next(code.move_batches(9)))
    gray("draw", *command.split(), "--limit", 5, "-o", tmp_path / "page.html")
    assert text(code[4:5])[0] in (tmp_path / "page.html").read_text()


def test_the_commands_on_an_empty_code(gray):
    for options in ("", "--moves", "--reverse", "--start 0", "--shard 2/2 --moves", "--sample 0"):
        assert gray("combinations", 2, 3, *options.split()).lines == []
    assert gray("product", 2, 0, "--count").lines == ["0"]
    for options in ("--sample 1", "--start 1"):
        status, _, error = gray("permutations", 2, 3, *options.split())
        assert status == 2
        assert "this code is empty" in error
