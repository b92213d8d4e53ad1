"""Colours. No mark depends on its colour alone: each also has a label, a shape or a weight."""

INK = "#1b1f24"
MUTED = "#5f6873"
LINE = "#8d96a0"
FAINT = "#d5dae0"
PANEL = "#f4f6f8"
WHITE = "#ffffff"
HALO = "#ffe7a3"  # behind the edge that is about to rotate
PATH = "#d55e00"

# The colour-blind-safe set of Okabe and Ito, then four from Paul Tol's schemes.
_VERTICES = (
    *("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#333333"),
    *("#332288", "#999933", "#882255", "#bbbbbb"),
)


def colour_of(number: int) -> str:
    """The colour of the vertex with this number, counted from 0."""
    return _VERTICES[number % len(_VERTICES)]


def ink_on(colour: str) -> str:
    """Dark or white, whichever is easier to read on this colour."""
    # The relative luminance of sRGB, with its curve taken as a plain power.
    red, green, blue = ((level / 255) ** 2.2 for level in bytes.fromhex(colour[1:]))
    return INK if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.27 else WHITE
