"""Choose between the compiled kernel and the plain Python that it is tested against."""

import os
import warnings
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from gray.engine.run import Cursor

if TYPE_CHECKING:
    from gray.counting.tubes import Rules, TubeTable
    from gray.engine.text import Renderer, Style


class Engine(NamedTuple):
    name: str
    cursor: type[Cursor]
    tube_table: "Callable[[Rules, int], TubeTable]"
    renderer: "Callable[[Style], Renderer]"


def kernel() -> Engine:
    from gray.kernel import listing, text, tubes

    return Engine("compiled kernel", listing.Cursor, tubes.TubeTable, text.Renderer)


def reference() -> Engine:
    from gray.counting.tubes import TubeTable as PlainTubeTable
    from gray.engine.cursor import PlainCursor
    from gray.engine.text import PlainRenderer

    return Engine("Python reference", PlainCursor, PlainTubeTable, PlainRenderer)


@cache
def engine() -> Engine:
    """The kernel, unless it was not built or GRAY_ENGINE=reference is set."""
    if os.environ.get("GRAY_ENGINE") == "reference":
        return reference()
    try:
        return kernel()
    except ImportError:
        warnings.warn(
            "grayforest's compiled kernel is missing, so it runs in plain Python: the results are "
            "the same, but much slower. Reinstall it where a C compiler is available.",
            RuntimeWarning,
            stacklevel=2,
        )
        return reference()
