// The vowel chart: F2 falls to the right and F1 rises downward, as the tongue moves.

import {byId, svg} from "./dom.js";
import {choose, move, newGesture, onView, view} from "./draft.js";
import {bark, fromBark, label, line, scale} from "./plots.js";
import {say} from "./sound.js";

const [LEFT, RIGHT, TOP, BOTTOM] = [30, 356, 18, 294];
const LEAST_GAP_HZ = 50; // between two formants
const DIRECTIONS = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];
const chart = byId("chart");
const [axes, links, tokens] = [svg("g"), svg("g"), svg("g")];
const arrow = svg("marker", {id: "arrow", markerWidth: 6, markerHeight: 6, refX: 10, refY: 3, orient: "auto"}, svg("path", {d: "M0 0L6 3L0 6Z"}));
const dots = new Map(); // by segment: its element and formants
let f1, f2; // the ends of each axis, in Hz
let dragged = null;
let measured = [];

const x = (hz) => scale(bark(f2[1]), bark(f2[0]), LEFT, RIGHT)(bark(hz));
const y = (hz) => scale(bark(f1[0]), bark(f1[1]), TOP, BOTTOM)(bark(hz));
const within = (value, low, high) => Math.round(Math.min(Math.max(value, low), high));

function drawAxes(points) {
  const span = (at, low, high) => [Math.min(low, ...points.map((one) => one.hz[at])), Math.max(high, ...points.map((one) => one.hz[at]))];
  [f1, f2] = [span(0, 250, 820), span(1, 600, 2600)];
  axes.replaceChildren(
    ...[300, 400, 500, 600, 700, 800].flatMap((hz) => [line(LEFT, y(hz), RIGHT, y(hz)), label(LEFT - 5, y(hz) + 4, hz, "end")]),
    ...[800, 1000, 1500, 2000].flatMap((hz) => [line(x(hz), TOP, x(hz), BOTTOM), label(x(hz), TOP - 6, hz)]),
    label(RIGHT, TOP - 6, "F2", "end"),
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
  placeLabels();
  tokens.replaceChildren(...measured.map(({segment, hz: [one, two]}) => svg("path", {
    class: segment === view.segment ? "token own" : "token",
    d: `M${x(within(two, ...f2)) - 3} ${y(within(one, ...f1)) - 3}l6 6m0 -6l-6 6`,
  })));
}

/** Each label takes the nearest place beside its dot at which it covers least. It is a handle too. */
function placeLabels() {
  const boxes = [...dots.values()].map((dot) => [x(dot.hz[1]), y(dot.hz[0]), 4, 4]); // a centre, and half of each side
  const overlap = (a, b) => [0, 1].reduce((area, at) => area * Math.max(a[at + 2] + b[at + 2] - Math.abs(a[at] - b[at]), 0), 1);
  for (const dot of [...dots.values()].filter((one) => one.text.textContent).sort((a, b) => a.isPart - b.isPart)) {
    const [wide, high] = [3.5 * dot.text.textContent.length + 1, 7];
    const shifts = [1, 1.8].flatMap((far) => DIRECTIONS.map(([across, down]) => [far * across * (wide + 5), far * down * (high + 4)]));
    const box = (shift) => [x(dot.hz[1]) + shift[0], y(dot.hz[0]) + shift[1], wide, high];
    const cost = (shift) => {
      const own = box(shift);
      const isOutside = own[0] - wide < LEFT || own[0] + wide > RIGHT || own[1] - high < TOP || own[1] + high > BOTTOM;
      return 1000 * isOutside + boxes.reduce((sum, other) => sum + overlap(own, other), 0);
    };
    const best = shifts.reduce((a, b) => (cost(b) < cost(a) ? b : a));
    boxes.push(box(best));
    dot.text.setAttribute("x", best[0]);
    dot.text.setAttribute("y", best[1]);
  }
}

/** The vowels of the recordings. */
export function showMeasured(points) {
  measured = points;
  byId("measured-key").hidden = !points.length;
  if (f1) place();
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

/** A diphthong is named at its start. */
function newDot(point, isFirst) {
  const isPart = point.segment !== point.phoneme;
  const name = point.ipa === point.phoneme ? point.ipa : `${point.phoneme} ${point.ipa}`;
  const dot = {...point, isPart, text: svg("text", {}, isFirst && name)};
  const listeners = {onpointerdown: (event) => press(dot, event), onpointermove: drag, onpointerup: release, onpointercancel: release};
  dot.element = svg(
    "g",
    {class: isPart ? "point part" : "point", tabindex: 0, role: "button", ...listeners, onkeydown: (event) => type(dot, event)},
    svg("title", {}, point.segment),
    svg("circle", {r: isPart ? 3 : 4}),
    dot.text,
  );
  return dot;
}

onView(({points, segment}, isLatest) => {
  if (String([...dots.keys()]) !== String(points.map((point) => point.segment)) || !f1) {
    dots.clear();
    points.forEach((point, at) => dots.set(point.segment, newDot(point, point.phoneme !== points[at - 1]?.phoneme)));
    const elements = [...dots.values()].map((dot) => dot.element);
    chart.replaceChildren(arrow, axes, links, tokens, ...elements.sort((a, b) => b.classList.contains("part") - a.classList.contains("part")));
  }
  for (const point of points) {
    const dot = dots.get(point.segment);
    if (isLatest && dot !== dragged?.dot) Object.assign(dot, point);
    dot.element.setAttribute("aria-pressed", point.segment === segment);
  }
  // The chosen dot comes to the front. The others are moved, as moving it would end its drag and take its focus.
  const chosen = dots.get(segment)?.element;
  while (chosen?.nextSibling) chosen.before(chosen.nextSibling);
  if (!dragged) drawAxes(points);
  place();
});
