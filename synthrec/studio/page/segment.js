// The list of phonemes, and the name and the plots of the chosen segment.

import {byId, html, refill, rove} from "./dom.js";
import {choose, onView, view} from "./draft.js";
import {drawPulse, drawSpectrum} from "./plots.js";
import {say} from "./sound.js";

let names = ""; // as they are shown

const phonemeOf = ({phonemes, segment}) => phonemes.find((one) => one.segments.includes(segment));

export const choosePhoneme = (name) => choose({segment: view.phonemes.find((one) => one.name === name)?.segments[0]});

function chip(text, isChosen, onclick, more = {}, ipa = text) {
  return html("button", {"aria-pressed": isChosen, "data-key": text, onclick, ...more}, text, ipa !== text && html("small", {}, ipa));
}

function showNames(shown) {
  const own = phonemeOf(shown);
  const press = (name) => () => choosePhoneme(name).then(() => say({phoneme: name}));
  const details = (one) => ({class: one.isVowel ? "vowel" : "", title: [one.ipa, one.note].filter(Boolean).join(": ")});
  refill(byId("phonemes"), shown.phonemes.map((one) => chip(one.name, one === own, press(one.name), details(one), one.ipa)));
  rove(byId("phonemes"), shown.phonemes.indexOf(own));
  const parts = own.segments.length > 1 ? own.segments : [];
  refill(byId("parts"), parts.map((segment) => chip(segment.slice(own.name.length + 1), segment === shown.segment, () => choose({segment}))));
  byId("segment-name").replaceChildren(own.name, html("small", {}, [own.ipa && `[${own.ipa}]`, own.note].filter(Boolean).join(" ")));
  if (String(shown.voices) !== String([...byId("voice").options].map((option) => option.value))) {
    byId("voice").replaceChildren(...shown.voices.map((voice) => new Option(voice, voice)));
  }
  byId("voice").value = shown.voice;
}

onView((shown) => {
  drawSpectrum(shown.spectrum);
  drawPulse(shown.pulse);
  const wanted = JSON.stringify([shown.phonemes, shown.segment, shown.voices, shown.voice]);
  if (wanted !== names) showNames(shown);
  names = wanted;
});

byId("voice").onchange = (event) => choose({voice: event.target.value});
byId("play-phoneme").onclick = () => say({phoneme: phonemeOf(view).name});
byId("say").onsubmit = () => void say({text: byId("say-text").value});
