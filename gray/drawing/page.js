// Replays `data.steps`. Every forest, position and move was computed in Python.
"use strict";

const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const { markers, steps, radius } = data;
const last = steps.length - 1;
const ROOT = -1;
const MARGIN = 16;
const LARGEST_ZOOM = 3;
const still = matchMedia("(prefers-reduced-motion: reduce)");

let current = 0;
let animation = 0; // the pending animation frame
let timer = null; // the pending step, while playing

// Drawing

function add(parent, name, attributes) {
  const child = document.createElementNS(parent.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) child.setAttribute(key, value);
  return parent.appendChild(child);
}

function addLine(svg, [x1, y1], [x2, y2], attributes = {}) {
  add(svg, "line", { x1, y1, x2, y2, ...attributes });
}

function addMarker(svg, { label, colour, ink, width, hollow }, [x, y], attributes = {}) {
  const group = add(svg, "g", { transform: `translate(${x} ${y})`, ...attributes });
  const inset = hollow ? 0.9 : 0;
  add(group, "rect", {
    x: inset - width / 2,
    y: inset - radius,
    width: width - 2 * inset,
    height: 2 * (radius - inset),
    rx: radius - inset,
    fill: hollow ? "var(--white)" : colour,
    stroke: colour,
    "stroke-width": 2 * inset,
  });
  add(group, "text", { y: data.baseline, fill: hollow ? "var(--ink)" : ink }).textContent = label;
  return group;
}

function frame(svg, { width, height }) {
  const box = [-MARGIN, -MARGIN, width + 2 * MARGIN, height + 2 * MARGIN];
  svg.setAttribute("viewBox", box.join(" "));
  svg.style.maxWidth = `${LARGEST_ZOOM * box[2]}px`;
}

const between = (from, to, share) => from.map((value, i) => value + (to[i] - value) * share);

// Two entries that trade places swing to opposite sides, so that neither hides the other.
function swing(from, to, share) {
  const [x, y] = between(from, to, share);
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const out = (1.1 * radius * Math.sin(Math.PI * share)) / (Math.hypot(dx, dy) || 1);
  return [x + out * dy, y - out * dx];
}

// The two ends of the edge that rotates after a step, or nothing.
function turning({ rising, parents }) {
  return rising === null ? [] : [rising, parents[rising]];
}

function drawForest(from, to, share, pair) {
  const svg = element("forest");
  const at = markers.map((_, v) => between(from.at[v], to.at[v], share));
  if (pair.length && from !== to) {
    // The two ends are level at half time, so they step aside as far as they need to.
    const [u, v] = pair;
    const gap = (from.at[u][0] + to.at[u][0] - from.at[v][0] - to.at[v][0]) / 2;
    const lack = Math.max(0, (markers[u].width + markers[v].width) / 2 + 3 - Math.abs(gap));
    const aside = (gap < 0 ? -lack : lack) * 0.5 * Math.sin(Math.PI * share) ** 0.7;
    at[u][0] += aside;
    at[v][0] -= aside;
  }
  svg.replaceChildren();
  if (pair.length) addLine(svg, at[pair[0]], at[pair[1]], { class: "halo" });
  for (const v of pair) {
    const [[x, y], reach] = [at[v], markers[v].width / 2 - radius];
    addLine(svg, [x - reach, y], [x + reach, y], { class: "halo" });
  }
  markers.forEach((_, v) => {
    const [old, fresh] = [from.parents[v], to.parents[v]];
    if (old !== fresh && old !== ROOT) addLine(svg, at[v], at[old], { opacity: 1 - share });
    if (fresh !== ROOT) addLine(svg, at[v], at[fresh], { opacity: old === fresh ? 1 : share });
  });
  if (pair.length) addLine(svg, at[pair[0]], at[pair[1]], { class: "turning" });
  markers.forEach((marker, v) => addMarker(svg, marker, at[v]));
  graphMarkers.forEach((group, v) => group.classList.toggle("turning", pair.includes(v)));
}

// The positions that the move after a step changes. Where there is a forest, that shows the move.
function changing(index) {
  const { entries, move } = steps[index];
  if (data.graph || !move) return [];
  return [...entries.keys()].filter((i) => entries[i] !== steps[index + 1].entries[i]);
}

const place = (position) => [
  ((position % perRow) + 0.5) * pitch,
  (Math.floor(position / perRow) * 2.5 + 1) * radius,
];

function drawEntries(from, to, share, lit) {
  const svg = element("entries");
  const byWire = (step) =>
    new Map(
      step.entries.map((number, i) => [data.entries[number].wire, { marker: data.entries[number], at: place(i) }]),
    );
  const [before, after] = [byWire(from), byWire(to)];
  svg.replaceChildren();
  for (const [x, y] of lit.map(place)) {
    const reach = pitch / 2 - 1.25 * radius;
    addLine(svg, [x - reach, y], [x + reach, y], { class: "halo" });
  }
  for (const [wire, old] of before) {
    if (!after.has(wire)) addMarker(svg, old.marker, old.at, { opacity: 1 - share });
  }
  for (const [wire, fresh] of after) {
    const old = before.get(wire);
    if (!old) addMarker(svg, fresh.marker, fresh.at, { opacity: share });
    else addMarker(svg, (share < 0.5 ? old : fresh).marker, swing(old.at, fresh.at, share));
  }
}

// Stepping

function go(target) {
  const previous = current;
  current = Math.max(0, Math.min(last, target));
  const [from, to] = [steps[previous], steps[current]];
  element("rank").textContent = to.rank;
  element("caption").textContent = to.caption;
  element("move").textContent = to.move;
  element("onward").hidden = !to.move;
  element("slider").value = current;
  element("slider").setAttribute("aria-valuetext", `rank ${to.rank}: ${to.caption}`);
  element("back").disabled = current === 0;
  element("next").disabled = current === last;

  cancelAnimationFrame(animation);
  const adjacent = Math.abs(current - previous) === 1;
  const duration = adjacent && !still.matches ? 0.6 * element("speed").value : 0;
  const start = performance.now();
  const paint = () => {
    const elapsed = performance.now() - start;
    const moving = elapsed < duration;
    const share = moving ? (1 - Math.cos((Math.PI * elapsed) / duration)) / 2 : 1;
    const before = moving ? Math.min(previous, current) : current; // the move that is shown
    if (data.graph) drawForest(moving ? from : to, to, share, turning(steps[before]));
    drawEntries(moving ? from : to, to, share, changing(before));
    element("forest").setAttribute("aria-busy", moving);
    if (moving) animation = requestAnimationFrame(paint);
  };
  paint();
}

function pause() {
  clearTimeout(timer);
  timer = null;
  element("play").textContent = "Play";
}

function advance() {
  go(current === last ? 0 : current + 1);
  if (current === last) pause();
  else timer = setTimeout(advance, Number(element("speed").value));
}

function togglePlay() {
  if (timer !== null) return pause();
  element("play").textContent = "Pause";
  advance();
}

function jump(target) {
  pause();
  go(target);
}

const keys = {
  ArrowLeft: () => jump(current - 1),
  ArrowRight: () => jump(current + 1),
  ArrowUp: () => jump(current - 1),
  ArrowDown: () => jump(current + 1),
  Home: () => jump(0),
  End: () => jump(last),
  " ": togglePlay,
};

function onKey(event) {
  const { key, target } = event;
  if (!keys[key] || event.altKey || event.ctrlKey || event.metaKey) return;
  if (target.tagName === "SELECT" && key !== "ArrowLeft" && key !== "ArrowRight") return;
  if (target.tagName === "BUTTON" && key === " ") return; // that presses the button
  event.preventDefault();
  keys[key]();
}

// Setting up

function drawGraph() {
  const graph = element("graph");
  frame(graph, data.graph);
  frame(element("forest"), data.forest);
  for (const [u, v] of data.graph.edges) addLine(graph, data.graph.at[u], data.graph.at[v]);
  return markers.map((marker, v) => addMarker(graph, marker, data.graph.at[v]));
}

const graphMarkers = data.graph ? drawGraph() : [];
document.querySelector("main").classList.toggle("no-graph", !data.graph);

const longest = (measure) => steps.reduce((most, step) => Math.max(most, measure(step)), 1);
const positions = longest((step) => step.entries.length);
const pitch = Math.max(0, ...data.entries.map((entry) => entry.width)) + radius / 2;
const perRow = Math.min(positions, Math.max(1, Math.floor((26 * radius) / pitch)));
const rows = Math.ceil(positions / perRow);
frame(element("entries"), { width: perRow * pitch, height: (2.5 * rows - 0.5) * radius });
element("entries").toggleAttribute("hidden", !data.entries.length);
const captionSize = Math.min(data.entries.length ? 24 : 40, 460 / longest((step) => step.caption.length));
element("caption").style.setProperty("--size", `${Math.max(16, captionSize)}px`);

element("slider").max = last;
element("slider").disabled = element("play").disabled = last === 0;
element("slider").addEventListener("input", (event) => jump(Number(event.target.value)));
element("back").addEventListener("click", keys.ArrowLeft);
element("next").addEventListener("click", keys.ArrowRight);
element("play").addEventListener("click", togglePlay);
document.addEventListener("keydown", onKey);
go(0);
