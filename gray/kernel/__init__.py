"""Compiled twins of the plain Python, and the one place that chooses between the two."""

import os
import sys
import warnings
from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any, TypeVar

T = TypeVar("T", bound=Callable[..., Any])


@cache
def is_compiled(module: str = "listing") -> bool:
    """True, unless that module of the kernel was not built, or GRAY_ENGINE=reference is set."""
    if os.environ.get("GRAY_ENGINE") == "reference":
        return False
    try:
        import_module(f"gray.kernel.{module}")
    except ImportError:
        warnings.warn(
            "grayforest's compiled kernel is missing, so it runs in plain Python: the results are "
            "the same, but much slower. Reinstall it where a C compiler is available.",
            RuntimeWarning,
            stacklevel=2,
        )
        return False
    return True


def engine_name() -> str:
    return "compiled kernel" if is_compiled() else "Python reference"


def compiled_version(plain: T, module: str = "listing") -> T:
    """Its namesake in a module of the kernel, or the plain class or function if none runs."""
    if not (is_compiled() and is_compiled(module)):
        return plain
    compiled: T = getattr(sys.modules[f"gray.kernel.{module}"], plain.__name__)
    return compiled


def is_from_kernel(instance: object) -> bool:
    return type(instance).__module__.startswith(__name__)
