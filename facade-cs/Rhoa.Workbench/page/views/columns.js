// How the columns of a sheet were understood, and the controls that correct it.

/** @import { Column, ReadOptions, Sheet, Table } from "../types.js" */
import { h, remembered } from "../dom.js";
import { count } from "../numbers.js";
import { changeSheet } from "../opening.js";
import { button, choice, problem } from "./parts.js";

const ROLES = Object.entries({
  skip: "not used",
  ab2: "AB/2",
  mn2: "MN/2",
  rhoa: "ρa",
  r: "resistance",
  v: "voltage",
  i: "current",
  ab: "whole AB",
  mn: "whole MN",
  a: "spacing a",
  n: "factor n",
  k: "factor K",
  error: "error",
  ip: "chargeability",
  station: "station",
  x: "easting",
  y: "northing",
  z: "elevation",
  longitude: "longitude",
  latitude: "latitude",
  date: "date",
  time: "time",
  xa: "position of A",
  xb: "position of B",
  xm: "position of M",
  xn: "position of N",
  za: "elevation of A",
  zb: "elevation of B",
  zm: "elevation of M",
  zn: "elevation of N",
  burial: "electrode depth",
  unit: "unit",
});

/** A table may have these in several columns. Any other role moves when a second column takes it. */
const REPEATABLE = ["skip", "rhoa", "r", "v", "i", "k", "error", "ip", "unit"];

const ARRAYS = Object.entries({
  schlumberger: "Schlumberger",
  wenner: "Wenner",
  "dipole-dipole": "dipole-dipole",
  "pole-dipole": "pole-dipole",
  "pole-pole": "pole-pole",
});

const LENGTHS = Object.entries({ m: "metres", ft: "feet", cm: "centimetres" });
const ENCODINGS = Object.entries({
  "utf-8": "UTF-8",
  "utf-16": "UTF-16",
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  cp866: "Cyrillic (DOS)",
  gbk: "Chinese",
});
const MARKS = Object.entries({ ".": "point", ",": "comma" });

export const columns = remembered((/** @type {Sheet} */ sheet) => {
  const all = (sheet.error && sheet.unclear ? [sheet.unclear] : sheet.tables) ?? [];
  const headers = all.map((table) => JSON.stringify(table.columns.map((column) => column.header)));
  const tables = all.filter((_, i) => headers.indexOf(headers[i]) === i);
  const isFixed = sheet.content === undefined && sheet.text === undefined;
  return h(
    "fieldset",
    { class: "columns pane", disabled: isFixed },
    sheetProblem(sheet),
    isFixed &&
      h("p", { class: "hint" }, "The file was too large to be saved with the work. Open it again to correct it."),
    tables.map((table) => roles(sheet, table)),
    all.length > 1 &&
      h(
        "p",
        { class: "hint" },
        `A correction holds for all ${count(all.length, "table")} of this file. To treat one worksheet alone, choose it below.`,
      ),
    options(sheet),
  );
});

/** @param {Sheet} sheet */
export function sheetProblem({ error, soundings }) {
  const earlier = soundings.length > 0 ? " The plot still shows the readings from before." : "";
  return problem(error && error + earlier);
}

/**
 * @param {Sheet} sheet
 * @param {ReadOptions} changes
 */
function correct(sheet, changes) {
  changeSheet({ options: { ...sheet.options, ...changes } }, "the correction of the columns");
}

/**
 * @param {Sheet} sheet
 * @param {Table} table
 */
function roles(sheet, { columns: listed, source, method }) {
  const present = listed.map((column, i) =>
    sheet.options?.columns ? (sheet.options.columns[i] ?? "skip") : column.role,
  );
  /** @type {(i: number, role: string) => void} */
  const assign = (i, role) => {
    const swapped = present.map((other) => (other === role && !REPEATABLE.includes(role) ? present[i] : other));
    correct(sheet, { columns: swapped.with(i, role) });
  };
  /** @type {(title: string, cell: (i: number) => import("../dom.js").Child) => import("../dom.js").View} */
  const line = (title, cell) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, title),
      listed.map((_, i) => h("td", { class: present[i] === "skip" ? "unused" : undefined }, cell(i))),
    );
  return h(
    "div",
    { class: listed.length > 6 ? "roles narrow" : "roles" },
    h(
      "table",
      {},
      line("Header", (i) => h("b", { title: listed[i].header }, listed[i].header || `column ${i + 1}`)),
      line("Values", (i) => h("span", { title: listed[i].firstValues.join("; ") }, listed[i].firstValues.join("; "))),
      line("Role", (i) =>
        choice(ROLES, present[i], (role) => assign(i, role), { "aria-label": `Role of column ${i + 1}` }),
      ),
      line("Unit", (i) => h("small", { title: listed[i].meaning }, unitOf(listed[i]))),
    ),
    h("p", { class: "hint" }, [source, method].filter(Boolean).join("; ") + "."),
  );
}

/** @param {Sheet} sheet */
function options(sheet) {
  const named = [...(sheet.tables ?? []), sheet.unclear]
    .map((table) => table?.sheet)
    .concat(sheet.options?.sheet, sheet.worksheets);
  const worksheets = [...new Set(named)].filter((name) => name !== undefined).map((name) => [name, name]);
  /** @type {(label: string, option: Exclude<keyof ReadOptions, "columns">, choices: string[][], usual?: string) => import("../dom.js").View} */
  const option = (label, name, choices, usual = "as found") =>
    h(
      "label",
      { class: "check" },
      label,
      choice(
        [["", usual], ...choices],
        sheet.options?.[name] ?? "",
        (value) => correct(sheet, { [name]: value || undefined }),
        { "aria-label": label },
      ),
    );
  return h(
    "div",
    { class: "row" },
    option("Array", "array", ARRAYS),
    option("Lengths", "lengthUnit", LENGTHS),
    option("Decimal mark", "decimalMark", MARKS),
    sheet.content !== undefined && worksheets.length === 0 && option("Encoding", "encoding", ENCODINGS),
    worksheets.length > 0 && option("Worksheet", "sheet", worksheets, "all"),
    Object.values(sheet.options ?? {}).some(Boolean) &&
      button("Reset", () => changeSheet({ options: undefined }, "the reset of the columns")),
  );
}

/** @param {Column} column One that was saved as words alone has its unit among them. */
function unitOf({ unit, meaning, meaningStatement }) {
  return (meaningStatement?.code ?? "text") === "text" ? meaning : unit;
}
