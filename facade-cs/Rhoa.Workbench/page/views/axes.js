// From values to pixels and back, and the grid behind a plot.

import { h } from "../dom.js";
import { local } from "../words.js";

/**
 * @typedef {object} Axis
 * @property {number} from The pixel of its low end.
 * @property {number} to
 * @property {(value: number) => number} at
 * @property {(pixel: number) => number} valueAt
 * @property {(pixel: number) => number} within The nearest pixel on the axis.
 * @property {{ value: number, text?: string }[]} ticks Those without text are minor.
 */

/**
 * Ends that leave a margin, and that move only in steps, so that small edits do not shake the plot.
 * @param {number[]} values
 */
export function logExtent(values) {
  const [low, high] = [Math.log10(Math.min(...values)), Math.log10(Math.max(...values))];
  const margin = Math.max(0.12, (1 - (high - low)) / 2);
  return [10 ** (Math.floor(8 * (low - margin)) / 8), 10 ** (Math.ceil(8 * (high + margin)) / 8)];
}

/**
 * @param {number[]} extent
 * @param {number} from
 * @param {number} to
 * @returns {Axis}
 */
export function logAxis([low, high], from, to) {
  const decades = Math.log10(high / low);
  const room = Math.abs(to - from) / decades;
  const ticks = [];
  for (let decade = Math.floor(Math.log10(low)); decade <= Math.log10(high); decade++) {
    for (let digit = 1; digit <= (room < 40 ? 1 : 9); digit++) {
      const value = Number(`${digit}e${decade}`);
      const isNamed =
        digit === 1 ? room > 22 || decade % 2 === 0 : room > (to < from ? 60 : 110) && (digit === 2 || digit === 5);
      const text = value >= 1e6 || value < 1e-3 ? `${digit}e${decade}` : local(String(value));
      ticks.push({ value, text: isNamed ? text : undefined });
    }
  }
  return {
    ...span(from, to),
    at: (value) => from + ((to - from) * Math.log10(Math.max(value, 1e-30) / low)) / decades,
    valueAt: (pixel) => low * 10 ** ((decades * (pixel - from)) / (to - from)),
    ticks: ticks.filter(({ value }) => value >= low && value <= high),
  };
}

/**
 * @param {number[]} extent
 * @param {number} from
 * @param {number} to
 * @param {number[]} named
 * @returns {Axis}
 */
export function linearAxis([low, high], from, to, named) {
  return {
    ...span(from, to),
    at: (value) => from + ((to - from) * (value - low)) / (high - low),
    valueAt: (pixel) => low + ((high - low) * (pixel - from)) / (to - from),
    ticks: named.map((value) => ({ value, text: String(value).replace("-", "−") })),
  };
}

/**
 * @param {number} from
 * @param {number} to
 */
function span(from, to) {
  const within = (/** @type {number} */ pixel) => Math.min(Math.max(pixel, Math.min(from, to)), Math.max(from, to));
  return { from, to, within };
}

/** @param {number[][]} points In pixels. */
export function pathThrough(points) {
  return points.map(([x, y], i) => `${i === 0 ? "M" : "L"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");
}

/**
 * A framed grid with its labels, and what is drawn inside it, cut off at the frame.
 * @param {Axis} x
 * @param {Axis} y
 * @param {{ across?: string, up: string }} titles With none across, that axis has no labels.
 * @param {import("../dom.js").Child} content
 */
export function panel(x, y, titles, content) {
  const box = { x: x.from, y: y.to, width: x.to - x.from, height: y.from - y.to };
  /** @param {boolean} isMajor */
  const grid = (isMajor) => {
    const ticked = (/** @type {Axis} */ axis) =>
      axis.ticks.filter((tick) => !!tick.text === isMajor).map((tick) => Math.round(axis.at(tick.value)) + 0.5);
    const d = [
      ...ticked(x).map((at) => `M${at} ${y.from}V${y.to}`),
      ...ticked(y).map((at) => `M${x.from} ${at}H${x.to}`),
    ];
    return h("path", { class: isMajor ? "grid" : "grid minor", d: d.join("") });
  };
  const named = (/** @type {Axis} */ axis) => axis.ticks.filter((tick) => tick.text);
  const middle = (y.from + y.to) / 2;
  return h(
    "g",
    {},
    grid(false),
    grid(true),
    h("svg", { ...box, viewBox: Object.values(box).join(" ") }, content),
    h("rect", { class: "frame", ...box }),
    h(
      "g",
      { class: "ticks end" },
      named(y).map(({ value, text }) => h("text", { x: x.from - 6, y: y.at(value) + 4 }, text)),
    ),
    h("text", { class: "title", transform: `translate(14 ${middle}) rotate(-90)` }, titles.up),
    !!titles.across && [
      h(
        "g",
        { class: "ticks" },
        named(x).map(({ value, text }) => h("text", { x: x.at(value), y: y.from + 15 }, text)),
      ),
      h("text", { class: "title", x: (x.from + x.to) / 2, y: y.from + 31 }, titles.across),
    ],
  );
}
