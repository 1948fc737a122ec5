// Undo, saving, and the lists of differences and problems.

import "./chart.js";
import "./choices.js";
import "./segment.js";
import "./sliders.js";
import "./words.js";
import {byId, counted, html, refill, tell} from "./dom.js";
import {act, onView, settled, view} from "./draft.js";

let listed = ""; // the changes, as they are shown

function change({key, old, new: now, conflict}) {
  const name = key.join(".") || "corrections for your voice";
  const button = (text, action) =>
    html("button", {class: "quiet", "aria-label": `${text}: ${name}`, "data-key": `${action} ${name}`, onclick: () => act(action, {key})}, text);
  return html(
    "li", {class: conflict ? "conflict" : ""},
    html("span", {}, name, conflict && " (changed in the files too)"),
    html("span", {}, old && html("del", {}, old), html("ins", {}, now)),
    html("span", {class: "choices"}, conflict && button("Keep mine", "keep"), button(conflict ? "Take theirs" : "Revert", "revert")),
  );
}

onView(({name, target, extends: isExtension, mayUndo, mayRedo, changes, problems}) => {
  byId("library").textContent = isExtension ? `to be saved as ${target.split(/[\\/]/).pop()}` : target;
  byId("library").title = target;
  [byId("undo").disabled, byId("redo").disabled, byId("save").disabled] = [!mayUndo, !mayRedo, !changes.length];
  byId("change-count").textContent = changes.length ? counted(changes.length, "change") : "";
  byId("problem-count").textContent = counted(problems.length, "problem");
  [byId("change-count").hidden, byId("problem-count").hidden] = [!changes.length, !problems.length];
  if (JSON.stringify(changes) !== listed) refill(byId("changes"), changes.map(change));
  listed = JSON.stringify(changes);
  refill(byId("problems"), problems.map((problem) => html("li", {}, problem)));
});

/** They go in turn after any edit, so they do not depend on what the buttons show yet. */
const commands = {
  undo: () => act("undo"),
  redo: () => act("redo"),
  save: async () => {
    if (document.activeElement.matches(".number")) document.activeElement.dispatchEvent(new Event("change"));
    await settled();
    if (view.changes.length && (await act("save"))) tell(`Saved in ${view.target}`);
  },
};
for (const [name, command] of Object.entries(commands)) byId(name).onclick = command;

addEventListener("keydown", (event) => {
  const isTyping = event.target.matches("input:not([type=range])");
  const name = {s: "save", z: event.shiftKey ? "redo" : "undo", y: "redo"}[event.key.toLowerCase()];
  if (!(event.ctrlKey || event.metaKey) || !name || (isTyping && name !== "save")) return;
  event.preventDefault();
  commands[name]();
});
addEventListener("submit", (event) => event.preventDefault());
addEventListener("unhandledrejection", (event) => tell(event.reason.message, true));
addEventListener("focus", () => act("show")); // an editor may have saved meanwhile
act("show");
