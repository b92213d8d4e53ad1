"""The kernel's modules depend on each other in one direction, and are loaded only as needed."""

import re
import subprocess
import sys
from graphlib import CycleError, TopologicalSorter

import pytest

from tests.conftest import ROOT

SOURCES = {
    path.name: path.read_text(encoding="utf-8") for path in ROOT.glob("gray/kernel/*.p[xy][dix]")
}


def dependencies(sources):
    """For each module, the other modules of the kernel that its .pyx or .pxd file cimports."""
    found = {}
    for name, text in sources.items():
        modules = found.setdefault(name.split(".")[0], set())
        for statement in re.findall(r"^\s*((?:from \S+ )?cimport .*)", text, re.MULTILINE):
            if re.match(r"cimport cython$|from (libc|cpython)\.", statement):
                continue
            match = re.match(r"from gray\.kernel\.(\w+) cimport ", statement)
            assert match, f"{name}: write `from gray.kernel.MODULE cimport ...`, not `{statement}`"
            modules.add(match[1])
    return found


def test_cimports_run_one_way():
    graph = dependencies(SOURCES)
    assert "cursor" in graph["sweeps"]
    assert set(TopologicalSorter(graph).static_order()) == set(graph)


def test_a_circle_would_be_seen():
    circular = {**SOURCES, "memory.pyx": "from gray.kernel.reader cimport Reader"}
    with pytest.raises(CycleError):
        TopologicalSorter(dependencies(circular)).prepare()


def test_no_file_is_included_as_text():
    assert {name.split(".")[1] for name in SOURCES} == {"pyx", "pxd"}
    assert not [name for name, text in SOURCES.items() if re.search(r"(?m)^\s*include ['\"]", text)]


def test_a_listing_loads_only_the_modules_that_it_needs(kernel):
    program = "import sys, encoders; list(encoders.Permutations(9)); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert {"gray.kernel.sweeps", "gray.kernel.stream"} <= set(loaded)
    unneeded = ["planned", "plans", "tables", "text", "treedepth", "tubes"]
    assert not {f"gray.kernel.{name}" for name in unneeded} & set(loaded)
