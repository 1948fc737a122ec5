// Building the page. Text is only ever set as text.

export const byId = (id) => document.getElementById(id);

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value);
  }
  element.append(...children.filter(Boolean));
  return element;
}

export const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** Replaces the children. The focus stays on the one with the same `data-key`. */
export function refill(parent, children) {
  const key = parent.contains(document.activeElement) && document.activeElement.dataset.key;
  parent.replaceChildren(...children);
  if (key) [...parent.querySelectorAll("[data-key]")].find((one) => one.dataset.key === key)?.focus({preventScroll: true});
}

/** Makes a row of buttons one stop for Tab, with the arrow keys inside it. */
export function rove(parent, current = 0) {
  const buttons = [...parent.querySelectorAll("button")];
  buttons.forEach((button, at) => (button.tabIndex = at === Math.max(current, 0) ? 0 : -1));
  parent.onkeydown = (event) => {
    const step = {ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1}[event.key];
    if (!step) return;
    event.preventDefault();
    buttons.at((buttons.indexOf(event.target) + step) % buttons.length).focus();
  };
}

let [released, release] = [null, null];
addEventListener("pointerdown", () => (released ??= new Promise((resolve) => (release = resolve))), true);
for (const name of ["pointerup", "pointercancel", "contextmenu", "change", "blur"]) {
  // After the click that follows. A list of choices that opens sends no pointerup.
  addEventListener(name, (event) => {
    const isOver = name === "blur" ? event.target === window : name !== "change" || event.target.matches("select");
    if (!isOver) return;
    setTimeout(release ?? (() => {}));
    released = release = null;
  }, true);
}

export const isPointerDown = () => Boolean(released);

/** A click is lost if its element is replaced or moves between the press and the release, so redrawing waits for this. */
export const pointerReleased = () => released ?? Promise.resolve();

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

let fading;

export function tell(text, isError = false) {
  const message = byId("message");
  message.textContent = text;
  message.className = isError ? "error" : "";
  clearTimeout(fading);
  fading = setTimeout(() => (message.textContent = ""), isError ? 10000 : 4000);
}
