"""Edges typed in place on a command line."""

import re
from itertools import pairwise

from gray.files import advice
from gray.files.builder import GraphBuilder
from gray.files.errors import excerpt

_DASH = r"->|--|[-\N{EN DASH}\N{EM DASH}]"


def read(text: str) -> GraphBuilder:
    """Semicolons divide the text into groups. With a dash anywhere these are chains, else pairs."""
    if not isinstance(text, str):
        raise TypeError(f"edges are typed as a str, not {type(text).__name__}")
    groups = [" ".join(group.split()).strip(",") for group in re.split(r"[;\n]", text)]
    groups = [group for group in groups if group]
    if not groups:
        raise _error("no edges are given")
    if not "".join(groups).isprintable():
        raise ValueError(f"{excerpt(text)} holds a character that is not printable")
    if bracket := re.search(r"[][(){}]", text):
        raise _error(f"edges take no brackets, such as {bracket[0]!r}")
    split = _chains if re.search(_DASH, text) else _pairs
    builder = GraphBuilder(directed="->" in text)
    for group in groups:
        for chain in split(group):
            if not all(chain):
                raise _error(f"a vertex is missing in {excerpt(group)}")
            builder.add_vertex(chain[0])
            for u, v in pairwise(chain):
                builder.add_edge(u, v)
    return builder


def _chains(group: str) -> list[list[str]]:
    """The chains in `1-2-3,4` or in `1-2 2-3`."""
    joined = re.sub(rf" ?(?:{_DASH}) ?", "-", group)
    if "," in joined and "-" not in joined:
        raise _error(f"{excerpt(group)} is a pair among edges with dashes")
    chains = []
    for item in joined.split(","):
        words = item.split() or [""]
        if len(words) > 1 and not all("-" in word for word in words):
            raise _error(f"a comma or a dash is missing in {excerpt(item)}")
        chains += [word.split("-") for word in words]
    return chains


def _pairs(group: str) -> list[list[str]]:
    """The edges in `1,2`, `1 2`, `1,2 2,3` or `1 2, 2 3`, or a lone vertex."""
    group = re.sub(" ?, ?", ",", group)
    for between_pairs, within_pair in (" ", ","), (",", " "):
        pairs = [item.split(within_pair) for item in group.split(between_pairs)]
        if all(len(pair) == 2 for pair in pairs):
            return pairs
    if re.search("[ ,]", group):
        raise _error(f"{excerpt(group)} is not a pair of vertices")
    return [[group]]


def _error(cause: str) -> ValueError:
    return ValueError(f"{cause}; {advice.TYPE_EDGES}")
