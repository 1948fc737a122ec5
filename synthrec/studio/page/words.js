// Adding a word.

import {ask} from "./api.js";
import {byId, tell} from "./dom.js";
import {act} from "./draft.js";
import {say} from "./sound.js";

const [word, sounds] = [byId("new-word"), byId("new-sounds")];

byId("guess").onsubmit = async () => {
  const found = await ask("pronounce", {word: word.value});
  sounds.value = found.sounds;
  sounds.focus();
  tell(found.isGuess ? "This is a guess. Listen to it, and mend it." : "The library knows this word already. Add it to change it.");
};

byId("play-word").onclick = () => say({text: `/${sounds.value.trim()}/`});

byId("add").onsubmit = async () => {
  if (await act("add-word", {word: word.value, sounds: sounds.value})) tell(`Added ${word.value}.`);
};
