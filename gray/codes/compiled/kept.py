"""Refuse a function that carries a row over to the next turn of its loop, which overwrites it."""

from typing import Any

from numba import types
from numba.core import analysis, ir
from numba.core.errors import TypingError
from numba.core.rewrites import Rewrite, register_rewrite

from gray.codes.compiled.types import KEPT_ROW, Row


@register_rewrite("after-inference")
class _KeptRows(Rewrite):
    """It looks at the head of each loop over rows, and rewrites nothing."""

    def match(self, function: Any, block: Any, typemap: Any, calltypes: Any) -> bool:
        steps = block.find_exprs("iternext")
        if any(_has_row(getattr(typemap[step.value.name], "yield_type", None)) for step in steps):
            for assignment in _carried_over(function.blocks, block):
                if _has_row(typemap[assignment.target.name]):
                    raise TypingError(KEPT_ROW, loc=assignment.loc)
        return False


def _has_row(kind: Any) -> bool:
    if isinstance(kind, types.BaseTuple):
        return any(map(_has_row, kind.types))
    return _has_row(kind.type) if isinstance(kind, types.Optional) else isinstance(kind, Row)


def _carried_over(blocks: dict[int, Any], head: Any) -> list[Any]:
    """The assignments in a loop whose values are still needed when it comes to its head again."""
    flow, names = analysis.compute_cfg_from_blocks(blocks), analysis.compute_use_defs(blocks)
    live = analysis.compute_live_map(flow, blocks, names.usemap, names.defmap)
    return [
        assignment
        for label, loop in flow.loops().items()
        if blocks[label] is head
        for inner in loop.body
        for assignment in blocks[inner].find_insts(ir.Assign)
        if assignment.target.name in live[label]
    ]
