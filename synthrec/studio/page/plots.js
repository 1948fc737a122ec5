// The prototype's spectrum and the glottal pulse.

import {byId, svg} from "./dom.js";

export const bark = (hz) => 7 * Math.asinh(hz / 650);
export const fromBark = (z) => 650 * Math.sinh(z / 7);
export const scale = (from, to, first, last) => (value) => first + ((value - from) / (to - from)) * (last - first);
export const line = (x1, y1, x2, y2, kind = "grid") => svg("line", {x1, y1, x2, y2, class: kind});
export const label = (x, y, text, anchor = "middle") => svg("text", {x, y, "text-anchor": anchor}, String(text));
export const trace = (xs, ys) => "M" + xs.map((x, at) => `${x.toFixed(1)} ${ys[at].toFixed(1)}`).join("L");

export function drawSpectrum({hz, plain, corrected, formants}) {
  const [left, right, top, bottom, lowest, highest] = [30, 496, 12, 90, -60, 10];
  const along = scale(bark(hz[0]), bark(hz.at(-1)), left, right);
  const x = (value) => along(bark(value));
  const y = (db) => scale(lowest, highest, bottom, top)(Math.min(Math.max(db, lowest), highest));
  const [first, second] = [plain, corrected].map((levels) => trace(hz.map(x), levels.map(y)));
  byId("spectrum").replaceChildren(
    ...[0, -20, -40].flatMap((db) => [line(left, y(db), right, y(db)), label(left - 5, y(db) + 4, db, "end")]),
    ...[250, 500, 1000, 2000, 4000].map((tick) => label(x(tick), bottom + 14, tick)),
    label(left - 5, bottom + 4, "dB", "end"),
    label(right, bottom + 14, "Hz", "end"),
    ...formants.flatMap((one, at) => [line(x(one), top + 3, x(one), bottom, "formant"), label(x(one), top - 1, `F${at + 1}`)]),
    svg("path", {d: `${first}V${bottom}H${left}Z`, class: "area"}),
    svg("path", {d: first, class: "curve"}),
    svg("path", {d: second, class: "curve second"}),
  );
}

export function drawPulse({ms, flow, derivative}) {
  const x = scale(0, ms.at(-1), 10, 340);
  const y = scale(Math.min(...derivative), Math.max(1, ...derivative), 112, 20);
  const ticks = [...Array(Math.floor(ms.at(-1) / 2) + 1).keys()].map((at) => 2 * at);
  byId("pulse").replaceChildren(
    line(10, y(0), 340, y(0)),
    ...ticks.map((tick) => label(x(tick), 126, tick === ticks.at(-1) ? `${tick} ms` : tick)),
    svg("path", {d: trace(ms.map(x), flow.map(y)), class: "curve"}),
    svg("path", {d: trace(ms.map(x), derivative.map(y)), class: "curve second"}),
  );
}
