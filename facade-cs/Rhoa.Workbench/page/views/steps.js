// The layers on the plot, and the dragging of them.

/** @import { Extent } from "../state.js" */
/** @import { Layer, Property, Ranges } from "../types.js" */
/** @import { Axis } from "./axes.js" */
import { h } from "../dom.js";
import { setValue } from "../editing.js";
import { isLocked, isUnlikely, lockedMessage, nameOf } from "../layers.js";
import { rounded } from "../numbers.js";
import { current, set, showError, state } from "../state.js";
import { follow } from "./dragging.js";

/** A dragged interface stops this factor short of its neighbours. */
const CLEARANCE = 1.02;

/**
 * A layer beyond the frame is drawn dotted at its edge, where it can still be taken hold of.
 * @param {Layer[]} layers
 * @param {Axis} x
 * @param {Axis} y
 * @param {Extent} extent
 * @param {number[][]} readings Their pixels, which the grips keep clear of.
 * @param {Ranges} [ranges]
 */
export function steps(layers, x, y, extent, readings, ranges) {
  const inset = (/** @type {number} */ pixel) => Math.min(Math.max(pixel, y.to + 6), y.from - 6);
  const levels = layers.map((layer) => inset(y.at(layer.resistivity)));
  const edges = [
    x.from,
    ...layers.map(({ depth }) => (depth ? Math.min(Math.max(x.at(depth), x.from + 6), x.to - 6) : x.to)),
  ];
  const pieces = layers.flatMap((layer, i) => [
    {
      layer: i,
      property: /** @type {Property} */ ("resistivity"),
      ends: { x1: edges[i], x2: edges[i + 1], y1: levels[i], y2: levels[i] },
      isBeyond: levels[i] !== y.at(layer.resistivity),
    },
    ...(layer.depth
      ? [
          {
            layer: i,
            property: /** @type {Property} */ ("depth"),
            ends: { x1: edges[i + 1], x2: edges[i + 1], y1: levels[i], y2: levels[i + 1] },
            isBeyond: edges[i + 1] !== x.at(layer.depth),
          },
        ]
      : []),
  ]);
  const drawn = pieces.map(({ layer, property, ends, isBeyond }) => {
    const isLevel = property === "resistivity";
    const lock = lockOn(layers, layer, property);
    const [cx, cy] = clearSpot(ends, readings);
    const isHeld = state.drag?.layer === layer && state.drag.property === property;
    const value = `${rounded(layers[layer][isLevel ? "resistivity" : "depth"] ?? 0)} ${isLevel ? "Ω·m" : "m"}`;
    const handle = {
      class: [
        "handle",
        property,
        lock && "locked",
        isHeld && "held",
        isUnlikely(layers, layer, property, ranges) && "unlikely",
      ]
        .filter(Boolean)
        .join(" "),
      onpointerdown: (/** @type {PointerEvent} */ event) =>
        lock
          ? showError(`${property}${layer + 1}`, lock)
          : drag(event, { layer, property, extent }, isLevel ? y : x, isLevel ? cy : cx),
    };
    const [wide, high] = isLevel ? [16, 8] : [8, 16];
    const colour = isLevel && state.showsWeights ? ` series-${layer % 8}` : "";
    return {
      line: h(
        "g",
        handle,
        h("line", { class: `step${isBeyond ? " beyond" : ""}${colour}`, ...ends }),
        h("line", { class: "reach", ...ends }),
      ),
      grip: h(
        "g",
        { ...handle, "data-handle": `${property}${layer + 1}` },
        h("title", {}, `${value}, ${nameOf(layer, property)}`),
        h("circle", { class: "touch", cx, cy, r: 16 }),
        h("rect", { class: "grip", x: cx - wide / 2, y: cy - high / 2, width: wide, height: high, rx: 3 }),
      ),
      label:
        (isHeld || (isLevel && ends.x2 - ends.x1 > 16)) &&
        h(
          "text",
          {
            class: isLevel ? "step-label" : "step-label start",
            x: isLevel ? cx : cx + 9,
            y: isLevel ? cy + (cy < y.to + 26 ? 18 : -9) : cy + 4,
          },
          isHeld || isBeyond ? value : `${layer + 1}`,
        ),
    };
  });
  return {
    lines: h(
      "g",
      {},
      drawn.map((step) => step.line),
    ),
    grips: h(
      "g",
      {},
      drawn.map((step) => [step.grip, step.label]),
    ),
  };
}

/**
 * @param {{ x1: number, x2: number, y1: number, y2: number }} line
 * @param {number[][]} obstacles
 */
function clearSpot({ x1, x2, y1, y2 }, obstacles) {
  const spots = [0.5, 0.35, 0.65, 0.2, 0.8].map((share) => [x1 + share * (x2 - x1), y1 + share * (y2 - y1)]);
  return spots.find(([x, y]) => obstacles.every(([ox, oy]) => Math.hypot(x - ox, y - oy) > 15)) ?? spots[0];
}

/**
 * Why a value cannot be dragged, if a lock holds it.
 * @param {Layer[]} layers
 * @param {number} i
 * @param {Property} property
 */
function lockOn(layers, i, property) {
  if (isLocked(layers[i], property)) {
    return lockedMessage(i, property);
  }
  const held = property === "depth" ? [i, i + 1].find((k) => isLocked(layers[k], "thickness")) : undefined;
  return held === undefined ? "" : lockedMessage(held, "thickness");
}

/**
 * @param {PointerEvent} down
 * @param {NonNullable<typeof state.drag>} held
 * @param {Axis} axis
 * @param {number} start The handle's pixel on that axis.
 */
function drag(down, held, axis, start) {
  if (down.button !== 0) {
    return;
  }
  const { layer, property } = held;
  const along = (/** @type {PointerEvent} */ event) => (property === "depth" ? event.clientX : event.clientY);

  /** @param {PointerEvent} event */
  const move = (event) => {
    const shift = along(event) - along(down);
    if (state.drag !== held) {
      return;
    }
    const layers = current().sounding?.layers ?? [];
    const [above, below] = property === "depth" ? [layers[layer - 1]?.depth, layers[layer + 1]?.depth] : [];
    const wanted = axis.valueAt(axis.within(start + shift));
    const value = Math.min(Math.max(wanted, (above ?? 0) * CLEARANCE), (below ?? Infinity) / CLEARANCE);
    try {
      setValue(layer, property, Number(value.toPrecision(3)), held);
    } catch {
      // Beyond a limit, the handle stays where it last could be.
    }
  };
  follow(down, move);
  set({ drag: held, hover: undefined });
}
