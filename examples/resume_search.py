"""A search that resumes from a saved rank, then runs on all cores.

Ten jobs share one machine; in which order are they least late in total? A rank is all that the
search needs to save, and a slice is all that a worker needs to get.
"""

import json
import tempfile
from pathlib import Path

import numpy as np

from encoders import Permutations
from gray import GrayCode, map_reduce

HOURS = np.array([7, 3, 9, 4, 6, 2, 8, 5, 11, 1])
DUE = np.array([30, 41, 12, 9, 26, 35, 19, 14, 38, 22])
ORDERS = Permutations(range(len(HOURS)))


def least_late(part: GrayCode[tuple[int, ...]]) -> tuple[int, list[int]]:
    best = []
    for orders in part.batches():
        late = np.maximum(HOURS[orders].cumsum(axis=1) - DUE[orders], 0).sum(axis=1)
        best.append((int(late.min()), orders[late.argmin()].tolist()))
    return min(best)


def begin(checkpoint: Path, stop: int) -> None:
    checkpoint.write_text(json.dumps({"rank": stop, "best": least_late(ORDERS[:stop])}))


def finish(checkpoint: Path) -> tuple[int, list[int]]:
    saved = json.loads(checkpoint.read_text())
    late, order = saved["best"]
    return min((late, order), map_reduce(ORDERS[saved["rank"] :], least_late, min))


if __name__ == "__main__":  # workers import this file, and must not start a search of their own
    with tempfile.TemporaryDirectory() as folder:
        checkpoint = Path(folder, "search.json")
        begin(checkpoint, stop=500_000)
        print("saved", checkpoint.read_text())
        late, order = finish(checkpoint)
        print(f"the order {order} is {late} hours late in total")
