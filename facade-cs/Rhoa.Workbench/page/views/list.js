// The soundings of each sheet in natural order, with their misfits and warnings.

/** @import { Assessment, Place, Sheet, Sounding } from "../types.js" */
/** @import { Child, View } from "../dom.js" */
import { field, h, remembered, rememberedEach } from "../dom.js";
import { bringBack, removeSheet, removeSounding } from "../managing.js";
import { percent } from "../numbers.js";
import { assessments, refusals } from "../results.js";
import { current, select, set, state } from "../state.js";
import { t } from "../words.js";
import { kindOf, namesOf, soundingsOf } from "../work.js";
import { button, hint, icon, iconButton, longName } from "./parts.js";

/** A list of fewer soundings needs no search. */
const FEWEST_SEARCHED = 6;

const BLOCK = 25;

/** S5 comes before S49. */
const natural = new Intl.Collator("en", { numeric: true });

const sheetsInOrder = remembered((/** @type {Sheet[]} */ sheets) =>
  sheets.toSorted((a, b) => natural.compare(a.name, b.name)),
);
const soundingsInOrder = rememberedEach((/** @type {Sheet} */ sheet) =>
  sheet.soundings.toSorted((a, b) => natural.compare(a.name, b.name)),
);

const whole = remembered(
  /** @type {(drawing: unknown) => View} */ (
    () => {
      const oninput = (/** @type {Event} */ event) => set({ search: field(event).value });
      const groups = sheetsInOrder(state.work.sheets).map(group);
      return h(
        "nav",
        { class: "list", "aria-label": t("Soundings"), onkeydown },
        (soundingsOf(state.work).length >= FEWEST_SEARCHED || !!state.search) &&
          h("input", {
            type: "search",
            value: state.search,
            placeholder: t("Search"),
            "aria-label": t("Search"),
            oninput,
          }),
        h("div", { class: "entries" }, groups, !groups.some(Boolean) && hint(t("No name holds that."))),
      );
    }
  ),
);

/** A long list would slow a drag, so it stands still during one. */
export function list() {
  return whole(state.drag ?? {});
}

/** @param {string} name */
export function matchesSearch(name) {
  const plain = (/** @type {string} */ text) =>
    text
      .normalize("NFD")
      .replace(/[\p{M}\s]/gu, "")
      .toLowerCase();
  return !state.search || plain(name).includes(plain(state.search));
}

/**
 * The list is one stop for Tab, and the arrows move within it.
 * @param {KeyboardEvent} event
 */
function onkeydown(event) {
  const target = /** @type {HTMLElement} */ (event.target);
  const items = [.../** @type {Element} */ (event.currentTarget).querySelectorAll(".item")];
  const at = items.indexOf(target);
  const moves =
    at < 0 ? { ArrowDown: 0, Enter: 0 } : { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: items.length - 1 };
  const next =
    at < 0 && !target.matches("input")
      ? undefined
      : /** @type {HTMLElement | undefined} */ (
          items[/** @type {Record<string, number | undefined>} */ (moves)[event.key] ?? -1]
        );
  if (next) {
    event.preventDefault();
    next.focus();
    next.click();
  }
}

/** @param {Sheet} sheet */
function group(sheet) {
  const [open, names, kind] = [current(), namesOf(soundingsOf(state.work)), kindOf(sheet)];
  const isOpen = sheet === open.sheet;
  const found = soundingsInOrder(sheet).filter(({ id }) => matchesSearch(names.get(id) ?? ""));
  const removed = sheet.aside?.filter((sounding) => sounding.removed).length ?? 0;
  const settle = () => {
    select({ sheet: sheet.id }, "curve");
    set({ drawer: sheet.text === undefined ? "columns" : "cells" });
  };
  const trouble = sheet.soundings.length > 0 ? t("Its last change is not read") : t("No readings yet");
  const isTroubled = !!sheet.error || (kind === "soundings" && sheet.soundings.length === 0);
  return (
    (found.length > 0 || matchesSearch(sheet.name)) &&
    h(
      "section",
      {},
      h(
        "div",
        { class: "line" },
        h("h2", {}, longName(sheet.name)),
        iconButton("close", t("Remove {name}", { name: sheet.name }), () => removeSheet(sheet), {
          tabindex: isOpen ? 0 : -1,
        }),
      ),
      isTroubled &&
        item(
          [h("span", { class: "name" }, trouble), h("span", { class: "flag" }, icon("warning"))],
          settle,
          isOpen && sheet.soundings.length === 0,
        ),
      !sheet.error && kind === "loops" && item(t("Loops and coils"), () => select({ sheet: sheet.id }), isOpen),
      h(
        "div",
        {},
        !sheet.error &&
          sheet.lines?.map((line, i) =>
            item(longName(line.name), () => select({ sheet: sheet.id, line: i }), line === open.line),
          ),
      ),
      h(
        "div",
        {},
        inBlocks(
          found.map((sounding) => {
            const judged = assessments.latest(sounding);
            return entry(
              sounding,
              sheet.id,
              names.get(sounding.id) ?? "",
              sounding === open.sounding,
              refusals.get(sounding) ?? judged?.value,
              !!judged?.isStale,
            );
          }),
        ),
      ),
      removed > 0 &&
        button(t("Bring back {count} removed", { count: removed }), () => bringBack(sheet), { class: "link" }),
    )
  );
}

/**
 * The browser does not lay out a block that is out of sight.
 * @param {View[]} entries
 */
function inBlocks(entries) {
  return Array.from({ length: Math.ceil(entries.length / BLOCK) }, (_, i) => {
    const some = entries.slice(BLOCK * i, BLOCK * (i + 1));
    return h("div", { class: "block", style: { containIntrinsicHeight: `${28 * some.length}px` } }, some);
  });
}

/**
 * @param {Child} content
 * @param {() => void} open
 * @param {boolean} isOpen
 */
function item(content, open, isOpen) {
  return button(content, open, { class: "item", "aria-current": isOpen, tabindex: isOpen ? 0 : -1 });
}

/** @param {Assessment | string} judged An assessment, or why there is none. */
function misfitOf(judged) {
  if (typeof judged === "string") {
    return t("no fit");
  }
  return judged.verdict === "failed" ? t("failed") : percent(judged.misfit);
}

const entry = rememberedEach(
  /** @type {(sounding: Sounding, sheet: Place["sheet"], name: string, isOpen: boolean, judged: Assessment | string | undefined, isStale: boolean) => View} */ (
    (sounding, sheet, name, isOpen, judged, isStale) => {
      const warnings = typeof judged === "string" ? [judged] : (judged?.notices ?? []).map((notice) => notice.message);
      const flag = {
        class: "flag",
        role: "img",
        title: warnings.join("\n"),
        "aria-label": t("{count} {count:warning|warnings}", { count: warnings.length }),
      };
      const misfit = judged === undefined ? "…" : misfitOf(judged);
      return h(
        "div",
        { class: "entry" },
        item(
          [
            longName(name),
            warnings.length > 0 && h("span", flag, icon("warning"), String(warnings.length)),
            h("span", { class: isStale ? "misfit stale" : "misfit", title: t("Misfit") }, misfit),
          ],
          () => select({ sheet, sounding: sounding.id }),
          isOpen,
        ),
        isOpen && iconButton("close", t("Remove the sounding {name}", { name }), () => removeSounding(sounding)),
      );
    }
  ),
);
