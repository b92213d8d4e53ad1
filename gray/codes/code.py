"""The protocol of every Gray code, and its lazy views."""

import operator
import sys
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain, pairwise
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, overload

from gray.engine.run import Run
from gray.forests.forest import Forest
from gray.forests.parents import one_rotation_apart
from gray.graphs.graph import Graph
from gray.graphs.numbered import Vertex
from gray.layouts.moves import Move

if TYPE_CHECKING:
    from random import Random

    import dask.array
    from numpy.typing import NDArray

    from gray.codes.encoder import Encoder

T = TypeVar("T")

_LONGEST_STRIDE = 1024  # up to here, stepping over objects is cheaper than unranking the next


class GrayCode(Sequence[T]):
    """A lazy, re-iterable sequence in which neighbours differ by one move.

    It behaves as `range` does: nothing is stored, slices are views, and sizes and ranks are
    exact integers of any magnitude.
    """

    graph: Graph
    """The graph whose elimination forests stand for the objects."""

    @property
    @abstractmethod
    def size(self) -> int:
        """The exact number of objects; unlike `len`, of any magnitude."""

    @property
    @abstractmethod
    def _whole(self) -> "Encoder[T]":
        """The code that this one is a part of."""

    @property
    @abstractmethod
    def _ranks(self) -> range:
        """The ranks that the objects have in the whole code."""

    @abstractmethod
    def _runs(self) -> Iterable[Run]:
        """The stretches that the engine lists, one after the other."""

    @abstractmethod
    def encode(self, obj: T) -> Forest:
        """The elimination forest of `graph` that stands for an object."""

    @abstractmethod
    def decode(self, forest: Forest) -> T:
        """The object that an elimination forest of `graph` stands for."""

    @property
    def order(self) -> tuple[Vertex, ...]:
        """The vertex order in use: a perfect elimination order when the graph is chordal."""
        return self._whole._listing.graph.labels

    def __iter__(self) -> Iterator[T]:
        runs = self._runs()
        if isinstance(runs, list) and len(runs) == 1:
            return self._whole._objects(runs[0])
        return chain.from_iterable(map(self._whole._objects, runs))

    def __reversed__(self) -> Iterator[T]:
        return iter(self[::-1])

    def moves(self) -> Iterator[Move[T]]:
        """The `size - 1` changes from each object to the next; no object is built."""
        for run in self._runs():
            return self._whole._moves(run)
        return iter(())

    def __len__(self) -> int:
        if self._holds(sys.maxsize + 1):
            raise OverflowError("this code is too long for len(); its `size` is exact")
        return self.size

    def __bool__(self) -> bool:
        return self._holds(1)

    def _holds(self, count: int) -> bool:
        """Whether `size >= count`, without counting where that can be avoided."""
        return self.size >= count

    def _select(self, key: slice) -> range:
        """The ranks of a slice in the whole code; one near the start waits for no count."""
        start, stop, step = key.start, key.stop, key.step or 1
        farthest = stop if step > 0 else start
        if farthest is not None and min(start or 0, stop or 0) >= 0:
            reach = farthest + (step < 0)
            if self._holds(reach):
                return self._first_ranks(reach)[key]
        return self._ranks[key]

    def _first_ranks(self, count: int) -> range:
        """The ranks of the first `count` objects, which exist."""
        return self._ranks[:count]

    @overload
    def __getitem__(self, key: SupportsIndex) -> T: ...

    @overload
    def __getitem__(self, key: slice) -> "GrayCode[T]": ...

    def __getitem__(self, key: SupportsIndex | slice) -> "T | GrayCode[T]":
        if isinstance(key, slice):
            start, stop, step = (
                None if part is None else operator.index(part)
                for part in (key.start, key.stop, key.step)
            )
            if step == 0:
                raise ValueError("slice step cannot be zero")
            if start or step not in (None, 1):
                self._whole._listing.require_ranks()
            elif stop is None:
                return self
            if self is self._whole and start and start > 0 and stop is None and step in (None, 1):
                return Tail(self._whole, start)
            return View(self._whole, self._select(slice(start, stop, step)))
        rank = operator.index(key)
        self._whole._listing.require_ranks()
        for found in self._select(slice(rank, rank + 1 or None)):
            return next(self._whole._objects(Run(found, 1)))
        raise IndexError("Gray code index out of range")

    def index(self, value: Any, start: int = 0, stop: int | None = None) -> int:
        """The rank of an object: `code[code.index(obj)] == obj`. ValueError if it is absent."""
        rank = self._position(self._whole._rank(value))
        if rank is None or (
            (start or stop is not None) and rank not in range(self.size)[start:stop]
        ):
            raise ValueError(f"{value!r} is outside this slice of the code")
        return rank

    def _position(self, rank: int) -> int | None:
        """Where an object with this rank in the whole code stands in this one."""
        return self._ranks.index(rank) if rank in self._ranks else None

    def __contains__(self, value: object) -> bool:
        return value in self._whole and self._position(self._whole._rank(value)) is not None

    def count(self, value: Any) -> int:
        """1 if the object is in the code, else 0."""
        if value not in self:
            return 0
        self.encode(value)  # refuses an object that repeated items make ambiguous
        return 1

    def split(self, k: int) -> "list[GrayCode[T]]":
        """k consecutive views whose sizes differ by at most one."""
        k = at_least(1, k, "the number of parts")
        self._whole._listing.require_ranks()
        return [self[a:b] for a, b in pairwise(self.size * i // k for i in range(k + 1))]

    def sample(self, k: int, seed: int | str | None = None) -> list[T]:
        """k independent, exactly uniform objects; the same seed gives the same list."""
        from random import Random

        k = at_least(0, k, "the size of a sample")
        if k and not self:
            raise ValueError("cannot sample from an empty slice")
        random = Random(seed)
        return [self._random(random) for _ in range(k)]

    def _random(self, random: "Random") -> T:
        return self[random.randrange(self.size)]

    @property
    def is_cyclic(self) -> bool:
        """Whether one move leads from the last object back to the first."""
        listing, ranks = self._whole._listing, self._ranks
        return bool(ranks) and one_rotation_apart(
            listing.graph, listing.unrank(ranks[-1]), listing.unrank(ranks[0])
        )

    def batches(self, rows: int | None = None) -> "Iterator[NDArray[Any]]":
        """The objects as the rows of NumPy arrays; by default, as many as the cache holds."""
        from gray.codes import arrays

        return arrays.batches(self, None if rows is None else at_least(1, rows, "rows"))

    def to_numpy(self) -> "NDArray[Any]":
        """All objects as the rows of one array. MemoryError, at once, if that cannot fit."""
        from gray.codes import arrays

        return arrays.to_numpy(self)

    def to_dask(self, rows: int | None = None) -> "dask.array.Array":
        """`to_numpy()` as a lazy Dask array, in chunks of `rows` rows."""
        from gray.codes import arrays

        return arrays.to_dask(self, None if rows is None else at_least(1, rows, "rows"))


class Piece(GrayCode[T]):
    """Some of the objects of an encoder."""

    def __init__(self, whole: "Encoder[T]") -> None:
        self._encoder = whole
        self.graph = whole.graph

    @property
    def _whole(self) -> "Encoder[T]":
        return self._encoder

    def encode(self, obj: T) -> Forest:
        return self._encoder.encode(obj)

    def decode(self, forest: Forest) -> T:
        return self._encoder.decode(forest)


class View(Piece[T]):
    """The objects whose ranks lie in a range."""

    def __init__(self, whole: "Encoder[T]", ranks: range) -> None:
        super().__init__(whole)
        self._range = ranks

    @property
    def _ranks(self) -> range:
        return self._range

    @property
    def size(self) -> int:
        ranks = self._range
        return ranks.index(ranks[-1]) + 1 if ranks else 0

    def _runs(self) -> Iterable[Run]:
        ranks = self._range
        if abs(ranks.step) > _LONGEST_STRIDE:
            return (Run(rank, 1) for rank in ranks)
        return [Run(ranks.start, self.size, ranks.step)] if ranks else []

    def moves(self) -> Iterator[Move[T]]:
        if abs(self._range.step) != 1:
            raise ValueError("moves() needs a slice with a step of 1 or -1")
        return super().moves()

    def __repr__(self) -> str:
        ranks = self._range
        if not ranks:
            return f"{self._encoder!r}[0:0]"
        start, stop, step = map(Decimal, (ranks.start, ranks.stop, ranks.step))  # of any length
        key = f"{start}:{stop if stop >= 0 else ''}" + (f":{step}" if step != 1 else "")
        return f"{self._encoder!r}[{key}]"


class Tail(Piece[T]):
    """The objects from one rank on. Unlike a `View`, it need not know where they end."""

    def __init__(self, whole: "Encoder[T]", start: int) -> None:
        super().__init__(whole)
        self._start = start

    @property
    def _ranks(self) -> range:
        return range(self._start, self._encoder.size)

    @property
    def size(self) -> int:
        return max(self._encoder.size - self._start, 0)

    def _holds(self, count: int) -> bool:
        return count <= 0 or self._encoder._holds(self._start + count)

    def _first_ranks(self, count: int) -> range:
        return range(self._start, self._start + count)

    def _runs(self) -> Iterable[Run]:
        return [Run(self._start)] if self else []

    def __repr__(self) -> str:
        return f"{self._encoder!r}[{Decimal(self._start)}:]"


def at_least(least: int, value: SupportsIndex, what: str) -> int:
    """Check an integer argument."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{what} must be an integer, not {value!r}") from None
    if number < least:
        raise ValueError(f"{what} must be at least {least}, not {Decimal(number)}")
    return number
