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
            continue
        name, label = _cut(line)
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
            first, rest = _cut(line)
            ends = first, _cut(rest)[0]
            if not all(end in builder.numbers for end in ends):
                raise GraphFileError(f"{excerpt(line)} is no edge between two ids", number)
            builder.add_edge(ends[0], ends[1], number)
    builder.rename(labels)
    yield builder


def _cut(line: str) -> tuple[str, str]:
    """The first word, which may be in quotes, and the rest."""
    found = re.match(r'(?:"([^"]+)"(?!\S)|(\S*))\s*(.*)', line)
    assert found  # each part may be empty
    return found[1] or found[2], found[3]


def matches(file: InputFile) -> bool:
    """Whether a lone `#` divides vertices from edges, and is no comment among edges."""
    divider = re.search(r"(?m)^#[ \t]*$", file.text)
    above = file.text[: divider.start()] if divider else ""
    if not divider or not above.strip() or "#" in above.lstrip()[:1]:
        return False
    vertices = [line.split() for line in above.split("\n") if line.strip()]
    edges = [line.split() for line in file.text[divider.end() :].split("\n") if line.strip()]
    names = [words[0] for words in vertices]
    known = set(names)
    linked = sum(words[1] in known - {words[0]} for words in vertices[:99] if len(words) > 1)
    if len(known) < len(names) or 2 * linked >= len(vertices[:99]):
        return False
    if not edges:
        return names == [str(v) for v in range(1, len(names) + 1)]
    return 2 * sum(len(ends) > 1 and known.issuperset(ends[:2]) for ends in edges) > len(edges)
