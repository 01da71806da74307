// The bar at the top, and its two menus.

/** @import { Child } from "../dom.js" */
import { h } from "../dom.js";
import { downloadFigure, saveWork } from "../downloads.js";
import { openExample, openFiles } from "../opening.js";
import { assessments } from "../results.js";
import { begin, forget, listRecent, resume } from "../storage.js";
import { speak } from "../speaking.js";
import { current, redo, set, state, undo } from "../state.js";
import { language, t } from "../words.js";
import { typeReadings } from "./cells.js";
import { formats } from "./figure.js";
import { button, choice, icon, iconButton, taskAt } from "./parts.js";
import { downloads } from "./report.js";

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
    h(
      "span",
      { class: "brand", title: `Rhoa ${state.start.version}` },
      h("img", { src: "icon.svg", alt: "" }),
      h("span", { class: "wordy" }, "Rhoa"),
    ),
    button([t("Open"), icon("down")], listRecent, { popovertarget: "open-menu" }),
    openMenu(),
    button([icon("undo"), h("span", { class: "wordy" }, t("Undo"))], undo, {
      disabled: !last,
      title: last && t("Undo {step} (Ctrl+Z)", { step: last.label }),
    }),
    button([icon("redo"), h("span", { class: "wordy" }, t("Redo"))], redo, {
      disabled: !next,
      title: next && t("Redo {step} (Ctrl+Y)", { step: next.label }),
    }),
    taskAt("open"),
    h("span", { class: "gap" }),
    h(
      "div",
      { class: "row" },
      Object.keys(state.tasks)
        .filter((where) => where.startsWith("download "))
        .map((where) => taskAt(where)),
    ),
    choice(
      state.start.languages.map(({ code, name }) => [code, name]),
      language.code,
      speak,
      { "aria-label": t("Language") },
    ),
    button(t("Save"), saveWork, { disabled: isEmpty, title: t("Save the work as one file (Ctrl+S)") }),
    button([t("Download"), icon("down")], undefined, { disabled: isEmpty, popovertarget: "download-menu" }),
    downloadMenu(),
  );
}

export function recentWork() {
  return [
    state.recent.length > 0 && h("h2", {}, t("Work kept in this browser")),
    ...state.recent.map(({ id, title, updated }) =>
      h(
        "div",
        { class: "line" },
        item([h("span", { class: "name" }, title), h("small", {}, dateOf(updated))], () => resume(id)),
        iconButton(
          "close",
          t("Forget {title}", { title }),
          () => confirm(t("Forget “{title}” and its edits?", { title })) && forget(id),
        ),
      ),
    ),
  ];
}

/** @param {number} time */
function dateOf(time) {
  return new Date(time).toLocaleString(language.tag, { dateStyle: "medium", timeStyle: "short" });
}

/**
 * @param {Child} content
 * @param {() => unknown} action
 */
function item(content, action) {
  const choose = () => {
    closeMenu();
    action();
  };
  return button(content, choose, { class: "item" });
}

function closeMenu() {
  /** @type {HTMLElement | null} */ (document.querySelector(":popover-open"))?.hidePopover();
}

function openMenu() {
  /** @type {(name: string, view: string, ...files: string[]) => import("../dom.js").View} */
  const example = (name, view, ...files) =>
    item([name, h("small", {}, t("synthetic"))], () => openExample(...files).then(() => set({ view })));
  return h(
    "div",
    { id: "open-menu", class: "menu", popover: "auto" },
    h("h2", {}, t("Add to this work")),
    item([t("Files…"), h("small", {}, t("or drop them anywhere"))], chooseFiles),
    item([t("Typed readings"), h("small", {}, t("or paste cells anywhere"))], typeReadings),
    h("h2", {}, t("Start another")),
    item(t("Empty work"), begin),
    example(t("Example sounding"), "curve", "sounding"),
    example(t("Example survey"), "curve", "survey"),
    example(t("Example site with boreholes"), "site", "site/sheets", "site/stations", "site/boreholes"),
    example(t("Example earthing traverses"), "earthing", "earthing"),
    example(t("Example profile"), "curve", "line"),
    example(t("Example loop sounding"), "curve", "loop"),
    recentWork(),
  );
}

function downloadMenu() {
  const { sounding } = current();
  const hasChargeability = sounding && assessments.get(sounding)?.hasChargeability;
  const figures = [
    ["sounding", t("This sounding")],
    ["weights", t("What its readings see")],
    ...(hasChargeability ? [["chargeability", t("Its chargeability")]] : []),
  ];
  return h(
    "div",
    { id: "download-menu", class: "menu", popover: "auto" },
    h("div", {}, downloads(closeMenu)),
    sounding && [
      h("h2", {}, t("Figures")),
      ...figures.map(([kind, text]) =>
        h(
          "div",
          { class: "line" },
          h("span", { class: "name" }, text),
          formats(text, (format) => [closeMenu(), downloadFigure(kind, format)]),
        ),
      ),
    ],
  );
}
