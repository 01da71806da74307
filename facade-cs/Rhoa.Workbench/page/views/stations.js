// The names and coordinates of the stations.

/** @import { Location, Sounding } from "../types.js" */
/** @import { View } from "../dom.js" */
import { h, rememberedEach } from "../dom.js";
import { changeStations, removeSounding } from "../managing.js";
import { entered, parseNumber, UNITS } from "../numbers.js";
import { plan } from "../outcomes.js";
import { current, select, state } from "../state.js";
import { t } from "../words.js";
import { namesOf, placeOf, soundingsOf } from "../work.js";
import { attempt, textField } from "./fields.js";
import { partForm } from "./form.js";
import { moveInGrid, pastedBlock } from "./grid.js";
import { matchesSearch } from "./list.js";
import { map } from "./map.js";
import { warnings } from "./notes.js";
import { button, checkbox, errorAt, hint, iconButton } from "./parts.js";
import { chooseFiles } from "./toolbar.js";

const PAGE_ROWS = 50;
const COLUMNS = /** @type {const} */ (["name", "x", "y", "elevation"]);

/** They stand in the order of their sheets, so that a new name moves no row from under the cursor. */
function listed() {
  const [names, open] = [namesOf(soundingsOf(state.work)), current().sounding];
  return soundingsOf(state.work).filter((sounding) => sounding === open || matchesSearch(names.get(sounding.id) ?? ""));
}

function isGeographic() {
  return soundingsOf(state.work).some(({ location }) => location?.isGeographic);
}

export function stationsView() {
  const [all, open] = [listed(), current().sounding];
  const first = PAGE_ROWS * Math.floor(Math.max(0, open ? all.indexOf(open) : 0) / PAGE_ROWS);
  const turn = (/** @type {string} */ label, /** @type {number} */ to) =>
    button(label, () => select(placeOf(state.work, all[to].id)), { disabled: !all[to] });
  const errors = Object.keys(state.errors).filter((where) => where.startsWith("station-") && state.errors[where]);
  const headers = [
    t("Name"),
    ...(isGeographic() ? [t("Longitude (°)"), t("Latitude (°)")] : [t("Easting (m)"), t("Northing (m)")]),
    t("Elevation (m)"),
  ];
  const { value } = plan.answer;
  return {
    centre: h(
      "div",
      { class: "page" },
      h("div", { class: "pinned" }, errors.map(errorAt)),
      h(
        "div",
        { class: "grid-cells stations" },
        h(
          "table",
          { onkeydown: (/** @type {KeyboardEvent} */ event) => moveInGrid(event, COLUMNS.length) },
          h(
            "tr",
            {},
            headers.map((header) => h("th", { scope: "col" }, header)),
          ),
          all
            .slice(first, first + PAGE_ROWS)
            .map((sounding) => row(sounding, sounding === open, headers.join("\t"), errors.join())),
        ),
        h(
          "p",
          { class: "hint", tabindex: -1 },
          t("You can paste a block. If it begins with names, its coordinates go to the stations of those names."),
        ),
      ),
      all.length > PAGE_ROWS &&
        h(
          "div",
          { class: "row" },
          turn(t("Previous"), first - PAGE_ROWS),
          turn(t("Next"), first + PAGE_ROWS),
          t("{from:n} to {to:n} of {count:n}", {
            from: first + 1,
            to: Math.min(first + PAGE_ROWS, all.length),
            count: all.length,
          }),
        ),
    ),
    side: [
      h(
        "section",
        { class: "form" },
        h("div", { class: "row" }, button(t("Open a table of stations…"), chooseFiles)),
        checkbox(t("The coordinates are longitudes and latitudes"), isGeographic(), setGeographic),
        partForm("stations", "site"),
        hint(value?.system),
      ),
      map(),
      warnings(value?.notices.map((notice) => notice.message) ?? []),
    ],
  };
}

/** @param {boolean} isOn */
function setGeographic(isOn) {
  attempt("station-all", () =>
    changeStations(
      new Map(
        soundingsOf(state.work).map(({ id, location }) => [
          id,
          { location: checked({ ...location, isGeographic: isOn || undefined }) },
        ]),
      ),
      t("the coordinates"),
    ),
  );
}

const row = rememberedEach(
  /** @type {(sounding: Sounding, isOpen: boolean, headers: string, errors: string) => View} */ (
    (sounding, isOpen, headers) => {
      const { id, name, location } = sounding;
      const cell = (/** @type {(typeof COLUMNS)[number]} */ column, /** @type {number} */ c) => {
        const where = `station-${id}-${c}`;
        const onpaste = (/** @type {ClipboardEvent} */ event) => {
          const block = pastedBlock(event);
          attempt(where, () => block && write(id, c, block));
        };
        const label = `${headers.split("\t")[c]}, ${name}`;
        const onfocus = () => isOpen || select(placeOf(state.work, id), state.view, state.errors);
        return h(
          "td",
          {},
          textField(where, column === "name" ? name : entered(location?.[column]), (text) => write(id, c, [[text]]), {
            "aria-label": label,
            onpaste,
            onfocus,
          }),
        );
      };
      return h(
        "tr",
        { key: id, class: isOpen ? "held" : undefined },
        COLUMNS.map(cell),
        h(
          "td",
          { class: "actions" },
          iconButton("close", t("Remove the station {name}", { name }), () => removeSounding(sounding), {
            tabindex: -1,
          }),
        ),
      );
    }
  ),
);

/**
 * @param {string} id Of the station at the block's first row.
 * @param {number} left
 * @param {string[][]} block
 * @throws {RangeError} Nothing is taken if a cell cannot be.
 */
function write(id, left, block) {
  const [all, names, isByName] = [listed(), namesOf(soundingsOf(state.work)), left === 0 && block[0].length > 1];
  const top = all.findIndex((sounding) => sounding.id === id);
  const hasHeader = isByName && !/\d/.test(block[0][1]);
  const changes = block.slice(hasHeader ? 1 : 0).map((cells, r) => {
    const sounding = isByName
      ? soundingsOf(state.work).find((other) => names.get(other.id) === cells[0].trim())
      : all[top + r];
    if (!sounding) {
      throw new RangeError(
        isByName
          ? t("No station is named “{name}”, so nothing was pasted.", { name: cells[0] })
          : t("The block has more rows than there are stations below, so nothing was pasted."),
      );
    }
    const typed = cells
      .slice(0, COLUMNS.length - left)
      .map((text, c) => /** @type {const} */ ([COLUMNS[left + c], text]));
    const numbers = typed
      .filter(([column]) => column !== "name")
      .map(([column, text]) => [column, text.trim() ? parseNumber(text.replace("−", "-"), UNITS.m) : undefined]);
    const location =
      numbers.length > 0
        ? checked({
            ...(sounding.location ?? { isGeographic: isGeographic() || undefined }),
            ...Object.fromEntries(numbers),
          })
        : undefined;
    return /** @type {const} */ ([sounding.id, { name: left === 0 && !isByName ? cells[0] : undefined, location }]);
  });
  changeStations(new Map(changes), left === 0 && !isByName ? t("the new name") : t("the coordinates"));
}

/** @param {Location} location */
function checked(location) {
  if (location.isGeographic && (Math.abs(location.x ?? 0) > 180 || Math.abs(location.y ?? 0) > 90)) {
    throw new RangeError(
      t("A longitude lies within ±180°, and a latitude within ±90°. Other coordinates are in metres."),
    );
  }
  return location;
}
