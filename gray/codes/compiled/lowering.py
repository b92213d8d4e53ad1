"""The machine code of a loop. It holds no address, so Numba can cache it."""

import operator
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.core.imputils import RefType, iternext_impl, lower_constant
from numba.extending import (
    NativeValue,
    box,
    intrinsic,
    lower_builtin,
    lower_cast,
    lower_getattr_generic,
    overload,
    overload_attribute,
    unbox,
)

from gray.codes.compiled.feed import QUESTIONS, Feed
from gray.codes.compiled.types import KEPT_ROW, LOOP_STATE, Code, Loop, Move, MoveClass, Row
from gray.layouts.records import Field

_intp = cgutils.intp_t


@unbox(Code)
def _open(code: Code, obj: Any, c: Any) -> Any:
    maker = c.pyapi.unserialize(c.pyapi.serialize_object(partial(Feed, code.dtype)))
    native = c.context.make_helper(c.builder, code)
    native.feed = feed = c.pyapi.call_function_objargs(maker, [obj])
    c.pyapi.decref(maker)
    failed = cgutils.is_null(c.builder, feed)

    def close() -> None:
        with c.builder.if_then(c.builder.not_(c.pyapi.c_api_error())):
            c.pyapi.decref(_call(c.pyapi, feed, "close"))
        c.pyapi.decref(feed)

    return NativeValue(native._getvalue(), failed, cleanup=close)


@lower_constant(Code)
def _refuse_global(*_: Any) -> None:
    raise TypingError("a Gray code cannot be a global of a Numba function: pass it as an argument")


def _call(python: Any, feed: Any, method: str, *numbers: Any) -> Any:
    question = _intp(QUESTIONS.index(method))
    arguments = [python.long_from_ssize_t(number) for number in (question, *numbers)]
    answer = python.call_function_objargs(feed, arguments)
    for argument in arguments:
        python.decref(argument)
    return answer


@contextmanager
def _asking(context: Any, builder: Any, feed: Any, method: str, *numbers: Any) -> Iterator[Any]:
    """Python's API and the answer of a feed, with the GIL held. Signal handlers run here."""
    python = context.get_python_api(builder)
    gil = python.gil_ensure()

    def leave_if(failed: Any) -> None:
        with builder.if_then(failed, likely=False):
            python.gil_release(gil)
            context.call_conv.return_exc(builder)

    leave_if(python.c_api_error())  # one that a compiled `except` has swallowed
    answer = _call(python, feed, method, *numbers)
    leave_if(cgutils.is_null(builder, answer))
    yield python, answer
    python.decref(answer)
    python.gil_release(gil)


@lower_builtin("getiter", Code)
@lower_builtin("GrayCode.moves", Code)
def _start(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    loop = context.make_helper(builder, signature.return_type)
    loop.feed = context.make_helper(builder, signature.args[0], args[0]).feed
    for name in LOOP_STATE:
        setattr(loop, name, cgutils.alloca_once_value(builder, _intp(0)))
    return loop._getvalue()


@lower_builtin("iternext", Loop)
@iternext_impl(RefType.UNTRACKED)
def _step(context: Any, builder: Any, signature: Any, args: Any, result: Any) -> None:
    loop = context.make_helper(builder, signature.args[0], args[0])
    item, state = signature.args[0].yield_type, [loop.address, loop.left, loop.detail]
    of_moves = isinstance(item, Move)
    with builder.if_then(cgutils.is_null(builder, builder.load(loop.left)), likely=False):
        place = builder.ptrtoint(loop.place, _intp)
        question = place, _intp(int(of_moves)), builder.load(loop.is_started)
        with _asking(context, builder, loop.feed, "piece", *question) as (python, piece):
            for i, pointer in enumerate(state):
                builder.store(python.number_as_ssize_t(python.tuple_getitem(piece, i)), pointer)
        builder.store(_intp(1), loop.is_started)
    address, left, detail = map(builder.load, state)
    result.set_valid(is_valid := cgutils.is_not_null(builder, left))
    with builder.if_then(is_valid, likely=True):
        read = _read_move if of_moves else _read_row
        value, size = read(context, builder, item, address, detail)
        result.yield_(value)
        builder.store(builder.add(address, size), loop.address)
        builder.store(builder.sub(left, _intp(1)), loop.left)


def _read_row(context: Any, builder: Any, row: Row, address: Any, width: Any) -> tuple[Any, Any]:
    array = context.make_array(row)(context, builder)
    itemsize = _intp(context.get_abi_sizeof(context.get_data_type(row.dtype)))
    data = builder.inttoptr(address, array.data.type)
    shape = {"shape": [width], "strides": [itemsize], "itemsize": itemsize}
    context.populate_array(array, data=data, meminfo=None, **shape)
    return array._getvalue(), builder.mul(width, itemsize)


def _read_move(context: Any, builder: Any, move: Move, address: Any, kind: Any) -> tuple[Any, Any]:
    record = builder.inttoptr(address, context.get_value_type(move.record))
    made = context.make_helper(builder, move)
    made.kind = context.cast(builder, kind, types.intp, move.fields["kind"])
    for name, field in move.record.members:
        value = context.get_getattr(move.record, name)(context, builder, move.record, record, name)
        if not Field(name, 0, 0).is_item:  # never negative, which spares each index a test
            field = types.Integer.from_bitwidth(field.bitwidth, signed=False)
        setattr(made, name, context.cast(builder, value, field, move.fields[name]))
    return made._getvalue(), _intp(move.record.size)


@intrinsic
def _ask(typing: Any, code: Code, method: Any, wanted: Any, numbers: Any) -> Any:
    """`feed.method(*numbers)`, as a value of the type `wanted`."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        feed = context.make_helper(builder, code, args[0]).feed
        values = cgutils.unpack_tuple(builder, args[3])
        with _asking(context, builder, feed, method.literal_value, *values) as (python, answer):
            return python.to_native_value(signature.return_type, answer).value

    if isinstance(method, types.StringLiteral):
        return wanted.instance_type(code, method, wanted, numbers), generate
    return None


@overload(len, strict=False)
def _length(code: Any) -> Any:
    return (lambda code: _ask(code, "length", types.intp, ())) if isinstance(code, Code) else None


@overload(operator.getitem, prefer_literal=True, strict=False)
def _item(owner: Any, key: Any) -> Any:
    if isinstance(owner, Code) and isinstance(key, types.Integer):
        array = owner.iterator_type.yield_type.copy(readonly=False)
        return lambda owner, key: _ask(owner, "row", array, (types.intp(key),))
    if isinstance(owner, Move) and isinstance(key, types.StringLiteral):
        name = key.literal_value
        return lambda owner, key: getattr(owner, name)
    return None


@overload_attribute(MoveClass, "kind", strict=False)
def _kind(cls: MoveClass) -> Any:
    kind = cls.kind
    return lambda cls: kind


@lower_getattr_generic(Move)
def _field(context: Any, builder: Any, move: Move, value: Any, name: str) -> Any:
    return getattr(context.make_helper(builder, move, value), name)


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


@lower_cast(Row, types.Array)
def _as_array(context: Any, builder: Any, row: Row, array: Any, value: Any) -> Any:
    """A row that becomes an ordinary array is copied, since that may be kept."""
    if isinstance(array, Row):
        return value
    signature = row.copy(layout="C", readonly=False)(row)
    return context.compile_internal(builder, lambda row: row.copy(), signature, [value])


@lower_builtin("print_item", Row)
def _print_row(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    array = signature.args[0].copy(layout="C", readonly=False)
    copy = context.cast(builder, args[0], signature.args[0], array)
    printed = context.get_function("print_item", types.none(array))(builder, [copy])
    context.nrt.decref(builder, array, copy)
    return printed


@box(Row)
def _box_row(row: Row, value: Any, c: Any) -> Any:
    raise TypingError(KEPT_ROW)
