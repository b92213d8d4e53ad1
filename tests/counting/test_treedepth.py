"""The treedepth solver, against the recursion over tubes and the published optima."""

import csv
import json
import math
import pickle
import random
import signal
import threading
import time
from functools import cache
from itertools import pairwise

import networkx as nx
import pytest

from gray import BudgetError, EliminationForests, Forest, NotProvedError, graphs
from gray.cli import bounds
from gray.counting.treedepth import search
from gray.counting.treedepth.solver import solve
from gray.graphs.numbered import NumberedGraph
from gray.kernel import compiled_version
from tests.oracles import atlas, random_sparse, relabelled

MEMORY = 2**28
HARD = nx.random_regular_graph(4, 120, seed=1)


def by_tubes(graph):
    """The definition: the best root of a connected set, over the deepest component below it."""
    near = {1 << v: sum(1 << u for u in graph[v]) for v in graph}

    @cache
    def depth(vertices):
        if not vertices:
            return 0
        reached, tube = [vertices & -vertices], vertices & -vertices
        for v in reached:
            while new := near[v] & vertices & ~tube:
                reached.append(new & -new)
                tube |= new & -new
        if tube != vertices:
            return max(depth(tube), depth(vertices ^ tube))
        return 1 + min(depth(tube ^ root) for root in reached)

    return depth(sum(near))


def numbered(graph):
    return NumberedGraph.from_edges(range(len(graph)), graph.edges)


def height_of(graph, parents):
    """The height, once it is checked that edges run along branches and subtrees are connected."""
    paths = [[v] for v in range(len(graph))]
    for path in paths:
        while parents[path[-1]] >= 0:
            path.append(parents[path[-1]])
            assert len(path) <= len(graph)
    touched = set()
    for u, v in graph.edges:
        low, high = sorted((paths[u], paths[v]), key=len, reverse=True)
        assert low[-len(high) :] == high
        touched.add(low[-len(high) - 1])
    assert touched == {v for v in graph if parents[v] >= 0}
    return max(map(len, paths), default=0)


def treedepth(graph):
    outcome = solve(numbered(graph), MEMORY)
    assert outcome.lower == outcome.upper == height_of(graph, outcome.parents)
    return outcome.upper


def seeded(seed, least, most):
    """Sparse or dense, and half of the time with a few twins."""
    chance = random.Random(seed)
    n = chance.randint(least, most)
    twins = chance.choice([0, n // 4])
    graph = random_sparse(n - twins, seed, int(n * chance.choice([0.2, 0.5, 1, 2, 3])))
    for v in range(n - twins, n):
        u = chance.randrange(v)
        graph.add_edges_from([(v, w) for w in [*graph[u], *[u] * chance.randrange(2)]])
    return relabelled(graph, seed)


def run_search(kind, graph, limit, quota=0):
    found = kind(numbered(graph).masks, limit, quota, MEMORY, lambda: None)
    return found.run(), found.complete, len(found), found.root_of(2 ** len(graph) - 1)


def test_every_small_graph(each_engine):
    for seed, graph in enumerate(atlas(7)):
        assert treedepth(relabelled(graph, seed)) == small_depths()[seed]


@cache
def small_depths():
    return [by_tubes(graph) for graph in atlas(7)]


def test_the_search_alone_on_every_small_graph(each_engine):
    """The estimates settle most of these, so that the solver would not search."""
    kind = compiled_version(search.SubtreeSearch, "treedepth")
    for graph, depth in zip(atlas(7), small_depths(), strict=True):
        if graph and nx.is_connected(graph):
            assert run_search(kind, graph, depth)[0]
            assert run_search(kind, graph, depth - 1)[:2] == (False, True)


@pytest.mark.parametrize("seed", range(40))
def test_larger_graphs(kernel, use_engine, seed):
    graph = seeded(seed, 8, 13)
    depth, compiled = by_tubes(graph), solve(numbered(graph), MEMORY)
    assert treedepth(graph) == depth
    assert run_search(compiled_version(search.SubtreeSearch, "treedepth"), graph, depth)[0]
    use_engine("reference")
    assert solve(numbered(graph), MEMORY) == compiled


@pytest.mark.parametrize("seed", range(12))
def test_the_twins_search_alike(kernel, seed):
    graph = seeded(seed, 14, 20) if seed % 4 else random_sparse(66 + 8 * seed, seed, 3)
    depth = treedepth(graph)
    compiled = compiled_version(search.SubtreeSearch, "treedepth")
    for limit, quota in [(depth - 1, 0), (depth, 2), (depth + 1, 1)]:
        plain = run_search(search.SubtreeSearch, graph, limit, quota)
        assert run_search(compiled, graph, limit, quota) == plain


@pytest.mark.parametrize("number", range(1, 75, 2))
def test_published_optima(kernel, shared, number):
    name = f"exact_{number:03}.gr"
    with open(shared / "treedepth" / "expected.tsv", newline="") as file:
        (row,) = (row for row in csv.DictReader(file, delimiter="\t") if row["file"] == name)
    lines = (shared / "treedepth" / name).read_text().splitlines()
    graph = nx.empty_graph(range(1, int(row["vertices"]) + 1))
    graph.update(nx.parse_edgelist([line for line in lines if line[:1].isdigit()], nodetype=int))
    assert treedepth(relabelled(graph, number)) == int(row["treedepth"])


@pytest.mark.parametrize(
    ("graph", "depth"),
    [
        (nx.path_graph(4095), 12),
        (nx.path_graph(4096), 13),
        (nx.cycle_graph(1025), 12),
        (nx.balanced_tree(3, 6), 7),
        (nx.wheel_graph(130), 10),
        (nx.complete_graph(70), 70),
        (nx.complete_bipartite_graph(40, 50), 41),
        (nx.windmill_graph(50, 5), 5),
        (
            nx.disjoint_union_all([nx.petersen_graph(), nx.empty_graph(3), nx.cycle_graph(9)] * 30),
            6,
        ),
    ],
)
def test_families_with_a_formula(kernel, graph, depth):
    assert treedepth(relabelled(graph, 1)) == depth


def test_trees_need_no_search():
    for seed in range(20):
        tree = nx.random_labeled_tree(14, seed=seed)
        assert treedepth(tree) == by_tubes(tree)
    tree = nx.random_labeled_tree(10_000, seed=1)
    outcome = solve(numbered(tree), memory=0, seconds=0)
    assert outcome.lower == outcome.upper == height_of(tree, outcome.parents) <= math.log2(10_000)


@pytest.mark.parametrize("budget", [{"memory": 0}, {"memory": 2**16}, {"seconds": 0}])
def test_a_budget_leaves_true_bounds(each_engine, budget):
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(7, 7))
    reports = []
    budget = {"memory": MEMORY, **budget}
    outcome = solve(numbered(graph), **budget, report=lambda *pair: reports.append(pair))
    assert outcome.lower < 13 <= outcome.upper == height_of(graph, outcome.parents)
    assert outcome.timed_out == ("seconds" in budget)
    assert reports[-1] == (outcome.lower, outcome.upper)
    assert all(a <= c and b >= d and (a, b) != (c, d) for (a, b), (c, d) in pairwise(reports))


def test_the_clock_stops_a_search(each_engine):
    start = time.process_time()
    outcome = solve(numbered(HARD), MEMORY, seconds=0.3)
    assert outcome.timed_out
    assert outcome.lower < outcome.upper == height_of(HARD, outcome.parents)
    assert time.process_time() - start < 2


def test_ctrl_c_stops_a_search(kernel):
    found = compiled_version(search.SubtreeSearch, "treedepth")(
        numbered(HARD).masks, 25, 0, 2**31, lambda: 0
    )
    threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        found.run()


def test_the_search_keeps_to_its_memory(kernel):
    kind, masks = compiled_version(search.SubtreeSearch, "treedepth"), numbered(HARD).masks
    found = kind(masks, 25, 0, 2**20, lambda: 0)
    with pytest.raises(BudgetError):
        found.run()
    assert 1000 < len(found) < 2**20 // 16  # each is a set of 120 bits


def test_shallowest_keeps_the_labels():
    graph = nx.les_miserables_graph()
    forest = EliminationForests(graph).shallowest()
    assert (Forest(graph, forest.parent), forest.height) == (forest, 15)


@pytest.mark.parametrize(("memory", "seconds"), [(2**14, None), (MEMORY, 0)])
def test_an_unproved_forest_comes_only_with_an_error(memory, seconds):
    with pytest.raises(NotProvedError, match="not proved best") as caught:
        EliminationForests(HARD, memory=memory).shallowest(seconds=seconds)
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.lower < error.upper == Forest(HARD, error.forest.parent).height
    assert (error.memory, error.timed_out) == (memory, seconds == 0)
    assert ("seconds=" if error.timed_out else "memory=") in str(error)


@pytest.mark.parametrize(
    ("seconds", "kind"), [(-1, ValueError), (math.nan, ValueError), ("3", TypeError)]
)
def test_bad_seconds(seconds, kind):
    with pytest.raises(kind, match="seconds must be"):
        EliminationForests([(1, 2)]).shallowest(seconds=seconds)


def test_the_command_marks_an_unproved_forest(gray):
    result = gray("forests", "petersen", "--shallowest", "--memory", 0, "--format", "pace")
    height, *parents = map(int, result.data.split())
    assert (
        Forest(graphs.petersen(), {v: p or None for v, p in enumerate(parents, 1)}).height == height
    )
    assert result.status == 2
    assert all(part in result.err for part in ("not proved best", f"and {height}.", "--memory"))
    assert "needs --shallowest" in gray("forests", "petersen", "--seconds", 1).err


def test_the_command_shows_the_bounds_of_a_long_run(gray, monkeypatch):
    monkeypatch.setattr(bounds, "_DELAY", 0.3)
    edges = "\n".join(nx.generate_edgelist(HARD, data=False)).encode()
    result = gray("forests", "-", "--shallowest", "--seconds", 1, stdin=edges)
    first, *_, last = result.err.splitlines()
    assert first.startswith("gray: searching; the treedepth is between")
    assert last.endswith("--seconds S")


def test_info_without_a_count(gray):
    edges = "\n".join(nx.generate_edgelist(nx.karate_club_graph(), data=False)).encode()
    lines = gray("info", "-", "--memory", 1, stdin=edges).lines
    assert any(line.startswith("forests: not computed") for line in lines)
    assert "treedepth: 8" in lines


def test_info_gives_bounds(gray):
    record = json.loads(gray("info", "petersen", "--memory", 0, "--format", "jsonl").data)
    lower, upper = record["treedepth_bounds"]
    assert record["treedepth"] is None
    assert lower <= 6 <= upper
    lines = gray("info", "petersen", "--memory", 0).lines
    line = next(line for line in lines if line.startswith("treedepth"))
    assert line.startswith(f"treedepth: not proved: between {lower} and {upper}")


def test_a_graph_that_is_stored_in_runs():
    lollipop = NumberedGraph(range(735), [range(0 if v < 730 else v - 1, v) for v in range(735)])
    assert lollipop.is_dense
    assert solve(lollipop, 2**20)[:2] == (730, 730)
