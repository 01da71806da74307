// What the server makes of the work. Results belong to a sounding's very object, so an edit leaves them behind as stale,
// and undo finds them again.

/** @import { Job } from "./lane.js" */
/** @import { Assessment, Curve, Figure, Layer, Sheet, Sounding, Work } from "./types.js" */
import { startLane } from "./lane.js";
import { ask } from "./server.js";
import { current, set, state } from "./state.js";
import { placeOf, reread, soundingsOf, withSheet, withSounding } from "./work.js";

const TYPING_MILLISECONDS = 300;
const RANGES_MILLISECONDS = 500;

/** A section draws ranges for no more stations than this, so no more are sampled unasked. */
const MOST_SAMPLED = 30;

/**
 * @template Value
 */
class Results {
  /** @type {WeakMap<Sounding, Value>} */
  #bySounding = new WeakMap();

  /** @type {Map<string, { value: Value, sounding: Sounding }>} */
  #latest = new Map();

  /** @param {Sounding} sounding */
  get(sounding) {
    return this.#bySounding.get(sounding);
  }

  /**
   * @param {Sounding} sounding
   * @param {Value} value
   * @param {string} slot
   */
  set(sounding, value, slot) {
    this.#bySounding.set(sounding, value);
    this.#latest.set(slot, { value, sounding });
  }

  /**
   * The sounding's result, or else the last that was shown in its place, with the sounding that it is of.
   * @param {Sounding} sounding
   */
  latest(sounding, slot = slotOf(sounding)) {
    const value = this.get(sounding);
    if (value) {
      this.set(sounding, value, slot);
    }
    const found = this.#latest.get(slot);
    return found && { ...found, isStale: !value };
  }
}

/** @type {Results<Curve>} */
export const curves = new Results();

/** @type {Results<Assessment>} */
export const assessments = new Results();

/** @type {Results<Assessment>} */
export const sampled = new Results();

/** @type {WeakMap<Sounding, string>} Why a sounding cannot be fitted or judged. */
export const refusals = new WeakMap();

/** @type {WeakSet<Sounding>} */
const undrawable = new WeakSet();

/** @type {{ work?: Work, kind?: string, soundings: Sounding[], figure?: Figure, error?: string }} */
export const section = { soundings: [] };

/**
 * Names a sounding's place in the list, which outlasts its edits.
 * @param {Sounding} sounding
 */
export function slotOf(sounding, place = placeOf(state.work, sounding)) {
  return [state.workId, state.work.sheets[place.sheet]?.name, place.sheet, place.sounding, sounding.name].join("/");
}

/**
 * @param {Sounding} sounding
 * @param {boolean} ranges
 * @param {AbortSignal} signal
 */
export async function assess(sounding, ranges, signal) {
  const slot = slotOf(sounding);
  /** @type {Assessment} */
  const assessment = await ask("assess", { sounding, ranges }, signal);
  assessments.set(sounding, assessment, slot);
  if (ranges) {
    sampled.set(sounding, assessment, slot);
  }
}

/** The soundings whose first fit has yet to come. */
export function unfitted() {
  return soundingsOf(state.work).filter((candidate) => !refusals.has(candidate) && !assessments.get(candidate));
}

/** The soundings that a section can show, and whether all of them have ranges. */
export function sectionSoundings() {
  const soundings = soundingsOf(state.work).filter((sounding) => sounding.layers && !refusals.has(sounding));
  return { soundings, ranges: soundings.every((sounding) => sampled.get(sounding)) };
}

export function startLanes() {
  startLane(curveJob, { finishes: true });
  startLane(() => (state.drag ? undefined : (readJob() ?? fitJob() ?? sectionJob())));
  startLane(() => (state.drag ? undefined : rangesJob()));
}

/** @returns {Job | undefined} */
function curveJob() {
  const { sounding } = current();
  const weights = state.showsWeights;
  const curve = sounding && curves.get(sounding);
  const lacksWeights = weights && curve?.misfit !== undefined && !curve.readings[0].sees;
  if (!sounding || undrawable.has(sounding) || (curve && !lacksWeights)) {
    return undefined;
  }
  const slot = slotOf(sounding);
  return {
    kind: "curve",
    subject: sounding,
    run: async (signal) => curves.set(sounding, await ask("curve", { sounding, weights }, signal), slot),
    refused: (message) => undrawable.add(sounding) && refusals.set(sounding, message),
  };
}

/** @returns {Job | undefined} */
function readJob() {
  const sheet = state.work.sheets.find((candidate) => candidate.unread);
  /** @param {Partial<Sheet>} read */
  const apply = (read) => sheet && set({ work: withSheet(state.work, sheet, reread(sheet, read)) });
  return (
    sheet && {
      kind: "read",
      subject: sheet,
      delay: state.gesture === undefined ? 0 : TYPING_MILLISECONDS,
      run: async (signal) => {
        const { name, content, text, options } = sheet;
        /** @type {{ sheets: Sheet[], isWork: boolean }} */
        const read = await ask("read", { name, content, text, options, soundings: [] }, signal);
        apply(read.isWork ? { error: "This is saved work, not cells. Open it as a file." } : read.sheets[0]);
      },
      refused: (error) => apply({ error }),
    }
  );
}

/**
 * The open sounding comes first.
 * @param {(sounding: Sounding) => boolean} lacks
 */
function firstThat(lacks, others = soundingsOf(state.work)) {
  return [current().sounding, ...others].find((candidate) => candidate && !refusals.has(candidate) && lacks(candidate));
}

/** @returns {Job | undefined} */
function fitJob() {
  const sounding = firstThat((candidate) => !candidate.layers || !assessments.get(candidate));
  return (
    sounding && {
      kind: "fit",
      subject: sounding,
      run: async (signal) => {
        if (sounding.layers) {
          return assess(sounding, false, signal);
        }
        /** @type {{ layers: Layer[] }} */
        const { layers } = await ask("fit", { sounding, fromScratch: true }, signal);
        set({ work: withSounding(state.work, sounding, { ...sounding, layers, automatic: true }) });
      },
      refused: (message) => refusals.set(sounding, message),
    }
  );
}

/** @returns {Job | undefined} */
function rangesJob() {
  const all = soundingsOf(state.work);
  const sounding = firstThat(
    (candidate) => !!candidate.layers && !sampled.get(candidate),
    all.length <= MOST_SAMPLED ? all : [],
  );
  return (
    sounding && {
      kind: "ranges",
      subject: sounding,
      delay: sounding === current().sounding && sampled.latest(sounding) ? RANGES_MILLISECONDS : 0,
      run: (signal) => assess(sounding, true, signal),
      refused: (message) => refusals.set(sounding, message),
    }
  );
}

/** @returns {Job | undefined} */
function sectionJob() {
  const { work, view } = state;
  if (view === "curve") {
    return undefined;
  }
  const { soundings, ranges } = sectionSoundings();
  const kind = `${view} ${ranges}`;
  /** @param {{ figure?: Figure, error?: string }} outcome */
  const keep = ({ figure, error }) => void Object.assign(section, { work, kind, soundings, figure, error });
  return section.work === work && section.kind === kind
    ? undefined
    : {
        kind,
        subject: work,
        run: async (signal) => keep({ figure: await ask("figure", { kind: view, soundings, ranges }, signal) }),
        refused: (error) => keep({ error }),
      };
}
