// The library as the server has it, and the edits on their way there.

import {ask} from "./api.js";
import {tell} from "./dom.js";

const listeners = [];
const chosen = {segment: null, voice: null};
let queue = Promise.resolve();
let waiting = null; // a move that has not been sent, and so can take a later position
let unanswered = 0;

export let view = null;
export const onView = (listener) => listeners.push(listener);

/** Requests go in turn. The sliders and points are left where the hand has them until the last is answered. */
export function act(action, body = {}) {
  const request = {...chosen, ...body};
  waiting = null;
  unanswered += 1;
  queue = queue.then(async () => {
    if (waiting === request) waiting = null;
    let isDone = true;
    try {
      view = await ask(action, request);
    } catch (error) {
      tell(error.message, true);
      isDone = false;
      view = await ask("show", chosen).catch(() => view);
    }
    unanswered -= 1;
    if (!unanswered && view) Object.assign(chosen, {segment: view.segment, voice: view.voice});
    if (view) listeners.forEach((listener) => listener(view, !unanswered));
    return isDone;
  }).catch(reportError);
  if (action === "move") waiting = request;
  return queue;
}

/** `positions` are by the names of sliders. Moves of one gesture are undone together. */
export function move(positions, gesture) {
  if (waiting?.gesture === gesture) Object.assign(waiting.positions, positions);
  else act("move", {positions, gesture});
}

export const newGesture = () => crypto.randomUUID();

export function choose(what) {
  Object.assign(chosen, what);
  return act("show");
}

/** Resolves when every edit so far has arrived. */
export const settled = () => queue;
