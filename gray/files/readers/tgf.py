"""The Trivial Graph Format: lines `id label`, a line `#`, and lines `id id label`."""

import re
from collections.abc import Iterator

from gray.files.builder import GraphBuilder
from gray.files.errors import GraphFileError, excerpt
from gray.files.input_file import InputFile


def read(file: InputFile) -> Iterator[GraphBuilder]:
    builder, labels = GraphBuilder(directed=None), []
    lines = file.lines()
    for number, line in lines:
        if line[0] == "#":
            if builder.numbers or line == "#":
                break
            continue  # a comment above the first vertex
        name, label = _split_first_word(line)
        if name in builder.numbers:
            cause = f"the id {excerpt(name)} repeats; is the line '#' missing?"
            raise GraphFileError(cause, number)
        builder.add_vertex(name, number)
        labels.append(label)
    else:
        if not builder.numbers:
            raise GraphFileError("the file is empty")
        builder.notes.append("found no line '#', so all lines are vertices")
    for number, line in lines:
        if line[0] != "#":
            first, rest = _split_first_word(line)
            ends = first, _split_first_word(rest)[0]
            if not all(end in builder.numbers for end in ends):
                raise GraphFileError(f"{excerpt(line)} is no edge between two ids", number)
            builder.add_edge(ends[0], ends[1], number)
    builder.rename(labels)
    yield builder


def _split_first_word(line: str) -> tuple[str, str]:
    """The first word, which may be in quotes, and the rest."""
    found = re.match(r'(?:"([^"]+)"(?!\S)|(\S*))\s*(.*)', line)
    assert found  # each part may be empty
    return found[1] or found[2], found[3]


def matches(file: InputFile) -> bool:
    """Whether a lone `#` divides vertices from edges, and is no comment among edges."""
    divider = re.search(r"(?m)^#[ \t]*$", file.text)
    if not divider:
        return False
    above, below = file.text[: divider.start()], file.text[divider.end() :]
    if not above.strip() or above.lstrip().startswith("#"):
        return False
    vertices = [line.split() for line in above.split("\n") if line.strip()]
    edges = [line.split() for line in below.split("\n") if line.strip()]
    ids = [words[0] for words in vertices]
    known = set(ids)
    if len(known) < len(ids):
        return False
    # Where the label of a vertex is mostly the id of another, the lines above are edges too.
    sample = vertices[:99]
    like_edges = sum(len(w) > 1 and w[1] != w[0] and w[1] in known for w in sample)
    if 2 * like_edges >= len(sample):
        return False
    if not edges:
        return ids == [str(v) for v in range(1, len(ids) + 1)]
    return 2 * sum(len(words) > 1 and known.issuperset(words[:2]) for words in edges) > len(edges)
