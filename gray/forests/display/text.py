"""Labels: made safe to show, measured and wrapped.

Labels are set in a monospaced font, so their width is known without a renderer and is the same
in a figure, a notebook and a browser. All lengths in pictures are in points, with y downwards.
"""

import re
import unicodedata

MONOSPACE = ("DejaVu Sans Mono", "Menlo", "Consolas", "monospace")
BASELINE = 0.36  # how far the baseline lies below the middle of a digit, in ems

_ADVANCE = 0.61  # the width of one character, in ems
_END_OF_ALPHABETS = 0x500  # beyond Cyrillic, a wider font may stand in


def shown(value: object, most: int = 60) -> str:
    """A value as one printable line. One of over `most` characters loses its middle."""
    text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(value))
    if len(text) <= most:
        return text
    return f"{text[: most // 2]}…{text[-(most // 2 - 1) :]}"


def width_of(text: str, size: float) -> float:
    """An upper bound on the width of a line."""
    cells = (1 if ord(c) < _END_OF_ALPHABETS else 2 for c in text if not unicodedata.combining(c))
    return sum(cells) * _ADVANCE * size


def wrapped(text: str, size: float, room: float) -> list[str]:
    """Lines no wider than `room`, broken after a space, comma or bracket if possible."""
    lines = [""]
    for word in re.findall(r"[^ ,(]*[ ,(]|[^ ,(]+", text):
        for piece in [word] if width_of(word, size) <= room else word:
            if lines[-1] and width_of(lines[-1] + piece.rstrip(), size) > room:
                lines.append("")
            lines[-1] += piece
    return [line.rstrip() for line in lines]
