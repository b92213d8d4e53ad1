"""Pickles that name a class by the package that exports it, wherever it is defined.

Users store pickles, so those must not depend on the internal module that holds a class. Pickle
itself writes `cls.__module__`. We cannot set that to the package, because `inspect.getsource` and
IPython's `??` read it to find the file. So the pickle of an instance asks the standard library
for its class, as in `pkgutil.resolve_name("encoders:Permutations")`.
"""

import copyreg
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

# What `object.__reduce_ex__` gives as the function that makes an instance without `__init__`.
_make_blank: Callable[..., Any] = copyreg.__newobj__  # type: ignore[attr-defined]


def pickle_by_public_names(package: str) -> None:
    """Make the pickles of all classes in a package's `__all__` name that package.

    A user's subclass is not affected: its pickles name the user's module.
    """
    exported = vars(sys.modules[package])
    for name in exported["__all__"]:
        if isinstance(cls := exported[name], type):
            public = _public_classes.setdefault(cls, _PublicClass(cls, f"{package}:{name}"))
            copyreg.pickle(cls, partial(_reduce, public, _BlankMaker(public)))


class _PublicClass:
    """Stands for a class. `copy` calls it, and `pickle` stores a look-up of the public name."""

    def __init__(self, cls: type, name: str) -> None:
        self.cls, self._name = cls, name

    def __call__(self, *arguments: Any) -> Any:
        return self.cls(*arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        from pkgutil import resolve_name

        return resolve_name, (self._name,)


class _BlankMaker:
    """Likewise stands for the function that makes an instance of a class without `__init__`."""

    def __init__(self, public: _PublicClass) -> None:
        self._public = public

    def __call__(self, *arguments: Any) -> Any:
        return _make_blank(self._public.cls, *arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return partial, (_make_blank, self._public)


class _Attributes(dict[str, Any]):
    """An instance's attributes. One may be a public class, as in `Parents(into=Forest)`."""

    def __reduce__(self) -> tuple[Any, ...]:
        stored = {
            name: _public_classes.get(value, value) if isinstance(value, type) else value
            for name, value in self.items()
            if name != "__orig_class__"  # which `typing` sets on `Permutations[int](3)`
        }
        return dict, (stored,)


_public_classes: dict[type, _PublicClass] = {}


def _reduce(public: _PublicClass, blank: _BlankMaker, instance: Any) -> tuple[Any, ...]:
    """What the instance itself would give to pickle, with stand-ins in place of public classes."""
    function, arguments, *rest = instance.__reduce_ex__(2)
    if function is _make_blank:
        function, arguments = blank, arguments[1:]
    elif function is public.cls:
        function = public
    if rest and type(rest[0]) is dict:
        rest[0] = _Attributes(rest[0])
    return function, arguments, *rest
