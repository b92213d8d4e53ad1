"""Every public class, method and function has a docstring that the reference can be made from."""

import inspect
import re
from functools import cached_property
from importlib import import_module
from typing import Protocol

import pytest
from numpydoc.docscrape import NumpyDocString
from numpydoc.validate import validate

from gray import GrayCode
from tests.conftest import ROOT

MODULES = re.findall(r"(?m)^ +([\w.]+)$", (ROOT / "docs/site/reference.rst").read_text("utf-8"))

# The checks of https://numpydoc.readthedocs.io/en/latest/validation.html that we do not follow.
NOT_OUR_STYLE = {
    "GL01",  # our summary starts right after the quotes
    "GL02",  # and a docstring of one line ends on that line
    "SS02",  # a summary may start with code
    "SS05",  # or with a noun
    "ES01",  # an extended summary is optional
    "SA01",  # and so is See Also
    "EX01",  # an example is required only where this module says so
    "PR08",  # a description may start with code or a number
    "RT04",  # likewise
}


def public_objects():
    """Each class and function once, by its full name, and each public member of those classes."""
    found = {}
    for module in map(import_module, MODULES):
        for name in module.__all__:
            value = getattr(module, name)
            if callable(value) and value not in found.values():
                found[f"{module.__name__}.{name}"] = value
    for name, cls in list(found.items()):
        for member, value in vars(cls).items() if inspect.isclass(cls) else ():
            is_routine = isinstance(value, property | cached_property) or inspect.isroutine(value)
            is_override = any(hasattr(base, member) for base in cls.__bases__)
            # An override may leave its docstring to the base class.
            if is_routine and not member.startswith("_") and (value.__doc__ or not is_override):
                found[f"{name}.{member}"] = getattr(cls, member)
    return found


PUBLIC = public_objects()


def test_every_module_of_the_reference_is_searched():
    assert {"gray.GrayCode.size", "encoders.Permutations", "gray.files.parse_edges"} <= set(PUBLIC)
    assert all(any(name.startswith(f"{module}.") for name in PUBLIC) for module in MODULES)


def is_about_no_public_parameter(name, check, message):
    """numpydoc also misses private parameters, and those of a protocol, which nobody calls."""
    is_protocol = Protocol in getattr(PUBLIC[name], "__bases__", ())
    are_private = all(parameter.startswith("_") for parameter in re.findall("'(.*?)'", message))
    return check == "PR01" and (is_protocol or are_private)


@pytest.mark.parametrize("name", PUBLIC)
def test_a_docstring_is_valid_numpydoc(name):
    assert PUBLIC[name].__doc__, "it has no docstring of its own"
    errors = [error for error in validate(name)["errors"] if error[0] not in NOT_OUR_STYLE]
    assert [error for error in errors if not is_about_no_public_parameter(name, *error)] == []


def needs_an_example(name):
    value = PUBLIC[name]
    is_code = inspect.isclass(value) and issubclass(value, GrayCode)
    return is_code or name.startswith("gray.GrayCode.")


@pytest.mark.parametrize("name", [name for name in PUBLIC if needs_an_example(name)])
def test_codes_and_their_members_have_an_example(name):
    examples = NumpyDocString(inspect.cleandoc(PUBLIC[name].__doc__ or ""))["Examples"]
    assert any(line.startswith(">>> ") for line in examples)
