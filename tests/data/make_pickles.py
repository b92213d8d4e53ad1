"""Make pickles-0.1.0.json. Run it with release 0.1.0 (commit 992eda1) first on the path.

Each sample is stored with what `describe` said of it then.
"""

import base64
import json
import pickle
from itertools import islice
from pathlib import Path

from encoders import BinaryTrees, Bitstrings, PartialPermutations, Permutations, SignedPermutations
from gray import EliminationForests, Encoder, Forest, Graph, GrayCode, map_reduce

FILE = Path(__file__).with_name("pickles-0.1.0.json")


class Words(Encoder):
    def encode(self, word):
        return Forest.from_ordering(self.graph, word)

    def decode(self, forest):
        return "".join(filter(str.isalpha, str(forest)))


class Tour(Permutations):
    def __init__(self, cities):
        self.home = cities[0]
        super().__init__(cities[1:])


def describe(name, value):
    """The order of a graph that is not chordal had no ranks, so only its objects are compared."""
    if isinstance(value, list):
        return [describe(name, each) for each in value]
    if not isinstance(value, GrayCode):
        return repr(value)
    if "square" in name:
        return [value.size, sorted(map(repr, value))]
    first = list(islice(value, 30))
    moves = [] if "stride" in name else list(islice(value.moves(), 30))
    shown = [
        "stride" in name or value,
        first,
        moves,
        value.order,
        value.graph,
        getattr(value, "home", None),
    ]
    ranks = [] if "repeats" in name else [value.index(obj) for obj in first]
    return [value.size, repr(shown), ranks, repr(value.sample(3, seed=1)) if value else ""]


def samples():
    from concurrent.futures import ThreadPoolExecutor

    square = EliminationForests([(1, 2), (2, 3), (3, 4), (4, 1)])
    words, tree = Words(["ab", "ac", "bc"]), BinaryTrees(5)[17]
    chordal = EliminationForests([("c", "a"), ("a", "b"), ("b", "c"), ("c", (1, 2))], memory=9999)
    for family in (Permutations, BinaryTrees, PartialPermutations, Bitstrings, SignedPermutations):
        yield family.__name__, [family(0), family(4), family(30)[10**8 :], family(4)[9:2:-1]]
        yield f"moves of {family.__name__}", list(islice(family(3).moves(), 9))
    yield "items", [Permutations("xyz"), PartialPermutations([0, [1], None]), Tour("habc")]
    yield "repeats", Permutations("aab")
    yield "strides", [Bitstrings(9)[5::70], Permutations(3)[4:4]]
    yield "forests", [chordal, chordal[3:], EliminationForests([(1, 2), (2, 3)], [2, 3, 1])]
    yield "square", square
    with ThreadPoolExecutor(1) as pool:
        parts = map_reduce(square, lambda part: [part], list.__add__, executor=pool, parts=4)
    yield "parts of a square", parts
    yield "a user's encoder", [words, words[1:4], next(words.moves())]
    yield "objects", [*chordal[:3], next(iter(square)), tree, tree.right, Graph({1: [2], 3: []})]


if __name__ == "__main__":
    from make_pickles import samples  # so that the pickles name this module, and not __main__

    stored = [
        [name, base64.b64encode(pickle.dumps(value, protocol)).decode(), describe(name, value)]
        for name, value in samples()
        for protocol in ((0, 5) if name in ("items", "forests") else (4,))
    ]
    FILE.write_text("[\n" + ",\n".join(map(json.dumps, stored)) + "\n]\n")
