// Pure changes to a work. What does not change stays the same object, which results and undo rely on.

/** @import { Place, Reading, Sheet, Sounding, Work } from "./types.js" */

/** @param {Work} work */
export function soundingsOf(work) {
  return work.sheets.flatMap((sheet) => sheet.soundings);
}

/**
 * @param {Work} work
 * @param {Sounding} sounding
 * @returns {Place}
 */
export function placeOf(work, sounding) {
  const sheet = work.sheets.findIndex((own) => own.soundings.includes(sounding));
  return { sheet, sounding: work.sheets[sheet]?.soundings.indexOf(sounding) ?? -1 };
}

/** @param {Work} work */
export function titleOf(work) {
  const [first, ...more] = work.sheets;
  return first ? first.name + (more.length > 0 ? ` and ${more.length} more` : "") : "";
}

/**
 * @param {Work} work
 * @param {Sheet} before
 * @param {Sheet} after
 * @returns {Work}
 */
export function withSheet(work, before, after) {
  return { ...work, sheets: work.sheets.map((sheet) => (sheet === before ? after : sheet)) };
}

/**
 * @param {Work} work
 * @param {Sounding} before
 * @param {Sounding} after
 */
export function withSounding(work, before, after) {
  const place = placeOf(work, before);
  const sheet = work.sheets[place.sheet];
  return sheet ? withSheet(work, sheet, { ...sheet, soundings: sheet.soundings.with(place.sounding, after) }) : work;
}

/**
 * @param {Work} work
 * @returns {Work}
 */
export function withoutFiles(work) {
  return { ...work, sheets: work.sheets.map((sheet) => ({ ...sheet, content: undefined })) };
}

/**
 * A sheet that was read again. If that failed, it keeps the soundings that it had.
 * @param {Sheet} sheet
 * @param {Partial<Sheet>} read
 * @returns {Sheet}
 */
export function reread(sheet, read) {
  if (read.error) {
    return { ...sheet, unread: false, error: read.error, unclear: read.unclear ?? sheet.unclear };
  }
  const earlier = [...sheet.soundings];
  const soundings = (read.soundings ?? []).map((sounding) => {
    const i = earlier.findIndex((own) => own.name === sounding.name);
    return i < 0 ? sounding : withEditsOf(earlier.splice(i, 1)[0], sounding);
  });
  return { name: sheet.name, content: sheet.content, text: sheet.text, ...read, soundings };
}

/**
 * Readings stay left out while they read the same. Layers are fitted anew to other readings, unless one is locked.
 * @param {Sounding} earlier
 * @param {Sounding} sounding
 * @returns {Sounding}
 */
function withEditsOf(earlier, sounding) {
  const leftOut = new Set(earlier.readings.filter((reading) => reading.excluded).map(identity));
  const isSame = earlier.readings.map(identity).join() === sounding.readings.map(identity).join();
  const isLocked = earlier.layers?.some((layer) => layer.locks?.length);
  return {
    ...sounding,
    readings: sounding.readings.map((own) => (leftOut.has(identity(own)) ? { ...own, excluded: true } : own)),
    layers: isSame || isLocked ? earlier.layers : undefined,
    settings: earlier.settings,
  };
}

/** @param {Reading} reading */
function identity({ a, b, m, n, apparentResistivity }) {
  return [a, b, m, n, apparentResistivity].join(" ");
}
