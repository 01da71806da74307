// Cells that behave as a spreadsheet's do. They are kept as text with tabs, and read like any file.

import { field, h } from "../dom.js";
import { set } from "../state.js";
import { t } from "../words.js";
import { iconButton } from "./parts.js";

/** @typedef {(text: string, how: { hasNewHeader: boolean, gesture?: string }) => void} Write */

const MOST_CELLS_SHOWN = 5000;
const BLANK_ROWS = 3;

/** @param {string} text */
export function rowsOf(text) {
  return text
    .replace(/[\r\n]+$/, "")
    .split(/\r\n?|\n/)
    .map((line) => line.split("\t"));
}

/**
 * What is pasted, unless that is a single cell, which the field takes as it would any text.
 * @param {ClipboardEvent} event
 */
export function pastedBlock(event) {
  const block = rowsOf(event.clipboardData?.getData("text/plain") ?? "");
  if (block.length === 1 && block[0].length === 1) {
    return undefined;
  }
  event.preventDefault();
  return block;
}

/**
 * Tab and Enter go on to the next row after the last column. Esc leaves the grid, which Tab would take long to do.
 * @param {KeyboardEvent} event
 * @param {number} width
 */
export function moveInGrid(event, width) {
  const input = field(event);
  const row = input.closest("tr");
  const table = row?.closest("table");
  if (!row || !table || !input.matches("input") || event.ctrlKey || event.metaKey || event.isComposing) {
    return;
  }
  if (event.key === "Escape") {
    /** @type {HTMLElement} */ (table.nextElementSibling).focus();
  }
  const [r, c] = [row.rowIndex, [...row.querySelectorAll("input")].indexOf(input)];
  const [next, previous] = [c + 1 < width ? [r, c + 1] : [r + 1, 0], c > 0 ? [r, c - 1] : [r - 1, width - 1]];
  const target = {
    Tab: event.shiftKey ? previous : next,
    Enter: event.shiftKey ? previous : next,
    ArrowDown: [r + 1, c],
    ArrowUp: [r - 1, c],
    ArrowLeft: !event.shiftKey && input.selectionStart === 0 && [r, c - 1],
    ArrowRight: !event.shiftKey && input.selectionEnd === input.value.length && [r, c + 1],
  }[event.key];
  const other = target && table.rows[target[0]]?.querySelectorAll("input")[target[1]];
  if (other) {
    event.preventDefault();
    other.focus();
    other.select();
  }
}

/**
 * @param {string} text Its first row is the header.
 * @param {Write} write
 * @param {Map<number | undefined, string>} remarks On rows that cannot be used, counted from 1.
 */
export function grid(text, write, remarks) {
  const rows = rowsOf(text);
  const width = rows.reduce((most, row) => Math.max(most, row.length), 1);
  if (rows.length * width > MOST_CELLS_SHOWN) {
    return h(
      "p",
      {},
      t("These are too many cells to edit here. Change them in the spreadsheet, and paste them again."),
    );
  }
  /** @type {(changed: string[][], hasNewHeader: boolean, gesture?: string) => void} */
  const take = (changed, hasNewHeader, gesture) =>
    write(changed.map((row) => row.join("\t").replace(/\t+$/, "")).join("\n"), { hasNewHeader, gesture });

  // A number that is cut off would read as another.
  const letters = Array.from({ length: width + 1 }, (_, c) =>
    Math.min(18, Math.max(2, ...rows.map((row) => row[c]?.length ?? 0))),
  );

  /** @type {(r: number, c: number) => import("../dom.js").View} */
  const cell = (r, c) => {
    const oninput = (/** @type {Event} */ event) =>
      take(withBlock(rows, r, c, [[field(event).value]]), r === 0, `cell ${r} ${c}`);
    const onpaste = (/** @type {ClipboardEvent} */ event) => {
      const block = pastedBlock(event);
      if (block) {
        // A block with headers of its own, and so without numbers in its first row, takes the place of an empty sheet's.
        const replaces = rows.length === 1 && block[0].every((header) => !/^[-+]?[\d.,]+$/.test(header.trim()));
        take(replaces ? block : withBlock(rows, r, c, block), replaces || r === 0);
      }
    };
    const label = t("Row {row}, column {column}", { row: r + 1, column: c + 1 });
    return h(
      "td",
      {},
      h("input", {
        type: "text",
        autocomplete: "off",
        value: rows[r]?.[c] ?? "",
        "aria-label": label,
        style: { minWidth: `${letters[c] + 1.5}ch` },
        oninput,
        onpaste,
      }),
    );
  };

  /** @param {number} r */
  const line = (r) => {
    const insert = () => {
      take(rows.toSpliced(r + 1, 0, []), false);
      set({ focus: `.grid-cells tr:nth-child(${r + 2}) input` });
    };
    const remove = () => r > 0 && r < rows.length && take(rows.toSpliced(r, 1), false);
    const onkeydown = (/** @type {KeyboardEvent} */ event) => {
      const action = (event.ctrlKey || event.metaKey) && { Enter: insert, Delete: remove }[event.key];
      if (action) {
        event.preventDefault();
        action();
      }
      moveInGrid(event, width);
    };
    return h(
      "tr",
      { class: remarks.has(r + 1) ? "unusable" : undefined, title: remarks.get(r + 1), onkeydown },
      h("th", { scope: "row" }, `${r + 1}`),
      Array.from({ length: width + 1 }, (_, c) => cell(r, c)),
      h(
        "td",
        { class: "actions" },
        r + 1 < rows.length &&
          iconButton("add", t("Insert a row below row {row}", { row: r + 1 }), insert, { tabindex: -1 }),
        r > 0 &&
          r < rows.length &&
          iconButton("close", t("Delete row {row}", { row: r + 1 }), remove, { tabindex: -1 }),
      ),
    );
  };
  return h(
    "div",
    { class: "grid-cells" },
    h(
      "table",
      {},
      Array.from({ length: rows.length + BLANK_ROWS }, (_, r) => line(r)),
    ),
    h(
      "p",
      { class: "hint", tabindex: -1 },
      t("Ctrl+Enter inserts a row, Ctrl+Delete deletes one, and Esc leaves the cells. You can paste a block."),
    ),
  );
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
