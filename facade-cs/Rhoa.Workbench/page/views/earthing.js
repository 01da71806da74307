// The soundings as earthing traverses: the soil, and the resistance of rods in it.

/** @import { Earthing } from "../types.js" */
import { h } from "../dom.js";
import { changePart } from "../managing.js";
import { UNITS } from "../numbers.js";
import { soil } from "../outcomes.js";
import { state } from "../state.js";
import { t } from "../words.js";
import { labelled, numberLine } from "./fields.js";
import { layerCount } from "./model.js";
import { evidence, lead } from "./outcome.js";
import { checkbox, choice, hint } from "./parts.js";

export function earthingView() {
  const { probeDepth, layers = 2, goal, diameter, rods = 1, rodSpacing, feet = false } = state.work.earthing ?? {};
  const change = (/** @type {Earthing} */ changes) => changePart("earthing", changes, t("the setting"));
  const length = { unit: "m", units: UNITS.length };

  /** @param {number | undefined} count */
  const takeRods = (count) => {
    if (!Number.isInteger(count ?? 1)) {
      throw new RangeError(t("The number of rods is a whole number."));
    }
    change({ rods: count });
  };
  const label = t("Layers of the soil");
  return {
    centre: h("div", { class: "page" }, lead(soil.answer), evidence(soil.answer)),
    side: [
      h(
        "section",
        { class: "form" },
        h("h2", {}, t("The soil")),
        hint(t("Every sounding of this work is taken as a traverse of one site.")),
        numberLine(t("Depth of the probes"), probeDepth, (value) => change({ probeDepth: value }), {
          ...length,
          placeholder: t("as found"),
        }),
        labelled(
          label,
          choice(
            [2, 3, 4, 5].map((count) => [`${count}`, count === 2 ? t("2, or more if needed") : layerCount(count)]),
            `${layers}`,
            (count) => change({ layers: Number(count) }),
            { "aria-label": label },
          ),
        ),
      ),
      h(
        "section",
        { class: "form" },
        h("h2", {}, t("The rods")),
        numberLine(t("Resistance to reach"), goal, (value) => change({ goal: value }), {
          unit: "Ω",
          units: UNITS.resistance,
          placeholder: t("any"),
        }),
        numberLine(t("Diameter"), diameter, (value) => change({ diameter: value }), {
          ...length,
          placeholder: "16 mm",
        }),
        numberLine(t("Rods in a row"), rods, takeRods),
        rods > 1 &&
          numberLine(t("Distance between them"), rodSpacing, (value) => change({ rodSpacing: value }), length),
        checkbox(t("Show the results in feet"), feet, (on) => change({ feet: on || undefined })),
        hint(
          t(
            "A length can have its unit: 16 mm, 4 in, 10 ft. For other lengths of rod, or rods in a ring, use `rhoa earthing`.",
          ),
        ),
      ),
    ],
  };
}
