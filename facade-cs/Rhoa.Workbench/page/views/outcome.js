// A whole job's result: the answer, the main caveats, and then tables and figures.

/** @import { Outcome, ShownTable } from "../types.js" */
/** @import { Child, Props } from "../dom.js" */
import { h } from "../dom.js";
import { state } from "../state.js";
import { t } from "../words.js";
import { figure } from "./figure.js";
import { sentences, warnings } from "./notes.js";
import { problem, prose } from "./parts.js";

/** @typedef {{ value?: Outcome, error?: string, isStale: boolean, share?: number }} Answer */

/**
 * @param {Answer} answer
 * @param {string} waiting What it waits for while it is stale.
 */
export function lead({ value, error, isStale, share }, waiting = t("Working…")) {
  return h(
    "section",
    { class: "answer", "aria-label": t("Answer"), "aria-busy": isStale },
    h(
      "p",
      { class: "task", role: "status" },
      isStale &&
        !state.isOffline && [
          waiting,
          !!share && h("progress", { max: 100, value: Math.round(100 * share), "aria-label": waiting }),
        ],
    ),
    problem(error),
    value &&
      h(
        "div",
        { class: isStale ? "stale" : undefined },
        value.lead.map((text) => h("p", {}, prose(text))),
      ),
    value && warnings(value.warnings, isStale),
  );
}

/**
 * @param {Answer} answer
 * @param {Child} first What comes before the outcome's own tables.
 * @param {Child} [figures] In place of its own.
 */
export function evidence({ value, isStale }, first = [], figures = value?.figures.map((drawn) => figure(drawn))) {
  return h(
    "div",
    { class: isStale ? "evidence stale" : "evidence" },
    value && h("div", {}, first),
    h(
      "div",
      {},
      value?.tables.map((table) => resultTable(table)),
    ),
    h("div", {}, figures),
    sentences(t("How it was found"), value?.details),
  );
}

/**
 * @param {ShownTable} table
 * @param {(cells: string[], i: number) => { props?: Props, cells?: Child[] }} shown Changes a row.
 * @param {number[]} [rows] Those to show.
 */
export function resultTable({ title, headers, isText, rows: all }, shown = () => ({}), rows = [...all.keys()]) {
  const aligned = (/** @type {number} */ c) => ({ class: isText[c] ? undefined : "number" });
  return h(
    "div",
    { class: "results scroll", tabindex: 0, role: "region", "aria-label": title },
    h(
      "table",
      {},
      h("caption", {}, title),
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          headers.map((header, c) => h("th", { scope: "col", ...aligned(c) }, header)),
        ),
      ),
      h(
        "tbody",
        {},
        rows.map((i) => {
          const { props, cells = all[i] } = shown(all[i], i);
          return h(
            "tr",
            props,
            cells.map((cell, c) => h("td", aligned(c), cell)),
          );
        }),
      ),
    ),
  );
}
