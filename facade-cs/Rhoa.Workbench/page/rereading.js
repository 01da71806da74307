// When a sheet is read again, each sounding is found again, and keeps its identity and its edits.

/** @import { Reading, Sheet, Sounding } from "./types.js" */
import { due, newId } from "./work.js";

/**
 * If the reading failed, the sheet keeps the soundings that it had.
 * @param {Sheet} sheet
 * @param {Partial<Sheet>} read
 * @returns {Sheet}
 */
export function reread(sheet, read) {
  if (read.error) {
    const { error, refusal, unclear = sheet.unclear, hasLoops = sheet.hasLoops } = read;
    return {
      ...sheet,
      unread: false,
      error,
      refusal,
      unclear,
      hasLoops: sheet.soundings.length > 0 ? undefined : hasLoops,
    };
  }
  const earlier = [...sheet.soundings, ...(sheet.aside ?? [])];
  const found = read.soundings ?? [];

  /** @type {(Sounding | undefined)[]} */
  const partners = found.map(() => undefined);
  for (const matches of LIKENESSES) {
    found.forEach((sounding, i) => {
      const k = partners[i]
        ? -1
        : earlier.findIndex((old) => isOfWorksheet(sheet, old, sounding) && matches(old, sounding));
      partners[i] ??= k < 0 ? undefined : earlier.splice(k, 1)[0];
    });
  }
  const all = found.map((sounding, i) => withEditsOf(partners[i], sounding));
  const named = [
    ...(sheet.worksheets ?? []),
    ...[...(sheet.tables ?? []), ...(read.tables ?? [])].map((table) => table.sheet),
  ];
  const { id, name, content, text } = sheet;
  return {
    id,
    name,
    content,
    text,
    ...read,
    lines: read.lines?.map((line, i) => ({ ...line, ...sheet.lines?.[i], name: line.name })),
    soundings: all.filter((sounding) => !sounding.removed),
    aside: [...all.filter((sounding) => sounding.removed), ...earlier.filter(isEdited)],
    worksheets: [...new Set(named)].filter((worksheet) => worksheet !== undefined),
  };
}

/**
 * From the surest. A source renames a sounding when its worksheet or column is read alone, and another may then get its name.
 * @type {((old: Sounding, read: Sounding) => boolean)[]}
 */
const LIKENESSES = [
  (old, read) => hasName(old, read) && haveSame(old, read, identity),
  (old, read) => haveSame(old, read, identity),
  (old, read) => hasName(old, read) && (!haveSame(old, read, layout) || sharesValues(old, read)),
  (old, read) => read.readings.length > 3 && haveSame(old, read, (reading) => reading.apparentResistivity),
];

/**
 * Release 0.1.0 did not note the worksheet, but its soundings are of the tables that it last read.
 * @param {Sheet} sheet
 * @param {Sounding} old
 * @param {Sounding} read
 */
function isOfWorksheet(sheet, old, read) {
  return (
    old.worksheet === read.worksheet ||
    (!old.worksheet && !!sheet.tables?.some((table) => table.sheet === read.worksheet))
  );
}

/**
 * @param {Sounding | undefined} old
 * @param {Sounding} read
 * @returns {Sounding}
 */
function withEditsOf(old, read) {
  if (!old) {
    return { ...read, id: newId() };
  }
  const { id, readings, layers, automatic, fit, layerCount, settings, removed } = old;
  const leftOut = new Set(readings.filter((reading) => reading.excluded).map(identity));
  const present = new Set(read.readings.map(identity));

  // A reading that is corrected keeps its place. One that is still there may have moved.
  /** @type {(reading: Reading, i: number) => boolean | undefined} */
  const isOut = (reading, i) =>
    readings.length !== read.readings.length ||
    (identity(readings[i]) !== identity(reading) && present.has(identity(readings[i])))
      ? leftOut.has(identity(reading))
      : readings[i].excluded;
  const kept = {
    ...read,
    ...{ id, layers, automatic, fit, layerCount, settings, removed },
    ...(old.readName === undefined ? {} : { name: old.name, readName: read.name }),
    ...(old.placed ? { location: old.location, placed: true } : {}),
    readings: read.readings.map((reading, i) => (isOut(reading, i) ? { ...reading, excluded: true } : reading)),
  };
  return haveSame(old, kept, (reading) => JSON.stringify({ ...reading, row: 0 }))
    ? { ...kept, factors: old.factors }
    : due(kept);
}

/** @param {Sounding} sounding */
function isEdited({ layers, automatic, layerCount, settings, readings, readName, placed, removed }) {
  return (
    [layers && !automatic, layerCount, settings, readName, placed, removed].some(Boolean) ||
    readings.some((reading) => reading.excluded)
  );
}

/**
 * @param {Sounding} old
 * @param {Sounding} read
 */
function hasName(old, read) {
  return (old.readName ?? old.name) === read.name;
}

/**
 * Other values at all the same spacings are another sounding's.
 * @param {Sounding} old
 * @param {Sounding} read
 */
function sharesValues(old, read) {
  return (
    old.readings.some((reading, i) => reading.apparentResistivity === read.readings[i].apparentResistivity) ||
    old.readings.length === 1
  );
}

/**
 * @param {Sounding} one
 * @param {Sounding} other
 * @param {(reading: Reading) => unknown} aspect
 */
function haveSame(one, other, aspect) {
  return (
    one.readings.length === other.readings.length &&
    one.readings.every((reading, i) => aspect(reading) === aspect(other.readings[i]))
  );
}

/** @param {Reading} reading */
function layout({ a, b, m, n }) {
  return [a, b, m, n].join(" ");
}

/** @param {Reading} reading */
function identity(reading) {
  return `${layout(reading)} ${reading.apparentResistivity}`;
}
