// A profile: its readings, to weed, and the section that they give.

/** @import { Cell, Line, Sheet, Spot } from "../types.js" */
import { h } from "../dom.js";
import { changeLine } from "../managing.js";
import { rounded } from "../numbers.js";
import { invertLine, lineReadings, section } from "../outcomes.js";
import { state } from "../state.js";
import { t } from "../words.js";
import { reading } from "./columns.js";
import { explorable } from "./figure.js";
import { form } from "./form.js";
import { warnings } from "./notes.js";
import { evidence, lead } from "./outcome.js";
import { button, errorAt, hint, iconButton, longName, problem, taskAt } from "./parts.js";

/**
 * @param {Sheet} sheet
 * @param {Line | undefined} line
 */
export function lineView(sheet, line) {
  if (!line || sheet.error) {
    return { centre: h("div", { class: "page" }, reading(sheet)), side: [] };
  }
  const { answer } = section;
  const { value: read, error } = lineReadings.answer;
  const { exclude: rows = [], excludeElectrode: electrodes = [] } = line;
  const { figures = [], cells = [] } = answer.value ?? {};
  const advice = t("Point at a cell, or use the arrow keys, to read its value and range.");
  return {
    centre: h(
      "div",
      { class: "page" },
      problem(error),
      h(
        "div",
        {},
        read &&
          explorable(
            read.figure,
            t("Click a reading or an electrode to leave it out. The arrow keys and Enter do the same."),
            describe,
            (spot) => toggle(line, spot),
          ),
      ),
      evidence(
        answer,
        [],
        figures.map((drawn) => explorable(drawn, advice, ({ which }) => cellText(cells[which]))),
      ),
    ),
    side: [
      h(
        "section",
        { class: "form" },
        h("h1", {}, longName(line.name)),
        h(
          "div",
          { class: "row" },
          button(t("Invert"), invertLine, { class: "primary", disabled: !answer.isStale || !!state.tasks.section }),
          taskAt("section", answer.share ?? 0),
        ),
        errorAt("section"),
        form("line", line, changeLine),
        h(
          "div",
          { class: "row" },
          electrodes.map((at) =>
            chip(t("Electrode at {at} m", { at }), () => changeLine({ excludeElectrode: toggled(electrodes, at) })),
          ),
          rows.map((row) => chip(t("Row {row}", { row }), () => changeLine({ exclude: toggled(rows, row) }))),
        ),
      ),
      answer.value
        ? lead({ ...answer, share: undefined }, state.tasks.section ? "" : t("The choices have changed. Invert again."))
        : warnings(read?.notices.map((notice) => notice.message) ?? []),
      reading(sheet),
      hint(t("For a target, boreholes or a surveyed ground line, use `rhoa section invert`.")),
    ],
  };
}

/**
 * @param {string} name Of what is left out.
 * @param {() => void} restore
 */
function chip(name, restore) {
  return h("span", { class: "chip" }, h("s", {}, name), iconButton("undo", t("Use again: {name}", { name }), restore));
}

/**
 * @param {number[]} values
 * @param {number} value
 */
function toggled(values, value) {
  return values.includes(value) ? values.filter((other) => other !== value) : [...values, value];
}

/**
 * @param {Line} line
 * @param {Spot} spot
 */
function toggle({ exclude: rows = [], excludeElectrode: electrodes = [] }, { kind, which }) {
  const { row, excluded } = lineReadings.answer.value?.readings[which] ?? {};
  if (kind === "electrode") {
    changeLine({ excludeElectrode: toggled(electrodes, which) });
  } else if (row !== undefined && (!excluded || rows.includes(row))) {
    changeLine({ exclude: toggled(rows, row) });
  }
}

/** @param {Spot} spot */
function describe({ kind, which }) {
  const { row = "", apparentResistivity = NaN, excluded = false } = lineReadings.answer.value?.readings[which] ?? {};
  return kind === "electrode"
    ? t("Electrode at {at} m", { at: which })
    : `${t("Row {row}", { row })}: ${rounded(apparentResistivity, 4)} Ω·m${excluded ? `, ${t("left out")}` : ""}`;
}

/** @param {Cell} cell */
function cellText({ x, depth, resistivity: { value, low, high }, isSeen }) {
  return [
    t("At {x} m, {depth} m deep: {value} Ω·m.", { x: rounded(x), depth: rounded(depth), value: rounded(value) }),
    low !== undefined &&
      high !== undefined &&
      t("90 % range: {low} to {high} Ω·m.", { low: rounded(low, 2), high: rounded(high, 2) }),
    !isSeen && t("The readings hardly see this cell."),
  ]
    .filter(Boolean)
    .join(" ");
}
