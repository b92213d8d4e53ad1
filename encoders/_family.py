"""What the families share."""

from collections.abc import Sequence
from typing import Any, TypeVar

from gray import Encoder

T = TypeVar("T")
Item = TypeVar("Item")


class Family(Encoder[T]):
    """An encoder that prints as the call that made it."""

    def _called_with(self, *arguments: Any, **keywords: Any) -> None:
        """Keywords that are False are not shown."""
        self._call = (
            arguments,
            {key: value for key, value in keywords.items() if value is not False},
        )

    def __repr__(self) -> str:
        arguments, keywords = self._call
        shown = [*map(repr, arguments), *(f"{name}={value!r}" for name, value in keywords.items())]
        return f"{type(self).__name__}({', '.join(shown)})"


def as_given(items: Sequence[Any], first: int = 1) -> object:
    """The argument that stands for a `pool`."""
    return len(items) if items == range(first, first + len(items)) else items
