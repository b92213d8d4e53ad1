"""The fonts of a figure. DejaVu comes with matplotlib; installed fonts supply what it lacks."""

from functools import cache

from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font


def font_for(text: str, size: float, bold: bool, prose: bool) -> FontProperties:
    """Labels are monospaced, and `prose` is not."""
    stand_ins = (_family_with(character) for character in text if not character.isascii())
    families = ["sans-serif" if prose else "monospace", *dict.fromkeys(filter(None, stand_ins))]
    return FontProperties(families, weight="bold" if bold else "normal", size=size)


@cache
def _family_with(character: str) -> str | None:
    installed = {font.name for font in fontManager.ttflist if font.style == "normal"}
    for family in ("DejaVu Sans", *sorted(installed)):
        if ord(character) in _characters_of(family):
            return family
    return None


@cache
def _characters_of(family: str) -> frozenset[int]:
    if family.startswith("Last Resort"):  # it has a box for every character
        return frozenset()
    try:
        return frozenset(get_font(findfont(FontProperties([family]))).get_charmap())
    except (OSError, RuntimeError):  # a damaged font
        return frozenset()
