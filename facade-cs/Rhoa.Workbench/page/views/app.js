// The whole page.

/** @import { Child } from "../dom.js" */
import { h } from "../dom.js";
import { openExample, startAfresh } from "../opening.js";
import { current, set, showError, state } from "../state.js";
import { t } from "../words.js";
import { kindOf, soundingsOf } from "../work.js";
import { boreholesView } from "./boreholes.js";
import { cells, typeReadings } from "./cells.js";
import { columns } from "./columns.js";
import { earthingView } from "./earthing.js";
import { lineView } from "./line.js";
import { list } from "./list.js";
import { loopsView } from "./loops.js";
import { model } from "./model.js";
import { notes } from "./notes.js";
import { button, checkbox, errorAt, hint, iconButton, prose, tabs } from "./parts.js";
import { plot } from "./plot.js";
import { readings } from "./readings.js";
import { reportView } from "./report.js";
import { siteView } from "./site.js";
import { stationsView } from "./stations.js";
import { chooseFiles, recentWork, toolbar } from "./toolbar.js";

/** @typedef {[view: string, name: string, show: () => { centre: Child, side: Child }]} Tab */

export function app() {
  const isStarting = !state.workId || !!state.tasks.open;
  return [
    toolbar(),
    h("div", { class: "banners" }, banners()),
    state.work.sheets.length > 0 ? bench() : isStarting ? "" : welcome(),
    state.isDropping ? h("div", { class: "dropping" }, t("Drop to open")) : "",
  ];
}

function banners() {
  return [
    state.isOffline &&
      h(
        "p",
        { class: "banner alarm", role: "alert" },
        h(
          "span",
          {},
          prose(
            t(
              "Rhoa has stopped, so the curve and the ranges stand still. Your edits are kept, and Save works. Run `rhoa serve` again to go on.",
            ),
          ),
        ),
      ),
    state.isUnkept &&
      h(
        "p",
        { class: "banner alarm", role: "alert" },
        t("This browser will not store your work, so a reload would lose it. Save it to a file."),
      ),
    !!state.arrival &&
      h(
        "p",
        { class: "banner" },
        state.arrival === "copied"
          ? t("This work is open in another tab. What you change here goes into a copy.")
          : t("This is your work as you left it."),
        button(t("Start afresh"), startAfresh),
        iconButton("close", t("Dismiss"), () => set({ arrival: "" })),
      ),
    ...["open", "download"].map(
      (where) =>
        !!state.errors[where] &&
        h(
          "div",
          { class: "banner alarm" },
          errorAt(where),
          iconButton("close", t("Dismiss"), () => showError(where, "")),
        ),
    ),
  ];
}

function welcome() {
  return h(
    "main",
    { class: "welcome" },
    h(
      "div",
      { class: "dropzone" },
      h("h1", {}, t("Drop a field sheet here")),
      h(
        "p",
        {},
        t("CSV, text or Excel, as the crew saved it; or work that you saved. You can also paste cells with Ctrl+V."),
      ),
      h(
        "div",
        { class: "row" },
        button(t("Choose files…"), chooseFiles, { class: "primary" }),
        button(t("Type readings"), typeReadings),
        button(t("Open the example"), () => openExample("sounding")),
      ),
      hint(t("Nothing leaves this computer.")),
    ),
    h("div", { class: "recent" }, recentWork()),
  );
}

/** @returns {Tab[]} Those that suit the open sheet. */
function offered() {
  const { sheet, line } = current();

  /** @type {Tab} */
  const report = ["report", t("Report"), reportView];
  if (sheet && kindOf(sheet) !== "soundings") {
    return [
      sheet.lines
        ? ["curve", t("Profile"), () => lineView(sheet, line)]
        : ["curve", t("Loops and coils"), () => loopsView(sheet)],
      report,
    ];
  }
  return soundingsOf(state.work).length === 0
    ? [["curve", t("Curve"), curveView]]
    : [
        ["curve", t("Curve"), curveView],
        ["stations", t("Stations"), stationsView],
        ["site", t("Site"), siteView],
        ["boreholes", t("Boreholes"), boreholesView],
        ["earthing", t("Earthing"), earthingView],
        report,
      ];
}

function bench() {
  const all = offered();
  const [view, name, show] = all.find(([candidate]) => candidate === state.view) ?? all[0];
  const { centre, side } = show();
  const key = view === "curve" ? kindOf(current().sheet) : view;
  return h(
    "main",
    { class: `bench of-${key}` },
    list(),
    h(
      "div",
      { class: "strip views" },
      tabs(
        all.map(([candidate, text]) => [candidate, text]),
        view,
        (chosen) => set({ view: chosen, corners: undefined }),
      ),
    ),
    h("div", { class: "centre", key }, centre),
    h("aside", { class: "side", key, "aria-label": show === curveView ? t("Layers") : name }, side),
  );
}

function curveView() {
  const { sheet, sounding } = current();
  return { centre: [plot(sheet, sounding), drawer()], side: sounding && [model(sounding), notes(sounding)] };
}

function drawer() {
  const { sheet, sounding } = current();
  const hasCells = sheet?.text !== undefined;
  const open = state.drawer === "cells" && !hasCells ? "columns" : state.drawer;
  const choices = [
    ...(hasCells ? [["cells", t("Cells")]] : []),
    ["columns", t("Columns")],
    ["readings", t("Readings")],
  ];
  return h(
    "section",
    { class: open ? "drawer open" : "drawer", "aria-label": t("Data") },
    h(
      "div",
      { class: "strip" },
      tabs(choices, open, (chosen) => set({ drawer: chosen === open ? "" : chosen })),
      checkbox(t("Show which layer each reading sees"), state.showsWeights, (showsWeights) => set({ showsWeights })),
      iconButton(open ? "down" : "up", open ? t("Hide the data") : t("Show the data"), () =>
        set({ drawer: open ? "" : "columns" }),
      ),
    ),
    sheet && open === "columns" && columns(sheet),
    sheet && open === "cells" && cells(sheet),
    sounding && open === "readings" && readings(sounding),
  );
}
