"""Reading graph files, and refusing a graph that is too large. Whole processes, under 1 GiB."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import networkx

from benchmarks.loops import ONE_LOOP
from benchmarks.timing import Job, Target, capped, process


def files() -> Iterator[Target]:
    graph = networkx.gnm_random_graph(5000, 19_000, seed=1)
    edges = "".join(f'  v{u} -- v{v} [weight=1.5, color="red"];\n' for u, v in graph.edges)
    with TemporaryDirectory() as folder:
        path = Path(folder, "graph")
        path.write_text(f"graph {{\n{edges}}}\n")
        script = "import sys, gray; assert len(gray.read_graph(sys.argv[1]).edges) == 19_000"
        command = capped(sys.executable, "-c", script, str(path))
        yield Target(process("read_graph of 19,000 edges of DOT", *command), ONE_LOOP, 1 / 20)
    for line in ":~~??C???", "p tdp 1048576 0":
        yield Target(
            Job(f"gray forests refusing `{line}`", partial(_refuse, line)), ONE_LOOP, 1 / 2
        )


def _refuse(line: str) -> None:
    command = capped(sys.executable, "-m", "gray", "forests", "-")
    result = subprocess.run(command, input=f"{line}\n", capture_output=True, text=True)
    assert "over the limit" in result.stderr, result.stderr
