// The readings beside their fit: the keyboard's way to leave one out.

/** @import { PlottedReading, Sounding } from "../types.js" */
import { h } from "../dom.js";
import { toggleReading } from "../editing.js";
import { rounded, signed } from "../numbers.js";
import { assessments, curves } from "../results.js";
import { state } from "../state.js";
import { t } from "../words.js";

/**
 * The layers that make up most of a reading: "layer 2 (78 %), layer 1 (25 %)". Shares add up to 100 %, and can be negative.
 * @param {number[]} sees
 */
export function seenLayers(sees) {
  return [...sees.entries()]
    .filter(([, share]) => Math.abs(share) >= 0.05)
    .sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))
    .slice(0, 3)
    .map(([i, share]) =>
      t("layer {layer} ({share} %)", { layer: i + 1, share: signed(100 * share, 0).replace("+", "") }),
    )
    .join(", ");
}

/**
 * @param {Sounding} sounding
 * @param {PlottedReading} plotted
 * @param {number} i
 */
export function remarkOn(sounding, { weight = 1 }, i) {
  if (sounding.readings[i].excluded) {
    return t("left out");
  }
  return weight < 0.7 ? t("weighed down") : assessments.latest(sounding)?.value.outliers[i] ? t("outlier") : "";
}

/**
 * The last curve of the open sounding, if it is of the same readings, though they may be chosen differently.
 * @param {Sounding} sounding
 */
export function curveOf(sounding) {
  const found = curves.latest(sounding);
  const isSame =
    found?.sounding.readings.length === sounding.readings.length &&
    found.sounding.readings.every(
      (reading, i) => reading.apparentResistivity === sounding.readings[i].apparentResistivity,
    );
  return found && { ...found, sounding: isSame ? sounding : found.sounding };
}

/** @param {Sounding} open */
export function readings(open) {
  const found = curveOf(open);
  const titles = [
    t("Use"),
    t("Row"),
    t("Array"),
    "ρa (Ω·m)",
    t("Fitted"),
    t("Residual (%)"),
    state.showsWeights ? t("Sees") : "",
    "",
  ];
  return h(
    "div",
    { class: found?.isStale && state.isOffline ? "readings pane stale" : "readings pane" },
    h(
      "table",
      {},
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          titles.map((title) => h("th", { scope: "col" }, title)),
        ),
      ),
      h(
        "tbody",
        {},
        found?.value.readings.map((plotted, i) => row(found.sounding, plotted, i, found.sounding === open)),
      ),
    ),
  );
}

/**
 * @param {Sounding} sounding
 * @param {PlottedReading} plotted
 * @param {number} i
 * @param {boolean} isOpen
 */
function row(sounding, plotted, i, isOpen) {
  const { excluded, row: number, apparentResistivity } = sounding.readings[i];
  const { label, fitted, residualPercent, sees } = plotted;
  const use = { type: "checkbox", checked: !excluded, disabled: !isOpen, onchange: () => toggleReading(i) };
  return h(
    "tr",
    { class: excluded ? "unused" : state.hover === i ? "held" : undefined },
    [
      h("input", { ...use, "aria-label": t("Use the reading at {place}", { place: label }) }),
      String(number ?? ""),
      label,
      rounded(apparentResistivity, 4),
      fitted !== undefined && rounded(fitted, 4),
      residualPercent !== undefined && signed(residualPercent, 1),
      state.showsWeights && sees && seenLayers(sees),
      remarkOn(sounding, plotted, i),
    ].map((content) => h("td", {}, content)),
  );
}
