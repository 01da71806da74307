// All that the page knows, and the history of the work.

/** @import { Line, Place, Point, Property, Sheet, Sounding, Start, Work } from "./types.js" */

const MOST_UNDO_STEPS = 500;

/** @typedef {{ work: Work, place: Place, view: string, label: string }} Step */
/** @typedef {{ x: number[], y: number[] }} Extent */

/**
 * @typedef {object} State
 * @property {Start} start What the server said of itself.
 * @property {Work} work
 * @property {string} workId Its key in the browser's storage.
 * @property {string} filesKey The files of the command line that it began with.
 * @property {Place} place The sounding that is open.
 * @property {Step[]} past
 * @property {Step[]} future
 * @property {unknown} gesture Edits of one gesture are one step to undo.
 * @property {string} view The tab that is open.
 * @property {string} search
 * @property {Point[] | undefined} corners Of the section that is being drawn.
 * @property {boolean} showsPseudo
 * @property {{ figure: string, index: number } | undefined} spot The part of a figure under the pointer or the keys.
 * @property {Record<string, number | undefined>} progress The share of each slow answer that is done.
 * @property {string} drawer "columns", "cells", "readings", or "" when it is shut.
 * @property {boolean} showsWeights
 * @property {string} layerCount For a fit from scratch; "" lets the data choose.
 * @property {{ layer: number, property: Property, extent: Extent } | undefined} drag
 * @property {number | undefined} hover The reading under the pointer.
 * @property {Record<string, { width: number, height: number } | undefined>} sizes Of the elements with `data-sized`.
 * @property {Record<string, string>} errors By the place where they are shown.
 * @property {Record<string, { text: string, controller: AbortController } | undefined>} tasks Likewise.
 * @property {boolean} isOffline
 * @property {boolean} isUnkept Whether the browser refused to store the work.
 * @property {"" | "resumed" | "copied"} arrival How a stored work came to be open, until that has been said.
 * @property {string} focus A selector of the field that is to get the cursor.
 * @property {boolean} isDropping
 * @property {boolean} reportsRanges
 * @property {boolean | undefined} samplesLoops Whether loops get ranges, if the user has said.
 * @property {{ id: string, title: string, updated: number }[]} recent
 */

/** @type {Omit<State, "start" | "work">} */
const initial = {
  workId: "",
  filesKey: "",
  place: {},
  search: "",
  corners: undefined,
  showsPseudo: false,
  spot: undefined,
  progress: {},
  past: [],
  future: [],
  gesture: undefined,
  view: "curve",
  drawer: "columns",
  showsWeights: false,
  layerCount: "",
  drag: undefined,
  hover: undefined,
  sizes: {},
  errors: {},
  tasks: {},
  isOffline: false,
  isUnkept: false,
  arrival: "",
  focus: "",
  isDropping: false,
  reportsRanges: true,
  samplesLoops: undefined,
  recent: [],
};

/** The server's first answer completes it, before anything is drawn. */
export const state = /** @type {State} */ (initial);

/** @type {((isUrgent: boolean) => void)[]} */
const listeners = [];

/** @param {(isUrgent: boolean) => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

/**
 * @param {Partial<State>} changes
 * @param {boolean} isUrgent False for work behind the scenes, which may be drawn a moment later.
 */
export function set(changes = {}, isUrgent = true) {
  Object.assign(state, changes);
  listeners.forEach((listener) => listener(isUrgent));
}

/** @returns {{ sheet?: Sheet, sounding?: Sounding, line?: Line }} */
export function current() {
  const { work, place } = state;
  const sheet = work.sheets.find(({ id }) => id === place.sheet) ?? work.sheets[0];
  return {
    sheet,
    sounding: sheet?.soundings.find(({ id }) => id === place.sounding) ?? sheet?.soundings[0],
    line: sheet?.lines?.[place.line ?? 0] ?? sheet?.lines?.[0],
  };
}

/** @param {Place} place */
export function select(place, view = state.view, errors = lasting()) {
  set({ place, view, errors, hover: undefined, spot: undefined, gesture: undefined });
}

/**
 * A change by the user, which can be undone. What follows from it, such as a first fit, is set without a step.
 * @param {Work} work
 * @param {string} label
 * @param {unknown} [gesture]
 * @param {Place} place The sounding that undoing it opens.
 */
export function edit(work, label, gesture, place = state.place) {
  const goesOn = gesture !== undefined && gesture === state.gesture;
  const step = { work: state.work, place, view: state.view, label };
  const past = goesOn ? state.past : [...state.past.slice(1 - MOST_UNDO_STEPS), step];
  set({ work, past, future: [], gesture, errors: lasting(), arrival: "" });
}

/** @returns {() => void} What takes back all edits from now on, and leaves no step to redo. */
export function checkpoint() {
  const { work, past, future } = state;
  return () => set({ work, past, future: [...future], gesture: undefined });
}

export function undo() {
  const step = state.past.at(-1);
  if (step) {
    goTo(step, { past: state.past.slice(0, -1), future: [...state.future, { ...step, work: state.work }] });
  }
}

export function redo() {
  const step = state.future.at(-1);
  if (step) {
    goTo(step, { past: [...state.past, { ...step, work: state.work }], future: state.future.slice(0, -1) });
  }
}

/**
 * @param {string} where
 * @param {string} message Empty takes the error away.
 */
export function showError(where, message) {
  set({ errors: { ...state.errors, [where]: message } });
}

/**
 * Opens the sounding and the tab that a step is about, so that no change goes unseen.
 * @param {Step} step
 * @param {Pick<State, "past" | "future">} history
 */
function goTo({ work, place, view }, history) {
  set({ ...history, work, place, view, gesture: undefined, drag: undefined, errors: lasting() });
}

/**
 * An error goes with the next action, but word of a file that was not opened stays until it is dismissed.
 * @returns {Record<string, string>}
 */
function lasting() {
  return { open: state.errors.open };
}

/** @param {unknown} error */
export function reason(error) {
  return error instanceof Error ? error.message : String(error);
}
