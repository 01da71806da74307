// How the columns of a sheet were understood, and the controls that correct it.

/** @import { Column, Options, Sheet, Table } from "../types.js" */
import { h } from "../dom.js";
import { changeSheet } from "../managing.js";
import { t } from "../words.js";
import { kindOf } from "../work.js";
import { labelled } from "./fields.js";
import { form } from "./form.js";
import { button, choice, hint, problem } from "./parts.js";

const roleNames = () =>
  Object.entries({
    skip: t("not used"),
    ab2: "AB/2",
    mn2: "MN/2",
    rhoa: "ρa",
    r: t("resistance"),
    v: t("voltage"),
    i: t("current"),
    ab: t("whole AB"),
    mn: t("whole MN"),
    a: t("spacing a"),
    n: t("factor n"),
    k: t("factor K"),
    error: t("error"),
    ip: t("chargeability"),
    station: t("station"),
    x: t("easting"),
    y: t("northing"),
    z: t("elevation"),
    longitude: t("longitude"),
    latitude: t("latitude"),
    date: t("date"),
    time: t("time"),
    xa: t("position of A"),
    xb: t("position of B"),
    xm: t("position of M"),
    xn: t("position of N"),
    za: t("elevation of A"),
    zb: t("elevation of B"),
    zm: t("elevation of M"),
    zn: t("elevation of N"),
    burial: t("electrode depth"),
    unit: t("unit"),
  });

/** A table may have these in several columns. Any other role moves when a second column takes it. */
const REPEATABLE = ["skip", "rhoa", "r", "v", "i", "k", "error", "ip", "unit"];

const FORMS = { soundings: ["electrodes"], line: ["electrodes", "positions"], loops: ["coils"] };

/** @param {Sheet} sheet */
export function columns(sheet) {
  const all = (sheet.error && sheet.unclear ? [sheet.unclear] : sheet.tables) ?? [];
  const headers = all.map((table) => JSON.stringify(table.columns.map((column) => column.header)));
  const tables = all.filter((_, i) => headers.indexOf(headers[i]) === i);
  const isFixed = sheet.content === undefined && sheet.text === undefined;
  return h(
    "fieldset",
    { class: "columns pane", disabled: isFixed },
    sheetProblem(sheet),
    isFixed && hint(t("The file was too large to be saved with the work. Open it again to correct it.")),
    tables.map((table) => roles(sheet, table)),
    all.length > 1 &&
      hint(
        t("A correction holds for all {count} tables of this file. To treat one worksheet alone, choose it below.", {
          count: all.length,
        }),
      ),
    options(sheet),
  );
}

/** @param {Sheet} sheet One of a profile or of loops, whose options are folded away until they are needed. */
export function reading(sheet) {
  return h(
    "details",
    { class: "settings", open: !!sheet.error || !!sheet.options },
    h("summary", {}, t("How the file is read")),
    columns(sheet),
  );
}

/** @param {Sheet} sheet */
export function sheetProblem({ error, soundings }) {
  const earlier = soundings.length > 0 ? ` ${t("The plot still shows the readings from before.")}` : "";
  return problem(error && error + earlier);
}

/**
 * @param {Sheet} sheet
 * @param {Options} changes
 */
function correct(sheet, changes) {
  changeSheet({ options: { ...sheet.options, ...changes } }, t("the correction of the columns"));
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
      line(t("Header"), (i) =>
        h("b", { title: listed[i].header }, listed[i].header || t("column {column}", { column: i + 1 })),
      ),
      line(t("Values"), (i) =>
        h("span", { title: listed[i].firstValues.join("; ") }, listed[i].firstValues.join("; ")),
      ),
      line(t("Role"), (i) =>
        choice(roleNames(), present[i], (role) => assign(i, role), {
          "aria-label": t("Role of column {column}", { column: i + 1 }),
        }),
      ),
      line(t("Unit"), (i) => h("small", { title: listed[i].meaning }, unitOf(listed[i]))),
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
  const isText = sheet.content !== undefined && worksheets.length === 0;
  const forms = [...FORMS[kindOf(sheet)], "cells", ...(isText ? ["text"] : [])];
  const label = t("Worksheet");
  const choose = (/** @type {string} */ name) => correct(sheet, { sheet: name || undefined });
  return h(
    "div",
    { class: "row" },
    forms.map((name) => form(name, sheet.options, (changes) => correct(sheet, changes))),
    worksheets.length > 0 &&
      labelled(
        label,
        choice([["", t("all")], ...worksheets], sheet.options?.sheet ?? "", choose, { "aria-label": label }),
      ),
    Object.values(sheet.options ?? {}).some((value) => value !== undefined) &&
      button(t("Reset"), () => changeSheet({ options: undefined }, t("the reset of the columns"))),
  );
}

/** @param {Column} column One that was saved as words alone has its unit among them. */
function unitOf({ unit, meaning, meaningStatement }) {
  return (meaningStatement?.code ?? "text") === "text" ? meaning : unit;
}
