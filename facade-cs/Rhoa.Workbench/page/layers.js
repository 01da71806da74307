// Pure changes to the layers of one sounding. They are made here, so that they are kept even if the server has stopped.

/** @import { Layer, Limits, Property, Ranges } from "./types.js" */
import { rounded } from "./numbers.js";
import { t } from "./words.js";

/** @type {Property[]} */
export const PROPERTIES = ["resistivity", "thickness", "depth"];

/**
 * @param {Layer[]} layers
 * @param {number} i
 * @param {Property} property
 * @returns {number | undefined} The last layer has only a resistivity.
 */
export function valueOf(layers, i, property) {
  const { resistivity, depth } = layers[i];
  if (property === "resistivity") {
    return resistivity;
  }
  return depth === undefined || property === "depth" ? depth : depth - (layers[i - 1]?.depth ?? 0);
}

/**
 * "the depth of layer 2".
 * @param {number} i
 * @param {Property} property
 */
export function nameOf(i, property) {
  const layer = { layer: i + 1 };
  return property === "resistivity"
    ? t("the resistivity of layer {layer}", layer)
    : property === "depth"
      ? t("the depth of layer {layer}", layer)
      : t("the thickness of layer {layer}", layer);
}

/**
 * Whether a value lies outside its 90 % range.
 * @param {Layer[]} layers
 * @param {number} i
 * @param {Property} property
 * @param {Ranges | undefined} ranges
 */
export function isUnlikely(layers, i, property, ranges) {
  const { low = 0, high = Infinity } = (ranges?.ends.length === layers.length && ranges.ends[i][property]) || {};
  const value = valueOf(layers, i, property) ?? low;
  return !isLocked(layers[i], property) && (value < low * 0.999 || value > high * 1.001);
}

/**
 * The locked values, as a text that is the same while they are.
 * @param {Layer[]} layers
 */
export function heldValues(layers = []) {
  return layers
    .flatMap((layer, i) =>
      (layer.locks ?? []).map((property) => [property, i, valueOf(layers, i, property)?.toPrecision(9)]),
    )
    .join();
}

/**
 * @param {Layer} layer
 * @param {Property} property
 */
export function isLocked(layer, property) {
  return layer.locks?.includes(property) ?? false;
}

/**
 * @param {Layer[]} layers
 * @param {number} i
 * @param {Property} property
 */
export function withLockToggled(layers, i, property) {
  const locks = PROPERTIES.filter((locked) => isLocked(layers[i], locked) !== (locked === property));
  return layers.with(i, { ...layers[i], locks: locks.length > 0 ? locks : undefined });
}

/**
 * A new depth moves one interface. A new thickness moves all those below it too.
 * @param {Layer[]} layers
 * @param {number} i
 * @param {Property} property
 * @param {number} value
 * @param {Limits} limits
 * @throws {RangeError} The value is out of bounds, or would change another that is locked.
 */
export function withValue(layers, i, property, value, limits) {
  const [low, high] = property === "resistivity" ? limits.resistivity : limits.length;
  if (!(value >= low && value <= high)) {
    const unit = property === "resistivity" ? "Ω·m" : "m";
    throw new RangeError(t("It must be from {low} to {high:n} {unit}.", { low, high, unit }));
  }
  const shift = value - (valueOf(layers, i, property) ?? 0);
  const changed =
    property === "thickness"
      ? layers.map((below, k) =>
          k >= i && below.depth !== undefined ? { ...below, depth: below.depth + shift } : below,
        )
      : layers.with(i, { ...layers[i], [property]: value });
  changed.forEach((_, k) => checkOrder(changed, k, limits));
  for (const [k, layer] of layers.entries()) {
    const moved = layer.locks?.find(
      (locked) => (k !== i || locked !== property) && differs(layers, changed, k, locked),
    );
    if (moved) {
      throw new RangeError(lockedMessage(k, moved));
    }
  }
  return changed;
}

/**
 * @param {number} i
 * @param {Property} property
 */
export function lockedMessage(i, property) {
  return t("That would change {value}, which is locked. Unlock it first.", { value: nameOf(i, property) });
}

/**
 * @param {Layer[]} layers
 * @param {number} i
 * @param {Limits} limits
 */
function checkOrder(layers, i, limits) {
  const { depth } = layers[i];
  const top = layers[i - 1]?.depth ?? 0;
  if (depth !== undefined && depth - top < limits.length[0] * (1 - 1e-12)) {
    throw new RangeError(
      t("Layer {layer} would start at {top} m and end at {base} m. Depths must grow downwards.", {
        layer: i + 1,
        top: rounded(top, 4),
        base: rounded(depth, 4),
      }),
    );
  }
  if (depth !== undefined && depth > limits.length[1]) {
    throw new RangeError(
      t("Layer {layer} would end deeper than the limit of {limit:n} m.", { layer: i + 1, limit: limits.length[1] }),
    );
  }
}

/**
 * @param {Layer[]} before
 * @param {Layer[]} after
 * @param {number} i
 * @param {Property} property
 */
function differs(before, after, i, property) {
  return Math.abs((valueOf(after, i, property) ?? 1) / (valueOf(before, i, property) ?? 1) - 1) > 1e-9;
}
