// The whole page.

import { h } from "../dom.js";
import { openExample, startAfresh } from "../opening.js";
import { current, set, showError, state } from "../state.js";
import { soundingsOf } from "../work.js";
import { cells, typeReadings } from "./cells.js";
import { columns } from "./columns.js";
import { list } from "./list.js";
import { model } from "./model.js";
import { notes } from "./notes.js";
import { button, checkbox, errorAt, iconButton, tabs } from "./parts.js";
import { plot } from "./plot.js";
import { readings } from "./readings.js";
import { sectionView } from "./section.js";
import { chooseFiles, recentWork, toolbar } from "./toolbar.js";

export function app() {
  const isStarting = !state.workId || !!state.tasks.open;
  return [
    toolbar(),
    h("div", { class: "banners" }, banners()),
    state.work.sheets.length > 0 ? bench() : isStarting ? "" : welcome(),
    state.isDropping ? h("div", { class: "dropping" }, "Drop to open") : "",
  ];
}

function banners() {
  return [
    state.isOffline &&
      h(
        "p",
        { class: "banner alarm", role: "alert" },
        "Rhoa has stopped, so the curve and the ranges stand still. Your edits are kept, and Save works. Run rhoa serve again to go on.",
      ),
    state.isUnkept &&
      h(
        "p",
        { class: "banner alarm", role: "alert" },
        "This browser will not store your work, so a reload would lose it. Save it to a file.",
      ),
    !!state.arrival &&
      h(
        "p",
        { class: "banner" },
        state.arrival === "copied"
          ? "This work is open in another tab. What you change here goes into a copy."
          : "This is your work as you left it.",
        button("Start afresh", startAfresh),
        iconButton("close", "Dismiss", () => set({ arrival: "" })),
      ),
    ...["open", "download"].map(
      (where) =>
        !!state.errors[where] &&
        h(
          "div",
          { class: "banner alarm" },
          errorAt(where),
          iconButton("close", "Dismiss", () => showError(where, "")),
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
      h("h1", {}, "Drop a field sheet here"),
      h(
        "p",
        {},
        "CSV, text or Excel, as the crew saved it; or work that you saved. You can also paste cells with Ctrl+V.",
      ),
      h(
        "div",
        { class: "row" },
        button("Choose files…", chooseFiles, { class: "primary" }),
        button("Type readings", typeReadings),
        button("Open the example", () => openExample("sounding")),
      ),
      h("p", { class: "hint" }, "Nothing leaves this computer."),
    ),
    h("div", { class: "recent" }, recentWork()),
  );
}

function bench() {
  const { sheet, sounding } = current();
  const isSurvey = soundingsOf(state.work).length > 1;
  const isCurve = state.view === "curve";
  const sections = [
    ["section", "Section"],
    ["pseudo-section", "Pseudo-section"],
  ];
  return h(
    "main",
    { class: isCurve ? "bench" : "bench wide" },
    list(),
    h(
      "div",
      { class: "centre" },
      h(
        "div",
        { class: "strip" },
        tabs([["curve", "Curve"], ...(isSurvey || !isCurve ? sections : [])], state.view, (view) => set({ view })),
        isCurve &&
          checkbox("Show which layer each reading sees", state.showsWeights, (showsWeights) => set({ showsWeights })),
      ),
      isCurve ? plot(sheet, sounding) : sectionView(),
      isCurve && drawer(),
    ),
    isCurve && h("aside", { class: "side", "aria-label": "Layers" }, sounding && [model(sounding), notes(sounding)]),
  );
}

function drawer() {
  const { sheet, sounding } = current();
  const hasCells = sheet?.text !== undefined;
  const open = state.drawer === "cells" && !hasCells ? "columns" : state.drawer;
  const choices = [...(hasCells ? [["cells", "Cells"]] : []), ["columns", "Columns"], ["readings", "Readings"]];
  return h(
    "section",
    { class: open ? "drawer open" : "drawer", "aria-label": "Data" },
    h(
      "div",
      { class: "strip" },
      tabs(choices, open, (chosen) => set({ drawer: chosen === open ? "" : chosen })),
      iconButton(open ? "down" : "up", open ? "Hide the data" : "Show the data", () =>
        set({ drawer: open ? "" : "columns" }),
      ),
    ),
    sheet && open === "columns" && columns(sheet),
    sheet && open === "cells" && cells(sheet),
    sounding && open === "readings" && readings(sounding),
  );
}
