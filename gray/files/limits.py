"""How much a graph file may hold. Each limit is checked before the memory is spent."""

from gray.files.errors import GraphFileError

MAX_VERTICES = 2**20
MAX_EDGES = 5_000_000  # as a file lists them, with loops and repeats
MAX_BYTES = 2**27  # of an unpacked file, and of any text that is not read line by line
MAX_LINES = 10_000_000  # of such a text
MAX_CELLS = 25_000_000  # of a table or a dense matrix
MAX_LINE_LENGTH = 2**25  # of a streamed line; graph6 needs it for 20,000 vertices


def check(count: int, limit: int, what: str, line: int | None = None) -> None:
    """Refuse a count that is over its limit."""
    if count > limit:
        raise GraphFileError(f"{count:,} {what} are over the limit of {limit:,}", line)
