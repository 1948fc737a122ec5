// The kept recordings, and how each is heard now.

import {ask, oneAtATime} from "./api.js";
import {showMeasured} from "./chart.js";
import {byId, counted, html, pointerReleased, refill, rove, tell} from "./dom.js";
import {onView} from "./draft.js";
import {clearPicture, darkMode, drawPicture} from "./picture.js";
import {play, toggleRecording} from "./sound.js";

const [QUIET_MS, MOST_BYTES] = [350, 20 * 2 ** 20]; // after the last edit, before they are run again
const items = new Map(); // by id. Each stays in the page, so that typing in it goes on while the list is run again
let [chosen, version, timer, count] = [null, null, null, 0];

const percent = (share) => `${Math.round(100 * share)}%`;
const wording = ({text, confidence}) => (text ? `${text}, ${percent(confidence)}` : "nothing");

function slots({sentences}) {
  const texts = sentences.flatMap((one) => [one.intent, ...one.slots.map((slot) => `${slot.name} = ${JSON.stringify(slot.value)}`)]);
  return texts.some(Boolean) && html("div", {class: "chips"}, ...texts.filter(Boolean).map((text) => html("span", {class: "slot"}, text)));
}

function newItem({id, name, said}) {
  const button = (text, onclick) => html("button", {class: "quiet", onclick}, text);
  const label = (event) => ask("label", {id, said: event.target.value}).then(rerun);
  return html(
    "li", {},
    html("div", {class: "outcome"}),
    html("div", {class: "row"},
      html("small", {class: "name", title: name}, name),
      html("input", {value: said, placeholder: "what was said", "aria-label": `What was said in ${name}`, onchange: label}),
      button("Play", async () => play(await ask("sound", {id}))),
      button("Remove", () => ask("remove", {id}).then(rerun))),
  );
}

function outcome({id, result, nearest, before, errors, verdict}) {
  if (!result) return [];
  const kind = result.text ? (errors?.[1] ? "heard wrong" : "heard") : "heard rejected";
  const text = result.text || (nearest ? `rejected: ${wording(nearest)}` : "nothing recognised");
  return [
    html("div", {class: "row"},
      html("button", {class: kind, onclick: () => rerun((chosen = id)), "data-key": id}, text),
      result.text && html("small", {title: "confidence"}, percent(result.confidence)),
      verdict && html("span", {class: `verdict ${verdict}`}, verdict)),
    slots(result),
    verdict && html("small", {}, `was: ${wording(before)}`),
  ].filter(Boolean);
}

function showList(recordings) {
  for (const [id, item] of items) {
    if (recordings.some((one) => one.id === id)) continue;
    item.remove();
    items.delete(id);
  }
  for (const recording of recordings) {
    if (!items.has(recording.id)) byId("recordings").prepend(items.set(recording.id, newItem(recording)).get(recording.id));
    const item = items.get(recording.id);
    item.className = recording.id === chosen ? "chosen" : "";
    refill(item.firstChild, outcome(recording));
  }
}

/** An error is a recording whose text is known, and that is heard otherwise or not at all. */
function tally(recordings, isCompared) {
  const known = recordings.filter((one) => one.errors);
  const [before, now] = [0, 1].map((at) => known.filter((one) => one.errors[at]).length);
  const verdicts = ["better", "worse", "changed"].map((verdict) => [recordings.filter((one) => one.verdict === verdict).length, verdict]);
  const changes = verdicts.filter(([number]) => number).map((pair) => pair.join(" ")).join(", ");
  const errors = known.length && (isCompared ? `Errors: ${before} before, ${now} now, of ${known.length}` : `${counted(now, "error")} in ${known.length}`);
  return [errors, changes].filter(Boolean).join(". ");
}

function showPrompts(prompts, recordings) {
  const takes = (word) => recordings.filter((one) => one.said === word).length;
  if (byId("prompts").querySelector(".recording")) return;
  refill(byId("prompts"), prompts.map((word) => html(
    "button", {class: takes(word) ? "done" : "", "data-key": word, onclick: (event) => record(event.currentTarget, word)},
    word + (takes(word) ? ` ✓${takes(word) > 1 ? takes(word) : ""}` : ""),
  )));
  rove(byId("prompts"), prompts.findIndex((word) => !takes(word)));
}

async function showPicture(id) {
  const drawn = id && (await ask("picture", {id}).catch((error) => error));
  await pointerReleased();
  if (!drawn || drawn instanceof Error) clearPicture(drawn?.message);
  else drawPicture(id, drawn);
}

const busy = (isBusy) => ["recordings", "picture"].forEach((id) => byId(id).setAttribute("aria-busy", isBusy));

export const rerun = oneAtATime(async () => {
  busy(true);
  try {
    const {recordings, notes, prompts, isCompared} = await ask("recordings");
    await pointerReleased();
    if (!recordings.some((one) => one.id === chosen)) chosen = recordings.at(-1)?.id;
    byId("tally").textContent = tally(recordings, isCompared);
    byId("notes").textContent = notes.join("\n");
    showList(recordings);
    showPrompts(prompts, recordings);
    await showPicture(recordings.some((one) => one.result) ? chosen : null);
    showMeasured(await ask("measured"));
  } catch (error) {
    byId("notes").textContent = error.message;
  }
  busy(false);
});

/** Gives any warnings about it. */
async function keep(file, name, said = "") {
  if (file.size > MOST_BYTES) throw new Error(`${name} is larger than the limit of ${MOST_BYTES / 2 ** 20} MB`);
  const {id, notes} = await ask(`upload?${new URLSearchParams({name, said})}`, file);
  chosen = id;
  rerun();
  return notes;
}

async function record(button, said) {
  const text = button.textContent;
  const wav = await toggleRecording(() => {
    button.classList.add("recording");
    if (!said) button.textContent = "Stop";
  });
  if (!wav) return;
  button.classList.remove("recording");
  button.textContent = text;
  for (const note of await keep(wav, `take ${(count += 1)}`, said)) tell(note, true);
}

async function keepAll(files) {
  const remarks = [];
  for (const file of [...files]) remarks.push(...(await keep(file, file.name).catch((error) => [error.message])));
  if (remarks.length) tell(remarks.join("\n"), true);
}

byId("record").onclick = (event) => record(event.currentTarget);
byId("open").onclick = () => byId("file").click();
byId("file").onchange = (event) => keepAll(event.target.files).then(() => (event.target.value = ""));
for (const name of ["dragover", "dragleave", "drop"]) {
  addEventListener(name, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dropping", name === "dragover");
    if (name === "drop") keepAll(event.dataTransfer.files);
  });
}

onView((shown) => {
  if (shown.version === version) return;
  busy(true);
  clearTimeout(timer);
  timer = setTimeout(rerun, version === null ? 0 : QUIET_MS);
  version = shown.version;
});
darkMode.onchange = rerun;
