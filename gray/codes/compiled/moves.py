"""The machine code of a move: reading it from a batch, its fields, and storing it as a record."""

import operator
from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import box, lower_cast, lower_getattr_generic, overload, overload_attribute

from gray.codes.compiled.types import Move, MoveClass


def read_move(context: Any, builder: Any, move: Move, address: Any, kind: Any) -> Any:
    """The move whose record is at an address. `kind` serves if the record has no such field."""
    record = builder.inttoptr(address, context.get_value_type(move.record))
    made = context.make_helper(builder, move)
    made.kind = context.cast(builder, kind, types.intp, move.fields["kind"])
    for name, field in move.record.members:
        value = context.get_getattr(move.record, name)(context, builder, move.record, record, name)
        if name not in move.item_fields:
            # A position or a vertex is never negative. Reading it as unsigned tells LLVM so, which
            # then drops the test for a negative index wherever the field indexes an array.
            field = types.Integer.from_bitwidth(field.bitwidth, signed=False)
        setattr(made, name, context.cast(builder, value, field, move.fields[name]))
    return made._getvalue()


@lower_getattr_generic(Move)
def _field(context: Any, builder: Any, move: Move, value: Any, name: str) -> Any:
    return getattr(context.make_helper(builder, move, value), name)


@overload(operator.getitem, prefer_literal=True, strict=False)
def _field_by_name(move: Any, key: Any) -> Any:
    """`move["position"]`, as for a NumPy record."""
    if isinstance(move, Move) and isinstance(key, types.StringLiteral):
        name = key.literal_value
        return lambda move, key: getattr(move, name)
    return None


@overload_attribute(MoveClass, "kind", strict=False)
def _kind_of_class(cls: MoveClass) -> Any:
    kind = cls.kind
    return lambda cls: kind


@lower_cast(Move, types.Record)
def _as_record(context: Any, builder: Any, move: Move, record: Any, value: Any) -> Any:
    made = cgutils.alloca_once(builder, context.get_data_type(record), zfill=True)
    for name, _ in record.members:
        store = context.get_setattr(name, types.none(record, move.fields[name]))
        store(builder, (made, _field(context, builder, move, value, name)))
    return made


@box(Move)
def _box_move(move: Move, value: Any, c: Any) -> Any:
    return c.box(move.record, _as_record(c.context, c.builder, move, move.record, value))
