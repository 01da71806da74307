// A small spreadsheet for readings that are typed or pasted. It is kept as text with tabs, and read like any file.

/** @import { Sheet } from "../types.js" */
import { field, h, remembered } from "../dom.js";
import { addCells, changeSheet } from "../opening.js";
import { set } from "../state.js";
import { sheetProblem } from "./columns.js";
import { choice } from "./parts.js";

const TYPED_HEADERS = [
  ["AB/2 (m)\tMN/2 (m)\trho_a (ohm m)", "Schlumberger: ρa"],
  ["AB/2 (m)\tMN/2 (m)\tV (mV)\tI (mA)", "Schlumberger: V and I"],
  ["AB/2 (m)\tMN/2 (m)\tR (ohm)", "Schlumberger: resistance"],
  ["a (m)\trho_a (ohm m)", "Wenner: ρa"],
  ["a (m)\tR (ohm)", "Wenner: resistance"],
];

const MOST_CELLS_SHOWN = 5000;
const BLANK_ROWS = 3;

export function typeReadings() {
  addCells("Typed sheet", TYPED_HEADERS[0][0], "cells");
  set({ focus: "Row 2, column 1" });
}

export const cells = remembered((/** @type {Sheet} */ sheet) => {
  const rows = rowsOf(sheet.text ?? "");
  const width = rows.reduce((most, row) => Math.max(most, row.length), 1);
  if (rows.length * width > MOST_CELLS_SHOWN) {
    return h(
      "div",
      { class: "pane" },
      sheetProblem(sheet),
      "These are too many cells to edit here. Change them in the spreadsheet, and paste them again.",
    );
  }
  const header = rows[0].join("\t");
  const isBlank = rows.length === 1;
  const understood = sheet.error ? [] : (sheet.tables?.[0]?.columns ?? []);
  const notices = [...(sheet.notices ?? []), ...sheet.soundings.flatMap((sounding) => sounding.notices ?? [])];
  const unusable = new Map(
    notices.filter((notice) => notice.kind === "left-out").map((notice) => [notice.row, notice.message]),
  );
  /** @param {string} chosen */
  const relabel = (chosen) => {
    const options = { ...sheet.options, array: chosen.startsWith("a ") ? "wenner" : undefined };
    write({ ...sheet, options }, rows.with(0, chosen.split("\t")), { renames: true });
  };
  return h(
    "div",
    { class: "cells pane" },
    h(
      "table",
      {},
      Array.from({ length: rows.length + BLANK_ROWS }, (_, r) =>
        h(
          "tr",
          { class: unusable.has(r + 1) ? "unusable" : undefined, title: unusable.get(r + 1) },
          h("th", { scope: "row" }, `${r + 1}`),
          Array.from({ length: width + 1 }, (_, c) => h("td", {}, cell(sheet, rows, r, c, width))),
        ),
      ),
    ),
    h(
      "div",
      { class: "beside" },
      TYPED_HEADERS.some(([known]) => known === header) &&
        h("label", { class: "check" }, "Layout", choice(TYPED_HEADERS, header, relabel, { "aria-label": "Layout" })),
      !isBlank && sheetProblem(sheet),
      understood.length > 0 && h("p", {}, `Read as ${understood.map((column) => column.meaning).join(", ")}.`),
      h(
        "p",
        { class: "hint" },
        "One reading a row; Enter goes to the next cell. A blank MN/2 repeats the one above. You can paste a block, and change the headers.",
      ),
    ),
  );
});

/** @param {string} text */
function rowsOf(text) {
  return text
    .replace(/[\r\n]+$/, "")
    .split(/\r\n?|\n/)
    .map((line) => line.split("\t"));
}

/**
 * @param {Sheet} sheet
 * @param {string[][]} rows
 * @param {{ renames: boolean, gesture?: string }} how New headers end any correction of the roles.
 */
function write(sheet, rows, { renames, gesture }) {
  const text = rows.map((row) => row.join("\t").replace(/\t+$/, "")).join("\n");
  const options = renames ? { ...sheet.options, columns: undefined } : sheet.options;
  changeSheet({ text, options }, "the typing", gesture);
}

/**
 * @param {string[][]} rows
 * @param {number} top
 * @param {number} left
 * @param {string[][]} block
 */
function withBlock(rows, top, left, block) {
  return Array.from({ length: Math.max(rows.length, top + block.length) }, (_, r) => {
    const [row, over] = [rows[r] ?? [], block[r - top] ?? []];
    const length = Math.max(row.length, over.length && left + over.length);
    return Array.from({ length }, (_, c) => over[c - left] ?? row[c] ?? "");
  });
}

/**
 * @param {Sheet} sheet
 * @param {string[][]} rows
 * @param {number} r
 * @param {number} c
 * @param {number} width
 */
function cell(sheet, rows, r, c, width) {
  const oninput = (/** @type {Event} */ event) =>
    write(sheet, withBlock(rows, r, c, [[field(event).value]]), { renames: r === 0, gesture: `cell ${r} ${c}` });
  const onpaste = (/** @type {ClipboardEvent} */ event) => {
    const block = rowsOf(event.clipboardData?.getData("text/plain") ?? "");
    if (block.length > 1 || block[0].length > 1) {
      event.preventDefault();

      // A block with headers of its own takes the place of an empty sheet's.
      const replaces = rows.length === 1 && /\p{L}{2}/u.test(block[0].join());
      write(sheet, replaces ? block : withBlock(rows, r, c, block), { renames: replaces || r === 0 });
    }
  };
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    const next = c + 1 < width ? [r, c + 1] : [r + 1, 0];
    const target = { Enter: next, ArrowDown: [r + 1, c], ArrowUp: [r - 1, c] }[event.key];
    const input = target && field(event).closest("table")?.rows[target[0]]?.querySelectorAll("input")[target[1]];
    if (input) {
      event.preventDefault();
      input.focus();
      input.select();
    }
  };
  const label = `Row ${r + 1}, column ${c + 1}`;
  return h("input", {
    type: "text",
    autocomplete: "off",
    value: rows[r]?.[c] ?? "",
    "aria-label": label,
    oninput,
    onpaste,
    onkeydown,
  });
}
