// The sliders of the chosen segment and of the source, each with a field for its number.

import {byId, html, isPointerDown, pointerReleased} from "./dom.js";
import {act, move, newGesture, onView} from "./draft.js";

const rows = new Map(); // by a slider's name
let layout = "";

function newRow(slider) {
  const row = {slider, gesture: null, isKeyHeld: false, isTyped: false};
  row.range = html("input", {type: "range", "aria-label": slider.name, step: slider.step});
  row.field = html("input", {class: "number", inputmode: "decimal", "aria-label": `${slider.name} in ${slider.unit}`});
  row.show = (value) => {
    const text = value === row.slider.off ? "off" : String(value);
    if (!row.isTyped) row.field.value = text;
    row.range.setAttribute("aria-valuetext", text === "off" ? text : `${text} ${slider.unit}`);
  };

  // A drag is one gesture, and so is a key for as long as it is held.
  row.range.oninput = () => {
    row.show(row.range.valueAsNumber);
    move({[slider.name]: row.range.valueAsNumber}, (row.gesture ??= newGesture()));
  };
  row.range.onkeydown = () => (row.isKeyHeld = true);
  row.range.onchange = () => row.isKeyHeld || (row.gesture = null);
  row.range.onkeyup = row.range.onblur = () => ([row.isKeyHeld, row.gesture] = [false, null]);

  row.field.oninput = () => (row.isTyped = true);
  row.field.onchange = () => {
    const text = row.field.value.trim().replace(",", ".").replace("−", "-");
    const value = text === "off" ? row.slider.off : text ? Number(text) : NaN;
    row.isTyped = false;
    if (Number.isFinite(value)) move({[slider.name]: value}, newGesture());
    else row.show(row.slider.value);
  };
  rows.set(slider.name, row);
  return html("div", {class: "slider"}, html("span", {}, slider.label), row.range, row.field, html("small", {}, slider.unit));
}

function rebuild(sliders) {
  const focused = document.activeElement.getAttribute("aria-label");
  const held = [...rows.values()].find((row) => row.isKeyHeld);
  rows.clear();
  const boxes = [...new Set(sliders.map((one) => one.group))].map((group) => {
    const own = sliders.filter((one) => one.group === group);
    return html("div", {}, group !== "Source" && html("h3", {}, group), ...own.map(newRow));
  });
  if (held) Object.assign(rows.get(held.slider.name) ?? {}, {isKeyHeld: true, gesture: held.gesture});
  byId("source-sliders").replaceChildren(boxes.pop());
  byId("sliders").replaceChildren(...boxes);
  [...document.querySelectorAll(".slider input")].find((one) => one.getAttribute("aria-label") === focused)?.focus({preventScroll: true});
}

/** A slider shows the value that the library has as soon as no move is on its way, so also after a refused one. */
onView(({sliders, segment}, isLatest) => {
  const wanted = String([segment, sliders.map((one) => one.name)]);
  const isDragged = isPointerDown() && [...rows.values()].some((row) => row.gesture);
  const isNew = wanted !== layout && !isDragged; // a drag would end if its slider were replaced
  if (isNew) {
    rebuild(sliders);
    layout = wanted;
  } else if (wanted !== layout && isLatest) pointerReleased().then(() => wanted !== layout && act("show"));
  for (const slider of sliders) {
    const row = rows.get(slider.name);
    if (!row || !(isLatest || isNew)) continue;
    row.slider = slider;
    Object.assign(row.range, {min: slider.low, max: slider.high, value: slider.value});
    row.show(slider.value);
  }
});
