"""LGL, as igraph writes it: a line `# vertex`, then a line `neighbour [weight]` for each edge."""

import re
from collections.abc import Iterator

from gray.files.cells import is_number
from gray.files.draft import Draft
from gray.files.errors import GraphFileError, excerpt
from gray.files.source import Source


def read(source: Source) -> Iterator[Draft]:
    draft, vertex = Draft(), None
    for number, line in source.lines():
        words = line.removeprefix("#").split()
        if line[0] == "#" and len(words) == 1:
            vertex = words[0]
            draft.add_vertex(vertex, number)
        elif line[0] != "#" and vertex and len(words) < 3 and all(map(is_number, words[1:])):
            draft.add_edge(vertex, words[0], number)
        else:
            cause = "expected LGL's '# VERTEX' or 'NEIGHBOUR [WEIGHT]'"
            raise GraphFileError(f"{cause}, found {excerpt(line)}", number)
    yield draft


def resembles(source: Source) -> bool:
    """Whether a text is sound LGL, and its comments are vertices more than they are words."""
    if not re.match(r"\s*+# \S++[ \t]*\n", source.text):
        return False
    try:
        draft = next(read(source))
    except GraphFileError:
        return False
    lines = [line.split() for _, line in source.lines()]
    heads = {words[-1] for words in lines if words[0][0] == "#"}
    rows = [words for words in lines if words[0][0] != "#"]
    if any(u == v for u, v in draft.arcs):
        return False  # `# 1` above the edges of 1
    alike = len(heads) > 1 or (bool(rows) and all(map(is_number, draft.numbers)))
    return (alike and all(len(words) == 1 for words in rows)) or any(w[0] in heads for w in rows)
