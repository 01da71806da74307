// The map of stations and boreholes, on which sections are drawn.

/** @import { Plan, Point, SiteOutcome } from "../types.js" */
/** @import { View } from "../dom.js" */
import { h, remembered } from "../dom.js";
import { changePart } from "../managing.js";
import { rounded } from "../numbers.js";
import { plan, site } from "../outcomes.js";
import { current, select, set, state } from "../state.js";
import { t } from "../words.js";
import { namesOf, placeOf, soundingsOf } from "../work.js";
import { pathThrough } from "./axes.js";
import { follow, nearest, pointerIn } from "./dragging.js";
import { button, hint, problem } from "./parts.js";

/** In pixels. */
const [MARGIN, REACH, LETTER, LINE] = [36, 12, 6.5, 13];

/** @typedef {{ id: string, name: string, position: Point }} Placed */
/** @typedef {{ pixelOf: (point: Point) => number[], pointAt: (pixel: number[]) => Point, scale: number }} Projection */

/** The stations that have a place. A plan that was made for other stations places none. */
export function placedStations() {
  const soundings = soundingsOf(state.work);
  const [{ value }, names] = [plan.answer, namesOf(soundings)];
  const positions = value?.positions.length === soundings.length ? value.positions : [];
  return soundings.flatMap(({ id }, i) => {
    const position = positions[i];
    return position ? [{ id, name: names.get(id) ?? "", position }] : [];
  });
}

/** @param {Point[] | undefined} corners */
export function addSection(corners) {
  set({ corners: undefined });
  if (corners && corners.length > 1) {
    const line = corners.map(({ east, north }) => `${east}:${north}`);
    changePart("site", { line: [...(state.work.site?.line ?? []), line] }, t("the section"));
  }
}

export function map() {
  const { value, error, isStale } = plan.answer;
  if (!value?.positions.some(Boolean) || value.positions.length !== soundingsOf(state.work).length) {
    const advice = [
      t("A map needs the stations’ coordinates. Type them, or open a table of them."),
      state.view !== "stations" && button(t("Stations"), () => set({ view: "stations" }), { class: "link" }),
    ];
    return h("div", { class: "map empty", key: "empty" }, problem(error) || (!isStale && hint(advice)));
  }
  const found = state.view === "site" ? site.answer : undefined;
  return drawn(
    value,
    found?.isStale ? undefined : found?.value,
    state.sizes.map,
    current().sounding?.id,
    state.work.site?.line,
    state.corners,
  );
}

const drawn = remembered(
  /** @type {(plan: Plan, outcome: SiteOutcome | undefined, size: { width: number, height: number } | undefined, open: string | undefined, lines: string[][] | undefined, corners: Point[] | undefined) => View} */ (
    ({ boreholes }, outcome, size, open, lines, corners) => {
      const { width, height } = size ?? { width: 400, height: 300 };
      const stations = placedStations();
      const holes = boreholes.flatMap(({ name, position }) => (position ? [{ name, position }] : []));
      const projection = fitted(
        [...stations, ...holes].map(({ position }) => position),
        width,
        height,
      );
      const { pixelOf } = projection;
      const ranked = new Map(outcome?.stations.map((station) => [station.id, station]));
      const sections = outcome?.sections ?? lines?.map((line) => ({ name: "", line: line.map(pointOf) })) ?? [];
      const weight = (/** @type {Placed} */ { id }) => (id === open ? 0 : (ranked.get(id)?.rank ?? stations.length));
      const labels = [
        ...stations
          .toSorted((a, b) => weight(a) - weight(b))
          .map(({ id, name, position }) => {
            const depth = ranked.get(id)?.depth;
            return { at: pixelOf(position), texts: [name, ...(depth ? [`${depth} m`] : [])], isBelow: false };
          }),
        ...holes.map(({ name, position }) => ({ at: pixelOf(position), texts: [name], isBelow: true })),
      ];

      /** @type {(some: Placed[], r: number) => string} */
      const dots = (some, r) =>
        some
          .map(
            ({ position }) =>
              `${pathThrough([pixelOf(position)])}m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
          )
          .join("");
      const radius = stations.length > 100 ? 2.5 : 4.5;
      return h(
        "div",
        { class: corners ? "map plot drawing" : "map plot", "data-sized": "map" },
        h(
          "svg",
          {
            width,
            height,
            role: "img",
            "aria-label": t("Map of the stations"),
            onpointerdown: (/** @type {PointerEvent} */ event) => press(event, stations, projection),
          },
          h(
            "g",
            {},
            sections
              .filter(({ line }) => line.length > 1)
              .map(({ name, line }) => {
                const [x, y] = pixelOf(line[0]);
                return [
                  h("path", { class: "section-line", d: pathThrough(line.map(pixelOf)) }),
                  h("text", { class: "step-label", x: x - 20, y: y + 20 }, name),
                ];
              }),
          ),
          h("path", {
            class: "section-line new",
            d: pathThrough([...(corners?.slice(0, 1) ?? []), ...(corners ?? [])].map(pixelOf)),
          }),
          h("path", {
            class: "borehole",
            d: holes.map(({ position }) => `${pathThrough([pixelOf(position)])}m0-8 8 8-8 8-8-8z`).join(""),
          }),
          h("path", { class: "station-dot", d: dots(stations, radius) }),
          h("path", {
            class: "station-dot leader",
            d: dots(
              stations.filter(({ id }) => ranked.get(id)?.isLeader),
              radius + 1,
            ),
          }),
          h("path", {
            class: "open-station",
            d: dots(
              stations.filter(({ id }) => id === open),
              radius + 5,
            ),
          }),
          h("g", {}, apart(labels, width)),
          scaleBar(projection.scale, width, height),
        ),
      );
    }
  ),
);

/** @param {string} corner "X:Y". */
function pointOf(corner) {
  const [east, north] = corner.split(":").map(Number);
  return { east, north };
}

/**
 * North is up, and a metre is as long across as it is up.
 * @param {Point[]} points
 * @param {number} width
 * @param {number} height
 * @returns {Projection}
 */
function fitted(points, width, height) {
  const [[west, east], [south, north]] = [points.map((point) => point.east), points.map((point) => point.north)].map(
    (values) => [Math.min(...values), Math.max(...values)],
  );
  const scale = Math.min(
    (width - 3 * MARGIN) / Math.max(east - west, 1),
    (height - 2 * MARGIN) / Math.max(north - south, 1),
  );
  const [across, up] = [(west + east) / 2, (south + north) / 2];
  return {
    scale,
    pixelOf: (point) => [width / 2 + scale * (point.east - across), height / 2 - scale * (point.north - up)],
    pointAt: ([x, y]) => ({ east: across + (x - width / 2) / scale, north: up - (y - height / 2) / scale }),
  };
}

/**
 * A label that would cover an earlier one is left out.
 * @param {{ at: number[], texts: string[], isBelow: boolean }[]} labels
 * @param {number} width
 */
function apart(labels, width) {
  /** @type {number[][]} */
  const taken = [];
  return labels.flatMap(({ at: [x, y], texts, isBelow }) => {
    const wide = LETTER * Math.max(...texts.map((text) => text.length));
    const [left, top] = [x + 10 + wide > width ? x - 10 - wide : x + 10, isBelow ? y + 8 : y + 6 - LINE * texts.length];
    const box = [left - 8, top, left + wide, top + LINE * texts.length];
    if (taken.some(([l, u, r, d]) => box[0] < r && l < box[2] && box[1] < d && u < box[3])) {
      return [];
    }
    taken.push(box);
    return texts.map((text, i) =>
      h("text", { class: i > 0 ? "map-label depth" : "map-label", x: left, y: top + LINE * (i + 1) - 3 }, text),
    );
  });
}

/**
 * @param {number} scale Pixels to the metre.
 * @param {number} width
 * @param {number} height
 */
function scaleBar(scale, width, height) {
  const decade = 10 ** Math.floor(Math.log10(100 / scale));
  const metres = decade * ([5, 2].find((digit) => digit * decade * scale <= 100) ?? 1);
  return h(
    "g",
    { class: "scale" },
    h("path", { d: `M10 ${height - 14}v5h${metres * scale}v-5M${width - 14} 40v-18m-4 6 4-6 4 6` }),
    h("text", { x: 16 + metres * scale, y: height - 7 }, `${rounded(metres)} m`),
    h("text", { class: "title", x: width - 14, y: 17 }, "N"),
  );
}

/**
 * Opens the nearest station. While a section is drawn, a drag makes it whole, and a click adds a corner.
 * @param {PointerEvent} down
 * @param {Placed[]} stations
 * @param {Projection} projection
 */
function press(down, stations, { pixelOf, pointAt }) {
  const [picture, before] = [down.currentTarget, state.corners];
  const stationAt = (/** @type {PointerEvent} */ event) => {
    const [x, y] = pointerIn(event, picture);
    return stations[
      nearest(
        stations.map(({ position }) => pixelOf(position)),
        ([sx, sy]) => Math.hypot(sx - x, sy - y),
        REACH,
      )
    ];
  };
  const cornerAt = (/** @type {PointerEvent} */ event) =>
    stationAt(event)?.position ?? pointAt(pointerIn(event, picture));
  if (before) {
    const begun = [...before, cornerAt(down)];
    set({ corners: begun });
    follow(
      down,
      (event) => set({ corners: [...begun, cornerAt(event)] }),
      (ending) => ending !== "clicked" && addSection(ending === "dragged" ? state.corners : undefined),
    );
  } else if (stationAt(down)) {
    select(placeOf(state.work, stationAt(down).id));
  }
}
