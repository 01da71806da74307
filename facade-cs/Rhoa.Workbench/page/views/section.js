// The section across the soundings. A click on a station opens it.

import { h } from "../dom.js";
import { addressOf } from "../downloads.js";
import { section } from "../results.js";
import { current, select, state } from "../state.js";
import { placeOf, soundingsOf } from "../work.js";
import { button, problem } from "./parts.js";

/** @type {WeakMap<object, string>} */
const addresses = new WeakMap();

export function sectionView() {
  const { figure, error, soundings, work } = section;
  if (!section.kind?.startsWith(`${state.view} `) || !work) {
    return h(
      "div",
      { class: "stage empty" },
      state.isOffline ? "" : "The section is drawn once every sounding is fitted…",
    );
  }
  if (!figure) {
    return h("div", { class: "stage empty" }, problem(error));
  }
  addresses.set(figure, addresses.get(figure) ?? addressOf(figure));
  const isStale = work !== state.work;
  const missing = soundingsOf(work).length - soundings.length;
  const share = (/** @type {number} */ pixels, /** @type {number} */ whole) => `${(100 * pixels) / whole}%`;
  return h(
    "div",
    { class: "stage section" },
    h(
      "figure",
      { class: isStale ? "stale" : undefined },
      h("img", { src: addresses.get(figure), alt: figure.title, width: figure.width, height: figure.height }),
      figure.stations.map(({ left, top, width, height }, i) =>
        button("", () => select(placeOf(work, soundings[i])), {
          class: "station",
          title: soundings[i].name,
          "aria-label": `Open ${soundings[i].name}`,
          "aria-current": soundings[i] === current().sounding,
          style: {
            left: share(left, figure.width),
            top: share(top, figure.height),
            width: share(width, figure.width),
            height: share(height, figure.height),
          },
        }),
      ),
    ),
    h(
      "p",
      { class: "hint" },
      isStale ? "This section is stale." : "Click a station to open it. Nothing is interpolated between stations.",
      missing > 0 && ` Without a fit, ${missing} ${missing === 1 ? "is" : "are"} not drawn.`,
    ),
  );
}
