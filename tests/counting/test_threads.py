"""Counts, samples and ranks of a code that is shared, interrupted or forked in mid-count."""

import os
import signal
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from math import comb

import networkx as nx
import pytest

from encoders import BinaryTrees, PartialPermutations
from gray import BudgetError, EliminationForests
from gray.counting.counter import ForestCounter
from gray.counting.tubes import RootRules, TubeTable, tube_table
from gray.graphs import cycle
from gray.graphs.graph import numbered
from gray.kernel import compiled_version
from tests.oracles import random_chordal, random_sparse

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs timers and fork")


@pytest.fixture(autouse=True)
def frequent_switches():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(interval)


def in_four_threads(function):
    barrier = threading.Barrier(4)

    def run(i):
        barrier.wait()
        return function(i)

    with ThreadPoolExecutor(4) as pool:
        return list(pool.map(run, range(4)))


@contextmanager
def in_mid_count(action):
    """Run `action` once, from a signal handler, after a moment of processor time."""
    previous = signal.signal(signal.SIGVTALRM, lambda *_: action())
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.001)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


def trees_of_a_cycle(n):
    return comb(2 * n - 2, n - 1)


def slow_cycle():
    """A size of cycle whose count takes many ticks of the timer."""
    return 28 if compiled_version(TubeTable, "tubes") is TubeTable else 70


@pytest.mark.usefixtures("each_engine")
def test_threads_sample_a_new_code_of_many_components():
    parts = [nx.random_labeled_tree(3 + i % 5, seed=i) for i in range(100)]
    graph = nx.disjoint_union_all([*parts, nx.cycle_graph(9), nx.wheel_graph(7)])
    alone = EliminationForests(graph)
    wanted = [alone.sample(1, seed) for seed in range(4)]
    for _ in range(5):
        code = EliminationForests(graph)
        assert in_four_threads(lambda seed, code=code: code.sample(1, seed)) == wanted
        assert code.size == alone.size


@pytest.mark.usefixtures("each_engine")
@pytest.mark.parametrize(
    "make",
    [
        lambda: BinaryTrees(60),
        lambda: PartialPermutations(60),
        lambda: EliminationForests(random_chordal(10, 1, 0.5, 0)),
    ],
)
def test_threads_rank_and_unrank(make):
    alone, code = make(), make()
    ranks = [alone.size * (i + 1) // 5 for i in range(4)]
    objects = [alone[rank] for rank in ranks]
    assert in_four_threads(lambda i: (code[ranks[i]], code.index(objects[i]))) == list(
        zip(objects, ranks, strict=True)
    )


@pytest.mark.usefixtures("each_engine")
def test_threads_share_one_budget():
    graph = numbered(nx.petersen_graph())
    table = tube_table(RootRules.of(graph))
    table.count(2**10 - 1, 2**20)
    enough, too_little = (
        ForestCounter(graph, table.used * 11 // 10),
        ForestCounter(graph, table.used // 2),
    )
    assert in_four_threads(lambda _: enough.count()) == [826_080] * 4
    with pytest.raises(BudgetError):
        in_four_threads(lambda _: too_little.count())


@pytest.mark.usefixtures("each_engine")
def test_a_table_outlives_its_budget():
    table = tube_table(RootRules.of(numbered(cycle(20))))
    with pytest.raises(BudgetError):
        table.count(2**20 - 1, 10_000)
    assert table.used <= 10_000
    assert table.count(0b111 << 17, 10_000) == 5


@posix
@pytest.mark.usefixtures("each_engine")
def test_a_count_goes_on_after_ctrl_c():
    n = slow_cycle()
    code = EliminationForests(cycle(n))
    with pytest.raises(KeyboardInterrupt), in_mid_count(lambda: signal.raise_signal(signal.SIGINT)):
        _ = code.size
    assert code.size == trees_of_a_cycle(n)


@posix
@pytest.mark.usefixtures("each_engine")
def test_another_thread_counts_while_the_first_is_in_mid_count():
    n, others = slow_cycle(), []
    table = tube_table(RootRules.of(numbered(cycle(n))))

    def count(i):
        return table.count(2**n - 1 >> i, 2**28)

    with in_mid_count(lambda: others.extend(in_four_threads(count))):
        first = count(0)
    assert first == others[0] == trees_of_a_cycle(n)
    assert others[1:] == [BinaryTrees(n - i).size for i in (1, 2, 3)]


@posix
@pytest.mark.usefixtures("each_engine")
def test_a_process_forked_in_mid_count_can_count():
    n, statuses = slow_cycle(), []
    code = EliminationForests(cycle(n))

    def fork():
        if pid := os.fork():
            statuses.append(os.waitpid(pid, 0)[1])
            return
        right = False
        try:
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.alarm(20)
            right = code.size == trees_of_a_cycle(n)
        finally:
            os._exit(not right)

    def fork_from_another_thread():
        thread = threading.Thread(target=fork)
        thread.start()
        thread.join()

    with warnings.catch_warnings(action="ignore"), in_mid_count(fork_from_another_thread):
        assert code.size == trees_of_a_cycle(n)
    assert statuses == [0]


def with_every_kind_of_block():
    """A ladder for a core, and on it a cycle, a 2-tree and some trees."""
    graph = nx.ladder_graph(5)
    nx.add_cycle(graph, [0, *range(10, 14)])
    graph.update(nx.power(nx.path_graph([1, *range(14, 26)]), 2))
    graph.add_edges_from((v // 2, v) for v in range(26, 50))
    return graph


@posix
def test_peeling_goes_on_after_ctrl_c_and_in_threads():
    graph = with_every_kind_of_block()
    wanted, code = EliminationForests(graph).size, EliminationForests(graph)
    with pytest.raises(KeyboardInterrupt), in_mid_count(lambda: signal.raise_signal(signal.SIGINT)):
        _ = code.size
    assert in_four_threads(lambda _: code.size) == [wanted] * 4


@pytest.mark.parametrize("chords", [0, 1])
def test_threads_share_what_is_peeled_for_samples_and_ranks(chords):
    graph = random_sparse(22, 1, chords)
    alone, code = (EliminationForests(graph, memory=2**17) for _ in range(2))

    def work(code, i):
        return code[code.size * (i + 1) // 5], code.sample(1, i)

    assert in_four_threads(lambda i: work(code, i)) == [work(alone, i) for i in range(4)]
