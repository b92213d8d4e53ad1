"""GML: keys, each followed by a value or by a list of further keys in brackets.

networkx's reader takes a quote in a comment for the start of a string, and so loses edges. It
also refuses repeated edges, and numbers such as 1e-05 in attributes that do not matter here.
"""

import re
from collections.abc import Iterator
from html.entities import name2codepoint
from typing import Any, NamedTuple

from gray.files.builder import GraphBuilder
from gray.files.errors import GraphFileError, excerpt
from gray.files.input_file import InputFile, line_at

# A comment, which leaves the group empty; or a string, a bracket, a stray quote or a word.
_TOKEN = re.compile(r'#.*|("[^"]*+"|[\[\]"]|[^\s\[\]"#]++)')
_KEY = re.compile(r"[^\W\d][\w.-]*")


class _Item(NamedTuple):
    """A key with its value, and where the key stands in the text."""

    key: str
    value: "str | list[_Item]"
    position: int


def read(file: InputFile) -> Iterator[GraphBuilder]:
    text = file.text
    tokens = (token for token in _TOKEN.finditer(text) if token[1])
    graphs = _lists(_items(tokens, text, nested=False), "graph", text)
    if not graphs:
        raise GraphFileError("GML needs a list 'graph [ ... ]', and there is none")
    for _, items in graphs:
        yield _build(items, text)


def _items(tokens: Iterator[re.Match[str]], text: str, nested: bool) -> list[_Item]:
    """The items up to the end of a list, or of the text."""
    items: list[_Item] = []
    for key in tokens:
        if key[0] == "]" and nested:
            return items
        if not _KEY.fullmatch(key[0]):
            raise _error(f"expected a key, found {excerpt(key[0])}", text, key.start())
        value = next(tokens, None)
        if not value or value[0] in ("]", '"'):
            raise _error(f"expected a value for {excerpt(key[0])}", text, key.start())
        content = _items(tokens, text, nested=True) if value[0] == "[" else value[0]
        items.append(_Item(key[0], content, key.start()))
    if nested:
        raise _error("expected ']' before the end: is it truncated?", text, len(text.rstrip()))
    return items


def _build(items: list[_Item], text: str) -> GraphBuilder:
    builder = GraphBuilder(directed=bool(_field(items, "directed")))
    labels = []
    for position, node in _lists(items, "node", text):
        name = _field(node, "id")
        if name is None or name in builder.numbers:
            fault = "has no id" if name is None else f"repeats the id {excerpt(name)}"
            raise _error(f"the node {fault}", text, position)
        builder.add_vertex(name)
        labels.append(_field(node, "label"))
    for position, edge in _lists(items, "edge", text):
        ends = {key: _field(edge, key) for key in ("source", "target")}
        for key, end in ends.items():
            if end not in builder.numbers:
                fault = f"no {key}" if end is None else f"the undefined {key} {excerpt(end)}"
                raise _error(f"the edge has {fault}", text, position)
        builder.add_edge(ends["source"], ends["target"])
    builder.rename(labels)
    return builder


def _lists(items: list[_Item], key: str, text: str) -> list[tuple[int, list[_Item]]]:
    """The position and the items of each list under a key, such as each `node [ ... ]`."""
    found = []
    for item in items:
        if item.key == key:
            if isinstance(item.value, str):
                raise _error(f"expected '[' after {key}", text, item.position)
            found.append((item.position, item.value))
    return found


def _field(items: list[_Item], key: str) -> Any:
    """The number or the string under a key; None unless there is just one."""
    values = [item.value for item in items if item.key == key]
    if len(values) != 1 or not isinstance(value := values[0], str):
        return None
    if value[0] == '"':
        one_line = re.sub(r"\s++", lambda gap: " " if "\n" in gap[0] else gap[0], value[1:-1])
        return re.sub(r"&(?:#(\d{1,7})|#x([0-9A-Fa-f]{1,6})|(\w+));", _character, one_line)
    if re.fullmatch(r"[-+]?[0-9]{1,600}", value):
        return int(value)
    is_real = re.fullmatch(r"[-+]?(?:\d+\.\d*|\.\d+)(?:[eE][-+]?\d+)?", value)
    return float(value) if is_real else value


def _character(entity: re.Match[str]) -> str:
    """The character of `&#233;`, `&#xe9;` or `&eacute;`. An unknown entity stays as it is."""
    decimal, hexadecimal, name = entity.groups()
    if name:
        code = name2codepoint.get(name, -1)
    else:
        code = int(decimal) if decimal else int(hexadecimal, 16)
    return chr(code) if 0 <= code < 0x110000 else entity[0]


def _error(cause: str, text: str, position: int) -> GraphFileError:
    return GraphFileError(f"bad GML: {cause}", line_at(text, position))
