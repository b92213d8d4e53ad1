"""The protocol of every Gray code. A slice is a `GrayCode` itself; a whole code is an `Encoder`."""

import operator
import sys
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from random import Random
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, overload

from gray.codes.source import NoGraphError, Source, Span
from gray.errors import at_least, digits
from gray.forests.forest import Forest
from gray.graphs.graph import Graph
from gray.graphs.numbered import Vertex
from gray.layouts.forests import DecodedLayout
from gray.layouts.layout import Found
from gray.moves import Move

if TYPE_CHECKING:
    import dask.array
    from numpy.typing import NDArray

T = TypeVar("T")


class GrayCode(Sequence[T]):
    """A lazy, re-iterable sequence in which neighbours differ by one move.

    It behaves as `range` does: nothing is stored, slices are views, and sizes and ranks are
    exact integers of any magnitude.
    """

    __slots__ = ("__dict__", "__weakref__", "_as_source")  # a pickle holds only the first
    _as_source: Source
    _slice_of: "tuple[GrayCode[T], tuple[Any, ...]] | None" = None  # the whole code, and a span

    def __init__(self) -> None:
        if type(self) is GrayCode:
            raise TypeError("a GrayCode is made by a family, or by slicing one; see Encoder")

    def _make_source(self) -> Source:
        assert self._slice_of is not None
        whole, span = self._slice_of
        return source_of(whole).over(Span(*span))

    def __getstate__(self) -> object:
        state = super().__getstate__()
        if isinstance(state, tuple):  # then the second item has the slots that are set
            state[1].pop("_as_source", None)
            return state if state[1] else state[0]
        return state

    @property
    def _whole(self) -> "GrayCode[T]":
        return self if self._slice_of is None else self._slice_of[0]

    @property
    def size(self) -> int:
        """The exact number of objects; unlike `len`, of any magnitude."""
        return source_of(self).size

    @cached_property
    def graph(self) -> Graph:
        """The graph whose elimination forests stand for the objects."""
        if self._slice_of is None:
            raise NoGraphError(type(self).__name__)
        return self._whole.graph

    @property
    def order(self) -> tuple[Vertex, ...]:
        """The vertex order in use: a perfect elimination order when the graph is chordal."""
        return source_of(self).graph.labels

    def encode(self, obj: T) -> Forest:
        """The elimination forest of `graph` that stands for an object."""
        return self._whole.encode(obj)

    def decode(self, forest: Forest) -> T:
        """The object that an elimination forest of `graph` stands for."""
        return self._whole.decode(forest)

    def __iter__(self) -> Iterator[T]:
        return source_of(self).objects()

    def __reversed__(self) -> Iterator[T]:
        return iter(self[::-1])

    def moves(self) -> Iterator[Move[T]]:
        """The `size - 1` changes from each object to the next; no object is built."""
        return source_of(self).moves()

    def __len__(self) -> int:
        if source_of(self).holds(sys.maxsize + 1):
            raise OverflowError("this code is too long for len(); its `size` is exact")
        return self.size

    def __bool__(self) -> bool:
        return source_of(self).holds(1)

    @overload
    def __getitem__(self, key: SupportsIndex) -> T: ...

    @overload
    def __getitem__(self, key: slice) -> "GrayCode[T]": ...

    def __getitem__(self, key: SupportsIndex | slice) -> "T | GrayCode[T]":
        source = source_of(self)
        if not isinstance(key, slice):
            position = operator.index(key)
            position += source.size if position < 0 else 0
            if position < 0 or not source.holds(position + 1):
                raise IndexError("Gray code index out of range")
            rank = source.span.start + position * source.span.step
            found: T = next(source.over(Span(rank, 1)).objects())
            return found
        parts = key.start, key.stop, key.step
        start, stop, step = (None if part is None else operator.index(part) for part in parts)
        if step == 0:
            raise ValueError("slice step cannot be zero")
        if (span := source.select(start, stop, step or 1)) == source.span:
            return self
        view: GrayCode[T] = GrayCode.__new__(GrayCode)
        view._slice_of = self._whole, tuple(span)
        return view

    def _find(self, value: Any) -> Found:
        layout = source_of(self).layout
        is_row = getattr(value, "ndim", None) == 1  # of an array
        if is_row and not isinstance(layout, DecodedLayout):
            value = layout.from_entries(value.tolist())
        return layout.find(value)

    def index(self, value: Any, start: int = 0, stop: int | None = None) -> int:
        """The rank of an object: `code[code.index(obj)] == obj`. ValueError if it is absent."""
        rank = source_of(self).position(self._find(value).only(value))
        is_bounded = start or stop is not None
        if rank is None or (is_bounded and rank not in range(self.size)[start:stop]):
            raise ValueError(f"{value!r} is outside this slice of the code")
        return rank

    def __contains__(self, value: object) -> bool:
        return any(self._occurrences(value))

    def count(self, value: Any) -> int:
        """How often an object occurs: at most once, unless some items are equal."""
        return sum(self._occurrences(value))

    def _occurrences(self, value: object) -> Iterable[int]:
        source = source_of(self)
        try:
            number, states, _ = self._find(value)
        except ValueError:
            return []
        if source.is_whole:
            return [number]
        if source.holds(number) or number == 1:
            return (source.position(state) is not None for state in states)
        wanted = source.layout.show(next(states))
        return (obj == wanted for obj in self)

    def split(self, k: int) -> "list[GrayCode[T]]":
        """k consecutive views whose sizes differ by at most one."""
        k = at_least(1, k, "the number of parts")
        return [self[a:b] for a, b in pairwise(self.size * i // k for i in range(k + 1))]

    def sample(self, k: int, seed: SupportsIndex | str | None = None) -> list[T]:
        """k independent, exactly uniform objects; the same seed gives the same list."""
        k = at_least(0, k, "the size of a sample")
        if k and not self:
            raise ValueError("cannot sample from an empty slice or code")
        random = Random(operator.index(seed) if isinstance(seed, SupportsIndex) else seed)
        source = source_of(self)
        return [source.layout.show(source.random(random)) for _ in range(k)]

    @property
    def is_cyclic(self) -> bool:
        """Whether one move leads from the last object back to the first."""
        source = source_of(self)
        order = source.order
        if source.is_whole:
            return order.is_cyclic
        ranks = source.ranks()
        return bool(ranks) and order.one_step_apart(order.unrank(ranks[-1]), order.unrank(ranks[0]))

    def batches(self, rows: int | None = None) -> "Iterator[NDArray[Any]]":
        """The objects as the rows of NumPy arrays; by default, as many as the cache holds."""
        from gray.codes import arrays

        return arrays.batches(source_of(self), rows)

    def move_batches(self, rows: int | None = None) -> "Iterator[NDArray[Any]]":
        """The moves as NumPy structured arrays, with the fields of the move classes."""
        from gray.codes import arrays

        return arrays.move_batches(source_of(self), rows)

    def to_numpy(self) -> "NDArray[Any]":
        """All objects as the rows of one array. MemoryError, at once, if that cannot fit."""
        from gray.codes import arrays

        return arrays.to_numpy(source_of(self))

    def to_dask(self, rows: int | None = None) -> "dask.array.Array":
        """`to_numpy()` as a lazy Dask array, in chunks of `rows` rows."""
        from gray.codes import arrays

        return arrays.to_dask(source_of(self), self, rows)

    @property
    def _numba_type_(self) -> Any:
        """Numba asks each argument for this."""
        if "numba" not in sys.modules:
            raise AttributeError("_numba_type_")
        from gray.codes.compiled import numba_type

        return numba_type(source_of(self))

    def __repr__(self) -> str:
        start, length, step = source_of(self).span
        if not length:
            return f"{self._whole!r}[{digits(start)}:{'' if length is None else 0}]"
        stop, stride = start + length * step, f":{digits(step)}" * (step != 1)
        return f"{self._whole!r}[{digits(start)}:{digits(stop) if stop >= 0 else ''}{stride}]"


def source_of(code: GrayCode[Any]) -> Source:
    """What a code is made of. Every reader starts here."""
    try:
        return code._as_source  # noqa: SLF001
    except AttributeError:
        code._as_source = code._make_source()  # noqa: SLF001
        return code._as_source  # noqa: SLF001
