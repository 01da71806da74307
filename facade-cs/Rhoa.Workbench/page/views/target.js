// The ground that is sought: a range of resistivity, dragged over the layers of all stations, or typed.

/** @import { Sounding } from "../types.js" */
/** @import { Axis } from "./axes.js" */
import { h, remembered } from "../dom.js";
import { changeTarget } from "../managing.js";
import { UNITS } from "../numbers.js";
import { current, state } from "../state.js";
import { t } from "../words.js";
import { soundingsOf, targetOf } from "../work.js";
import { logAxis, logExtent, panel, pathThrough } from "./axes.js";
import { follow, pointerIn } from "./dragging.js";
import { numberLine, textLine } from "./fields.js";
import { partForm } from "./form.js";
import { hint } from "./parts.js";

/** More models would be one grey patch. */
const MOST_DRAWN = 100;

/** In pixels. */
const [HEIGHT, REACH] = [230, 8];

export function target() {
  const { low, high, name } = targetOf(state.work);
  const resistivity = { unit: "Ω·m", units: UNITS["Ω·m"], placeholder: t("any") };
  return h(
    "section",
    { class: "form" },
    h("h2", {}, t("Target")),
    picker(low, high),
    hint(t("Drag up or down over the layers that you seek. Drag beyond the frame to leave that end open.")),
    numberLine(t("From"), low, (value) => changeTarget({ low: value }), resistivity),
    numberLine(t("Up to"), high, (value) => changeTarget({ high: value }), resistivity),
    partForm("target", "site"),
    textLine(t("Name of the target"), name, (text) => changeTarget({ name: text }), t("such as fresh granite")),
  );
}

const models = remembered((/** @type {Sounding[]} */ soundings, /** @type {number} */ width) => {
  const fitted = soundings.filter((sounding) => sounding.layers);
  const some = fitted.filter((_, i) => i % Math.ceil(fitted.length / MOST_DRAWN) === 0);
  const layers = some.flatMap((sounding) => sounding.layers ?? []);
  const depths = layers.flatMap(({ depth }) => depth ?? []);
  const x = logAxis(
    logExtent(depths.length > 0 ? [Math.min(...depths), 2 * Math.max(...depths)] : [1, 100]),
    56,
    width - 14,
  );
  const y = logAxis(
    logExtent(layers.length > 0 ? layers.map((layer) => layer.resistivity) : [10, 1000]),
    HEIGHT - 36,
    10,
  );
  return {
    x,
    y,
    all: h(
      "g",
      {},
      some.map((sounding) => h("path", { class: "other-model", d: outline(sounding, x, y) })),
    ),
  };
});

/**
 * @param {Sounding | undefined} sounding
 * @param {Axis} x
 * @param {Axis} y
 */
function outline(sounding, x, y) {
  const edge = (/** @type {number | undefined} */ depth, /** @type {number} */ end) => (depth ? x.at(depth) : end);
  return pathThrough(
    (sounding?.layers ?? []).flatMap(({ resistivity, depth }, i, layers) => [
      [edge(layers[i - 1]?.depth, x.from), y.at(resistivity)],
      [edge(depth, x.to), y.at(resistivity)],
    ]),
  );
}

/**
 * @param {number | undefined} low
 * @param {number | undefined} high
 */
function picker(low, high) {
  const width = state.sizes.target?.width ?? 360;
  const { x, y, all } = models(soundingsOf(state.work), width);
  const [bottom, top] = [low ? y.within(y.at(low)) : y.from, high ? y.within(y.at(high)) : y.to];
  const isSet = (low ?? high) !== undefined;

  /** @param {PointerEvent} down */
  const onpointerdown = (down) => {
    const picture = down.currentTarget;
    const [, start] = pointerIn(down);
    const valueAt = (/** @type {number} */ pixel) =>
      pixel <= y.to ? Infinity : pixel >= y.from ? 0 : Number(y.valueAt(pixel).toPrecision(2));

    // An end that is taken hold of moves alone.
    const fixed =
      isSet && Math.abs(start - top) < REACH
        ? (low ?? 0)
        : isSet && Math.abs(start - bottom) < REACH
          ? (high ?? Infinity)
          : valueAt(start);
    follow(down, (event) => {
      const [from, to] = [fixed, valueAt(pointerIn(event, picture)[1])].sort((a, b) => a - b);
      if (from < to) {
        changeTarget({ low: from || undefined, high: Number.isFinite(to) ? to : undefined }, down);
      }
    });
  };
  return h(
    "div",
    { class: "plot picker", "data-sized": "target" },
    h(
      "svg",
      { width, height: HEIGHT, role: "img", "aria-label": t("The layers of all stations"), onpointerdown },
      panel(x, y, { across: t("Depth (m)"), up: t("Resistivity (Ω·m)") }, [
        isSet && h("rect", { class: "sought", x: x.from - 2, y: top, width: x.to - x.from + 4, height: bottom - top }),
        all,
        h("path", { class: "step own-model", d: outline(current().sounding, x, y) }),
      ]),
    ),
  );
}
