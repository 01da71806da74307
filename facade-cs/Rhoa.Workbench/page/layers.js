// Pure changes to the layers of one sounding. They are made here, so that they are kept even if the server has stopped.

/** @import { Layer, Limits, Property } from "./types.js" */
import { rounded } from "./numbers.js";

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
    throw new RangeError(
      `A ${property} must be from ${low} to ${high.toLocaleString("en").replaceAll(",", " ")} ${unit}.`,
    );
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
      throw new RangeError(`That would change the locked ${moved} of layer ${k + 1}. Unlock it first.`);
    }
  }
  return changed;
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
      `Layer ${i + 1} would start at ${rounded(top, 4)} m and end at ${rounded(depth, 4)} m. Depths must grow downwards.`,
    );
  }
  if (depth !== undefined && depth > limits.length[1]) {
    throw new RangeError(`Layer ${i + 1} would end deeper than the limit of ${limits.length[1]} m.`);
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
