"""The command as a process: pipes, signals, terminals and disks."""

import errno
import json
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from subprocess import DEVNULL, PIPE
from types import SimpleNamespace

import networkx as nx
import pytest

from gray.cli import streams

pty = pytest.importorskip("pty")
resource = pytest.importorskip("resource")


@contextmanager
def running(command, **streams):
    words = [sys.executable, "-m", "gray", *command.split()]
    defaults = {"stdout": PIPE, "stderr": PIPE}
    with subprocess.Popen(words, **defaults | streams) as process:
        try:
            yield process
        finally:
            process.kill()


@contextmanager
def terminal():
    ours, theirs = pty.openpty()
    os.set_blocking(ours, False)
    with open(ours, "rb", buffering=0) as screen, open(theirs, "wb") as device:
        yield screen, device


def watch(screen, until, seconds=30):
    seen, deadline = b"", time.monotonic() + seconds
    while until not in seen and time.monotonic() < deadline:
        seen = seen[-4096:] + (screen.read(2**16) or time.sleep(0.01) or b"")
    return seen


@pytest.mark.parametrize("command", ["permutations 20 -o /dev/stdout", "forests cycle:200 --moves"])
def test_a_closed_pipe_ends_it_quietly(command):
    with running(command) as process:
        assert process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_a_closed_pipe_on_windows_is_an_invalid_argument(monkeypatch, tmp_path):
    def refuse(_):
        raise OSError(errno.EINVAL, "Invalid argument")

    def write_to(file, platform):
        stdout = SimpleNamespace(buffer=SimpleNamespace(write=refuse), fileno=file.fileno)
        system = SimpleNamespace(platform=platform, stdout=stdout)
        monkeypatch.setattr(streams, "sys", system)
        chunks = iter([streams.Chunk(b"1\n", 1), "the rest"])
        with file:
            streams.write(chunks, None)
        return list(chunks)

    def closed_pipe():
        reader, writer = os.pipe()
        os.close(reader)
        return open(writer, "wb")

    assert write_to(closed_pipe(), "win32") == ["the rest"]
    with pytest.raises(OSError, match="standard output"):
        write_to(closed_pipe(), "linux")
    with pytest.raises(OSError, match="standard output"):
        write_to((tmp_path / "out").open("wb"), "win32")


@pytest.mark.parametrize("path", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link", "fd/1"])
def test_a_path_to_a_descriptor_keeps_what_else_is_written_there(gray, tmp_path, monkeypatch, path):
    monkeypatch.chdir(tmp_path)
    os.symlink("/dev/fd", "fd")
    os.symlink("fd/1", "link")
    if not os.path.exists(path):
        pytest.skip(f"there is no {path}")
    os.write(1, b"begin\n")  # pytest has put a regular file there
    assert gray("permutations", 2, "-o", path).lines == ["begin", "1 2", "2 1"]


def test_the_shell_goes_on_after_output_to_dev_stdout(tmp_path):
    script = '("$0" -m gray permutations 2 -o /dev/stdout; echo end) > "$1"'
    subprocess.run(["sh", "-c", script, sys.executable, tmp_path / "1"], check=True)
    assert (tmp_path / "1").read_text() == "1 2\n2 1\nend\n"


def test_ctrl_c_stops_a_count():
    # This count is long, but fits this budget: a hopeless count would be refused at once.
    slow = nx.to_graph6_bytes(nx.circulant_graph(27, [1, 2, 5]), header=False)
    with running("forests - --count --memory 100000", stdin=PIPE) as process:
        process.stdin.write(b"A_\n" + slow)  # the count of one edge shows that it has started
        process.stdin.close()
        assert process.stdout.readline() == b"2\n"
        time.sleep(0.3)
        process.send_signal(signal.SIGINT)
        assert (process.wait(10), process.stderr.read()) == (130, b"")


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_output_leaves_the_old_file(tmp_path, stop):
    (tmp_path / "out").write_text("good")
    with running(f"bitstrings 9999 --start {3**6000} --moves -o out", cwd=tmp_path) as process:
        while len(os.listdir(tmp_path)) == 1 and process.poll() is None:
            time.sleep(0.01)
        process.send_signal(stop)
        assert (process.wait(10), process.stderr.read()) == (128 + stop, b"")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"out": "good"}


def test_a_failed_write_is_named_and_leaves_the_old_file(tmp_path):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10**5, 10**5))

    (tmp_path / "out").write_text("good")
    with running("permutations 9 -o out", cwd=tmp_path, preexec_fn=small_disk) as process:
        assert (process.wait(), process.stderr.read()) == (2, b"gray: out: File too large\n")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"out": "good"}
    with running("permutations 2 -o out", cwd=tmp_path) as process:
        assert (process.wait(), (tmp_path / "out").read_text()) == (0, "1 2\n2 1\n")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no full device")
def test_a_full_disk_on_standard_output():
    with open("/dev/full", "wb") as full, running("permutations 3", stdout=full) as process:
        assert process.stderr.read() == b"gray: standard output: No space left on device\n"
        assert process.wait() == 2


def test_info_streams():
    with running("info - --format jsonl", stdin=PIPE) as process:
        for line, edges in ((b"A_\nBg\n", 1), (b"Bw\n", 2)):
            process.stdin.write(line)
            process.stdin.flush()
            assert json.loads(process.stdout.readline())["edges"] == edges


def test_a_long_run_shows_its_rate_and_time_left():
    environment = {**os.environ, "TERM": "xterm", "COLUMNS": "120"}
    with (
        terminal() as (screen, device),
        running("permutations 15", stdout=DEVNULL, stderr=device, env=environment),
    ):
        seen = watch(screen, until=b" left")
    assert b"/s" in seen
    assert b" left" in seen


def test_no_bar_beside_the_listing_or_in_a_log():
    with (
        terminal() as (screen, device),
        running("permutations 15", stdout=device, stderr=device),
        running("permutations 15", stdout=DEVNULL) as logged,
    ):
        assert b"/s" not in watch(screen, until=b"/s", seconds=2.5)
        logged.kill()
        assert logged.stderr.read() == b""


def test_npy_is_not_written_to_a_terminal():
    with terminal() as (_, device), running("bitstrings 2 --format npy", stdout=device) as process:
        assert process.wait() == 2
        assert b"--output" in process.stderr.read()


def test_output_is_the_same_in_any_locale_and_with_any_hash_seed():
    outputs = set()
    for seed, locale in enumerate(["C", "C.UTF-8", "POSIX"]):
        environment = {**os.environ, "LC_ALL": locale, "PYTHONHASHSEED": str(seed)}
        with running("forests é-b-c-d-é,d-x", env=environment) as process:
            outputs.add(process.stdout.read().decode())
    assert len(outputs) == 1
    assert "é(" in outputs.pop()


def test_a_listing_loads_nothing_heavy():
    program = (
        "import atexit, sys, gray, encoders, gray.cli\n"
        "assert 'typer' not in sys.modules\n"
        "sys.argv[1:] = ['forests', 'cycle:4', '--limit', '0']\n"
        "atexit.register(lambda: print(*sys.modules))\n"
        "gray.cli.main()"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "gray.cli.listing" in loaded
    heavy = {"networkx", "numpy", "sympy", "matplotlib", "dask", "rich", "gray.theory"}
    assert not heavy & set(loaded)
