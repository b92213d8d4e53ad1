"""How objects and moves are printed. Users store these forms, and `parsing` reads them back."""

import re
import sys
from collections.abc import Callable
from functools import lru_cache

from gray import Flip, Rotation
from gray.cli.options import OutputFormat
from gray.forests.lines import Style, integer_style
from gray.forests.parents import ROOT
from gray.graphs.numbered import NumberedGraph, Vertex
from gray.layouts.forests import ForestLayout, TreeLayout
from gray.layouts.layout import Layout

_MOVES_KEPT = 2**16

# Text that a spreadsheet leaves alone starts with a letter, and is no truth value and no date.
_MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_LEFT_ALONE = rf"(?i)(?!(?:true|false)$|(?:{_MONTH})[a-z]*[-/. ]?\d)[^\W\d_]"


def is_spaced(layout: Layout) -> bool:
    """Bits stand side by side, and other entries apart."""
    return layout.kinds != (Flip,)


def style_of(layout: Layout, format: OutputFormat) -> Style:
    width, itemsize = layout.width, layout.itemsize
    if not isinstance(layout, ForestLayout):
        style = integer_style(width, itemsize, layout.numbers, padded=layout.pad is not None)
        if format is OutputFormat.jsonl:
            return style._replace(opening="[", separator=", ", closing="]")
        return style._replace(
            separator="," if format is OutputFormat.csv else " " * is_spaced(layout)
        )
    graph = layout.graph
    style = Style("cells", width, itemsize, order=graph.display_order, lowest=ROOT)
    if format is OutputFormat.jsonl:
        return style._replace(
            words=[*label_words(graph, format), "null"],
            keys=[f"{as_json(key)}: " for key in json_keys(graph)],
            opening="{",
            separator=", ",
            closing="}",
        )
    if format is OutputFormat.csv:
        return style._replace(words=[*label_words(graph, format), ""], separator=",")
    if isinstance(layout, TreeLayout):
        return style._replace(kind="brackets", lowest=0)
    return style._replace(kind="nested", words=graph.names, lowest=0)


def move_writer(layout: Layout, format: OutputFormat) -> Callable[[memoryview], bytes]:
    """From records to lines: `swap 1`, `swap,1` or `{"move": "swap", "position": 1}`."""
    record, kinds = layout.record, {kind.kind: kind for kind in layout.kinds}
    names, unpack = [field.name for field in record.fields], record.format.unpack
    labels = label_words(layout.graph, format) if layout.graph and Rotation in layout.kinds else []

    @lru_cache(_MOVES_KEPT)
    def line(*words: int) -> bytes:
        data = b"".join(word.to_bytes(min(record.size, 8), sys.byteorder) for word in words)
        values = dict(zip(names, unpack(data), strict=True))
        kind = kinds[values["kind"]] if "kind" in values else layout.kinds[0]
        name, fields = kind.__name__.lower(), {key: values[key] for key in kind.__match_args__}
        if kind is Rotation:
            name, fields = "rotate", {key: labels[v] for key, v in fields.items()}
        if format is OutputFormat.jsonl:
            pairs = "".join(f', "{key}": {value}' for key, value in fields.items())
            return f'{{"move": "{name}"{pairs}}}\n'.encode()
        separator = "," if format is OutputFormat.csv else " "
        return separator.join([name, *map(str, fields.values())]).encode() + b"\n"

    def lines(records: memoryview) -> bytes:
        words = iter(records.cast({1: "B", 2: "H", 4: "I"}.get(record.size, "Q")))  # type: ignore[call-overload]
        return b"".join(map(line, *[words] * max(record.size // 8, 1)))

    return lines


def label_words(graph: NumberedGraph, format: OutputFormat) -> list[str]:
    if format is OutputFormat.jsonl:
        return [as_json(label) for label in graph.labels]
    if format is OutputFormat.csv:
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
    import json

    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if text.isprintable() else json.dumps(value, default=str)


def csv_cell(label: Vertex) -> str:
    """A leading apostrophe keeps a spreadsheet from taking a label for a formula or a number."""
    text = str(label)
    is_number = isinstance(label, int) and abs(label) < 10**15  # beyond, digits are rounded off
    return text if is_number or re.match(_LEFT_ALONE, text) else f"'{text}"
