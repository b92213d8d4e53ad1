"""The fonts of a figure. DejaVu comes with matplotlib; installed fonts supply what it lacks."""

from functools import cache

from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.ft2font import FT2Font

_NORMAL, _BOLD = 400, 700


def font_for(text: str, size: float, bold: bool, prose: bool) -> FontProperties:
    """Labels are monospaced, and `prose` is not. Text is bold only if all its fonts can be."""
    found = (_family_with(character) for character in text if not character.isascii())
    fallbacks = list(dict.fromkeys(filter(None, found)))
    weight = "bold" if bold and all(name in _files(_BOLD) for name in fallbacks) else "normal"
    families = ["sans-serif" if prose else "monospace", *fallbacks]
    return FontProperties(family=families, weight=weight, size=size)


@cache
def _family_with(character: str) -> str | None:
    files = _files(_NORMAL)
    for family in sorted(files, key=lambda name: (name != "DejaVu Sans", name)):
        if ord(character) in _characters_of(files[family]):
            return family
    return None


@cache
def _files(weight: int) -> dict[str, str]:
    """The file of each installed family that has an upright font of this weight."""
    return {
        font.name: font.fname
        for font in fontManager.ttflist
        if (font.style, font.stretch, font.weight) == ("normal", "normal", weight)
        and not font.name.startswith("Last Resort")  # it has a box for every character
    }


@cache
def _characters_of(file: str) -> frozenset[int]:
    try:
        return frozenset(FT2Font(file).get_charmap())
    except (OSError, RuntimeError):  # removed or damaged since matplotlib listed it
        return frozenset()
