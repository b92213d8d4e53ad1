"""What the readers raise and warn, and two helpers for their messages."""


class GraphFileError(ValueError):
    """A graph file is broken, ambiguous or too large.

    Each parameter is also an attribute.

    Parameters
    ----------
    cause : str
        What is wrong and, where an option or an edit would settle it, what to do.
    line : int, optional
        The line at fault, from 1. It is None where no line is, as in a damaged gzip.
    file : str, optional
        The name of the file.

    Examples
    --------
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
    """Reading a graph dropped loops or directions, or had to assume something.

    A file gets at most one, which lists all that applies.
    """


def excerpt(value: object) -> str:
    """A piece of the input, made short and printable for a message."""
    text = repr(value[:100] if isinstance(value, str) else value)
    return text if len(text) <= 50 else f"{text[:47]}..."


def quantity(count: int, noun: str) -> str:
    """A number with its noun, as in "1 edge" and "1,200 edges"."""
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"
