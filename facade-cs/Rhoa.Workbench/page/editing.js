// What the user can do to the open sounding.

/** @import { Layer, Property, Settings, Sounding } from "./types.js" */
import { withLockToggled, withValue } from "./layers.js";
import { slotOf } from "./results.js";
import { ask, runTask } from "./server.js";
import { current, edit, onChange, state } from "./state.js";
import { placeOf, withSounding } from "./work.js";

/** @type {Map<Sounding, string>} The soundings whose new layers are awaited, each with the place of its task. */
const awaited = new Map();

// An edit in the meantime would be written over, so it cancels the wait.
onChange(() => {
  for (const [sounding, where] of awaited) {
    if (placeOf(state.work, sounding).sheet < 0) {
      awaited.delete(sounding);
      state.tasks[where]?.controller.abort();
    }
  }
});

/**
 * @param {number} i
 * @param {Property} property
 * @param {number} value
 * @param {unknown} [gesture]
 * @throws {RangeError} The value cannot be taken.
 */
export function setValue(i, property, value, gesture) {
  change(
    ({ layers = [] }) => ({ layers: withValue(layers, i, property, value, state.start.limits) }),
    `the ${property} of layer ${i + 1}`,
    gesture,
  );
}

/**
 * @param {number} i
 * @param {Property} property
 */
export function toggleLock(i, property) {
  change(({ layers = [] }) => ({ layers: withLockToggled(layers, i, property) }), `the lock on layer ${i + 1}`);
}

/** @param {number} i */
export function toggleReading(i) {
  change(
    ({ readings }) => ({
      readings: readings.with(i, { ...readings[i], excluded: !readings[i].excluded || undefined }),
    }),
    "the choice of readings",
  );
}

/** @param {Settings} changes */
export function setSettings(changes) {
  change(({ settings }) => ({ settings: { ...settings, ...changes } }), "the setting");
}

export function refit() {
  askForLayers("fit", {}, "the refit");
}

export function fitFromScratch() {
  askForLayers(
    "fit",
    { fromScratch: true, layers: state.layerCount ? Number(state.layerCount) : undefined },
    "the fit",
  );
}

/** @param {number} i */
export function split(i) {
  askForLayers("split", { layer: i + 1 }, `the split of layer ${i + 1}`);
}

/** @param {number} i */
export function merge(i) {
  askForLayers("merge", { layer: i + 1 }, `the merge of layers ${i + 1} and ${i + 2}`);
}

/**
 * @param {(sounding: Sounding) => Partial<Sounding>} changes
 * @param {string} label
 * @param {unknown} [gesture]
 */
function change(changes, label, gesture, sounding = current().sounding) {
  if (sounding) {
    const changed = { ...sounding, ...changes(sounding) };
    const edited = changed.layers === sounding.layers ? changed : { ...changed, automatic: undefined };
    edit(withSounding(state.work, sounding, edited), label, gesture, placeOf(state.work, sounding));
  }
}

/**
 * @param {string} route
 * @param {object} details
 * @param {string} label
 */
function askForLayers(route, details, label) {
  const { sounding } = current();
  if (sounding) {
    const where = slotOf(sounding);
    runTask(where, route === "fit" ? "Fitting…" : "", async (signal) => {
      awaited.set(sounding, where);
      /** @type {{ layers: Layer[] }} */
      const { layers } = await ask(route, { sounding, ...details }, signal);
      awaited.delete(sounding);
      change(() => ({ layers }), label, undefined, sounding);
    });
  }
}
