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
  const sheet = work.sheets.findIndex((holder) => holder.soundings.includes(sounding));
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
    return {
      ...sheet,
      unread: false,
      error: read.error,
      refusal: read.refusal,
      unclear: read.unclear ?? sheet.unclear,
    };
  }
  const earlier = [...sheet.soundings, ...(sheet.aside ?? [])];
  /** @param {(candidate: Sounding) => boolean} matches */
  const take = (matches) => {
    const i = earlier.findIndex(matches);
    return i < 0 ? undefined : earlier.splice(i, 1)[0];
  };

  // A sounding is renamed when its worksheet is read alone, and keeps its name when its lengths change.
  const found = read.soundings ?? [];
  const soundings = found
    .map((sounding) => take((candidate) => haveSameReadings(candidate, sounding)))
    .map((same, i) => withEditsOf(same ?? take((candidate) => candidate.name === found[i].name), found[i]));
  const named = [
    ...(sheet.worksheets ?? []),
    ...[...(sheet.tables ?? []), ...(read.tables ?? [])].map((table) => table.sheet),
  ];
  const worksheets = [...new Set(named)].filter((name) => name !== undefined);
  const { name, content, text } = sheet;
  return { name, content, text, ...read, soundings, worksheets, aside: earlier.filter(isEdited) };
}

/**
 * The work as it is saved, without what only helps to take a correction back.
 * @param {Work} work
 * @returns {Work}
 */
export function toSave(work) {
  return { ...work, sheets: work.sheets.map((sheet) => ({ ...sheet, aside: undefined, worksheets: undefined })) };
}

/**
 * Only layers that nobody has touched are fitted anew to other readings.
 * @param {Sounding | undefined} earlier
 * @param {Sounding} sounding
 * @returns {Sounding}
 */
function withEditsOf(earlier, sounding) {
  if (!earlier) {
    return sounding;
  }
  const { readings, layers, automatic, settings } = earlier;
  const leftOut = new Set(readings.filter((reading) => reading.excluded).map(identity));
  /** @type {(reading: Reading, i: number) => boolean | undefined} */
  const isOut = (reading, i) =>
    readings.length === sounding.readings.length ? readings[i].excluded : leftOut.has(identity(reading));
  return {
    ...sounding,
    readings: sounding.readings.map((reading, i) => (isOut(reading, i) ? { ...reading, excluded: true } : reading)),
    ...(automatic && !haveSameReadings(earlier, sounding) ? {} : { layers, automatic }),
    settings,
  };
}

/** @param {Sounding} sounding */
function isEdited({ layers, automatic, settings, readings }) {
  return (!!layers && !automatic) || !!settings || readings.some((reading) => reading.excluded);
}

/**
 * @param {Sounding} one
 * @param {Sounding} other
 */
function haveSameReadings(one, other) {
  return (
    one.readings.length === other.readings.length &&
    one.readings.every((reading, i) => identity(reading) === identity(other.readings[i]))
  );
}

/** @param {Reading} reading */
function identity({ a, b, m, n, apparentResistivity }) {
  return [a, b, m, n, apparentResistivity].join(" ");
}
