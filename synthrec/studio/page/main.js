// Undo, saving, and the lists of differences and problems.

import "./chart.js";
import "./recordings.js";
import "./segment.js";
import "./words.js";
import {byId, counted, html, refill, tell} from "./dom.js";
import {act, onView, view} from "./draft.js";

function change({key, old, new: now, conflict}) {
  const name = key.join(".") || "corrections for your voice";
  return html(
    "li", {class: conflict ? "conflict" : ""},
    html("span", {}, name, conflict && " (changed in the files too)"),
    html("span", {}, old && html("del", {}, old), html("ins", {}, now)),
    html("button", {class: "quiet", "aria-label": `Revert ${name}`, "data-key": name, onclick: () => act("revert", {key})}, "Revert"),
  );
}

onView(({name, target, extends: isExtension, mayUndo, mayRedo, changes, problems}) => {
  byId("library").textContent = isExtension ? `${name}, to be saved as ${target.split(/[\\/]/).pop()}` : name;
  byId("library").title = target;
  [byId("undo").disabled, byId("redo").disabled, byId("save").disabled] = [!mayUndo, !mayRedo, !changes.length];
  byId("change-count").textContent = changes.length ? counted(changes.length, "change") : "";
  byId("problem-count").textContent = counted(problems.length, "problem");
  [byId("change-count").hidden, byId("problem-count").hidden] = [!changes.length, !problems.length];
  refill(byId("changes"), changes.map(change));
  refill(byId("problems"), problems.map((problem) => html("li", {}, problem)));
});

byId("undo").onclick = () => act("undo");
byId("redo").onclick = () => act("redo");
byId("save").onclick = async () => (await act("save")) && tell(`Saved. Use it with --library ${view.target}`);

addEventListener("keydown", (event) => {
  const isTyping = event.target.matches("input:not([type=range])");
  const name = {s: "save", z: event.shiftKey ? "redo" : "undo", y: "redo"}[event.key.toLowerCase()];
  if (!(event.ctrlKey || event.metaKey) || !name || (isTyping && name !== "save")) return;
  event.preventDefault();
  byId(name).click();
});
addEventListener("submit", (event) => event.preventDefault());
addEventListener("unhandledrejection", (event) => tell(event.reason.message, true));
addEventListener("focus", () => act("show")); // an editor may have saved meanwhile
act("show");
