"""What every order provides.

A *state* is a tuple of integers: a parent array in an order of forests, and otherwise the numbers
of the items in a row. A *step* leads from one state to the next.
"""

from abc import ABC, abstractmethod
from operator import ne
from random import Random

from gray.steps import Cursor, State


class Order(ABC):
    """States in a fixed sequence. Threads may share an order, but not a cursor."""

    @property
    @abstractmethod
    def size(self) -> int:
        """The number of states."""

    @abstractmethod
    def rank(self, state: State) -> int:
        """The rank of a state, which must be one of this order."""

    @abstractmethod
    def unrank(self, rank: int) -> State:
        """The state with this rank, which must exist."""

    @abstractmethod
    def cursor(self, rank: int, backwards: bool) -> Cursor:
        """A cursor at this rank, compiled if the kernel runs. Rank 0 needs no count."""

    def one_step_apart(self, first: State, second: State) -> bool:
        """Whether a step of the kind that this order makes leads from one to the other."""
        return sum(map(ne, first, second)) == 1  # by default, it replaces one entry

    def holds(self, count: int) -> bool:
        """Whether `size >= count`, without counting where that can be avoided."""
        return self.size >= count

    def random(self, random: Random) -> State:
        """An exactly uniform state. Users store seeded samples, so its draws are fixed."""
        return self.unrank(random.randrange(self.size))

    @property
    def is_cyclic(self) -> bool:
        """Whether one step leads from the last state to the first."""
        return self.size > 1 and self.one_step_apart(self.unrank(self.size - 1), self.unrank(0))
