"""What the readers raise and warn, and the wording that they share."""


class GraphFileError(ValueError):
    """A graph file is broken, ambiguous or too large; `line` is None where no line is at fault.

    >>> print(GraphFileError("the vertex 9 is outside 1..5", 3, "house.gr"))
    house.gr, line 3: the vertex 9 is outside 1..5
    """

    def __init__(self, cause: str, line: int | None = None, file: str = "") -> None:
        super().__init__(cause, line, file)
        self.cause = cause
        self.line = line
        self.file = file

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.file, f"line {self.line}" if self.line else ""]))
        return f"{place}: {self.cause}" if place else self.cause


class GraphFileWarning(UserWarning):
    """Reading dropped loops or directions, or had to assume something."""


def excerpt(value: object) -> str:
    """A piece of the input, made short and printable for a message."""
    text = repr(value[:100] if isinstance(value, str) else value)
    return text if len(text) <= 50 else f"{text[:47]}..."


def option(format: str) -> str:
    """How to ask for a format, from the command and from Python."""
    return f'--input-format {format} (format="{format}")'


def question(doubt: str, format: str, line: int) -> GraphFileError:
    """The error for rows that may be an edge list, or in another format."""
    return GraphFileError(f"{doubt}; if so give {option(format)}, else {option('edgelist')}", line)


def quantity(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
