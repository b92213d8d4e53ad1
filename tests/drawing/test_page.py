"""The page to step through, opened from a file in headless Chromium."""

import os
import shutil
from itertools import pairwise
from math import dist

import pytest

from encoders import (
    BinaryTrees,
    Bitstrings,
    Combinations,
    PartialPermutations,
    Permutations,
    Product,
    SignedPermutations,
)
from gray import EliminationForests, Encoder, Forest
from gray.drawing import draw
from gray.graphs.named import cycle

MARKUP = ["<script>", "</script>", "<!--", "<img src=x onerror=alert(1)>", "$data &amp;"]

# What a viewer sees. An edge is given by the labels at its ends, the upper one first.
SEEN = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const markers = (svg) => all(`${svg} g`).map((group) => {
    const { e: x, f: y } = group.transform.baseVal[0].matrix;
    return { x, y, label: group.textContent, colour: group.firstChild.getAttribute("stroke") };
  });
  const forest = markers("#forest");
  const edge = (line) => [1, 2]
    .map((i) => [line[`x${i}`].baseVal.value, line[`y${i}`].baseVal.value])
    .sort((a, b) => a[1] - b[1])
    .map(([x, y]) => forest.find((marker) => Math.hypot(marker.x - x, marker.y - y) < 0.01).label);
  const text = (id) => document.getElementById(id).textContent;
  return {
    forest,
    graph: markers("#graph"),
    entries: markers("#entries").sort((a, b) => a.y - b.y || a.x - b.x).map((m) => m.label),
    edges: all("#forest line:not([class])").map(edge),
    marked: all("#forest line.turning").map(edge),
    rank: text("rank"),
    caption: text("caption"),
    move: text("move"),
  };
}"""


@pytest.fixture(scope="module")
def browser(require):
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        require(False, "playwright")
    with sync_playwright() as playwright:
        installed = filter(
            None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
        )
        program = next(installed, playwright.chromium.executable_path)
        require(os.path.exists(program), "Chromium")
        browser = playwright.chromium.launch(executable_path=program, args=["--no-sandbox"])
        yield browser
        browser.close()


@pytest.fixture
def visit(browser, tmp_path):
    """visit(code) opens its page. It may ask for nothing but itself, and log no error."""
    context = browser.new_context(offline=True, reduced_motion="reduce")
    context.set_default_timeout(20_000)
    page, file = context.new_page(), tmp_path / "page.html"
    requests, complaints = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: complaints.append(error.message))
    page.on("console", lambda message: complaints.append(message.text))

    def visit(code, frozen=False):
        draw(code, file)
        if frozen:  # time passes only in page.clock.run_for
            page.clock.install(time=0)
        page.goto(file.as_uri())
        if frozen:
            page.clock.pause_at(3600)
        return page

    yield visit
    context.close()
    assert set(requests) == {file.as_uri()}
    assert complaints == []


def rank(page):
    return int(page.text_content("#rank"))


def steps(page, code):
    """What is seen at each step, beside the engine's object and its next move."""
    for obj, move in zip(code, [*code.moves(), None], strict=True):
        seen = page.evaluate(SEEN)
        assert seen["move"] == str(move or "")
        yield seen, obj, move
        page.keyboard.press("ArrowRight")


class Words(Encoder):
    def encode(self, word):
        return Forest.from_ordering(self.graph, word)

    def decode(self, forest):
        return "".join(filter(str.isalpha, str(forest)))


@pytest.mark.parametrize(
    "code",
    [
        BinaryTrees(4)[11:2:-1],
        EliminationForests(cycle(4))[:9],
        EliminationForests([(1, 2), (2, 3), (4, 5)]),
        Words(["ab", "ac", "bc"]),
    ],
    ids=["reversed", "cycle", "disconnected", "encoder"],
)
def test_each_step_shows_the_engines_forest(visit, code):
    for seen, obj, move in steps(visit(code), code):
        parent = code.encode(obj).parent
        assert seen["caption"] == str(obj)
        assert sorted(seen["edges"]) == sorted(
            [str(parent[v]), str(v)] for v in parent if parent[v]
        )
        assert seen["marked"] == ([[str(move.parent), str(move.child)]] if move else [])
        in_forest, in_graph = (
            {b["label"]: b["colour"] for b in seen[k]} for k in ("forest", "graph")
        )
        assert in_forest == in_graph
        assert len(set(in_graph.values())) == len(parent)


@pytest.mark.parametrize(
    "code",
    [Permutations(0), Bitstrings(3), PartialPermutations(2), SignedPermutations(2)],
    ids=repr,
)
def test_each_step_shows_the_engines_tuple(visit, code):
    for i, (seen, obj, _) in enumerate(steps(visit(code), code)):
        assert (seen["rank"], seen["entries"]) == (str(i), [str(entry) for entry in obj])
        assert seen["caption"].replace(" ", "") == ("".join(seen["entries"]) or "ε")


@pytest.mark.parametrize("code", [Product(2, repeat=2), Combinations(4, 2), Permutations(3, 2)])
def test_a_code_without_a_graph_shows_its_tuple_and_what_is_about_to_change(visit, code):
    page = visit(code)
    assert page.is_hidden("#forest")
    for seen, obj, move in steps(page, code):
        assert seen["entries"] == seen["caption"].split() == [str(entry) for entry in obj]
        after = move.apply(obj) if move else obj
        changing = sum(a != b for a, b in zip(obj, after, strict=True))
        assert page.locator("#entries .halo").count() == changing


def test_keys_buttons_and_slider(visit):
    page = visit(Permutations(4))
    assert page.is_disabled("#back")
    for key, reached in [
        ("ArrowLeft", 0),
        ("ArrowRight", 1),
        ("ArrowDown", 2),
        ("ArrowUp", 1),
        ("End", 23),
        ("ArrowRight", 23),
        ("ArrowLeft", 22),
        ("Home", 0),
    ]:
        page.keyboard.press(key)
        assert (rank(page), page.input_value("#slider")) == (reached, str(reached))
    for button, reached in [("#next", 1), ("#next", 2), ("#back", 1)]:
        page.click(button)
        assert rank(page) == reached
    page.fill("#slider", "17")
    assert page.text_content("#caption") == " ".join(map(str, Permutations(4)[17]))
    page.press("#slider", "ArrowRight")
    assert rank(page) == 18


def test_play_pauses_stops_at_the_end_and_starts_again(visit):
    page = visit(Permutations(3), frozen=True)
    page.keyboard.press("Space")
    page.clock.run_for(1000)
    assert (rank(page), page.text_content("#play")) == (2, "Pause")
    page.click("#play")
    page.clock.run_for(5000)
    assert (rank(page), page.text_content("#play")) == (2, "Play")
    page.select_option("#speed", label="fast")
    page.click("#play")
    page.clock.run_for(1000)
    assert (rank(page), page.text_content("#play")) == (5, "Play")
    assert page.is_disabled("#next")
    page.click("#play")
    assert rank(page) == 0


def test_a_rotation_is_animated_and_its_ends_pass_each_other(visit):
    code = PartialPermutations(3)[1:3]
    page = visit(code, frozen=True)
    page.emulate_media(reduced_motion="no-preference")
    page.keyboard.press("ArrowRight")
    scenes = []
    for _ in range(12):
        scenes.append(
            {
                marker["label"]: (marker["x"], marker["y"])
                for marker in page.evaluate(SEEN)["forest"]
            }
        )
        page.clock.run_for(60)
    heights = [scene["2"][1] for scene in scenes]
    assert heights == sorted(heights, reverse=True)
    assert len(set(heights)) > 6
    assert min(dist(scene["2"], scene["•"]) for scene in scenes) >= 20
    assert page.get_attribute("#forest", "aria-busy") == "false"


def test_ranks_are_exact_beyond_53_bits(visit):
    page = visit(Permutations(25)[10**24 : 10**24 + 2])
    page.keyboard.press("End")
    assert rank(page) == 10**24 + 1


@pytest.mark.parametrize(
    "code",
    [Permutations(MARKUP)[:2], EliminationForests(pairwise(MARKUP))[:2]],
    ids=["items", "vertices"],
)
def test_labels_stay_text(visit, code):
    page = visit(code)
    for seen, _, _ in steps(page, code):
        assert sorted(marker["label"] for marker in seen["forest"]) == sorted(MARKUP)
        assert all(label in seen["caption"] for label in MARKUP)
    assert page.locator("script").count() == 2
    assert page.locator("img").count() == 0


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (375, 667), (667, 375)])
def test_everything_fits_the_screen(visit, width, height):
    page = visit(SignedPermutations(3))
    page.set_viewport_size({"width": width, "height": height})
    for selector in ("html", "#caption"):
        overflow = "e => [e.scrollWidth - e.clientWidth, e.scrollHeight - e.clientHeight]"
        assert page.eval_on_selector(selector, overflow) == [0, 0]
    assert page.locator("#forest").bounding_box()["height"] > 120
