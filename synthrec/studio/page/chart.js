// The vowel chart: F2 falls to the right and F1 rises downward, as the tongue moves.

import {byId, svg} from "./dom.js";
import {choose, move, newGesture, onView, view} from "./draft.js";
import {bark, fromBark, label, line, scale} from "./plots.js";
import {say} from "./sound.js";

const [LEFT, RIGHT, TOP, BOTTOM] = [36, 474, 20, 334];
const LEAST_GAP_HZ = 50; // between two formants
const chart = byId("chart");
const [axes, links] = [svg("g"), svg("g")];
const arrow = svg("marker", {id: "arrow", markerWidth: 6, markerHeight: 6, refX: 12, refY: 3, orient: "auto"}, svg("path", {d: "M0 0L6 3L0 6Z"}));
const dots = new Map(); // by segment: its element and formants
let f1, f2; // the ends of each axis, in Hz
let dragged = null;

const x = (hz) => scale(bark(f2[1]), bark(f2[0]), LEFT, RIGHT)(bark(hz));
const y = (hz) => scale(bark(f1[0]), bark(f1[1]), TOP, BOTTOM)(bark(hz));
const within = (value, low, high) => Math.round(Math.min(Math.max(value, low), high));

function drawAxes(points) {
  const span = (at, low, high) => [Math.min(low, ...points.map((one) => one.hz[at])), Math.max(high, ...points.map((one) => one.hz[at]))];
  [f1, f2] = [span(0, 230, 850), span(1, 600, 2650)];
  axes.replaceChildren(
    ...[300, 400, 500, 600, 700, 800].flatMap((hz) => [line(LEFT, y(hz), RIGHT, y(hz)), label(LEFT - 5, y(hz) + 4, hz, "end")]),
    ...[800, 1000, 1500, 2000, 2500].flatMap((hz) => [line(x(hz), TOP, x(hz), BOTTOM), label(x(hz), TOP - 6, hz)]),
    label(RIGHT, TOP - 6, "F2, Hz", "end"),
    label(LEFT - 5, TOP + 12, "F1", "end"),
  );
}

function place() {
  const lines = [];
  let last = null;
  for (const dot of dots.values()) {
    const [[one, two], [oldOne, oldTwo]] = [dot.hz, dot.saved];
    const isMoved = one !== oldOne || two !== oldTwo;
    dot.element.setAttribute("transform", `translate(${x(two)} ${y(one)})`);
    dot.element.setAttribute("aria-label", `${dot.segment}: F1 ${one}, F2 ${two} Hz`);
    dot.element.classList.toggle("moved", isMoved);
    if (isMoved) lines.push(line(x(oldTwo), y(oldOne), x(two), y(one), "trail"));
    if (last?.phoneme === dot.phoneme) lines.push(line(x(last.hz[1]), y(last.hz[0]), x(two), y(one), "glide"));
    last = dot;
  }
  links.replaceChildren(...lines);
}

function moveTo(dot, one, two, gesture) {
  one = within(one, f1[0], Math.min(f1[1], dot.hz[2] - 2 * LEAST_GAP_HZ));
  two = within(two, Math.max(f2[0], one + LEAST_GAP_HZ), Math.min(f2[1], dot.hz[2] - LEAST_GAP_HZ));
  dot.hz = [one, two, dot.hz[2]];
  place();
  move({"Formants: F1": one, "Formants: F2": two}, gesture);
}

function pointer(event) {
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(chart.getScreenCTM().inverse());
}

function press(dot, event) {
  const at = pointer(event);
  dot.element.setPointerCapture(event.pointerId);
  dragged = {dot, gesture: newGesture(), from: at, offset: [x(dot.hz[1]) - at.x, y(dot.hz[0]) - at.y], hasMoved: false};
  choose({segment: dot.segment});
}

function drag(event) {
  if (!dragged) return;
  const at = pointer(event);
  dragged.hasMoved ||= Math.hypot(at.x - dragged.from.x, at.y - dragged.from.y) > 3;
  if (!dragged.hasMoved) return;
  const one = fromBark(scale(TOP, BOTTOM, bark(f1[0]), bark(f1[1]))(at.y + dragged.offset[1]));
  const two = fromBark(scale(LEFT, RIGHT, bark(f2[1]), bark(f2[0]))(at.x + dragged.offset[0]));
  moveTo(dragged.dot, one, two, dragged.gesture);
}

function release() {
  if (dragged) say({phoneme: dragged.dot.phoneme});
  dragged = null;
}

function type(dot, event) {
  const step = {ArrowUp: [-10, 0], ArrowDown: [10, 0], ArrowLeft: [0, 20], ArrowRight: [0, -20]}[event.key];
  if (!step && event.key !== "Enter" && event.key !== " ") return;
  event.preventDefault();
  if (view.segment !== dot.segment) choose({segment: dot.segment});
  if (!step) return void say({phoneme: dot.phoneme});
  const times = event.shiftKey ? 5 : 1;
  if (!event.repeat) dot.gesture = newGesture();
  moveTo(dot, dot.hz[0] + times * step[0], dot.hz[1] + times * step[1], dot.gesture);
}

function newDot(point) {
  const [dot, isPart] = [{...point}, point.segment !== point.phoneme];
  const listeners = {onpointerdown: (event) => press(dot, event), onpointermove: drag, onpointerup: release, onpointercancel: release};
  dot.element = svg(
    "g",
    {class: isPart ? "point part" : "point", tabindex: 0, role: "button", ...listeners, onkeydown: (event) => type(dot, event)},
    svg("title", {}, point.segment),
    svg("circle", {r: isPart ? 8 : 11.5}),
    svg("text", {}, point.phoneme),
  );
  return dot;
}

onView(({points, segment}, isLatest) => {
  if (String([...dots.keys()]) !== String(points.map((point) => point.segment)) || !f1) {
    dots.clear();
    points.forEach((point) => dots.set(point.segment, newDot(point)));
    const elements = [...dots.values()].map((dot) => dot.element);
    chart.replaceChildren(arrow, axes, links, ...elements.sort((a, b) => b.classList.contains("part") - a.classList.contains("part")));
  }
  for (const point of points) {
    const dot = dots.get(point.segment);
    if (isLatest && dot !== dragged?.dot) Object.assign(dot, point);
    dot.element.setAttribute("aria-pressed", point.segment === segment);
  }
  if (!dragged) drawAxes(points);
  place();
});
