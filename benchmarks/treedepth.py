"""The treedepth of the PACE 2020 instances in ../shared/treedepth, as given and relabelled."""

import csv
import random
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.loops import ONE_LOOP
from benchmarks.timing import Job, Target, UnavailableError
from gray import EliminationForests, Graph, read_graph

_FOLDER = Path(__file__).parents[2] / "shared" / "treedepth"
_LEFT_OUT = "exact_075.gr"  # Bute does not solve it, so the target does not cover it


def instances() -> Iterator[Target]:
    """Together they must take less than the ten loops of Trimble's solver Bute."""
    if not _FOLDER.is_dir():
        raise UnavailableError("../shared/treedepth is missing")
    with (_FOLDER / "expected.tsv").open(newline="") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["file"] != _LEFT_OUT]
    given = [(read_graph(_FOLDER / row["file"]), int(row["treedepth"])) for row in rows]
    chance = random.Random(1)
    shuffled = [(_shuffled(graph, chance), depth) for graph, depth in given]
    for labels, cases in [("", given), (", labels shuffled", shuffled)]:
        job = Job(f"treedepth of {len(cases)} PACE instances{labels}", partial(_solve, cases))
        yield Target(job, ONE_LOOP, 0.1)


def _shuffled(graph: Graph, chance: random.Random) -> Graph:
    label = dict(zip(graph, chance.sample(range(len(graph)), len(graph)), strict=True))
    return Graph(
        {label[v]: [label[u] for u in graph[v]] for v in sorted(graph, key=label.__getitem__)}
    )


def _solve(cases: list[tuple[Graph, int]]) -> None:
    for graph, depth in cases:
        if (found := EliminationForests(graph).shallowest().height) != depth:
            raise AssertionError(f"found the treedepth {found} where {depth} is published")
