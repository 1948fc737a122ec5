// A recording above the prototypes that it matched, as `synthrec explain` draws it.

import {ask} from "./api.js";
import {byId, html, refill, rove, svg} from "./dom.js";
import {bark, scale, trace} from "./plots.js";
import {choosePhoneme} from "./segment.js";
import {play} from "./sound.js";

const [QUIETEST_DB, PIXELS_A_SECOND, PIXELS_A_PHONEME, MARGIN_S] = [-55, 260, 26, 0.15];
const LIGHT_SHADES = [[246, 248, 246], [150, 205, 195], [11, 107, 107], [10, 28, 40]];
const DARK_SHADES = [[24, 31, 33], [26, 92, 92], [92, 202, 194], [240, 250, 248]];
export const darkMode = matchMedia("(prefers-color-scheme: dark)");

function shade(db) {
  const shades = darkMode.matches ? DARK_SHADES : LIGHT_SHADES;
  const at = Math.min(Math.max(1 - db / QUIETEST_DB, 0), 0.999) * (shades.length - 1);
  const [low, high] = shades.slice(Math.floor(at));
  return [...low.map((value, index) => value + (at % 1) * (high[index] - value)), 255];
}

function spectrogram(levels, hz, name) {
  const [width, height] = [levels.length, levels[0].length];
  const [canvas, image] = [html("canvas", {width, height, role: "img", "aria-label": name}), new ImageData(width, height)];
  levels.forEach((frame, x) => frame.forEach((db, channel) => image.data.set(shade(db), 4 * ((height - 1 - channel) * width + x))));
  canvas.getContext("2d").putImageData(image, 0, 0);
  const ticks = [500, 3000].map((tick) => {
    const mark = html("small", {}, `${tick} Hz`);
    mark.style.bottom = `${scale(bark(hz[0]), bark(hz.at(-1)), 50 / height, 100 - 50 / height)(bark(tick))}%`;
    return mark;
  });
  return html("div", {class: "scaled"}, canvas, ...ticks);
}

function curves(series) {
  const all = series.flat();
  const y = scale(Math.min(...all), Math.max(...all) + 0.1, 98, 2);
  const paths = series.map((values, at) => svg("path", {d: trace(values.map((_, x) => x + 0.5), values.map(y)), class: ["curve", "curve second", "curve third"][at]}));
  return svg("svg", {viewBox: `0 0 ${series[0].length} 100`, preserveAspectRatio: "none", "aria-hidden": true}, ...paths);
}

const lane = (title, ...content) => html("div", {class: "lane"}, html("small", {}, ...[title].flat()), html("div", {}, ...content));
const keys = (names) => names.map((name, at) => html("span", {class: `key-${at}`}, name));

export function drawPicture(id, {name, reason, weakest, edges, hz, input, accounts, lost, tracks}) {
  const spoken = accounts.flatMap((account) => account.words.flatMap((word) => word.phonemes));
  const first = edges.findIndex((edge) => edge >= Math.min(...spoken.map((one) => one.start)) - MARGIN_S);
  const end = edges.findLastIndex((edge) => edge <= Math.max(...spoken.map((one) => one.end)) + MARGIN_S);
  const [shown, percent] = [(frames) => frames.slice(first, end), scale(edges[first], edges[end], 0, 100)];

  /** Each element at its time, with blanks for the pauses. */
  function inTime(spans) {
    const sized = (element, start, stop) => Object.assign(element.style, {flexBasis: `${percent(stop) - percent(start)}%`}) && element;
    const ends = [edges[first], ...spans.map(([, , stop]) => stop)];
    const row = spans.flatMap(([element, start, stop], at) => [sized(html("div"), ends[at], start), sized(element, start, stop)]);
    return [...row, sized(html("div"), ends.at(-1), edges[end])];
  }

  function labels({words}, index) {
    const buttons = words.flatMap(({word, phonemes}) => phonemes.map(({name, start, end: stop}) => {
      const onclick = async () => {
        choosePhoneme(name);
        await play(await ask("sound", {id}), start, stop);
      };
      const about = {onclick, title: `${name} of ${word}`, "data-key": `${index} ${start}`, class: index && lost.includes(start) ? "lost" : ""};
      return [html("button", about, name), start, stop];
    }));
    const row = html("div", {class: "spans", role: "toolbar", "aria-label": "Phonemes of the recording"}, ...inTime(buttons));
    rove(row);
    const kind = (word) => (!index && word === weakest ? "weakest" : "");
    const named = words.map(({word, phonemes}) => [html("span", {class: kind(word)}, word), phonemes[0].start, phonemes.at(-1).end]);
    return [row, html("div", {class: "spans"}, ...inTime(named))];
  }

  byId("why-name").textContent = name;
  byId("reason").textContent = reason;
  const seconds = edges[end] - edges[first];
  byId("picture").style.setProperty("--least", `${Math.round(Math.max(PIXELS_A_SECOND * seconds, PIXELS_A_PHONEME * spoken.length / accounts.length))}px`);
  refill(byId("picture"), [
    lane(`input, ${seconds.toFixed(1)} s`, spectrogram(shown(input), hz, "The recording's spectrogram")),
    ...accounts.map((account, index) => lane(account.title, spectrogram(shown(account.levels), hz, "Its prototypes"), ...labels(account, index))),
    lane(["distance", ...keys(accounts.length > 1 ? accounts.map((account) => account.title) : [])], curves(accounts.map((account) => shown(account.costs)))),
    lane(keys(Object.keys(tracks)), curves(Object.values(tracks).map(shown))),
  ]);
}

export function clearPicture(note = "") {
  byId("why-name").textContent = byId("reason").textContent = "";
  byId("picture").replaceChildren(...(note ? [html("p", {class: "note"}, note)] : []));
}
