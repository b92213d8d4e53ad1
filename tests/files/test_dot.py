"""DOT, fuzzed: random programs whose graph is known, and the same programs damaged."""

import random
import warnings
from io import BytesIO
from itertools import pairwise, product

import pytest

from gray import Graph
from gray.files import GraphFileError, read_graph

NAMES = {  # a name, and the ways to spell it
    "a": ["a", '"a"', "<a>"],
    "b_2": ["b_2", '"b" + "_2"', '"b_\\\n2"'],
    "é": ["é", '"é"'],
    "-1.5": ["-1.5", '"-1.5"'],
    "7": ["7", '"7"'],
    "node": ['"node"'],
    "nodes": ["nodes"],
    'say "x"': [r'"say \"x\""'],
    "c -- d; {": ['"c -- d; {"'],
    "// #": ['"// #"'],
    "e\\\\": [r'"e\\"'],
    "<b>f</b>": ["<<b>f</b>>"],
}
GAPS = [" ", " ", " ", "\n", "\t", ' /* " -- } */ ', " // a -- z\n", '\n# 5" disk\n']
VALUES = ["1", "-.5", "red", '"]"', '"a -- z"', "<<i>]</i>>", '""']


class Program:
    """A random DOT text, built together with the graph that it means."""

    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        self.vertices, self.edges, self.subgraphs = set(), set(), 0
        keyword, self.link = rng.choice([("graph", "--"), ("DiGraph", "->")])
        self.tokens = [rng.choice(["", "strict"]), keyword, rng.choice(["", "G", '"a {"', "1"])]
        self.block(0)
        self.text = "".join(token + rng.choice(GAPS) for token in self.tokens)

    def block(self, depth):
        names = {"a"}  # one word among the names keeps them all text
        self.vertices |= names
        self.tokens += ["{", "a", ";"]
        for _ in range(self.rng.randrange(6 - 2 * depth)):
            kind = self.rng.random()
            if kind < 0.15:
                self.tokens.append(self.rng.choice(["graph", "NODE", "edge"]))
                self.attributes(1)
            elif kind < 0.25:
                self.tokens += ["label", "=", self.rng.choice(VALUES)]
            else:
                names |= self.chain(depth)
            self.tokens.append(self.rng.choice(["", ";"]))
        self.tokens.append("}")
        return names

    def chain(self, depth):
        ends = [self.end(depth)]
        for _ in range(self.rng.randrange(3)):
            self.tokens.append(self.link)
            ends.append(self.end(depth))
        self.attributes(0)
        for tails, heads in pairwise(ends):
            self.edges |= {(u, v) for u, v in product(tails, heads) if u != v}
        return set().union(*ends)

    def end(self, depth):
        if depth < 2 and self.rng.random() < 0.2:
            self.subgraphs += 1
            self.tokens += self.rng.choice([[], ["subgraph"], ["subgraph", f"s{self.subgraphs}"]])
            return self.block(depth + 1)
        names = self.rng.sample(sorted(NAMES), self.rng.choice([1, 1, 1, 2]))
        for name in names:
            port = self.rng.choice([[], [], [":", "n"], [":", '"p q"', ":", "sw"]])
            self.tokens += [self.rng.choice(NAMES[name]), *port, ","]
        self.tokens.pop()
        self.vertices.update(names)
        return set(names)

    def attributes(self, least):
        for _ in range(self.rng.randint(least, 2)):
            self.tokens.append("[")
            for key in self.rng.sample(["name", "src", "dst", '"x y"'], self.rng.randrange(3)):
                self.tokens += [key, "=", self.rng.choice(VALUES), self.rng.choice(["", ",", ";"])]
            self.tokens.append("]")


def read(text, format=None):
    with warnings.catch_warnings(action="ignore"):
        return read_graph(BytesIO(text.encode()), format)


def test_random_programs():
    for seed in range(150):
        program = Program(seed)
        assert read(program.text) == Graph(program.edges, program.vertices), program.text


def test_a_truncated_program_is_refused():
    for seed in range(150):
        program = Program(seed)
        with pytest.raises(GraphFileError):
            read(" ".join(program.tokens[: program.rng.randrange(len(program.tokens))]), "dot")


def test_a_lost_or_a_stray_bracket_is_refused():
    for seed in range(150):
        program = Program(seed)
        tokens, rng = program.tokens, program.rng
        if seed % 2:
            del tokens[rng.choice([i for i, t in enumerate(tokens) if t in ("{", "}", "[", "]")])]
        else:
            tokens.insert(rng.randrange(len(tokens)), rng.choice("{}[]"))
        with pytest.raises(GraphFileError, match="DOT"):
            read(" ".join(tokens), "dot")


def test_a_subgraph_may_be_opened_again():
    assert read("graph { subgraph s { a b } c -- subgraph s { d } }") == Graph(["ca", "cb", "cd"])
