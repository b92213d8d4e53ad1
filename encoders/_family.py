"""What the families share."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Generic, SupportsIndex, TypeAlias, TypeVar

from gray import Encoder, Move, Swap

T = TypeVar("T")
Item = TypeVar("Item")
Items: TypeAlias = SupportsIndex | Iterable[Item]  # what `pool` takes

if TYPE_CHECKING:
    import typing_extensions

    Given = typing_extensions.TypeVar("Given", default=int)  # an item; a number n gives integers
    Step = typing_extensions.TypeVar("Step", bound=Move[Any], default=Swap)
else:  # a default needs Python 3.13
    Given, Step = TypeVar("Given"), TypeVar("Step")


class Family(Encoder[T], Generic[T, Step]):
    """An encoder with moves of a known type, which prints as the call that made it."""

    def _called_with(self, *arguments: Any, **keywords: Any) -> None:
        """Keywords that are False are not shown."""
        self._call = arguments, {key: it for key, it in keywords.items() if it is not False}

    def __repr__(self) -> str:
        arguments, keywords = self._call
        shown = [*map(repr, arguments), *(f"{name}={value!r}" for name, value in keywords.items())]
        return f"{type(self).__name__}({', '.join(shown)})"

    if TYPE_CHECKING:

        def moves(self) -> Iterator[Step]: ...


def as_given(items: Sequence[Any], first: int = 1) -> object:
    """The argument that stands for a `pool`."""
    return len(items) if items == range(first, first + len(items)) else items
