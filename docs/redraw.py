"""Redraw every file in docs/pictures: `python docs/redraw.py`.

It needs matplotlib, and for the screenshot of the page, playwright and a Chromium.
"""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from xml.etree import ElementTree

from playwright.sync_api import sync_playwright

from encoders import (
    BinaryTree,
    BinaryTrees,
    Bitstrings,
    Combinations,
    Compositions,
    DistinctPermutations,
    Permutations,
    SetPartitions,
    SignedPermutations,
    Subsets,
)
from gray import EliminationForests, GrayCode
from gray.drawing import draw

PICTURES = Path(__file__).parent / "pictures"
SVG = "http://www.w3.org/2000/svg"

FIGURES: dict[str, tuple[GrayCode[Any], str]] = {
    "sheet": (BinaryTrees(4), "sheet"),
    "wires": (Permutations(4), "chart"),
    "bits": (Bitstrings(5), "chart"),
    "combinations": (Combinations(6, 3), "chart"),
    "compositions": (Compositions(4, 3), "chart"),
    "partitions": (SetPartitions("abcd"), "chart"),
    "distinct": (DistinctPermutations("aabbc"), "chart"),
    "subsets": (Subsets("abcd"), "chart"),
    "cyclohedron": (EliminationForests([(1, 2), (2, 3), (3, 4), (4, 1)]), "flip-graph"),
    "ring": (SignedPermutations(3), "flip-graph"),
}


def panel(code: GrayCode[Any], kind: str, scratch: Path) -> tuple[ElementTree.Element, float]:
    """A figure as an element to put inside another SVG, and its width over its height."""
    draw(code, scratch / "panel.svg", kind=kind)
    root = ElementTree.parse(scratch / "panel.svg").getroot()
    root.remove(root.findall("{*}metadata")[0])
    for group in root.findall(".//{*}g"):
        group.attrib.pop("id", None)  # each figure numbers its groups from 1
    _, _, width, height = map(float, root.attrib["viewBox"].split())
    return root, width / height


def hero(scratch: Path) -> bytes:
    """A sheet above a chart, and a polytope beside them, on a white card."""
    sheet, sheet_ratio = panel(BinaryTrees(3), "sheet", scratch)
    chart, chart_ratio = panel(Permutations(4)[:14], "chart", scratch)
    solid, solid_ratio = panel(Permutations(4), "flip-graph", scratch)
    margin, column = 8.0, 580.0
    upper, lower = column / sheet_ratio, column / chart_ratio
    beside = (upper + lower) * solid_ratio
    width, height = round(column + beside + 2 * margin), round(upper + lower + 2 * margin)

    size = {"width": str(width), "height": str(height)}
    card = ElementTree.Element(f"{{{SVG}}}svg", size, viewBox=f"0 0 {width} {height}")
    ElementTree.SubElement(card, f"{{{SVG}}}rect", size, rx="14", fill="#ffffff")
    for element, box in (
        (sheet, (margin, margin, column, upper)),
        (chart, (margin, margin + upper, column, lower)),
        (solid, (margin + column, margin, beside, upper + lower)),
    ):
        for name, value in zip(("x", "y", "width", "height"), box, strict=True):
            element.set(name, f"{value:.1f}")
        card.append(element)
    ElementTree.register_namespace("", SVG)
    content: bytes = ElementTree.tostring(card, encoding="utf-8")
    return content + b"\n"


def screenshot(scratch: Path) -> bytes:
    """The page of the permutations of four items, at rank 2."""
    draw(Permutations(4), scratch / "page.html")
    installed = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=next(installed, None))
        page = browser.new_page(viewport={"width": 960, "height": 540}, device_scale_factor=1.5)
        page.goto((scratch / "page.html").as_uri())
        page.fill("#slider", "2")
        page.locator("#slider").blur()
        return page.screenshot()


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    for name, (code, kind) in FIGURES.items():
        draw(code, PICTURES / f"{name}.svg", kind=kind)
    tree = BinaryTree("(()())(())()")
    (PICTURES / "notebook.svg").write_text(f"{tree._repr_svg_()}\n", "utf-8")
    with TemporaryDirectory() as scratch:
        (PICTURES / "hero.svg").write_bytes(hero(Path(scratch)))
        (PICTURES / "page.png").write_bytes(screenshot(Path(scratch)))


if __name__ == "__main__":
    main()
