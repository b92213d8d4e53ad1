"""How a target is stated and measured."""

import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gray import Graph, read_graph

ROUNDS = 5


class UnavailableError(Exception):
    """A target needs something that this machine lacks."""


@dataclass(frozen=True)
class Job:
    """A call to time, and how many objects it makes."""

    name: str
    run: Callable[[], object]
    objects: int = 1
    row_bytes: int = 0  # for batches: what an object takes


@dataclass(frozen=True)
class Target:
    """Ours must be at least `speedup` times as fast as the peer, object for object."""

    ours: Job
    peer: Job
    speedup: float


def race(*jobs: Job) -> list[float]:
    """The best seconds an object of each job; they take turns, so that noise hits all alike."""
    best = [float("inf")] * len(jobs)
    for _ in range(ROUNDS):
        for i, job in enumerate(jobs):
            start = time.perf_counter()
            job.run()
            best[i] = min(best[i], (time.perf_counter() - start) / job.objects)
    return best


def loop(name: str, make: Callable[[], Iterable[Any]], objects: int, row_bytes: int = 0) -> Job:
    """`for x in make(): pass`, which holds each object until the next has been made."""

    def run() -> None:
        for _ in make():
            pass

    return Job(name, run, objects, row_bytes)


def process(name: str, *command: str, objects: int = 1) -> Job:
    """A whole process, with its output thrown away."""
    return Job(
        name, lambda: subprocess.run(command, stdout=subprocess.DEVNULL, check=True), objects
    )


def capped(*command: str) -> tuple[str, ...]:
    """The command under a cap of 1 GiB of memory."""
    if sys.platform != "linux":
        raise UnavailableError("the cap on memory needs Linux")
    return "sh", "-c", f'ulimit -v {2**20} && exec "$@"', "sh", *command


def shared_graph(name: str) -> Graph:
    path = Path(__file__).parents[2] / "shared" / "graphs" / name
    if not path.exists():
        raise UnavailableError(f"../shared/graphs/{name} is missing")
    return read_graph(path)
