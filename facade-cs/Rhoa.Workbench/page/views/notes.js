// What should be known about a result, in words.

/** @import { Sounding } from "../types.js" */
/** @import { Child } from "../dom.js" */
import { h } from "../dom.js";
import { assessments, rangesOf, refusals } from "../results.js";
import { current } from "../state.js";
import { t } from "../words.js";
import { hint, icon, prose } from "./parts.js";

/** More would hide the one that matters. */
const MOST_WARNINGS = 3;

/** @param {Sounding} sounding */
export function notes(sounding) {
  const isRefused = refusals.has(sounding);
  const judged = isRefused ? undefined : assessments.latest(sounding);
  const ranges = isRefused ? undefined : rangesOf(sounding);
  const notices = [...(judged?.value.notices ?? sounding.notices ?? []), ...(current().sheet?.notices ?? [])];
  return h(
    "div",
    { class: "notes" },
    warnings(
      notices.map((notice) => notice.message),
      judged?.isStale,
    ),
    sentences(t("What the data resolve"), ranges?.findings, ranges?.isStale),
    sentences(t("Other fits"), judged?.value.comparisons, judged?.isStale),
    judged && hint(t("Resistivity alone does not name a rock, nor tell clay from water.")),
  );
}

/** @param {string[]} texts The most serious first. */
export function warnings(texts, isStale = false) {
  const items = [...new Set(texts)].map((text) =>
    h("li", { class: "warning" }, icon("warning"), h("span", {}, prose(text))),
  );
  const more = items.slice(MOST_WARNINGS);
  return (
    items.length > 0 &&
    part(t("Warnings"), isStale, [
      h("ul", {}, items.slice(0, MOST_WARNINGS)),
      more.length > 0 &&
        h("details", {}, h("summary", {}, t("{count} more", { count: more.length })), h("ul", {}, more)),
    ])
  );
}

/**
 * @param {string} title
 * @param {string[]} texts
 */
export function sentences(title, texts = [], isStale = false) {
  return (
    texts.length > 0 &&
    part(
      title,
      isStale,
      h(
        "ul",
        {},
        texts.map((text) => h("li", {}, prose(text))),
      ),
    )
  );
}

/**
 * @param {string} title
 * @param {boolean} isStale
 * @param {Child} content
 */
function part(title, isStale, content) {
  return h(
    "section",
    { class: isStale ? "note stale" : "note", "aria-label": title },
    h("h2", {}, title, isStale && h("small", {}, t("stale"))),
    content,
  );
}
