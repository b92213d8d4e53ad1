"""Worker processes for `map_reduce`: how many, how they start and stop, and what is sent to them.

`pickle` sends a function by its name, and the worker then uses its own copy of the module. That is
preferred. A lambda has no name, and a notebook is no module that a new process could import, so
`cloudpickle` sends those by value, with the globals that they use.
"""

import gc
import multiprocessing
import os
import pickle
import signal
import sys
import traceback
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.reduction import ForkingPickler
from pathlib import Path
from typing import Any, TypeAlias

import cloudpickle
import loky
from loky.backend import get_context
from loky.process_executor import LokyRecursionError

Call: TypeAlias = Callable[[], bytes]  # runs in a worker; `unpack` reads what it returns


def usable_cores() -> int:
    """The cores that this process may use, by its affinity, CPU quota and `PYTHON_CPU_COUNT`."""
    cores: int = loky.cpu_count()
    limit = os.environ.get("PYTHON_CPU_COUNT", "")  # which Python itself reads only from 3.13 on
    return min(cores, int(limit)) if limit.isdecimal() and int(limit) else cores


@contextmanager
def own_pool(
    function: Callable[[Any], Any], parts: Sequence[Any], workers: int
) -> Iterator[tuple[Executor, list[Call]]]:
    """A new pool, and a call for each part. If the block raises, the workers are killed."""
    method = multiprocessing.get_start_method(allow_none=True)
    method = method or multiprocessing.get_all_start_methods()[0]
    if method != "fork" and not _is_main_importable():
        method = "loky"  # like spawn, but it does not run the main module again
    try:
        context = multiprocessing.get_context(method)
        pool = loky.ProcessPoolExecutor(workers, context=context, initializer=_prepare_worker)
    except LokyRecursionError:  # loky does not fork one of its own workers
        method, context = "loky", get_context("loky")
        pool = loky.ProcessPoolExecutor(workers, context=context, initializer=_prepare_worker)

    def has_names(data: bytes) -> bool:
        return method == "fork" or (method != "loky" and _can_load(pool, data))

    try:
        yield pool, _calls(function, parts, has_names)
        pool.shutdown()
    except BaseException:
        pool.shutdown(kill_workers=True)
        raise


def calls_for(pool: Executor, function: Callable[[Any], Any], parts: Sequence[Any]) -> list[Call]:
    """A call for each part, which the user's own process pool can send."""
    return _calls(function, parts, partial(_can_load, pool))


def unpack(outcome: bytes) -> Any:
    """The result of a `Call`. If the function raised an error, this raises it."""
    result, error, worker_traceback = pickle.loads(outcome)
    if error is not None:
        raise error from WorkerError(worker_traceback)
    return result


class WorkerError(Exception):
    """The cause of an error from a worker. Its text is the traceback in that process."""


def _is_main_importable() -> bool:
    """Whether the program is a file that guards its work with `if __name__ == "__main__"`."""
    if getattr(sys, "frozen", False):  # an executable that starts its own workers
        return True
    path = getattr(sys.modules["__main__"], "__file__", None)
    with suppress(OSError):
        return path is not None and b"__main__" in Path(path).read_bytes()
    return False


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent gets Ctrl-C too, and kills us
    gc.freeze()  # loky collects garbage after a first task; this spares it all that was inherited


def _calls(
    function: Callable[[Any], Any], parts: Sequence[Any], has_names: Callable[[bytes], bool]
) -> list[Call]:
    """`has_names(data)` says whether the workers' main module has what a pickle names in it.

    Each part gets its own copy of the function. Pickling a Numba function also gives it an
    identifier, by which workers that are forked later find it already compiled.
    """
    dumps: Callable[[Any], bytes] = _by_name
    try:
        sample = _by_name((function, parts[0]))
    except Exception:  # the type depends on the object and on the version of Python
        dumps = cloudpickle.dumps
    else:
        if b"__main__" in sample and not has_names(sample):
            dumps = cloudpickle.dumps
    try:
        sent = dumps(function)
        return [partial(_run, sent, dumps(part)) for part in parts]
    except Exception as error:
        error.add_note(
            "map_reduce cannot send the function, a global that it uses, or the code to a worker "
            "process: define the function in a module that can be imported, or use threads"
        )
        raise


def _by_name(value: object) -> bytes:
    return bytes(ForkingPickler.dumps(value))


def _can_load(pool: Executor, data: bytes) -> bool:
    return pool.submit(_loads_here, data).result()


def _loads_here(data: bytes) -> bool:
    try:
        pickle.loads(data)
    except (AttributeError, ImportError):
        return False
    return True


def _run(function: bytes, part: bytes) -> bytes:
    """In a worker: the pickled result, or the error with its traceback."""
    try:
        return _either_way((pickle.loads(function)(pickle.loads(part)), None, ""))
    except BaseException as error:
        text = "\n" + traceback.format_exc()
        try:
            outcome = _either_way((None, error, text))
            pickle.loads(outcome)  # fails if the error's class takes other arguments than it keeps
        except Exception:
            return _by_name((None, RuntimeError(f"{type(error).__name__}: {error}"), text))
        return outcome
    finally:
        with suppress(AttributeError, OSError, ValueError):  # there may be no standard output
            sys.stdout.flush()  # the worker may be killed next


def _either_way(value: object) -> bytes:
    """By name if possible: a class that came back by value would not be the parent's own."""
    try:
        return _by_name(value)
    except Exception:
        return bytes(cloudpickle.dumps(value))
