// The figures that the server draws, which are those of the reports.

/** @import { Area, Figure, Spot } from "../types.js" */
/** @import { Child, Props } from "../dom.js" */
import { h, rememberedEach } from "../dom.js";
import { addressOf, downloadShown } from "../downloads.js";
import { set, state } from "../state.js";
import { t } from "../words.js";
import { nearest, pointerIn } from "./dragging.js";
import { button } from "./parts.js";

/** In the figure's pixels. */
const REACH = 14;

/** @type {Record<string, number[] | undefined>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const image = rememberedEach((/** @type {Figure} */ drawn) =>
  h("img", { src: addressOf(drawn), alt: drawn.title, width: drawn.width, height: drawn.height, draggable: "false" }),
);

/**
 * On a narrow screen it scrolls sideways, so that its text keeps a size that can be read.
 * @param {Figure} drawn
 * @param {{ over?: Child, caption?: Child, props?: Props }} parts
 */
export function figure(drawn, { over, caption, props } = {}) {
  return h(
    "figure",
    { class: "figure" },
    h("div", { class: "scroll" }, h("div", { class: "picture", ...props }, image(drawn), over)),
    h(
      "figcaption",
      { class: "row" },
      h("span", { class: "caption" }, caption),
      formats(drawn.title, (format) => downloadShown(drawn, format)),
    ),
  );
}

/**
 * @param {string} name
 * @param {(format: "svg" | "png") => void} download
 */
export function formats(name, download) {
  return /** @type {const} */ (["svg", "png"]).map((format) =>
    button(format.toUpperCase(), () => download(format), {
      class: "format",
      "aria-label": t("{figure} as {format}", { figure: name, format: format.toUpperCase() }),
    }),
  );
}

/**
 * The style that lays an element over a part of a figure.
 * @param {Figure} drawn
 * @param {Area} area
 */
export function placed(drawn, { left, top, width, height }) {
  const [across, down] = [drawn.width, drawn.height].map(
    (whole) => (/** @type {number} */ pixels) => `${(100 * pixels) / whole}%`,
  );
  return { left: across(left), top: down(top), width: across(width), height: down(height) };
}

/**
 * A figure whose readings or cells can be pointed at, or walked with the arrow keys.
 * @param {Figure} drawn
 * @param {string} advice Is shown while nothing is pointed at.
 * @param {(spot: Spot) => string} describe
 * @param {(spot: Spot) => void} [act] On a click, Enter or Space.
 */
export function explorable(drawn, advice, describe, act) {
  const { spots, title } = drawn;
  const spot = state.spot?.figure === title ? spots[state.spot.index] : undefined;
  const point = (/** @type {number} */ index) => spots[index] === spot || set({ spot: { figure: title, index } });
  const under = (/** @type {MouseEvent} */ event) => {
    const [x, y] = pointerIn(event).map(
      (pixels) => (pixels * drawn.width) / /** @type {Element} */ (event.currentTarget).clientWidth,
    );
    return nearest(
      spots,
      ({ area }) =>
        Math.hypot(
          Math.max(area.left - x, x - area.left - area.width, 0),
          Math.max(area.top - y, y - area.top - area.height, 0),
        ),
      REACH,
    );
  };
  const onclick = (/** @type {MouseEvent} */ event) => {
    const index = under(event);
    point(index);
    if (index >= 0) {
      act?.(spots[index]);
    }
  };
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    const direction = DIRECTIONS[event.key];
    if (direction) {
      event.preventDefault();
      point(spot ? neighbour(spots, spot, direction) : 0);
    } else if (spot && act && ["Enter", " "].includes(event.key)) {
      event.preventDefault();
      act(spot);
    }
  };
  const onpointermove = (/** @type {MouseEvent} */ event) => void point(under(event));
  return figure(drawn, {
    over: spot && h("span", { class: `spot ${spot.kind}`, style: placed(drawn, spot.area) }),
    caption: h("output", {}, spot ? describe(spot) : advice),
    props: {
      class: "picture explorable",
      tabindex: 0,
      role: "application",
      "aria-label": title,
      onclick,
      onkeydown,
      onpointermove,
    },
  });
}

/**
 * The nearest spot ahead, where straying sideways counts double.
 * @param {Spot[]} spots
 * @param {Spot} from
 * @param {number[]} direction
 */
function neighbour(spots, from, [dx, dy]) {
  const middle = (/** @type {Area} */ area) => [area.left + area.width / 2, area.top + area.height / 2];
  const [x0, y0] = middle(from.area);
  const found = nearest(spots, ({ area }) => {
    const [x, y] = middle(area);
    const [ahead, aside] = [(x - x0) * dx + (y - y0) * dy, Math.abs((x - x0) * dy) + Math.abs((y - y0) * dx)];
    return ahead > 1 + aside / 4 ? ahead + 2 * aside : Infinity;
  });
  return found < 0 ? spots.indexOf(from) : found;
}
