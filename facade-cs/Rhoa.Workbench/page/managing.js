// What the user can do to the survey as a whole: its sheets, names and places, its site and its report.

/** @import { Line, Location, Options, Sheet, Sounding, Target } from "./types.js" */
import { current, edit, set, state } from "./state.js";
import { t } from "./words.js";
import { placeOf, targetOf, withEach, withSheet } from "./work.js";

/**
 * Changes the open sheet's cells or options, after which it is read again.
 * @param {Partial<Sheet>} changes
 * @param {string} label
 * @param {unknown} [gesture]
 */
export function changeSheet(changes, label, gesture) {
  const { sheet } = current();
  if (sheet) {
    edit(withSheet(state.work, sheet, { ...sheet, ...changes, unread: true }), label, gesture);
  }
}

/** @param {Sheet} sheet Like the others here, it is found by its identity, since fits may have arrived since it was drawn. */
export function removeSheet(sheet) {
  edit(
    { ...state.work, sheets: state.work.sheets.filter(({ id }) => id !== sheet.id) },
    t("the removal of {name}", { name: sheet.name }),
  );
}

/**
 * It goes aside, so that reading its sheet again does not bring it back.
 * @param {Sounding} shown
 */
export function removeSounding(shown) {
  const place = placeOf(state.work, shown.id);
  const sheet = state.work.sheets.find(({ id }) => id === place.sheet);
  const sounding = sheet?.soundings.find(({ id }) => id === shown.id);
  if (sheet && sounding) {
    const next = sheet.soundings[sheet.soundings.indexOf(sounding) + 1];
    const wasOpen = current().sounding === sounding;
    const soundings = sheet.soundings.filter((other) => other !== sounding);
    const aside = [...(sheet.aside ?? []), { ...sounding, removed: true }];
    edit(
      withSheet(state.work, sheet, { ...sheet, soundings, aside }),
      t("the removal of {name}", { name: sounding.name }),
      undefined,
      place,
    );
    set(wasOpen ? { place: { sheet: sheet.id, sounding: (next ?? soundings.at(-1))?.id } } : {});
  }
}

/**
 * Reading the sheet again puts them in their places, if its file is still there.
 * @param {Sheet} shown
 */
export function bringBack(shown) {
  const sheet = state.work.sheets.find(({ id }) => id === shown.id) ?? shown;
  const aside = (sheet.aside ?? []).filter((sounding) => !sounding.removed);
  const back = (sheet.aside ?? [])
    .filter((sounding) => sounding.removed)
    .map((sounding) => ({ ...sounding, removed: undefined }));
  const unread = (sheet.content ?? sheet.text) !== undefined;
  edit(
    withSheet(state.work, sheet, { ...sheet, soundings: [...sheet.soundings, ...back], aside, unread }),
    t("the return of the soundings"),
  );
}

/**
 * @param {Map<string, { name?: string, location?: Location }>} changes By identity. An empty name gives the source's back.
 * @param {string} label
 */
export function changeStations(changes, label) {
  const work = withEach(state.work, (sounding) => {
    const { name, location } = changes.get(sounding.id) ?? {};
    const readName = sounding.readName ?? sounding.name;
    const named = name?.trim() || readName;
    return name === undefined && !location
      ? sounding
      : {
          ...sounding,
          ...(name === undefined ? {} : { name: named, readName: named === readName ? undefined : readName }),
          ...(location && { location, placed: true }),
        };
  });
  edit(work, label);
}

/**
 * A part without any setting is left out of the work.
 * @param {"site" | "report" | "earthing"} part
 * @param {Options} changes
 * @param {string} label
 * @param {unknown} [gesture]
 */
export function changePart(part, changes, label, gesture) {
  const options = { ...state.work[part], ...changes };
  const isEmpty = Object.values(options).every((value) => value === undefined);
  edit({ ...state.work, [part]: isEmpty ? undefined : options }, label, gesture);
}

/**
 * @param {Target} changes
 * @param {unknown} [gesture]
 * @throws {RangeError} The range would be empty.
 */
export function changeTarget(changes, gesture) {
  const { name, low, high } = { ...targetOf(state.work), ...changes };
  if ((low ?? 0) >= (high ?? Infinity)) {
    throw new RangeError(t("The range must begin below its end. Leave an end blank to open it."));
  }
  const target = `${name ? `${name}=` : ""}${low ?? ""}..${high ?? ""}`;
  changePart("site", { target: target === ".." ? undefined : target }, t("the target"), gesture);
}

/** @param {Partial<Line>} changes */
export function changeLine(changes) {
  const { sheet, line } = current();
  if (sheet?.lines && line) {
    const lines = sheet.lines.map((other) => (other === line ? { ...line, ...changes } : other));
    edit(withSheet(state.work, sheet, { ...sheet, lines }), t("the choice of readings"));
  }
}
