"""Make pickles-0.2.0.json. Run it with release 0.2.0 (commit 57b04e3) first on the path.

Each sample is stored with what `describe` said of it then. The pickles name this module and its
classes, so those must stay as they are.
"""

import base64
import json
import pickle
from dataclasses import fields, is_dataclass
from fractions import Fraction
from itertools import combinations, islice
from pathlib import Path

import numpy as np

from encoders import (
    BinaryTree,
    BinaryTrees,
    Bitstrings,
    Combinations,
    CombinationsWithReplacement,
    PartialPermutations,
    Permutations,
    Product,
    SignedPermutations,
)
from gray import (
    BudgetError,
    EliminationForests,
    Encoder,
    Forest,
    Graph,
    GraphFileError,
    GraphFileWarning,
    GrayCode,
    NotChordalError,
    NotProvedError,
)
from gray.graphs import complete, cycle, disjoint_union, matching, path, petersen, star, wheel
from gray.layouts import Bits, Digits, Line, Parents, Selection, Signed

FILE = Path(__file__).with_name("pickles-0.2.0.json")
FAMILIES = Permutations, BinaryTrees, PartialPermutations, Bitstrings, SignedPermutations
ODD_ITEMS = [None, [1], Fraction(1, 3), 10**30]


class Anagrams(Encoder[str]):
    def __init__(self, word, **options):
        super().__init__(combinations(word, 2), order=word, **options)

    def encode(self, word):
        return Forest.from_ordering(self.graph, word)

    def decode(self, forest):
        return "".join(forest.ordering())


class WithoutInit(Anagrams):
    """It never calls `Encoder.__init__`."""

    def __init__(self):
        self.graph = Graph(["ab", "ac", "bc"])


class WithGraphProperty(Anagrams):
    def __init__(self, word):
        self.note = word
        Encoder.__init__(self)

    @property
    def graph(self):
        return Graph(combinations(self.note, 2))


class Pairs(Encoder[tuple]):
    def __init__(self, n):
        graph, items = disjoint_union(complete(n), complete(n)), range(1, n + 1)
        first, second = graph.vertices[:n], graph.vertices[n:]
        super().__init__(graph, layout=[Line(first, items), Line(second, items)])


class Tour(Permutations):
    def __init__(self, cities):
        self.note = cities[0]
        super().__init__(cities[1:])


class Slotted(Bitstrings):
    __slots__ = ("note",)

    def __init__(self, n):
        super().__init__(n)
        self.note = "in a slot"


class Hands(Combinations):
    def __init__(self, cards):
        super().__init__(cards, 2)
        self.note = len(cards)


class Grid(Product):
    def __init__(self, **axes):
        super().__init__(*axes.values())
        self.note = list(axes)


def or_error(function, *arguments):
    try:
        return function(*arguments)
    except (ValueError, AttributeError) as error:
        return "ValueError" if isinstance(error, ValueError) else "AttributeError"


def describe(value):
    """What a user can see of a value, as JSON."""
    if isinstance(value, list):
        return [describe(each) for each in value]
    if isinstance(value, GrayCode):
        return describe_code(value)
    if isinstance(value, Exception):
        public = {name: it for name, it in sorted(vars(value).items()) if name[0] != "_"}
        # An attribute that a later release has added is None in an error that 0.2.0 could raise.
        known = {name: repr(it) for name, it in public.items() if it is not None}
        return [type(value).__name__, known]
    if isinstance(value, Forest):
        return [repr(value), describe(value.graph)]
    if isinstance(value, Graph):
        return [repr(value.vertices), len(value.edges), repr(value.edges[:30])]
    if is_dataclass(value):
        shown = [getattr(value, field.name) for field in fields(value) if field.repr]
        return [type(value).__name__, [getattr(it, "__name__", repr(it)) for it in shown]]
    return repr(value)


def describe_code(code):
    first = list(code[:12])
    spread = [code[code.size * i // 5] for i in range(5)] if code else []
    rows = code[:3].to_numpy()
    return {
        "type": type(code).__name__,
        "repr": repr(code),
        "size": code.size,
        "objects": repr(first + spread),
        "ranks": [or_error(code.index, obj) for obj in first[:3] + spread],
        "moves": repr(or_error(lambda: list(islice(code.moves(), 11)))),
        "samples": repr(code.sample(3, seed=1) + code.sample(1, seed="text") if code else []),
        "rows": [str(rows.dtype), repr(rows.tolist())],
        "is_cyclic": code.is_cyclic,
        "order": repr(or_error(getattr, code, "order")),
        "graph": describe(or_error(getattr, code, "graph")),
        "note": repr(getattr(code, "note", None)),
    }


def families():
    for family in FAMILIES:
        yield family.__name__, [family(0), family(1), family(4), family(4, cyclic=True), family(22)]
    yield "items", [Permutations("xyz"), Permutations(range(3)), PartialPermutations({"b", "a"})]
    yield "r", [Permutations(5, 2), Permutations("abc", 3), Permutations("abc", 0)]
    yield "large r", [Permutations(10**6, 3), Permutations(2, 3), Permutations(3, 2, cyclic=False)]
    for family in (Combinations, CombinationsWithReplacement):
        yield family.__name__, [family(5, 3), family("abcd", 2), family(0, 0), family(70, 9)]
    yield "Product", [Product(), Product(2, 3), Product("ab", [0.5, 1.5], range(9, 3, -2))]
    yield "repeat", [Product("ab", 3, repeat=2), Product(10**6, repeat=4), Product(2, 0)]
    yield "odd items", [Permutations(ODD_ITEMS), PartialPermutations(ODD_ITEMS[:3])]
    yield "odd pools", [Combinations(ODD_ITEMS, 2), Product(ODD_ITEMS, [True, False])]
    yield "NumPy items", [Permutations(np.array([5, 7, 300])), Combinations(4, np.int64(2))]
    yield "equal items", [Permutations("aab"), Combinations([1, 1.0, 2], 2), Product("aa", 2)]


def forests():
    chordal = [("c", "a"), ("a", "b"), ("b", "c"), ("c", (1, 2))]
    tree = [(1, 2), (2, 3), (2, 4), (4, 5), (4, 6)]
    yield "chordal", [EliminationForests(chordal, memory=99999), EliminationForests(Graph())]
    yield "given order", [EliminationForests(path(3), [2, 3, 1]), EliminationForests(tree)]
    yield "cyclic", [EliminationForests(graph, cyclic=True) for graph in (chordal, tree)]
    yield "planned", [EliminationForests(cycle(5)), EliminationForests(wheel(5), cyclic=True)]
    yield "planned in a given order", EliminationForests(cycle(4), [3, 1, 4, 2])
    yield "planned for a cycle", EliminationForests(path(4), [1, 2, 3, 4], cyclic=True)
    yield "planned components", EliminationForests(disjoint_union(cycle(4), path(2), complete(1)))


def views():
    code = Permutations(5)
    yield "views", [code[7:], code[7:50], code[::-1], code[90:3:-7], code[4:4], code[500:]]
    yield "views of views", [code[7:][3:40][::2], code[3:4], *code.split(2)]
    yield "far views", [Bitstrings(70)[2**69 :], Bitstrings(70)[5 :: 2**60], BinaryTrees(6)[9:]]
    yield "views of selections", [Product(3, 4)[2:9], Combinations(6, 3)[::-2]]
    yield "views of the planned order", EliminationForests(cycle(5)).split(2)
    used = SignedPermutations(3)[5:30]
    describe(used)  # what a code caches may end up in its pickle
    yield "a view that was used", used


def encoders_of_users():
    words = Anagrams("gray")
    yield "encode and decode", [words, words[3:9], Anagrams("abc", cyclic=True)]
    yield "own graph", [WithoutInit(), WithGraphProperty("xyz")]
    yield "subclasses", [Tour("habc"), Tour("habc")[1:], Slotted(3), Hands("AKQJ")]
    yield "a subclass of Product", Grid(rate=[0.1, 0.2], depth=3)
    yield "Line", [Pairs(3), Encoder(["ab", "ac", "bc"], layout=Line("abc"))]
    yield "Line until", Encoder(star(4), layout=Line([2, 3, 4], "xyz", until=1))
    yield "Bits", Encoder(["ab", "cd"], layout=Bits([("b", "a"), ("c", "d")]))
    signed = Signed(Line([5, 6], items=[10, 20]), Bits([(1, 3), (2, 4)]))
    yield "Signed", Encoder(disjoint_union(matching(2), complete(2)), layout=signed)
    yield "Parents", [Encoder(path(3), layout=Parents(into=it)) for it in (Forest, BinaryTree)]
    mixed = [Parents([1, 2, 3, 4]), Bits([(5, 6)]), Line([7, 8], "pq")]
    yield "several parts", Encoder(disjoint_union(cycle(4), path(2), path(2)), layout=mixed)
    yield "Digits", [Encoder(layout=Digits([["a", "b"], range(2)], 2), cyclic=True)]
    for ordered in (False, True):
        parts = [Selection([*"abcd"], 2, ordered=ordered, repeats=it) for it in (False, True)]
        yield "ordered Selection" if ordered else "Selection", [Encoder(layout=p) for p in parts]
    yield "parts", [*mixed, signed.signs, Parents(into=BinaryTree), Digits(["ab"], 2), *parts]


def values():
    tree = BinaryTrees(5)[17]
    yield "forests", [*EliminationForests(["ab", "bc", ("c", 0)])[:3], Forest(Graph(), {})]
    yield "binary trees", [tree, tree.right, BinaryTree()]
    yield "graphs", [Graph(), Graph({1: [2], "x": []}), petersen(), complete(70), star(9)]
    codes = [*(family(3) for family in FAMILIES), Product("ab", 2), Anagrams("abc")]
    yield "moves", [list(islice(code.moves(), 7)) for code in codes]
    broken = GraphFileError("the vertex 9 is outside 1..5", 3, "house.gr")
    unproved = NotProvedError(2**20, True, 2, 3, Forest.from_ordering(path(3), [1, 2, 3]))
    yield (
        "errors",
        [BudgetError(5), NotChordalError("abcd"), unproved, broken, GraphFileWarning("w")],
    )


def samples():
    for group in (families, forests, views, encoders_of_users, values):
        yield from group()


if __name__ == "__main__":
    from make_pickles_0_2_0 import describe, samples  # so that no pickle names __main__

    in_every_form = "items", "chordal", "subclasses", "Parents", "forests", "moves", "errors"
    stored = []
    for name, value in samples():
        protocols = (0, 2, 5) if name in in_every_form else (4,)
        pickles = [base64.b64encode(pickle.dumps(value, it)).decode() for it in protocols]
        stored.append([name, pickles, describe(value)])
    FILE.write_text("[\n" + ",\n".join(map(json.dumps, stored)) + "\n]\n")
