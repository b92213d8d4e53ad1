"""LGL, as igraph writes it: a line `# vertex`, then a line `neighbour [weight]` for each edge."""

import re
from collections.abc import Iterator

from gray.files.builder import GraphBuilder
from gray.files.cells import is_number
from gray.files.errors import GraphFileError, excerpt
from gray.files.input_file import InputFile


def read(file: InputFile) -> Iterator[GraphBuilder]:
    builder, vertex = GraphBuilder(), None
    for number, line in file.lines():
        words = line.removeprefix("#").split()
        if line[0] == "#" and len(words) == 1:
            vertex = words[0]
            builder.add_vertex(vertex, number)
        elif line[0] != "#" and vertex and len(words) < 3 and all(map(is_number, words[1:])):
            builder.add_edge(vertex, words[0], number)
        else:
            cause = "expected LGL's '# VERTEX' or 'NEIGHBOUR [WEIGHT]'"
            raise GraphFileError(f"{cause}, found {excerpt(line)}", number)
    yield builder


def resembles(file: InputFile) -> bool:
    """Whether a text is sound LGL, and its comments are vertices more than they are words."""
    if not re.match(r"\s*+# \S++[ \t]*\n", file.text):
        return False
    try:
        builder = next(read(file))
    except GraphFileError:
        return False
    if any(u == v for u, v in builder.arcs):
        return False  # `# 1` is a comment above the edges of 1, such as `1 2`
    lines = [line.split() for _, line in file.lines()]
    vertices = {words[-1] for words in lines if words[0][0] == "#"}
    rows = [words for words in lines if words[0][0] != "#"]
    if any(words[0] in vertices for words in rows):
        return True
    # Rows of one word would be lone vertices, which is unlikely below such comments.
    are_all_numbers = bool(rows) and all(map(is_number, builder.numbers))
    return (len(vertices) > 1 or are_all_numbers) and all(len(words) == 1 for words in rows)
