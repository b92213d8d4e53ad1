"""Node-link JSON, as networkx and D3 write it: one object, or several in a row or in a list."""

import json
import re
from collections.abc import Iterator
from typing import Any

from gray.files.draft import Draft
from gray.files.errors import GraphFileError, excerpt
from gray.files.source import Source, line_at
from gray.graphs.numbered import Vertex

_SPACE = re.compile(r"\s*")


def read(source: Source, format: str) -> Iterator[Draft]:
    text, position = source.text.rstrip(), 0
    while position < len(text):
        start = next(_SPACE.finditer(text, position)).end()
        try:
            value, position = json.JSONDecoder().raw_decode(text, start)
        except json.JSONDecodeError as error:
            raise GraphFileError(f"bad JSON: {error.msg}", error.lineno) from None
        except ValueError:
            raise GraphFileError("a number has too many digits", line_at(text, start)) from None
        for data in value if isinstance(value, list) and value else [value]:
            try:
                draft = _draft(data)
            except GraphFileError as error:
                raise GraphFileError(error.cause, line_at(text, start)) from None
            yield draft
    if not text:
        raise GraphFileError("the file is empty")


def _draft(data: Any) -> Draft:
    keys = [key for key in ("links", "edges") if isinstance(data, dict) and key in data]
    if len(keys) != 1 or not all(isinstance(data.get(key), list) for key in ("nodes", *keys)):
        raise GraphFileError('expected an object with the lists "nodes" and "links" or "edges"')
    key = keys[0]
    draft = Draft(directed=bool(data.get("directed")))
    for i, node in enumerate(data["nodes"]):
        label = _label(node.get("id", i) if isinstance(node, dict) else node, f"nodes[{i}]")
        if draft.add_vertex(label) != i:
            raise GraphFileError(f"nodes[{i}] repeats the id {excerpt(label)}")

    # D3 and early networkx name the ends by their position in "nodes".
    by_position = list(draft.numbers) if all(type(v) is str for v in draft.numbers) else []
    if any(str(v).isdecimal() for v in by_position):
        by_position = []  # the number 1 might then mean the id "1"
    for i, link in enumerate(data[key]):
        place = f"{key}[{i}]"
        pair = [link.get("source"), link.get("target")] if isinstance(link, dict) else link
        if not isinstance(pair, list) or len(pair) != 2 or None in pair:
            raise GraphFileError(f'{place} needs a "source" and a "target"')
        ends = [_label(end, place) for end in pair]
        u, v = (by_position[e] if type(e) is int and 0 <= e < len(by_position) else e for e in ends)
        for end in u, v:
            if end not in draft.numbers:
                raise GraphFileError(f"{place} ends at {excerpt(end)}, which is no node")
        draft.add_edge(u, v)
    return draft


def _label(value: object, place: str) -> Vertex:
    """An id as a vertex. `true` is none, for Python takes it for 1; nor is NaN."""
    if isinstance(value, list):
        return tuple(_label(item, place) for item in value)
    if type(value) not in (str, int, float) or value != value:
        raise GraphFileError(f"{place} has an id that is not a string, a number or a list")
    return value
