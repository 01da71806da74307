// Readings that are typed or pasted.

/** @import { Sheet } from "../types.js" */
import { h, remembered } from "../dom.js";
import { changeSheet } from "../managing.js";
import { addBlankSheet } from "../opening.js";
import { set } from "../state.js";
import { t } from "../words.js";
import { sheetProblem } from "./columns.js";
import { grid, rowsOf } from "./grid.js";
import { choice, hint } from "./parts.js";

const layouts = () => [
  ["AB/2 (m)\tMN/2 (m)\trho_a (ohm m)", "Schlumberger: ρa"],
  ["AB/2 (m)\tMN/2 (m)\tV (mV)\tI (mA)", "Schlumberger: V, I"],
  ["AB/2 (m)\tMN/2 (m)\tR (ohm)", `Schlumberger: ${t("resistance")}`],
  ["a (m)\trho_a (ohm m)", "Wenner: ρa"],
  ["a (m)\tR (ohm)", `Wenner: ${t("resistance")}`],
];

export function typeReadings() {
  addBlankSheet(layouts()[0][0]);
  set({ focus: ".grid-cells tr:nth-child(2) input" });
}

export const cells = remembered((/** @type {Sheet} */ sheet) => {
  const { text = "", options } = sheet;
  const rows = rowsOf(text);
  const header = rows[0].join("\t");
  const understood = sheet.error ? [] : (sheet.tables?.[0]?.columns ?? []);
  const notices = [...(sheet.notices ?? []), ...sheet.soundings.flatMap((sounding) => sounding.notices ?? [])];
  const unusable = new Map(
    notices.filter((notice) => notice.kind === "left-out").map((notice) => [notice.row, notice.message]),
  );

  // New headers end any correction of the roles.
  /** @param {string} chosen */
  const relabel = (chosen) =>
    changeSheet(
      {
        text: text.replace(header, chosen),
        options: { ...options, columns: undefined, array: chosen.startsWith("a ") ? "wenner" : undefined },
      },
      t("the typing"),
    );
  return h(
    "div",
    { class: "cells pane" },
    grid(
      text,
      (typed, { hasNewHeader, gesture }) =>
        changeSheet(
          { text: typed, options: hasNewHeader ? { ...options, columns: undefined } : options },
          t("the typing"),
          gesture,
        ),
      unusable,
    ),
    h(
      "div",
      { class: "beside" },
      layouts().some(([known]) => known === header) &&
        h("label", { class: "check" }, t("Layout"), choice(layouts(), header, relabel, { "aria-label": t("Layout") })),
      (rows.length > 1 || !layouts().some(([known]) => known === header)) && sheetProblem(sheet),
      understood.length > 0 &&
        h("p", {}, t("Read as {columns}.", { columns: understood.map((column) => column.meaning).join(", ") })),
      hint(t("One reading a row. A blank MN/2 repeats the one above. You can change the headers.")),
    ),
  );
});
