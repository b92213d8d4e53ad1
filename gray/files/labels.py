"""From the labels in a file to vertices. Labels that differ stay different."""

import re
from unicodedata import normalize

from gray.files.errors import GraphFileError, excerpt
from gray.graphs.numbered import Vertex

# Python's limit on the digits that int() converts cannot be set below 640.
_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,599}")
_WHOLE_NUMBER = re.compile(r"^(\d+)(?:\.0*)?(?:e\+?0+)?$")  # 7, 7.0 or 7.0e+00
_MISSING = {"-", "na", "n/a", "nan", "none", "null"}


def as_vertices(labels: list[Vertex]) -> list[Vertex]:
    """Integers if all labels are plain integers and stay distinct as such; else the labels."""
    if all(type(label) is int or _PLAIN_INTEGER.fullmatch(str(label)) for label in labels):
        integers = list(map(int, labels))
        return integers if len(set(integers)) == len(labels) else labels
    if re.search("[\ud800-\udfff]", "".join(map(str, labels))):
        raise GraphFileError("a label holds half of a surrogate pair, which is not text")
    return labels


def notes_on_labels(labels: list[Vertex]) -> list[str]:
    """A note on the first labels that look like a mistake: two spellings, or NaN among numbers."""
    texts = [label for label in labels if type(label) is str]
    spellings: dict[str, str] = {}
    for text in texts:
        key = normalize("NFKC", text)
        if len(key) > 1:  # single letters such as a and A are often meant to differ
            key = _WHOLE_NUMBER.sub(r"\1", key.casefold().removesuffix("."))
        if (other := spellings.setdefault(key, text)) != text:
            pair = " and ".join(ascii(label[:40]) for label in (other, text))
            return [f"kept {pair} as two vertices, though they differ only in spelling"]
    words = [text for text in texts if not text.isdecimal()]
    if 0 < len(words) < len(texts) and all(word.casefold() in _MISSING for word in words):
        return [f"took {excerpt(words[0])} for a vertex, not for a missing value"]
    return []
