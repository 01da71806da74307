// The site: where the target lies, which station is best, and the sections.

/** @import { Section, SiteOutcome } from "../types.js" */
/** @import { Maybe } from "../dom.js" */
import { h, remembered } from "../dom.js";
import { changePart } from "../managing.js";
import { site } from "../outcomes.js";
import { pending, siteTakesRanges } from "../results.js";
import { current, select, set, state } from "../state.js";
import { t } from "../words.js";
import { namesOf, placeOf, soundingsOf } from "../work.js";
import { textLine } from "./fields.js";
import { figure, placed } from "./figure.js";
import { partForm } from "./form.js";
import { matchesSearch } from "./list.js";
import { addSection, map, placedStations } from "./map.js";
import { evidence, lead, resultTable } from "./outcome.js";
import { button, checkbox, hint, iconButton } from "./parts.js";
import { target } from "./target.js";

const MOST_ROWS = 100;

/** What the site's answer waits for. */
export function siteProgress() {
  return pending(siteTakesRanges()) || t("Working…");
}

export function siteView() {
  const { answer } = site;
  const results =
    answer.value && tablesAndSections(answer.value, current().sounding?.id, state.search, state.showsPseudo);
  return {
    centre: h("div", { class: "page" }, map(), lead(answer, siteProgress()), evidence(answer, results)),
    side: [target(), h("section", { class: "form" }, partForm("ranking", "site")), sections()],
  };
}

const tablesAndSections = remembered(
  /** @type {(outcome: SiteOutcome, open: string | undefined, search: string, showsPseudo: boolean) => Maybe[]} */ (
    ({ ranking: table, stations, sections: drawn }, open) => {
      const names = namesOf(soundingsOf(state.work));
      const rows = [...stations.keys()].filter((i) => matchesSearch(names.get(stations[i].id) ?? ""));

      /** @type {Parameters<typeof resultTable>[1]} */
      const linked = (cells, i) => {
        const { id, isLeader } = stations[i];
        const named = cells.findLastIndex((cell, c) => c < 2 && cell === names.get(id));
        return {
          props: { class: [isLeader && "leader", id === open && "held"].filter(Boolean).join(" ") },
          cells: cells.map((cell, c) =>
            c === named ? button(cell, () => select(placeOf(state.work, id)), { class: "link", tabindex: -1 }) : cell,
          ),
        };
      };
      return [
        resultTable(table, linked, rows.slice(0, MOST_ROWS)),
        rows.length > MOST_ROWS &&
          hint(
            t("The first {shown} of {count:n} are shown. Search for another, or download the tables.", {
              shown: MOST_ROWS,
              count: rows.length,
            }),
          ),
        ...drawn.map((one) => section(one, names, open)),
      ];
    }
  ),
);

/**
 * @param {Section} drawn
 * @param {Map<string, string>} names
 * @param {string | undefined} open
 */
function section({ ids, figure: layers, pseudoSection }, names, open) {
  const shown = state.showsPseudo ? pseudoSection : layers;
  const columns = shown.stations.length === ids.length ? shown.stations : [];
  return figure(shown, {
    caption: columns.length > 0 && t("Click a station to open it."),
    over: columns.map((area, i) =>
      button("", () => select(placeOf(state.work, ids[i]), "curve"), {
        class: "station",
        title: names.get(ids[i]),
        "aria-label": t("Open {name}", { name: names.get(ids[i]) ?? "" }),
        "aria-current": ids[i] === open,
        tabindex: -1,
        style: placed(shown, area),
      }),
    ),
  });
}

function sections() {
  /** @type {string[][]} */
  const lines = state.work.site?.line ?? [];
  const { corners } = state;
  const remove = (/** @type {number} */ i) =>
    changePart("site", { line: lines.length > 1 ? lines.toSpliced(i, 1) : undefined }, t("the section"));
  const isMapped = placedStations().length > 1;
  const draw = () => {
    set({ corners: [] });
    document.querySelector(".map")?.scrollIntoView({ block: "nearest" });
  };
  return h(
    "section",
    { class: "form" },
    h("h2", {}, t("Sections")),
    h(
      "div",
      { class: "row" },
      corners
        ? [
            button(t("Finish the section"), () => addSection(corners), {
              class: "primary",
              disabled: corners.length < 2,
            }),
            button(t("Cancel"), () => addSection(undefined)),
          ]
        : button(t("Draw a section"), draw, { disabled: !isMapped }),
    ),
    corners && hint(t("Drag a line on the map, or click its corners.")),
    isMapped && textLine(t("Or through stations"), "", through, "S1, S5"),
    h(
      "div",
      { class: "row" },
      lines.map((_, i) =>
        h(
          "span",
          { class: "chip" },
          t("Section {number}", { number: letterOf(i) }),
          iconButton("close", t("Remove section {number}", { number: letterOf(i) }), () => remove(i)),
        ),
      ),
    ),
    lines.length > 0 && partForm("sections", "site"),
    checkbox(t("Show the readings as pseudo-sections"), state.showsPseudo, (showsPseudo) => set({ showsPseudo })),
  );
}

/** @throws {RangeError} They are not the names of two or more stations on the map. */
function through(text = "") {
  const stations = placedStations();
  const corners = text.split(/[,;，、]/).map((name) => {
    const found = stations.find((station) => station.name.toLowerCase() === name.trim().toLowerCase());
    if (!found) {
      throw new RangeError(t("The map has no station “{name}”.", { name: name.trim() }));
    }
    return found.position;
  });
  if (corners.length < 2) {
    throw new RangeError(t("Give the names of two or more stations on the map, with commas between them."));
  }
  addSection(corners);
}

/**
 * A section's name, as the figures and the report have it.
 * @param {number} index
 */
function letterOf(index) {
  return index < 26 ? String.fromCharCode(65 + index) : `A${index + 1}`;
}
