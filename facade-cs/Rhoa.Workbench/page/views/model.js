// The layer table, and the controls of a fit. All that the plot allows can be done here by keyboard.

/** @import { Layer, Property, Ranges, Sounding } from "../types.js" */
import { h } from "../dom.js";
import { fitFromScratch, merge, refit, setSettings, setValue, split, toggleLock } from "../editing.js";
import { isLocked, isUnlikely, lockedMessage, nameOf, PROPERTIES, valueOf } from "../layers.js";
import { percent, rounded, UNITS } from "../numbers.js";
import { curves, hasFailed, rangesOf, refusals, slotOf } from "../results.js";
import { current, set, state } from "../state.js";
import { t } from "../words.js";
import { namesOf, soundingsOf } from "../work.js";
import { numberField, numberLine } from "./fields.js";
import { button, checkbox, choice, errorAt, iconButton, longName, problem, taskAt } from "./parts.js";

/** The factor of one press of an arrow key. */
const NUDGE = 1.02;

/** @param {Sounding} sounding */
export function model(sounding) {
  const curve = curves.latest(sounding);
  const refusal = refusals.get(sounding);
  const { layers } = sounding;
  const rename = () => set({ view: "stations", search: "", focus: ".stations .held input" });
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
        h(
          "div",
          { class: "line" },
          h("h1", {}, longName(namesOf(soundingsOf(state.work)).get(sounding.id) ?? "")),
          iconButton("rename", t("Rename or place it"), rename),
        ),
        h(
          "p",
          { class: "hint" },
          layers
            ? [layerCount(layers.length), curveType && t("curve type {type}", { type: curveType })]
                .filter(Boolean)
                .join(", ")
            : t("No layers"),
        ),
      ),
      h(
        "p",
        { class: curve?.isStale && (state.isOffline || refusal) ? "gauge stale" : "gauge" },
        h("output", { "aria-label": t("Misfit"), "aria-live": "off" }, misfit === undefined ? "–" : percent(misfit)),
        h("span", { class: "hint" }, t("misfit")),
      ),
    ),
    layers && table(sounding, layers),
    fitting(sounding),
    errorAt(slotOf(sounding)),
    refusal !== state.errors[slotOf(sounding)] && problem(refusal),
    settings(sounding),
  );
}

/**
 * @param {Sounding} sounding
 * @param {Layer[]} layers
 */
function table(sounding, layers) {
  const found = rangesOf(sounding);
  const ranges = found?.layers.length === layers.length ? found : undefined;
  const isComing = !state.isOffline && !refusals.has(sounding);
  const headers = [
    [t("Resistivity"), "Ω·m"],
    [t("Thickness"), "m"],
    [t("Depth"), t("of base, m")],
  ];
  const isDoubtful = layers.some((_, i) => PROPERTIES.some((property) => isUnlikely(layers, i, property, ranges)));
  const failed = hasFailed(sounding);
  const status = failed
    ? [t("Failed: these layers do not explain the readings, so they give no depth and have no ranges.")]
    : ranges && !ranges.isStale
      ? [t("Below each value is its 90 % range."), isDoubtful && t("Values in orange lie outside theirs.")]
      : [ranges && t("The ranges are stale."), isComing && t("New 90 % ranges are on their way.")];
  return h(
    "div",
    { class: failed ? "layers failed" : ranges?.isStale ? "layers stale-ranges" : "layers" },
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
          headers.map(([name, unit]) => h("th", { scope: "col" }, name, h("small", {}, unit))),
          h("td"),
        ),
      ),
      layers.map((_, i) => row(layers, i, ranges)),
    ),
    h("p", { class: "range-status", role: "status" }, status.filter(Boolean).join(" ")),
    failed && sounding.automatic && h("details", {}, h("summary", {}, t("Show the layers, to edit them"))),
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
      PROPERTIES.map((property) => cell(layers, i, property, ranges)),
      h(
        "td",
        { class: "actions" },
        iconButton("split", t("Split layer {layer}", { layer: i + 1 }), () => split(i)),
        i < layers.length - 1 &&
          iconButton("merge", t("Merge layers {layer} and {next}", { layer: i + 1, next: i + 2 }), () => merge(i)),
      ),
    ),
    errors.length > 0 && h("tr", {}, h("td", { colspan: 5 }, errors)),
  );
}

/**
 * @param {Layer[]} layers
 * @param {number} i
 * @param {Property} property
 * @param {Ranges | undefined} ranges
 */
function cell(layers, i, property, ranges) {
  const value = valueOf(layers, i, property);
  if (value === undefined) {
    return h("td");
  }
  const [where, locked, layer] = [`${property}${i + 1}`, isLocked(layers[i], property), { layer: i + 1 }];
  const label =
    property === "resistivity"
      ? t("Resistivity of layer {layer}", layer)
      : property === "depth"
        ? t("Depth of layer {layer}", layer)
        : t("Thickness of layer {layer}", layer);

  // While the field holds a refused entry, a lock would hold a value that cannot be seen.
  const lock = () => {
    const input = /** @type {HTMLInputElement | null} */ (document.querySelector(`[aria-describedby=error-${where}]`));
    return input && input.value !== input.defaultValue ? input.focus() : toggleLock(i, property);
  };
  /** @param {number} steps */
  const nudge = (steps) => {
    if (locked) {
      throw new RangeError(lockedMessage(i, property));
    }
    const now = valueOf(current().sounding?.layers ?? layers, i, property) ?? value;
    setValue(i, property, Number((now * NUDGE ** steps).toPrecision(3)), where);
  };
  return h(
    "td",
    {},
    h(
      "div",
      {
        class: locked ? "lockable locked" : isUnlikely(layers, i, property, ranges) ? "lockable unlikely" : "lockable",
      },
      numberField(where, shown(value), (typed) => setValue(i, property, typed ?? value), {
        "aria-label": label,
        title: t("Type a value, or nudge it with ↑ and ↓"),
        units: property === "resistivity" ? UNITS["Ω·m"] : UNITS.m,
        nudge,
      }),
      iconButton(locked ? "locked" : "unlocked", t("Lock {value}", { value: nameOf(i, property) }), lock, {
        "aria-pressed": locked,
      }),
    ),
    h("small", { class: "range" }, ranges?.layers[i][property]),
  );
}

/**
 * A value that was typed keeps its digits.
 * @param {number} value
 */
function shown(value) {
  return rounded(value, Math.abs(Number(value.toPrecision(6)) / value - 1) < 1e-12 ? 6 : 4);
}

/** @param {number} count */
function layerCount(count) {
  return t("{count} {count:layer|layers}", { count });
}

/** @param {Sounding} sounding */
function fitting(sounding) {
  const counts = Array.from({ length: state.start.limits.layers }, (_, i) => [`${i + 1}`, layerCount(i + 1)]);
  return h(
    "div",
    { class: "row" },
    button(t("Refit"), refit, {
      class: "primary",
      disabled: !sounding.layers,
      title: t("Improve these layers; locked values stay"),
    }),
    h(
      "span",
      { class: "joined" },
      button(t("Fit from scratch"), fitFromScratch, { title: t("Search for the best layers; locked values stay") }),
      choice([["", t("any number")], ...counts], state.layerCount, (layerCount) => set({ layerCount }), {
        "aria-label": t("Number of layers for a fit from scratch"),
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
      throw new RangeError(t("The error must be from 0.001 to 100 %. Leave it blank to have it estimated."));
    }
    setSettings({ errorPercent: error });
  };
  const changed = [
    errorPercent !== undefined && t("error {value} %", { value: errorPercent }),
    !fitSegments && t("no segment factors"),
    robust && t("outliers weighed down"),
  ].filter(Boolean);
  return h(
    "details",
    { class: "settings" },
    h("summary", {}, t("Settings"), h("small", {}, changed.join(", "))),
    numberLine(t("Error of every reading (%)"), errorPercent, takeError, {
      units: UNITS["%"],
      placeholder: t("auto"),
    }),
    checkbox(t("Give each overlapping MN segment a factor"), fitSegments, (on) => setSettings({ fitSegments: on })),
    checkbox(t("Weigh outliers down"), robust, (on) => setSettings({ robust: on })),
  );
}
