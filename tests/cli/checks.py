"""What the tests of several commands check alike."""

import io
import json

import numpy as np


def assert_prints_moves(gray, command, code):
    """--moves gives the fields of `code.moves()` as JSON, as text and as a NumPy file."""
    words = [*command.split(), "--moves"]
    fields = [{name: getattr(move, name) for name in move.__match_args__} for move in code.moves()]
    verbs = [type(move).__name__.lower() for move in code.moves()]
    records = [{"move": verb, **own} for verb, own in zip(verbs, fields, strict=True)]
    assert [*map(json.loads, gray(*words, "--format=jsonl").lines)] == records
    assert gray(*words).lines == [" ".join(map(str, record.values())) for record in records]
    array = np.load(io.BytesIO(gray(*words, "--format=npy").data))
    for row, own in zip(array, fields, strict=True):
        assert [str(row[name]) for name in own] == [*map(str, own.values())]
