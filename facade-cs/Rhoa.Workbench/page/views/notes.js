// What should be known about the open sounding, in words.

/** @import { Sounding } from "../types.js" */
import { h } from "../dom.js";
import { assessments, refusals, sampled } from "../results.js";
import { current } from "../state.js";
import { icon } from "./parts.js";

/** @param {Sounding} sounding */
export function notes(sounding) {
  const isRefused = refusals.has(sounding);
  const judged = isRefused ? undefined : assessments.latest(sounding);
  const ranged = isRefused ? undefined : sampled.latest(sounding);
  const warnings = [...(current().sheet?.notices ?? []), ...(judged?.value.notices ?? sounding.notices ?? [])];
  return h(
    "div",
    { class: "notes" },
    part(
      "Warnings",
      warnings.map((notice) => h("li", { class: "warning" }, icon("warning"), h("span", {}, notice.message))),
      judged?.isStale,
    ),
    part("What the data resolve", sentences(ranged?.value.ranges?.findings), ranged?.isStale),
    part("Other fits", sentences(judged?.value.comparisons), judged?.isStale),
    judged && h("p", { class: "hint" }, "Resistivity alone does not name a rock, nor tell clay from water."),
  );
}

/** @param {string[]} texts */
function sentences(texts = []) {
  return texts.map((text) => h("li", {}, text));
}

/**
 * @param {string} title
 * @param {import("../dom.js").View[]} items
 */
function part(title, items, isStale = false) {
  return (
    items.length > 0 &&
    h(
      "section",
      { class: isStale ? "stale" : undefined, "aria-label": title },
      h("h2", {}, title, isStale && h("small", {}, "stale")),
      h("ul", {}, items),
    )
  );
}
