"""Attributes that are worked out when first read."""

from functools import cached_property
from typing import TYPE_CHECKING

__all__ = ["lazy"]

if TYPE_CHECKING:
    lazy = cached_property
else:

    class lazy(cached_property):
        """A `cached_property` with no lock: threads may compute it twice, but all get one value.

        Python 3.11 holds one lock for all instances. So a long count would stall every other code,
        and a process forked in the meantime would wait for ever.
        """

        def __get__(self, instance, owner=None):
            if instance is None:
                return self
            return vars(instance).setdefault(self.attrname, self.func(instance))
