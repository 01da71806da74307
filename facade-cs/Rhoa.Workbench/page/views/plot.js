// The log-log plot: readings, fit, layers and band, above the residuals or what each reading sees.

/** @import { Curve, Ranges, Sheet, Sounding } from "../types.js" */
/** @import { Axis } from "./axes.js" */
import { h } from "../dom.js";
import { toggleReading } from "../editing.js";
import { rounded, signed } from "../numbers.js";
import { isUnlikely } from "../layers.js";
import { rangesOf, refusals } from "../results.js";
import { set, state } from "../state.js";
import { t } from "../words.js";
import { linearAxis, logAxis, logExtent, panel, pathThrough } from "./axes.js";
import { nearest, pointerIn } from "./dragging.js";
import { curveOf, remarkOn, seenLayers } from "./readings.js";
import { steps } from "./steps.js";

const MARGIN = { left: 62, right: 14, top: 6, bottom: 38, between: 8 };

/** Layers this many times beyond the readings do not widen the plot further. */
const FARTHEST = 15;

/** A segment's factor is written on the plot once it is this far from 1, as a ratio. */
const NOTABLE_FACTOR = 1.15;

/** Segments differ in shape as well as in colour. */
const SHAPES = [
  "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  "m-3.6-3.6h7.2v7.2h-7.2z",
  "m0-5 5 8.4h-10z",
  "m0-5 5 5-5 5-5-5z",
  "m0 5 5-8.4h-10z",
];
const CROSS = "m-4-4 8 8m0-8-8 8";

/**
 * @param {Sheet | undefined} sheet
 * @param {Sounding | undefined} open
 */
export function plot(sheet, open) {
  const found = open && curveOf(open);
  if (!open || !found) {
    const isWaiting = sheet?.unread || (open && !refusals.has(open));
    const advice =
      sheet?.text === undefined
        ? t("The readings appear here once the columns are settled.")
        : t("The readings appear here as you type them.");
    const waiting = state.isOffline ? t("The plot needs Rhoa to be running.") : "";
    const absent = open ? t("This sounding cannot be drawn.") : advice;
    return h("div", { class: "stage empty" }, isWaiting ? waiting : absent);
  }
  const { sounding, value: curve } = found;
  const ranges = open.layers && rangesOf(open);
  const layers = open.layers ?? sounding.layers ?? [];
  const { width, height } = state.sizes.plot ?? { width: 600, height: 400 };
  const lower = Math.round(Math.min(Math.max(height * (state.showsWeights ? 0.3 : 0.16), 52), 170));
  const extent = state.drag?.extent ?? {
    x: extentOf(
      curve.readings.map((reading) => reading.position),
      layers.map((layer) => layer.depth),
    ),
    y: extentOf(
      sounding.readings.map((reading) => reading.apparentResistivity),
      layers.map((layer) => layer.resistivity),
    ),
  };
  const bottom = Math.max(height - MARGIN.bottom, 160);
  const x = logAxis(extent.x, MARGIN.left, Math.max(width - MARGIN.right, 160));
  const y = logAxis(extent.y, bottom - lower - MARGIN.between, MARGIN.top);
  const level = (/** @type {number} */ i) => y.at(sounding.readings[i].apparentResistivity);
  const points = curve.readings.map((reading, i) => [x.at(reading.position), level(i)]);
  const { lines, grips } = steps(layers, x, y, extent, points, ranges);
  const across = t("{spacing}, and depth of the layers (m)", { spacing: curve.axisTitle });
  const isCurveStale = found.isStale && (state.isOffline || refusals.has(open));
  return h(
    "div",
    { class: state.drag ? `stage dragging-${state.drag.property}` : "stage" },
    legend(curve, ranges?.isStale),
    h(
      "div",
      { class: "plot", "data-sized": "plot" },
      h(
        "svg",
        {
          width,
          height,
          role: "img",
          "aria-label": t("Readings, fitted curve and layers of {name}", { name: open.name }),
        },
        panel(x, y, { up: t("Resistivity (Ω·m)") }, [
          ranges && posterior(ranges, x, y),
          h("path", {
            class: isCurveStale ? "fit stale" : "fit",
            d: curve.segments
              .map((segment) => pathThrough(segment.curve.map(([at, value]) => [x.at(at), y.at(value)])))
              .join(""),
          }),
          !!open.layers && lines,
          marks(sounding, curve, x, level, sounding === open),
          factors(curve, points),
          !!open.layers && grips,
        ]),
        (state.showsWeights ? weights : residuals)({ sounding, curve, x, from: bottom, to: bottom - lower, across }),
      ),
    ),
    h("p", { class: "readout" }, readout(sounding, curve, ranges)),
  );
}

/**
 * @param {number[]} measured
 * @param {(number | undefined)[]} modelled
 */
function extentOf(measured, modelled) {
  const [low, high] = [Math.min(...measured) / FARTHEST, Math.max(...measured) * FARTHEST];
  return logExtent([
    ...measured,
    ...modelled.filter((rho) => rho !== undefined).map((rho) => Math.min(Math.max(rho, low), high)),
  ]);
}

/**
 * Bands that hold 90, 70, 50 and 30 % of the likely models lie on each other, so that darker is likelier.
 * @param {Ranges & { isStale: boolean }} ranges
 * @param {Axis} x
 * @param {Axis} y
 */
function posterior({ band, quantiles, depthReached, isStale }, x, y) {
  const edge = (/** @type {number} */ k) => band.map(({ depth }, i) => [x.at(depth), y.at(quantiles[i].at(k) ?? 1)]);
  const shade = (/** @type {number} */ k) =>
    h("path", {
      class: isStale ? "band stale-band" : k > 0 ? "band inner" : "band",
      d: `${pathThrough([...edge(k), ...edge(-1 - k).reverse()])}Z`,
    });
  const reach = x.within(x.at(depthReached));
  return h(
    "g",
    {},
    h("svg", { width: reach, height: y.from }, (isStale ? [0] : [0, 2, 4, 6]).map(shade)),
    h("rect", { class: "unseen", x: reach, y: y.to, width: x.to - reach, height: y.from - y.to }),
  );
}

/**
 * @param {Sounding} sounding
 * @param {Curve} curve
 * @param {Axis} x
 * @param {(i: number) => number} level
 * @param {boolean} takesClicks
 */
function marks(sounding, curve, x, level, takesClicks) {
  // Where readings overlap, the uppermost gets the event, but the nearest is meant.
  const meant = (/** @type {MouseEvent} */ event) => {
    const [across, down] = pointerIn(event, /** @type {Element} */ (event.target).closest(".plot"));
    return nearest([...curve.readings.entries()], ([i, { position }]) =>
      Math.hypot(x.at(position) - across, level(i) - down),
    );
  };
  return h(
    "g",
    {},
    curve.readings.map((plotted, i) => {
      const [cx, cy] = [x.at(plotted.position), level(i)];
      const remark = remarkOn(sounding, plotted, i);
      const isOut = sounding.readings[i].excluded;
      const handlers = takesClicks && {
        "data-reading": i,
        onclick: (/** @type {MouseEvent} */ event) => toggleReading(meant(event)),
        onpointermove: (/** @type {MouseEvent} */ event) =>
          void (state.drag || state.hover === meant(event) || set({ hover: meant(event) })),
        onpointerleave: () => set({ hover: undefined }),
      };
      return h(
        "g",
        { class: state.hover === i ? "reading held" : "reading", ...handlers },
        h("circle", { class: remark && !isOut ? "halo doubtful" : "halo", cx, cy, r: takesClicks ? 7.5 : 6 }),
        mark(plotted.segment, isOut, cx, cy),
      );
    }),
  );
}

/**
 * A factor parts the layers from the readings, which would otherwise look like a mistake.
 * @param {Curve} curve
 * @param {number[][]} points
 */
function factors({ segments, readings }, points) {
  const notable = segments.filter(({ factor = 1 }) => Math.max(factor, 1 / factor) > NOTABLE_FACTOR);
  return h(
    "g",
    {},
    notable.map(({ number, factor = 1 }, i) => {
      const [x, y] = points[readings.findIndex((reading) => reading.segment === number)];
      return h(
        "text",
        { class: "step-label start factor", x: x - 6, y: y - 11 },
        i === 0 ? t("segment × {factor}", { factor: rounded(factor, 2) }) : `× ${rounded(factor, 2)}`,
      );
    }),
  );
}

/**
 * @param {number} segment
 * @param {boolean | undefined} isOut
 * @param {number} x
 * @param {number} y
 */
function mark(segment, isOut, x, y) {
  // While colours stand for layers, they cannot stand for segments too.
  const colour = state.showsWeights ? "" : `series-${(segment - 1) % 8}`;
  return h("path", {
    class: isOut ? "cross" : `mark ${colour}`,
    d: pathThrough([[x, y]]) + (isOut ? CROSS : SHAPES[(segment - 1) % SHAPES.length]),
  });
}

/** @typedef {{ sounding: Sounding, curve: Curve, x: Axis, from: number, to: number, across: string }} Lower */

/** @param {Lower} lower */
function residuals({ sounding, curve, x, from, to, across }) {
  const used = curve.readings.filter((_, i) => !sounding.readings[i].excluded);
  const worst = Math.max(0, ...used.map((reading) => Math.abs(reading.residualPercent ?? 0)));
  const named = [2, 5, 10, 20, 50, 100, 200, 500].find((round) => 1.3 * round >= worst) ?? 1000;
  const y = linearAxis([-1.5 * named, 1.5 * named], from, to, [-named, 0, named]);
  const level = (/** @type {number} */ i) => y.within(y.at(curve.readings[i].residualPercent ?? 0));
  return panel(
    x,
    y,
    { across, up: t("Residual (%)") },
    curve.misfit !== undefined && h("g", { class: "small" }, marks(sounding, curve, x, level, false)),
  );
}

/** @param {Lower} lower */
function weights({ curve, x, from, to, across }) {
  const readings = curve.readings.toSorted((a, b) => a.segment - b.segment || a.position - b.position);
  const shares = readings.flatMap((reading) => reading.sees ?? []).map((share) => 100 * share);
  const y = linearAxis([Math.min(0, ...shares) - 12, Math.max(100, ...shares) + 12], from, to, [0, 50, 100]);
  const lines = (readings[0].sees ?? []).map((_, layer) => {
    const point = (/** @type {Curve["readings"][0]} */ reading) => [
      x.at(reading.position),
      y.at(100 * (reading.sees?.[layer] ?? 0)),
    ];
    const d = curve.segments.map(({ number }) =>
      pathThrough(readings.filter((reading) => reading.segment === number).map(point)),
    );
    const [cx, cy] = readings.map(point).reduce((best, next) => (next[1] < best[1] ? next : best));
    return [
      h("path", { class: `weight series-${layer % 8}`, d: d.join("") }),
      h(
        "g",
        { class: `tag series-${layer % 8}` },
        h("circle", { cx, cy, r: 7.5 }),
        h("text", { x: cx, y: cy + 4 }, `${layer + 1}`),
      ),
    ];
  });
  return panel(x, y, { across, up: t("Share (%)") }, [...lines.map(([line]) => line), ...lines.map(([, tag]) => tag)]);
}

/**
 * @param {Curve} curve
 * @param {boolean | undefined} isBandStale
 */
function legend(curve, isBandStale) {
  /** @type {(text: string, sample: import("../dom.js").View) => import("../dom.js").View} */
  const entry = (text, sample) => h("span", {}, h("svg", { width: 18, height: 12, "aria-hidden": true }, sample), text);
  const line = { x1: 0, x2: 18, y1: 6, y2: 6 };
  return h(
    "div",
    { class: "legend" },
    entry(t("Layers"), h("line", { class: "step", ...line })),
    entry(t("Fit"), h("line", { class: "fit", ...line })),
    entry(
      isBandStale ? t("Stale band") : t("90 % band"),
      h("rect", { class: isBandStale ? "band stale-band" : "band", width: 18, height: 12 }),
    ),
    entry(t("Not reached"), h("rect", { class: "unseen", width: 18, height: 12 })),
    entry(t("Outlier"), h("circle", { class: "halo doubtful", cx: 11, cy: 6, r: 5 })),
    entry(t("Left out"), mark(1, true, 11, 6)),
    curve.segments
      .slice(0, 8)
      .map(({ number, name }, i) => entry(i > 0 ? name.replace("MN/2 = ", "") : name, mark(number, false, 11, 6))),
  );
}

/**
 * @param {Sounding} sounding
 * @param {Curve} curve
 * @param {Ranges | undefined} ranges
 */
function readout(sounding, curve, ranges) {
  const i = state.hover ?? -1;
  if (state.drag) {
    return isUnlikely(sounding.layers ?? [], state.drag.layer, state.drag.property, ranges)
      ? t("Outside its 90 % range. Esc puts it back.")
      : t("Darker is likelier. Esc puts it back.");
  }
  if (!curve.readings[i]) {
    return t("Drag a layer up or down, or an interface sideways. Click a reading to leave it out.");
  }
  const { label, residualPercent, sees } = curve.readings[i];
  const parts = [
    `${label}: ${rounded(sounding.readings[i].apparentResistivity, 4)} Ω·m`,
    residualPercent !== undefined && t("residual {value} %", { value: signed(residualPercent, 1) }),
    remarkOn(sounding, curve.readings[i], i),
    state.showsWeights && sees && t("sees {layers}", { layers: seenLayers(sees) }),
  ];
  return `${parts.filter(Boolean).join("; ")}.`;
}
