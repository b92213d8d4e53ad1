"""`map_reduce` on worker processes: under each start method, and when it is stopped."""

import builtins
import io
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from operator import add
from threading import Event

import psutil
import pytest

from encoders import Permutations
from gray import map_reduce

METHODS = multiprocessing.get_all_start_methods()

NOTEBOOK = """
import multiprocessing
from dataclasses import dataclass
from encoders import Permutations
from gray import map_reduce

multiprocessing.set_start_method({method!r}, force=True)
FIRST = 2

@dataclass
class Tally:
    count: int

class Mine(Exception):
    pass

def search(part):
    if not part:
        raise Mine
    return Tally(sum(p[0] == FIRST for p in part))

def main():
    total = map_reduce(Permutations(5), search, lambda a, b: Tally(a.count + b.count), parts=1)
    try:
        map_reduce(Permutations(5)[:0], lambda part: search(part), max)
    except Mine:
        print(total == Tally(24))
"""


def run(tmp_path, text, how):
    (tmp_path / "search.py").write_text(text)
    arguments = {"-c": ["-c", text], "stdin": ["-"], "script": ["search.py"]}[how]
    command = [sys.executable, *arguments]
    return subprocess.check_output(command, input=text, cwd=tmp_path, text=True, timeout=100)


@pytest.mark.parametrize(
    ("method", "how", "ending"),
    [
        ("fork", "stdin", "main()"),
        ("spawn", "stdin", "main()"),
        ("forkserver", "-c", "main()"),
        ("spawn", "script", "main()"),
        ("forkserver", "script", "if __name__ == '__main__': main()"),
    ],
)
def test_functions_and_classes_of_the_main_module(method, how, ending, tmp_path):
    if method not in METHODS:
        pytest.skip(f"this platform has no {method}")
    assert run(tmp_path, NOTEBOOK.format(method=method) + ending, how) == "True\n"


def test_a_pool_of_the_user_gets_a_function_that_its_workers_cannot_name(tmp_path):
    text = """
import multiprocessing, concurrent.futures as futures
from encoders import Permutations
from gray import map_reduce

def size(part):
    return len(part)

with futures.ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
    for function in (size, lambda part: len(part)):
        print(map_reduce(Permutations(4), function, int.__add__, executor=pool))
"""
    assert run(tmp_path, text, "-c").split() == ["24", "24"]


@pytest.mark.parametrize("method", METHODS[:1])
def test_a_script_may_use_globals_that_do_not_pickle_and_nest_searches(method, tmp_path):
    text = f"""
import multiprocessing, threading
from encoders import Permutations
from gray import map_reduce

LOCK = threading.Lock()

def size(part):
    with LOCK:
        return map_reduce(part, len, int.__add__, parts=1)

if __name__ == "__main__":
    multiprocessing.set_start_method({method!r})
    print(map_reduce(Permutations(4), size, int.__add__, parts=1))
"""
    assert run(tmp_path, text, "script") == "24\n"


def parts_by_default():
    with ThreadPoolExecutor(1) as thread:
        return map_reduce(Permutations(7), lambda part: 1, add, executor=thread)


@pytest.fixture
def many_cores(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 32)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(32)), raising=False)
    monkeypatch.delenv("PYTHON_CPU_COUNT", raising=False)


@pytest.mark.usefixtures("many_cores")
def test_python_cpu_count_limits_the_workers(monkeypatch):
    monkeypatch.setenv("PYTHON_CPU_COUNT", "1")
    assert parts_by_default() == 8
    assert len(map_reduce(Permutations(7), lambda part: {os.getpid()}, set.union)) == 1


@pytest.mark.usefixtures("many_cores")
def test_a_cpu_quota_limits_the_workers(monkeypatch):
    quota, exists, real_open = "/sys/fs/cgroup/cpu.max", os.path.exists, open

    def fake_open(path, *args, **kwargs):
        return io.StringIO("250000 100000") if path == quota else real_open(path, *args, **kwargs)

    monkeypatch.setattr(os.path, "exists", lambda path: path == quota or exists(path))
    monkeypatch.setattr(builtins, "open", fake_open)
    assert parts_by_default() == 3 * 8


def second_part_fails(part, ballast):
    if part[0] == Permutations(4)[1]:
        raise LookupError("the second part")
    time.sleep(60)


def test_an_error_ends_it_at_once_and_leaves_no_worker(monkeypatch):
    monkeypatch.setattr("gray.codes.processes.usable_cores", lambda: 2)
    before, began = set(multiprocessing.active_children()), time.monotonic()
    function = partial(second_part_fails, ballast=bytes(10**6))  # more than a pipe holds
    with pytest.raises(LookupError, match="second part") as caught:
        map_reduce(Permutations(4), function, add, parts=24)
    assert time.monotonic() - began < 30
    assert set(multiprocessing.active_children()) <= before
    assert "second_part_fails" in str(caught.value.__cause__)


def test_an_error_does_not_wait_for_earlier_parts_on_threads():
    release, finished = Event(), []

    def search(part):
        if part[0] == Permutations(4)[1]:
            raise LookupError("the second part")
        finished.append(release.wait(30))

    with ThreadPoolExecutor(2) as threads:
        with pytest.raises(LookupError, match="second part"):
            map_reduce(Permutations(4), search, add, executor=threads, parts=24)
        release.set()
    assert finished in ([True], [True, True])


def test_a_worker_that_dies_is_reported():
    with pytest.raises(BrokenProcessPool):
        map_reduce(Permutations(4), lambda part: os._exit(1), add, parts=1)


class PickyError(Exception):
    def __init__(self, first, second):
        super().__init__(f"{first} and {second}")


def test_an_error_that_does_not_unpickle_keeps_its_text():
    def search(part):
        raise PickyError("this", "that")

    with pytest.raises(RuntimeError, match="PickyError: this and that"):
        map_reduce(Permutations(4), search, add, parts=1)


@pytest.mark.parametrize("method", [each for each in METHODS if each != "forkserver"])
def test_ctrl_c_leaves_no_worker(method):
    """Only the parent is signalled, as by a notebook's stop button."""
    text = f"""
import multiprocessing, os, time
from encoders import Permutations
from gray import map_reduce

def forever(part):
    os.write(1, b"%d\\n" % os.getpid())
    time.sleep(60)

multiprocessing.set_start_method({method!r})
map_reduce(Permutations(30), forever, max)
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", text], **pipes) as search:
        worker = int(search.stdout.readline())
        search.send_signal(signal.SIGINT)
        assert search.communicate(timeout=30)[1].splitlines()[-1] == b"KeyboardInterrupt"
    assert not psutil.pid_exists(worker)
