"""Iterators that threads share, interrupts, and limits on memory that a machine sets."""

import gc
import signal
import sys
import threading
import time
from collections import Counter

import networkx as nx
import pytest

from encoders import BinaryTrees, PartialPermutations, Permutations
from gray import EliminationForests

WHEEL = EliminationForests(nx.wheel_graph(7))


class Litter:
    """Garbage whose finalizer lets other threads run, as one that closes a file does."""

    def __init__(self):
        self.itself = self

    def __del__(self):
        time.sleep(0)


@pytest.fixture
def eager_collector():
    thresholds, interval = gc.get_threshold(), sys.getswitchinterval()
    gc.set_threshold(3, 10**6, 10**6)
    sys.setswitchinterval(1e-5)
    yield
    gc.set_threshold(*thresholds)
    sys.setswitchinterval(interval)


@pytest.mark.usefixtures("kernel", "eager_collector")
@pytest.mark.parametrize(
    "iterate",
    [
        Permutations(6).__iter__,
        PartialPermutations(6).__iter__,
        PartialPermutations(6).moves,
        Permutations(7)[::3].__iter__,
        BinaryTrees(8).__iter__,
        WHEEL.__iter__,
        WHEEL.moves,
        lambda: map(bytes, Permutations(7).batches(5)),
    ],
)
def test_a_shared_iterator_loses_nothing(iterate):
    shared, found, refusals = iterate(), [], []

    def drain():
        while True:
            Litter()
            try:
                found.append(next(shared))
            except StopIteration:
                return
            except ValueError as error:
                refusals.append(str(error))
                time.sleep(0)

    threads = [threading.Thread(target=drain) for _ in range(3)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert Counter(found) == Counter(iterate())
    assert all(text.startswith("generator already executing") for text in refusals)


@pytest.mark.skipif(sys.platform == "win32", reason="it has no timer signal")
@pytest.mark.usefixtures("kernel")
@pytest.mark.parametrize("graph", [nx.grid_2d_graph(4, 5), nx.complete_graph(20)])
def test_a_signal_stops_one_long_batch(graph):
    """With this stride, the batch would take minutes."""

    def interrupt(*_):
        raise KeyboardInterrupt

    code = EliminationForests(nx.disjoint_union(nx.complete_graph(20), graph))
    previous = signal.signal(signal.SIGVTALRM, interrupt)
    try:
        batches = code[: 2**36 : 1000].batches(10**7)
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)
        with pytest.raises(KeyboardInterrupt):
            next(batches)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


@pytest.mark.parametrize(
    ("membership", "files"),
    [
        ("0::/\n", {"memory.max": 2**20}),
        ("0::/a/b\n", {"a/memory.max": 2**20, "a/b/memory.max": "max"}),
        ("0::/a\n", {"a/memory.max": 2**30, "a/memory.stat": f"anon {2**30 - 2**20}\nfile 9\n"}),
        ("5:cpu:/\n4:memory:/job\n", {"memory/job/memory.limit_in_bytes": 2**20}),
        ("4:memory:/outside/the/container\n", {"memory/memory.limit_in_bytes": 2**20}),
    ],
)
def test_an_array_is_refused_under_a_control_group_s_limit(
    membership, files, tmp_path, monkeypatch
):
    for name, content in {"membership": membership, **files}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(str(content))
    monkeypatch.setattr("gray.codes.memory._MEMBERSHIP", tmp_path / "membership")
    monkeypatch.setattr("gray.codes.memory._GROUPS", tmp_path)
    assert Permutations(7).to_numpy().shape == (5040, 7)
    with pytest.raises(MemoryError, match="batches"):
        Permutations(9).to_numpy()
