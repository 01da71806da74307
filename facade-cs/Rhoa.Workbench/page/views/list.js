// The soundings of each sheet, with their misfits and warnings.

/** @import { Place, Sheet, Sounding } from "../types.js" */
import { h, remembered } from "../dom.js";
import { count, percent } from "../numbers.js";
import { removeSheet } from "../opening.js";
import { assessments, refusals, slotOf } from "../results.js";
import { current, select, set, state } from "../state.js";
import { button, icon, iconButton } from "./parts.js";

const whole = remembered(
  /** @type {(drawing: unknown) => import("../dom.js").View} */ (
    () => h("nav", { class: "list", "aria-label": "Soundings" }, state.work.sheets.map(group))
  ),
);

/** A long list would slow a drag, so it stands still during one. */
export function list() {
  return whole(state.drag ?? {});
}

/**
 * @param {Sheet} sheet
 * @param {number} i
 */
function group(sheet, i) {
  const settle = () => {
    select({ sheet: i, sounding: 0 });
    set({ drawer: sheet.text === undefined ? "columns" : "cells" });
  };
  const trouble = sheet.soundings.length > 0 ? "Its last change is not read" : "No readings yet";
  return h(
    "section",
    {},
    h(
      "div",
      { class: "line" },
      h("h2", { class: "name", title: sheet.name }, sheet.name),
      iconButton("close", `Remove ${sheet.name}`, () => removeSheet(sheet)),
    ),
    (!!sheet.error || sheet.soundings.length === 0) &&
      button([h("span", { class: "name" }, trouble), h("span", { class: "flag" }, icon("warning"))], settle, {
        class: "item",
        "aria-current": sheet === current().sheet && sheet.soundings.length === 0,
      }),
    sheet.soundings.map((sounding, k) => entry(sounding, { sheet: i, sounding: k })),
  );
}

/**
 * @param {Sounding} sounding
 * @param {Place} place
 */
function entry(sounding, place) {
  const refusal = refusals.get(sounding);
  const judged = refusal ? undefined : assessments.latest(sounding, slotOf(sounding, place));
  const warnings = refusal ? [refusal] : (judged?.value.notices ?? []).map((notice) => notice.message);
  return button(
    [
      h("span", { class: "name", title: sounding.name }, sounding.name),
      warnings.length > 0 &&
        h(
          "span",
          { class: "flag", role: "img", title: warnings.join("\n"), "aria-label": count(warnings.length, "warning") },
          icon("warning"),
          String(warnings.length),
        ),
      h(
        "span",
        { class: judged?.isStale ? "misfit stale" : "misfit", title: "Misfit" },
        judged ? percent(judged.value.misfit) : refusal ? "no fit" : "…",
      ),
    ],
    () => select(place),
    { class: "item", "aria-current": sounding === current().sounding },
  );
}
