// The layer table, and the controls of a fit. All that the plot allows can be done here by keyboard.

/** @import { Layer, Property, Ranges, Sounding } from "../types.js" */
import { h } from "../dom.js";
import { fitFromScratch, merge, refit, setSettings, setValue, split, toggleLock } from "../editing.js";
import { isLocked, PROPERTIES, valueOf } from "../layers.js";
import { count, percent, rounded } from "../numbers.js";
import { curves, refusals, sampled, slotOf } from "../results.js";
import { current, set, state } from "../state.js";
import { button, checkbox, choice, errorAt, iconButton, numberField, problem, taskAt } from "./parts.js";

const HEADERS = [
  ["Resistivity", "Ω·m"],
  ["Thickness", "m"],
  ["Depth", "of base, m"],
];

/** The factor of one press of an arrow key. */
const NUDGE = 1.02;

/** @param {Sounding} sounding */
export function model(sounding) {
  const curve = curves.latest(sounding);
  const refusal = refusals.get(sounding);
  const { layers } = sounding;
  const { misfit, curveType } = (layers && curve?.value) || {};
  return h(
    "div",
    { class: "model", key: slotOf(sounding) },
    h(
      "div",
      { class: "headline" },
      h(
        "div",
        { class: "name" },
        h("h1", { title: sounding.name }, sounding.name),
        h(
          "p",
          { class: "hint" },
          layers ? `${count(layers.length, "layer")}${curveType ? `, curve type ${curveType}` : ""}` : "No layers",
        ),
      ),
      h(
        "p",
        { class: curve?.isStale && (state.isOffline || refusal) ? "gauge stale" : "gauge" },
        h("output", { "aria-label": "Misfit", "aria-live": "off" }, misfit === undefined ? "–" : percent(misfit)),
        h("span", { class: "hint" }, "misfit"),
      ),
    ),
    layers && table(sounding, layers),
    fitting(sounding),
    errorAt(slotOf(sounding)),
    problem(refusal),
    settings(sounding),
  );
}

/**
 * @param {Sounding} sounding
 * @param {Layer[]} layers
 */
function table(sounding, layers) {
  const found = sampled.latest(sounding);
  const ranges = found?.value.ranges?.layers.length === layers.length ? found.value.ranges : undefined;
  const isComing = !state.isOffline && !refusals.has(sounding);
  const status = found?.isStale
    ? `The ranges are stale${isComing ? ": new ones are on their way" : ""}.`
    : found
      ? "Below each value is its 90 % range."
      : isComing && "The 90 % ranges are on their way.";
  return h(
    "div",
    { class: found?.isStale ? "layers stale-ranges" : "layers" },
    h(
      "table",
      {},
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          h("td"),
          HEADERS.map(([name, unit]) => h("th", { scope: "col" }, name, h("small", {}, unit))),
          h("td"),
        ),
      ),
      layers.map((_, i) => row(layers, i, ranges)),
    ),
    h("p", { class: "range-status", role: "status" }, status),
  );
}

/**
 * @param {Layer[]} layers
 * @param {number} i
 * @param {Ranges | undefined} ranges
 */
function row(layers, i, ranges) {
  const errors = PROPERTIES.map((property) => errorAt(`${property}${i + 1}`)).filter(Boolean);
  return h(
    "tbody",
    { class: state.drag?.layer === i ? "held" : undefined },
    h(
      "tr",
      {},
      h(
        "th",
        { scope: "row" },
        h("span", { class: state.showsWeights ? `badge series-${i % 8}` : "badge" }, `${i + 1}`),
      ),
      PROPERTIES.map((property) => cell(layers, i, property, ranges?.layers[i][property])),
      h(
        "td",
        { class: "actions" },
        iconButton("split", `Split layer ${i + 1}`, () => split(i)),
        i < layers.length - 1 && iconButton("merge", `Merge layers ${i + 1} and ${i + 2}`, () => merge(i)),
      ),
    ),
    errors.length > 0 && h("tr", {}, h("td", { colspan: 5 }, errors)),
  );
}

/**
 * @param {Layer[]} layers
 * @param {number} i
 * @param {Property} property
 * @param {string | undefined} range
 */
function cell(layers, i, property, range) {
  const value = valueOf(layers, i, property);
  if (value === undefined) {
    return h("td");
  }
  const [name, locked] = [`${property} of layer ${i + 1}`, isLocked(layers[i], property)];
  /** @param {number} steps */
  const nudge = (steps) => {
    const now = valueOf(current().sounding?.layers ?? layers, i, property) ?? value;
    setValue(i, property, Number((now * NUDGE ** steps).toPrecision(3)), name);
  };
  return h(
    "td",
    {},
    h(
      "div",
      { class: locked ? "lockable locked" : "lockable" },
      numberField(`${property}${i + 1}`, shown(value), (typed) => setValue(i, property, typed ?? value), {
        "aria-label": name[0].toUpperCase() + name.slice(1),
        title: "Type a value, or nudge it with ↑ and ↓",
        nudge,
      }),
      iconButton(locked ? "locked" : "unlocked", `Lock the ${name}`, () => toggleLock(i, property), {
        "aria-pressed": locked,
      }),
    ),
    h("small", { class: "range" }, range),
  );
}

/**
 * A value that was typed keeps its digits.
 * @param {number} value
 */
function shown(value) {
  return rounded(value, Math.abs(Number(value.toPrecision(6)) / value - 1) < 1e-12 ? 6 : 4);
}

/** @param {Sounding} sounding */
function fitting(sounding) {
  const counts = Array.from({ length: state.start.limits.layers }, (_, i) => [`${i + 1}`, count(i + 1, "layer")]);
  return h(
    "div",
    { class: "row" },
    button("Refit", refit, {
      class: "primary",
      disabled: !sounding.layers,
      title: "Improve these layers; locked values stay",
    }),
    h(
      "span",
      { class: "joined" },
      button("Fit from scratch", fitFromScratch, { title: "Search for the best layers; locked values stay" }),
      choice([["", "any number"], ...counts], state.layerCount, (layerCount) => set({ layerCount }), {
        "aria-label": "Number of layers for a fit from scratch",
      }),
    ),
    taskAt(slotOf(sounding)),
  );
}

/** @param {Sounding} sounding */
function settings({ settings: { errorPercent, fitSegments = true, robust = false } = {} }) {
  /** @param {number | undefined} error */
  const takeError = (error) => {
    if (error !== undefined && !(error >= 0.001 && error <= 100)) {
      throw new RangeError("The error must be from 0.001 to 100 %. Leave it blank to have it estimated.");
    }
    setSettings({ errorPercent: error });
  };
  const changed = [
    errorPercent !== undefined && `error ${errorPercent} %`,
    !fitSegments && "no segment factors",
    robust && "outliers weighed down",
  ].filter(Boolean);
  return h(
    "details",
    { class: "settings" },
    h("summary", {}, "Settings", h("small", {}, changed.join(", "))),
    h(
      "label",
      { class: "check" },
      "Error of every reading (%)",
      numberField("error", String(errorPercent ?? ""), takeError, { placeholder: "auto" }),
    ),
    errorAt("error"),
    checkbox("Give each overlapping MN segment a factor", fitSegments, (on) => setSettings({ fitSegments: on })),
    checkbox("Weigh outliers down", robust, (on) => setSettings({ robust: on })),
  );
}
