// How the columns of a sheet were understood, and the controls that correct it.

/** @import { Column, ReadChoice, ReadLength, ReadOptions, Sheet, Table } from "../types.js" */
import { h } from "../dom.js";
import { changeSheet } from "../managing.js";
import { UNITS } from "../numbers.js";
import { state } from "../state.js";
import { t } from "../words.js";
import { kindOf } from "../work.js";
import { numberLine } from "./fields.js";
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

const arrays = () =>
  Object.entries({
    schlumberger: "Schlumberger",
    wenner: "Wenner",
    "dipole-dipole": t("dipole-dipole"),
    "pole-dipole": t("pole-dipole"),
    "pole-pole": t("pole-pole"),
  });

const lengths = () => Object.entries({ m: t("metres"), ft: t("feet"), cm: t("centimetres") });
const encodings = () =>
  Object.entries({
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "windows-1252": t("Western European"),
    "windows-1250": t("Central European"),
    "windows-1251": t("Cyrillic"),
    "windows-1253": t("Greek"),
    cp866: t("Cyrillic (DOS)"),
    gbk: t("Chinese"),
  });
const marks = () => Object.entries({ ".": t("point"), ",": t("comma") });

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
 * @param {ReadOptions} changes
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
  /** @type {(label: string, option: ReadChoice, choices: string[][], usual?: string) => import("../dom.js").View} */
  const option = (label, name, choices, usual = t("as found")) =>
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
  /** @type {(label: string, option: ReadLength) => import("../dom.js").View} */
  const length = (label, name) =>
    numberLine(label, sheet.options?.[name], (value) => correct(sheet, { [name]: value }), {
      unit: "m",
      units: UNITS.length,
      placeholder: t("as found"),
    });
  const kind = kindOf(sheet);
  return h(
    "div",
    { class: "row" },
    kind === "loops"
      ? [
          option(
            t("Meter"),
            "meter",
            state.start.meters.map((name) => [name, name]),
          ),
          option(
            t("Coils"),
            "coils",
            ["hcp", "vcp", "prp"].map((coils) => [coils, coils.toUpperCase()]),
          ),
          length(t("Height of the coils"), "height"),
          length(t("Height of a CMD’s calibration"), "factoryHeight"),
          length(t("Radius of the loop"), "radius"),
          length(t("Offset of the receiver"), "offset"),
        ]
      : [option(t("Array"), "array", arrays()), option(t("Lengths"), "lengthUnit", lengths())],
    kind === "line" && [
      length(t("Electrode spacing"), "electrodeSpacing"),
      option(t("Positions"), "distances", [
        ["along-ground", t("along the ground")],
        ["horizontal", t("horizontal")],
      ]),
    ],
    option(t("Decimal mark"), "decimalMark", marks()),
    sheet.content !== undefined && worksheets.length === 0 && option(t("Encoding"), "encoding", encodings()),
    worksheets.length > 0 && option(t("Worksheet"), "sheet", worksheets, t("all")),
    Object.values(sheet.options ?? {}).some((value) => value !== undefined) &&
      button(t("Reset"), () => changeSheet({ options: undefined }, t("the reset of the columns"))),
  );
}

/** @param {Column} column One that was saved as words alone has its unit among them. */
function unitOf({ unit, meaning, meaningStatement }) {
  return (meaningStatement?.code ?? "text") === "text" ? meaning : unit;
}
