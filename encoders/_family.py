"""What the families share: how they print, compare and pickle, and the short way for tiny codes."""

import operator
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, ClassVar, Generic, SupportsIndex, TypeAlias, TypeVar

from gray import Encoder, Graph, Move, Swap
from gray.graphs.lazy import lazy
from gray.items.lookup import Compared, hashes_of_first
from gray.layouts.ordered import InOrder

T = TypeVar("T")
Item = TypeVar("Item")
Items: TypeAlias = SupportsIndex | Iterable[Item]  # what `pool` takes

if TYPE_CHECKING:
    import typing_extensions

    Given = typing_extensions.TypeVar("Given", default=int)  # an item; a number n gives integers
    MoveType = typing_extensions.TypeVar("MoveType", bound=Move[Any], default=Swap)
else:  # a default needs Python 3.13
    Given, MoveType = TypeVar("Given"), TypeVar("MoveType")

# A code is tiny if it has at most so many objects, items, and entries in an object.
_TINY_SIZE, TINY_ITEMS, _TINY_WIDTH = 512, 64, 16


class Family(Encoder[T], Generic[T, MoveType]):
    """An encoder with moves of a known type, which prints and compares as the call that made it."""

    _call: tuple[tuple[Any, ...], dict[str, Any]]  # the checked arguments, and the keywords
    _pool_arguments: ClassVar[slice] = slice(0)  # which of those arguments are pools of items
    _first_integer: ClassVar[int] = 1  # of the pool that a number stands for

    def _called_with(self, *arguments: Any, **keywords: Any) -> None:
        """Keywords that are False are left out."""
        self._call = arguments, {key: it for key, it in keywords.items() if it is not False}

    def _arguments_of_call(self) -> list[Any]:
        """Those of `_call`, where a pickle may have a number for a pool."""
        arguments, first = list(self._call[0]), self._first_integer
        arguments[self._pool_arguments] = [
            range(first, first + items) if isinstance(items, int) else items
            for items in arguments[self._pool_arguments]
        ]
        return arguments

    def _value_for_equality(self) -> tuple[Hashable, object] | None:
        if not type(self).__module__.startswith("encoders."):  # it is a user's subclass
            return None
        arguments = self._arguments_of_call()
        pools = arguments[self._pool_arguments]
        del arguments[self._pool_arguments]
        numbers = map(operator.index, arguments)
        hashed = type(self), *numbers, *self._call[1].items(), *map(hashes_of_first, pools)
        return hashed, Compared(pools)

    def __repr__(self) -> str:
        arguments, first = self._arguments_of_call(), self._first_integer
        arguments[self._pool_arguments] = [
            len(items) if items == range(first, first + len(items)) else items
            for items in arguments[self._pool_arguments]
        ]
        keywords = (f"{name}={value!r}" for name, value in self._call[1].items())
        return f"{type(self).__name__}({', '.join([*map(repr, arguments), *keywords])})"

    if TYPE_CHECKING:

        def moves(self) -> Iterator[MoveType]: ...


class RebuiltFamily(Family[T, MoveType]):
    """A family that can build its order and layout from `_call` alone, whenever they are needed.

    So its pickles need hold no order, which is internal. Its `__init__` checks the arguments,
    and calls `_called_with` and `_build_now`. The namesakes of itertools call
    `_build_unless_tiny` instead, so that a tiny code that is only looped over is never built.
    """

    def _build_from_call(self, *arguments: Any, **keywords: Any) -> None:
        """Call `Encoder.__init__` for these arguments."""
        raise NotImplementedError

    def _build_now(self) -> None:
        self._tiny_listing = None
        self._built_listing()

    def _built_listing(self) -> dict[str, Any]:
        self._build_from_call(*self._arguments_of_call(), **self._call[1])
        listing: dict[str, Any] = vars(self)["_listing"]
        return listing

    def _build_unless_tiny(self, items: Sequence[Any], shape: tuple[Any, ...]) -> None:
        """Codes of one `shape` list the same positions of their `items`. See `_tiny_getters`."""
        getters = _tiny_getters(type(self), shape) if len(items) <= TINY_ITEMS else None
        if getters is None or "_listing" in self.__dict__:  # `__init__` may be called again
            self._build_now()
        else:
            self._tiny_listing = getters, tuple(items)

    @staticmethod
    def _call_of_positions(*shape: Any) -> tuple[tuple[Any, ...], dict[str, Any]]:
        """The call that has this shape, and whose items are their own positions."""
        n, *others = shape
        return (range(n), *others), {}

    @lazy
    def _listing(self) -> dict[str, Any]:
        return self._built_listing()

    @lazy
    def graph(self) -> Graph:
        graph: Graph | None = self._listing["graph"]
        return super().graph if graph is None else graph

    def __getstate__(self) -> object:
        state: Any = super().__getstate__()
        attributes, slots = state if isinstance(state, tuple) else (state, None)
        attributes = {name: it for name, it in attributes.items() if name != "_tiny_listing"}
        parts = attributes.get("_listing", {}).get("parts") or ()
        if any(isinstance(part, InOrder) for part in parts):
            del attributes["_listing"]
        return attributes if slots is None else (attributes, slots)


@lru_cache(maxsize=256)
def _tiny_getters(
    family: type[RebuiltFamily[Any, Any]], shape: tuple[Any, ...]
) -> list[Callable[[Any], Any]] | None:
    """For each object of a tiny code, the function that picks it from a tuple of the items.

    Building an order, a layout and a cursor takes as long as listing some thousand objects. So a
    tiny code is listed once for each shape, with positions as its items: the object (2, 0, 1)
    becomes `itemgetter(2, 0, 1)`, which serves any three items from then on.
    """
    if not family.__module__.startswith("encoders."):  # a user's subclass may build otherwise
        return None
    code = family.__new__(family)
    code._call = family._call_of_positions(*shape)  # noqa: SLF001
    if code[_TINY_SIZE:] or (code and len(code[0]) > _TINY_WIDTH):
        return None
    return [_getter(positions) for positions in code]


def _getter(positions: tuple[int, ...]) -> Callable[[Any], Any]:
    if len(positions) > 1:
        return operator.itemgetter(*positions)
    # Only a slice gives a tuple of one item or none.
    return operator.itemgetter(slice(positions[0], positions[0] + 1) if positions else slice(0))
