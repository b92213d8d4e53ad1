"""The Numba types of codes, loops, rows and moves. They depend only on NumPy's types."""

from functools import cache
from typing import Any

import numba
import numpy as np
from numba.core import types
from numba.core.errors import TypingError
from numba.core.typeconv import Conversion
from numba.core.types.common import SimpleIteratorType
from numba.core.typing.templates import AttributeTemplate, bound_function, infer_getattr, signature
from numba.extending import models, register_model, typeof_impl

from gray import moves
from gray.codes.arrays import move_dtype, row_dtype
from gray.codes.source import Source
from gray.kernel import is_compiled

_REVISION = 1  # of how compiled code talks to a `Feed`; a new one outdates what users have cached

LOOP_STATE = "address", "left", "detail", "is_started", "place"

KEPT_ROW = (
    "a row of a Gray code is valid only until its loop goes on: to keep or return it, "
    "take row.copy() inside the loop"
)
_KEPT_CODE = (
    "a Gray code is valid only during the call that it was passed to, so neither it nor a loop "
    "over it can be returned, or put in a list, a jitclass or a generator: pass it, or a tuple "
    "of codes, as an argument"
)
_NOT_NUMBERS = (
    "the {} of this Gray code hold items that are not numbers of one type, so Numba cannot read "
    "them: make the code of range(len(items)), and look the items up in an array"
)
_NO_KERNEL = (
    "a Gray code in a Numba function needs grayforest's compiled kernel, which is not in use: "
    "reinstall grayforest where a C compiler is available, and leave GRAY_ENGINE unset"
)


class Row(types.Array):
    """A read-only array in a loop's buffer. It counts no references, and so costs nothing."""

    def __init__(self, dtype: Any, ndim: int = 1, layout: Any = "C") -> None:
        name = f"Row({dtype}, {ndim}d, {layout})"
        super().__init__(dtype, ndim, layout, readonly=True, name=name)

    def copy(
        self, dtype: Any = None, ndim: Any = None, layout: Any = None, readonly: Any = None
    ) -> Any:
        made = super().copy(dtype, ndim, layout, readonly)
        return made if made.mutable else Row(made.dtype, made.ndim, made.layout)  # a view

    def unify(self, typingctx: Any, other: Any) -> Any:
        made = super().unify(typingctx, other)
        return Row(made.dtype, made.ndim, made.layout) if made and isinstance(other, Row) else made


class Move(types.Type):
    """A record held by value, so that it may be kept. It always has a `kind`."""

    def __init__(self, record: Any) -> None:
        self.record = record
        self.fields = {"kind": types.intp} | {
            name: types.int64 if isinstance(field, types.Integer) else field
            for name, field in record.members
        }
        super().__init__(f"Move({', '.join(f'{name}: {field}' for name, field in record.members)})")

    def can_convert_to(self, typingctx: Any, other: Any) -> Any:
        return Conversion.safe if other == self.record else None


class MoveClass(types.Dummy):
    """`Swap` and the like, for their `kind`."""

    def __init__(self, kind: int) -> None:
        self.kind = kind
        super().__init__(f"MoveClass({kind})")


class Loop(SimpleIteratorType):
    """Its state is in the stack, and LLVM turns all but `place` into registers."""

    def __init__(self, item: Row | Move) -> None:
        state = dict.fromkeys(LOOP_STATE, types.EphemeralPointer(types.intp))
        self.fields: dict[str, Any] = {"feed": types.voidptr, **state}
        super().__init__(f"Loop({item})", item)


class Code(types.IterableType):
    """`row` and `move` are None where they would hold something other than numbers."""

    def __init__(self, row: Row | None, move: Move | None) -> None:
        self._row, self._move, self.fields = row, move, {"feed": types.voidptr}
        self.dtype = None if row is None else np.dtype(str(row.dtype))
        super().__init__(f"GrayCode{_REVISION}({row}, {move})")

    @property
    def iterator_type(self) -> Loop:
        if self._row is None:
            raise TypingError(_NOT_NUMBERS.format("rows"))
        return Loop(self._row)

    @property
    def moves_type(self) -> Loop:
        if self._move is None:
            raise TypingError(_NOT_NUMBERS.format("moves"))
        return Loop(self._move)


def type_of(source: Source) -> Code:
    if not is_compiled():
        raise RuntimeError(_NO_KERNEL)
    return _code_type(row_dtype(source), move_dtype(source.layout))


@cache
def _code_type(row: np.dtype[Any], move: np.dtype[Any]) -> Code:
    fields = [move[name] for name in move.names or ()]
    return Code(
        Row(numba.from_dtype(row)) if _is_number(row) else None,
        Move(numba.from_dtype(move)) if all(map(_is_number, fields)) else None,
    )


def _is_number(dtype: np.dtype[Any]) -> bool:
    return dtype.kind in "bi" or dtype.char in "fdFD"


_type_of_other_class = typeof_impl.dispatch(type)


@typeof_impl.register(type)
def _type_of_class(cls: type[Any], context: Any) -> Any:
    if getattr(moves, cls.__name__, None) is cls and hasattr(cls, "kind"):
        return MoveClass(cls.kind)
    return _type_of_other_class(cls, context)


@infer_getattr
class _CodeAttributes(AttributeTemplate):
    key = Code

    @bound_function("GrayCode.moves")
    def resolve_moves(self, code: Code, args: Any, kwargs: Any) -> Any:
        return None if args or kwargs else signature(code.moves_type)


@infer_getattr
class _MoveAttributes(AttributeTemplate):
    key = Move

    def generic_resolve(self, move: Move, name: str) -> Any:  # type: ignore[override]
        return move.fields.get(name)


register_model(MoveClass)(models.OpaqueModel)


@register_model(Move)
class _FieldsModel(models.StructModel):
    def __init__(self, manager: Any, kind: Move | Code | Loop) -> None:
        super().__init__(manager, kind, [*kind.fields.items()])


@register_model(Row)
class _RowModel(models.ArrayModel):
    def as_data(self, builder: Any, value: Any) -> Any:
        raise TypingError(KEPT_ROW)


@register_model(Code)
@register_model(Loop)
class _UnstorableModel(_FieldsModel):
    def as_data(self, builder: Any, value: Any) -> Any:
        raise TypingError(_KEPT_CODE)

    as_return = as_data
