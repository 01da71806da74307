// The bar at the top, and its two menus.

/** @import { Child } from "../dom.js" */
import { h } from "../dom.js";
import { downloadFigure, downloadFile, OWN_FIGURES, saveWork } from "../downloads.js";
import { openExample, openFiles } from "../opening.js";
import { assessments } from "../results.js";
import { begin, forget, listRecent, resume } from "../shelf.js";
import { current, redo, set, state, undo } from "../state.js";
import { soundingsOf } from "../work.js";
import { typeReadings } from "./cells.js";
import { button, checkbox, icon, iconButton, taskAt } from "./parts.js";

const FILES = [
  ["report.html", "Report", "HTML"],
  ["tables.xlsx", "All tables", "Excel"],
  ["layers.csv", "Layers", "CSV"],
  ["fitted.csv", "Readings and fit", "CSV"],
  ["all.zip", "Report, tables and figures", "ZIP"],
];

const FIGURES = [
  ["sounding", "This sounding"],
  ["weights", "What its readings see"],
  ["chargeability", "Its chargeability"],
  ["section", "Section"],
  ["pseudo-section", "Pseudo-section"],
  ["plan", "Map of the stations"],
];

export function chooseFiles() {
  const picker = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  picker.onchange = () => openFiles(picker.files ?? []);
  picker.click();
}

export function toolbar() {
  const isEmpty = state.work.sheets.length === 0;
  const [last, next] = [state.past.at(-1), state.future.at(-1)];
  return h(
    "header",
    { class: "toolbar" },
    h("span", { class: "brand", title: `Rhoa ${state.start.version}` }, h("img", { src: "icon.svg", alt: "" }), "Rhoa"),
    button(["Open", icon("down")], listRecent, { popovertarget: "open-menu" }),
    openMenu(),
    button([icon("undo"), "Undo"], undo, { disabled: !last, title: last && `Undo ${last.label} (Ctrl+Z)` }),
    button([icon("redo"), "Redo"], redo, { disabled: !next, title: next && `Redo ${next.label} (Ctrl+Y)` }),
    taskAt("open"),
    h("span", { class: "gap" }),
    h(
      "div",
      { class: "row" },
      Object.keys(state.tasks)
        .filter((where) => where.startsWith("download "))
        .map(taskAt),
    ),
    button("Save", saveWork, { disabled: isEmpty, title: "Save the work as one file (Ctrl+S)" }),
    button(["Download", icon("down")], undefined, { disabled: isEmpty, popovertarget: "download-menu" }),
    downloadMenu(),
  );
}

export function recentWork() {
  return [
    state.recent.length > 0 && h("h2", {}, "Work kept in this browser"),
    ...state.recent.map(({ id, title, updated }) =>
      h(
        "div",
        { class: "line" },
        item([h("span", { class: "name" }, title), h("small", {}, dateOf(updated))], () => resume(id)),
        iconButton("close", `Forget ${title}`, () => confirm(`Forget “${title}” and its edits?`) && forget(id)),
      ),
    ),
  ];
}

/** @param {number} time */
function dateOf(time) {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/**
 * @param {Child} content
 * @param {() => unknown} action
 */
function item(content, action, props = {}) {
  const choose = () => {
    /** @type {HTMLElement | null} */ (document.querySelector(":popover-open"))?.hidePopover();
    action();
  };
  return button(content, choose, { class: "item", ...props });
}

function openMenu() {
  return h(
    "div",
    { id: "open-menu", class: "menu", popover: "auto" },
    h("h2", {}, "Add to this work"),
    item(["Files…", h("small", {}, "or drop them anywhere")], chooseFiles),
    item(["Typed readings", h("small", {}, "or paste cells anywhere")], typeReadings),
    h("h2", {}, "Start another"),
    item("Empty work", begin),
    item(["Example sounding", h("small", {}, "synthetic")], () => openExample("sounding")),
    item(["Example survey", h("small", {}, "synthetic")], () => openExample("survey")),
    recentWork(),
  );
}

function downloadMenu() {
  const { sounding } = current();
  const isSurvey = soundingsOf(state.work).length > 1;
  const hasChargeability = sounding && assessments.get(sounding)?.hasChargeability;
  const figures = FIGURES.filter(([kind]) =>
    kind === "chargeability" ? hasChargeability : OWN_FIGURES.includes(kind) ? sounding : isSurvey,
  );
  return h(
    "div",
    { id: "download-menu", class: "menu", popover: "auto" },
    h("h2", {}, "Of the layers as they stand"),
    checkbox("With ranges, which takes longer", state.reportsRanges, (reportsRanges) => set({ reportsRanges })),
    FILES.map(([file, text, format]) => item([text, h("small", {}, format)], () => downloadFile(file))),
    h("h2", {}, "Figures"),
    figures.map(([kind, text]) =>
      h(
        "div",
        { class: "line" },
        h("span", { class: "name" }, text),
        /** @type {const} */ (["svg", "png"]).map((format) =>
          item(format.toUpperCase(), () => downloadFigure(kind, format), {
            class: "format",
            "aria-label": `${text} as ${format.toUpperCase()}`,
          }),
        ),
      ),
    ),
  );
}
