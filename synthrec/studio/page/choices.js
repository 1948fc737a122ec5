// The choice of language, and of the grammar or the words to recognise.

import {ask} from "./api.js";
import {byId} from "./dom.js";
import {act, onView, view} from "./draft.js";
import {showJobs} from "./jobs.js";
import {rerun} from "./recordings.js";

let [shipped, name] = [[], null];

function showLanguage() {
  const names = shipped.includes(view.name) && view.extends ? shipped : [view.name, ...shipped.filter((one) => one !== view.name)];
  byId("language").replaceChildren(...names.map((one) => new Option(one, one)));
  byId("language").value = view.name;
}

async function showChoices() {
  const {libraries, grammars, grammar, words} = await ask("choices");
  shipped = libraries;
  showLanguage();
  byId("grammar").replaceChildren(new Option("grammar…", ""), ...grammars.map((one) => new Option(one, one)));
  byId("grammar").value = grammar ?? "";
  if (words && document.activeElement !== byId("words")) byId("words").value ||= words;
}

async function chooseGrammar(other) {
  byId(other).value = "";
  await ask("choose", {grammar: byId("grammar").value, words: byId("words").value});
  rerun();
  showJobs();
}

byId("grammar").onchange = () => chooseGrammar("words");
byId("words").onchange = () => chooseGrammar("grammar");
byId("language").onchange = (event) => act("open", {name: event.target.value}).then(showLanguage);

onView((shown) => {
  if (shown.name === name) return;
  name = shown.name;
  showChoices();
});
