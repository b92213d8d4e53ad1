"""What `draw` writes, and what it refuses."""

import subprocess
import sys
from xml.etree import ElementTree

import matplotlib
import pytest
from matplotlib.figure import Figure

from encoders import BinaryTrees, Bitstrings, Combinations, Permutations
from gray import EliminationForests, Encoder, Forest
from gray.drawing import KINDS, draw
from gray.graphs.named import path, petersen

SIGNATURES = {
    "a.svg": b"<?xml",
    "a.png": b"\x89PNG\r\n",
    "a.pdf": b"%PDF-",
    "A.PDF": b"%PDF-",
    "a.html": b"<!DOCTYPE html>",
}


@pytest.mark.parametrize("name", SIGNATURES)
def test_the_extension_picks_the_format(name, tmp_path):
    result = draw(Permutations(2), tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(SIGNATURES[name])
    assert [file.name for file in tmp_path.iterdir()] == [name]
    assert result is None if name == "a.html" else isinstance(result, Figure)


@pytest.mark.parametrize("kind", KINDS)
def test_without_a_path_the_figure_shows_itself_in_a_notebook(kind):
    assert draw(Bitstrings(2), kind=kind)._repr_png_().startswith(SIGNATURES["a.png"])


@pytest.mark.parametrize("name", ["a.svg", "a.png", "a.pdf"])
def test_the_bytes_do_not_depend_on_the_users_style(name, tmp_path):
    file, code = tmp_path / name, BinaryTrees(2)
    draw(code, file, kind="flip-graph")
    plain = file.read_bytes()
    style = {"font.size": 30, "text.usetex": True, "savefig.bbox": "tight", "svg.fonttype": "path"}
    with matplotlib.rc_context(style):
        draw(code, file, kind="flip-graph")
        assert matplotlib.rcParams["font.size"] == 30
    assert file.read_bytes() == plain


def test_labels_stay_text_in_an_svg(tmp_path):
    labels = ["$x$", "<b>", "a&b", "Zürich", "\\frac"]
    draw(Permutations(labels)[:1], tmp_path / "a.svg")
    texts = {text.text for text in ElementTree.parse(tmp_path / "a.svg").findall(".//{*}text")}
    assert set(labels) <= texts


@pytest.mark.filterwarnings("error:Glyph")
def test_another_font_supplies_a_character_that_dejavu_lacks(caplog):
    script_a = "\N{MATHEMATICAL SCRIPT CAPITAL A}"  # in STIX, which comes with matplotlib
    figure = draw(Permutations([script_a]))
    figure._repr_png_()
    label = next(text for text in figure.axes[0].texts if text.get_text() == script_a)
    _, stand_in = label.get_fontfamily()
    assert not stand_in.startswith("Last Resort")
    assert not caplog.records


@pytest.mark.parametrize(
    ("code", "name", "kind", "message"),
    [
        (Permutations(3), "a.jpg", "sheet", r"a\.jpg' must end in \.svg, \.png, \.pdf or \.html"),
        (Permutations(3), "a", "sheet", "must end in"),
        (Permutations(3), "a.svg", "cube", "unknown kind 'cube': choose sheet, chart or flip"),
        (Permutations(3), "a.html", "chart", r"not as \.html"),
        (Permutations(3)[2:2], "a.svg", "sheet", "the slice is empty"),
        (BinaryTrees(3), "a.svg", "chart", "have a chart; draw a sheet"),
        (Permutations(6)[:201], "a.svg", "sheet", "holds 200 objects.*--start and --limit"),
        (Permutations(100), "a.svg", "sheet", "holds 30 objects.*--start and --limit"),
        (Combinations(4, 2), "a.svg", "sheet", "has none; draw a chart"),
        (Combinations(4, 2), "a.svg", "flip-graph", "has none; draw a chart"),
        (Combinations(2, 3), "a.html", None, "is empty"),
        (Bitstrings(11), "a.png", "chart", "holds 1,024 objects.*--start and --limit"),
        (Permutations(8), "a.html", "sheet", "holds 10,000 objects.*--start and --limit"),
        (EliminationForests(petersen()), "a.pdf", "sheet", "--start and --limit"),
        (EliminationForests(path(101))[:1], "a.svg", "sheet", "101 vertices.*limit is 100"),
        (Bitstrings(101)[:1], "a.svg", "chart", "101 entries.*limit is 100"),
        (Bitstrings(8)[:4], "a.svg", "flip-graph", "over 150 forests"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 11 else "",
)
def test_refusals_are_one_line_and_write_nothing(code, name, kind, message, tmp_path):
    with pytest.raises(ValueError, match=message) as refusal:
        draw(code, tmp_path / name, kind=kind)
    assert "\n" not in str(refusal.value)
    assert not any(tmp_path.iterdir())


def test_a_code_at_the_limit_is_drawn():
    assert draw(Bitstrings(10), kind="chart").axes[0].texts[-1].get_text().startswith("All 1,024")


def test_only_codes_are_drawn():
    with pytest.raises(TypeError, match="not list"):
        draw(list(Permutations(3)))


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(FileNotFoundError, match="absent"):
        draw(Permutations(1), tmp_path / "absent" / "a.svg")


class Undecodable(Encoder):
    def encode(self, obj):
        return Forest.from_ordering(self.graph, obj)

    def decode(self, forest):
        raise RuntimeError("broken")


@pytest.mark.parametrize("name", ["a.png", "a.html"])
def test_a_failure_leaves_the_file_untouched(name, tmp_path, monkeypatch):
    def half_saved(self, file, **options):
        file.write(b"half")
        raise RuntimeError("broken")

    monkeypatch.setattr(Figure, "savefig", half_saved)
    (tmp_path / name).write_text("earlier")
    with pytest.raises(RuntimeError, match="broken"):
        draw(Permutations(2) if name == "a.png" else Undecodable(["ab"]), tmp_path / name)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


WITHOUT_MATPLOTLIB = """
import sys
sys.modules["matplotlib"] = None
from encoders import BinaryTrees
from gray.drawing import draw

assert BinaryTrees(3)[0]._repr_svg_() and BinaryTrees(3)[0].pretty()
draw(BinaryTrees(3), sys.argv[1] + "/a.html")
try:
    draw(BinaryTrees(3), sys.argv[1] + "/a.svg")
except ImportError as error:
    print(error)
"""


def test_only_figures_need_matplotlib_and_they_say_how_to_get_it(tmp_path):
    command = [sys.executable, "-c", WITHOUT_MATPLOTLIB, tmp_path]
    assert 'pip install ".[plot]"' in subprocess.check_output(command, text=True, timeout=60)
    assert [file.name for file in tmp_path.iterdir()] == ["a.html"]
