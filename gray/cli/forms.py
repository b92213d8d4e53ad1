"""How objects and moves are printed. Users store these forms, and `parsing` reads them back."""

import dataclasses
import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from encoders import BinaryTrees, Bitstrings
from gray import Encoder, GrayCode, Rotation
from gray.cli.options import Format
from gray.codes.rows import row_format
from gray.engine.text import Style
from gray.forests.parents import ROOT
from gray.graphs.numbered import NumberedGraph, Vertex

# Text that a spreadsheet leaves alone starts with a letter, and is no truth value and no date.
_MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_LEFT_ALONE = rf"(?i)(?!(?:true|false)$|(?:{_MONTH})[a-z]*[-/. ]?\d)[^\W\d_]"


def style_of(code: Encoder[Any], format: Format) -> Style:
    width, itemsize = row_format(code)
    layout, graph = code._layout, code._listing.graph
    if layout is not None:
        lowest = -layout.largest * layout.signed
        words = [*map(str, [*range(layout.largest + 1), *range(lowest, 0)])]
        style = Style("cells", width, itemsize, words, padded=layout.padded, lowest=lowest)
        if format is Format.jsonl:
            return style._replace(opening="[", separator=", ", closing="]")
        spaced = "" if isinstance(code, Bitstrings) else " "
        return style._replace(separator="," if format is Format.csv else spaced)
    style = Style("cells", width, itemsize, order=graph.display_order, lowest=ROOT)
    if format is Format.jsonl:
        return style._replace(
            words=[*label_words(graph, format), "null"],
            keys=[f"{as_json(key)}: " for key in json_keys(graph)],
            opening="{",
            separator=", ",
            closing="}",
        )
    if format is Format.csv:
        return style._replace(words=[*label_words(graph, format), ""], separator=",")
    if isinstance(code, BinaryTrees):
        return style._replace(kind="brackets", lowest=0)
    return style._replace(kind="nested", words=graph.names, lowest=0)


def move_lines(code: GrayCode[Any], format: Format) -> Iterator[str]:
    """`swap 1`, `swap,1` or `{"move": "swap", "position": 1}` for each move."""
    listing, layout = code._whole._listing, code._whole._layout
    for run in code._runs():
        cursor = listing.cursor(run, layout)
        if layout is None:
            line = _move_line("rotate", {"parent": "%s", "child": "%s"}, format)
            rotations = cursor.rotations(Rotation(None, None), label_words(listing.graph, format))
            return (line % (move.parent, move.child) for move in rotations)
        table: list[Any] = [*layout.moves()]
        return cursor.moves(
            [_move_line(type(m).__name__.lower(), dataclasses.asdict(m), format) for m in table]
        )
    return iter(())


def _move_line(name: str, fields: Mapping[str, object], format: Format) -> str:
    if format is Format.jsonl:
        pairs = "".join(f', "{key}": {value}' for key, value in fields.items())
        return f'{{"move": "{name}"{pairs}}}\n'
    return ("," if format is Format.csv else " ").join([name, *map(str, fields.values())]) + "\n"


def label_words(graph: NumberedGraph, format: Format) -> list[str]:
    if format is Format.jsonl:
        return [as_json(label) for label in graph.labels]
    if format is Format.csv:
        cells = map(csv_cell, graph.labels)
        return [
            '"{}"'.format(c.replace('"', '""')) if re.search(r'[",;\s]', c) else c for c in cells
        ]
    return graph.names


def json_keys(graph: NumberedGraph) -> list[str]:
    """The labels as text; with their quotes if that alone tells `"1"` from `1`."""
    keys = [str(label) for label in graph.labels]
    return keys if len(set(keys)) == len(keys) else graph.names


def as_json(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if text.isprintable() else json.dumps(value, default=str)


def csv_cell(label: Vertex) -> str:
    """A leading apostrophe keeps a spreadsheet from taking a label for a formula or a number."""
    text = str(label)
    is_number = isinstance(label, int) and abs(label) < 10**15  # beyond, digits are rounded off
    return text if is_number or re.match(_LEFT_ALONE, text) else f"'{text}"
