"""A Sphinx extension that gives each public name a page, and links to it from code in prose.

The names are those in the `__all__` of the modules in reference.rst, so a new one needs no edit.
"""

import inspect
import re
import shutil
import sys
from collections import defaultdict
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.pycode import ModuleAnalyzer

import gray

_INDEX = Path(__file__).with_name("reference.rst").read_text("utf-8")
MODULES = re.findall(r"^ +([\w.]+)$", _INDEX, re.MULTILINE)


def setup(app: Sphinx) -> dict[str, bool]:
    # The pages of names that no longer exist would fail the build.
    shutil.rmtree(Path(app.confdir, "generated"), ignore_errors=True)
    app.connect("autodoc-process-bases", show_public_bases)
    app.connect("autodoc-process-docstring", describe_constant, priority=400)  # before numpydoc
    app.connect("autodoc-process-signature", hide_private_parameters, priority=400)
    app.connect("doctree-read", link_names)
    return {"parallel_read_safe": True}


@cache
def public() -> dict[str, Any]:
    """Each public object by its full name. One that two modules export belongs to the first."""
    found: dict[str, Any] = {}
    for module in map(import_module, MODULES):
        for name in module.__all__:
            value = getattr(module, name)
            if not any(value is other for other in found.values()):
                found[f"{module.__name__}.{name}"] = value
    return found


def sections(module: str) -> dict[str, list[str]]:
    """The names that belong to a module, by the heading under which its page lists them."""
    found = defaultdict(list)
    for full_name, value in public().items():
        if full_name.rpartition(".")[0] == module:
            found[_heading(value)].append(full_name.rpartition(".")[2])
    headings = ["Codes", "Classes", "Functions", "Moves", "Errors and warnings", "Constants"]
    return {heading: found[heading] for heading in headings if heading in found}


def _heading(value: object) -> str:
    if not inspect.isclass(value):
        return "Functions" if callable(value) else "Constants"
    if issubclass(value, gray.GrayCode):
        return "Codes"
    if issubclass(value, BaseException):
        return "Errors and warnings"
    return "Moves" if hasattr(value, "apply") else "Classes"


def inherited(full_name: str) -> list[str]:
    """The members that a code gets from `GrayCode`; none for anything but a code."""
    if full_name == "gray.GrayCode" or _heading(public()[full_name]) != "Codes":
        return []
    return [name for name in vars(gray.GrayCode) if not name.startswith("_")]


def exported_again(module: str) -> list[str]:
    """The full names of what a module exports too, though it belongs to another."""
    exports = [getattr(import_module(module), name) for name in import_module(module).__all__]
    return [
        name
        for name, value in public().items()
        if name.rpartition(".")[0] != module and any(value is export for export in exports)
    ]


def show_public_bases(app: Sphinx, name: str, cls: type, options: Any, bases: list[Any]) -> None:
    """Name the nearest ancestor that a reader can look up, in place of an internal one."""
    names = {id(value): name for name, value in public().items()}
    for base in cls.__mro__[1:]:
        if id(base) in names:
            bases[:] = [f":class:`~{names[id(base)]}`"]
            return
        if base.__module__ in ("builtins", "collections.abc"):
            bases[:] = [base]
            return


def hide_private_parameters(
    app: Sphinx, kind: str, name: str, value: object, options: Any, signature: str, returns: str
) -> tuple[str, str] | None:
    """Leave out a parameter such as `_items=None`, which only the library passes."""
    shown = re.sub(r"(, \*)?, _\w+=[^,]*(?=\)$)", "", signature or "")
    return (shown, returns) if signature and shown != signature else None


def describe_constant(
    app: Sphinx, kind: str, full_name: str, value: object, options: Any, lines: list[str]
) -> None:
    """Take a constant's description from the module that defines it.

    Sphinx looks only in the package that exports it, and would then show the docstring of `int`.
    """
    if kind != "data":
        return
    package, _, name = full_name.rpartition(".")
    lines.clear()
    for module_name, module in list(sys.modules.items()):
        if module_name.startswith(package) and name in vars(module):
            lines += ModuleAnalyzer.for_module(module_name).find_attr_docs().get(("", name), [])


@cache
def _targets() -> dict[str, str]:
    """The full name for each way to write a public name, or a method of every code."""
    methods = inspect.getmembers(gray.GrayCode, inspect.isfunction)
    targets = {name: f"gray.GrayCode.{name}" for name, _ in methods}
    for full_name in [*public(), *MODULES]:
        targets[full_name] = targets[full_name.rpartition(".")[2]] = full_name
    return targets


def link_names(app: Sphinx, page: nodes.document) -> None:
    """Link `Forest`, `read_graph` and `path(n)`, but not `path`, which may name an argument.

    A plain word is linked only on the manual's page about its module, as `jump` is in theory.md.
    """
    for literal in list(page.findall(nodes.literal)):
        written = re.fullmatch(r"([\w.]+)(\(.*\))?", literal.astext())
        if not written or written[1] not in _targets():
            continue
        target = _targets()[written[1]]
        is_on_own_page = target.startswith(f"gray.{Path(app.env.docname).name}.")
        if re.fullmatch("[a-z]+", written[0]) and not is_on_own_page:
            continue
        if isinstance(literal.parent, nodes.paragraph | nodes.line):  # not a heading or a link
            link = addnodes.pending_xref(refdomain="py", reftype="obj", reftarget=target)
            literal.replace_self(link)
            link += literal
