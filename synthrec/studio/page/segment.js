// The list of phonemes, and the sliders of the chosen segment and of the source.

import {byId, html, refill, rove} from "./dom.js";
import {choose, move, newGesture, onView, view} from "./draft.js";
import {drawPulse, drawSpectrum} from "./plots.js";
import {say} from "./sound.js";

const rows = new Map(); // by a slider's name
let layout = "";

const phonemeOf = ({phonemes, segment}) => phonemes.find((one) => one.segments.includes(segment));

export const choosePhoneme = (name) => choose({segment: view.phonemes.find((one) => one.name === name)?.segments[0]});

function newRow(slider) {
  const row = {slider, gesture: null, output: html("output", {"aria-hidden": true})};
  row.input = html("input", {type: "range", "aria-label": slider.name, step: slider.step});
  row.show = () => {
    const value = row.input.valueAsNumber;
    row.output.textContent = value === row.slider.off ? "off" : `${value} ${slider.unit}`;
    row.input.setAttribute("aria-valuetext", row.output.textContent);
  };
  row.input.oninput = () => {
    row.show();
    move({[slider.name]: row.input.valueAsNumber}, (row.gesture ??= newGesture()));
  };
  row.input.onchange = () => (row.gesture = null);
  rows.set(slider.name, row);
  return html("label", {class: "slider"}, html("span", {}, slider.label), row.input, row.output);
}

function showSliders({sliders, segment}, isLatest) {
  const [groups, wanted] = [[...new Set(sliders.map((one) => one.group))], String([segment, sliders.map((one) => one.name)])];
  if (wanted !== layout) {
    const boxes = groups.map((group) => {
      const own = sliders.filter((one) => one.group === group);
      const kind = own.some((one) => one.label.length > 2) ? "wordy" : "";
      return html("div", {class: kind}, group !== "Source" && html("h3", {}, group), ...own.map(newRow));
    });
    const focused = document.activeElement.getAttribute("aria-label");
    byId("source-sliders").replaceChildren(boxes.pop());
    byId("sliders").replaceChildren(...boxes);
    rows.get(focused)?.input.focus({preventScroll: true});
  }
  for (const slider of sliders) {
    const row = rows.get(slider.name);
    if (wanted === layout && row.input === document.activeElement && (!isLatest || row.gesture)) continue;
    row.slider = slider;
    Object.assign(row.input, {min: slider.low, max: slider.high, value: slider.value});
    row.show();
  }
  layout = wanted;
}

function chip(text, isChosen, onclick, more = {}) {
  return html("button", {"aria-pressed": isChosen, "data-key": text, onclick, ...more}, text);
}

function showNames(shown) {
  const own = phonemeOf(shown);
  const press = (name) => () => choosePhoneme(name).then(() => say({phoneme: name}));
  const details = (one) => ({class: one.isVowel ? "vowel" : "", title: [one.ipa, one.note].filter(Boolean).join(": ")});
  refill(byId("phonemes"), shown.phonemes.map((one) => chip(one.name, one === own, press(one.name), details(one))));
  rove(byId("phonemes"), shown.phonemes.indexOf(own));
  const parts = own.segments.length > 1 ? own.segments : [];
  refill(byId("parts"), parts.map((segment) => chip(segment.slice(own.name.length + 1), segment === shown.segment, () => choose({segment}))));
  byId("segment-name").replaceChildren(own.name, html("small", {}, [own.ipa && `[${own.ipa}]`, own.note].filter(Boolean).join(" ")));
  if (String(shown.voices) !== String([...byId("voice").options].map((option) => option.value))) {
    byId("voice").replaceChildren(...shown.voices.map((voice) => new Option(voice, voice)));
  }
  byId("voice").value = shown.voice;
}

onView((shown, isLatest) => {
  drawSpectrum(shown.spectrum);
  drawPulse(shown.pulse);
  showSliders(shown, isLatest);
  showNames(shown);
});

byId("voice").onchange = (event) => choose({voice: event.target.value});
byId("play-phoneme").onclick = () => say({phoneme: phonemeOf(view).name});
byId("say").onsubmit = () => void say({text: byId("say-text").value});
