// The grammar, the kept recordings, and how each is heard now.

import {ask, oneAtATime} from "./api.js";
import {byId, html, refill, rove, tell} from "./dom.js";
import {onView} from "./draft.js";
import {drawPicture} from "./picture.js";
import {play, toggleRecording} from "./sound.js";

const [QUIET_MS, MOST_BYTES] = [350, 20 * 2 ** 20]; // after the last edit, before they are run again
let [chosen, version, timer, count] = [null, null, null, 0];

const percent = (share) => `${Math.round(100 * share)}%`;
const wording = ({text, confidence}) => (text ? `${text}, ${percent(confidence)}` : "nothing");

function slots({sentences}) {
  const texts = sentences.flatMap((one) => [one.intent, ...one.slots.map((slot) => `${slot.name} = ${JSON.stringify(slot.value)}`)]);
  return texts.some(Boolean) && html("div", {class: "chips"}, ...texts.filter(Boolean).map((text) => html("span", {class: "slot"}, text)));
}

function item({id, name, said, result, before, verdict}) {
  const button = (text, kind, onclick, key = text) => html("button", {class: kind, onclick, "data-key": `${id} ${key}`}, text);
  const show = () => rerun((chosen = id));
  const label = (event) => ask("label", {id, said: event.target.value}).then(rerun);
  return html(
    "li", {class: id === chosen ? "chosen" : ""},
    html("div", {class: "row"},
      button(result.text || "nothing recognised", result.text ? "heard" : "heard rejected", show, "heard"),
      result.text && html("small", {title: "confidence"}, percent(result.confidence)),
      verdict && html("span", {class: `verdict ${verdict}`}, verdict)),
    slots(result),
    verdict && verdict !== "same" && html("small", {}, `was: ${wording(before)}`),
    html("div", {class: "row"},
      html("small", {class: "name", title: name}, name),
      html("input", {value: said, placeholder: "what was said", "aria-label": `What was said in ${name}`, onchange: label, "data-key": `${id} said`}),
      button("Play", "quiet", async () => play(await ask("sound", {id}))),
      button("Remove", "quiet", () => ask("remove", {id}).then(rerun))),
  );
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
  try {
    if (id) return drawPicture(id, await ask("picture", {id}));
    byId("picture").replaceChildren();
  } catch (error) {
    byId("picture").replaceChildren(html("p", {class: "note"}, error.message));
  }
}

const busy = (isBusy) => ["recordings", "picture"].forEach((id) => byId(id).setAttribute("aria-busy", isBusy));

const rerun = oneAtATime(async () => {
  busy(true);
  try {
    const {recordings, notes, prompts} = await ask("recordings");
    if (!recordings.some((one) => one.id === chosen)) chosen = recordings.at(-1)?.id;
    const tally = ["better", "worse", "same"].map((verdict) => `${recordings.filter((one) => one.verdict === verdict).length} ${verdict}`);
    byId("tally").textContent = recordings.some((one) => one.verdict) ? `Against the saved library: ${tally.join(", ")}` : "";
    byId("notes").textContent = notes.join("\n");
    refill(byId("recordings"), recordings.map(item).reverse());
    showPrompts(prompts, recordings);
    await showPicture(chosen);
  } catch (error) {
    byId("notes").textContent = error.message;
  }
  busy(false);
});

async function keep(file, name, said = "") {
  if (file.size > MOST_BYTES) throw new Error(`${name} is larger than the limit of ${MOST_BYTES / 2 ** 20} MB`);
  const {id, notes} = await ask(`upload?${new URLSearchParams({name, said})}`, file);
  chosen = id;
  if (notes.length) tell(notes.join("\n"), true);
  rerun();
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
  await keep(wav, `take ${(count += 1)}`, said);
}

async function keepAll(files) {
  for (const file of [...files]) await keep(file, file.name).catch((error) => tell(error.message, true));
}

const chooseGrammar = () => ask("choose", {grammar: byId("grammar").value, words: byId("words").value}).then(rerun);

byId("grammar").onchange = () => chooseGrammar((byId("words").value = ""));
byId("words").onchange = () => chooseGrammar((byId("grammar").value = ""));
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

ask("grammars").then(({names, grammar, words}) => {
  byId("grammar").replaceChildren(new Option("grammar…", ""), ...names.map((name) => new Option(name, name)));
  byId("grammar").value = grammar ?? "";
  byId("words").value = words ?? "";
});
