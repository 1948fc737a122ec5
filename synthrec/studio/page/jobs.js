// Adapting and suggesting. Both run in the server, so a page that is loaded meanwhile finds them under way.

import {ask, oneAtATime} from "./api.js";
import {byId, counted, html, pointerReleased, refill} from "./dom.js";
import {act, onView, settled} from "./draft.js";

const POLL_MS = 250;
let [wasAdapting, version] = [false, null];

function suggestion({subject, text, mends, breaks, isApplied}, number) {
  const apply = html("button", {"data-key": number, onclick: () => act("apply", {number})}, isApplied ? "Applied" : "Apply");
  apply.disabled = isApplied;
  const judged = html("small", {}, `mends ${counted(mends, "error")} and breaks ${breaks}, of those that judged`);
  return html("li", {class: "row"}, html("span", {}, html("b", {}, subject), `: ${text}`, judged), apply);
}

export const showJobs = oneAtATime(async () => {
  const jobs = await ask("progress");
  await pointerReleased();
  for (const [name, {running, share, message}] of Object.entries(jobs)) {
    byId(name).disabled = running;
    Object.assign(byId(`${name}-progress`), {value: share, hidden: !running});
    byId(`${name}-text`).textContent = message;
  }
  refill(byId("suggestions"), jobs.suggest.items.map(suggestion));
  if (wasAdapting && !jobs.adapt.running) act("show");
  wasAdapting = jobs.adapt.running;
  if (jobs.adapt.running || jobs.suggest.running) setTimeout(showJobs, POLL_MS);
});

for (const name of ["adapt", "suggest"]) {
  byId(name).onclick = async () => {
    await settled();
    await ask(name);
    wasAdapting ||= name === "adapt";
    showJobs();
  };
}

onView((shown, isLatest) => {
  if (!isLatest || shown.version === version) return;
  version = shown.version;
  showJobs();
});
