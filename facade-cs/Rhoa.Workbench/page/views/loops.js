// A file of loop soundings, or of a conductivity meter.

/** @import { Sheet } from "../types.js" */
import { h } from "../dom.js";
import { loops } from "../outcomes.js";
import { loopsTakeRanges } from "../results.js";
import { set } from "../state.js";
import { t } from "../words.js";
import { reading } from "./columns.js";
import { figure } from "./figure.js";
import { evidence, lead } from "./outcome.js";
import { checkbox, hint } from "./parts.js";

/** @param {Sheet} sheet */
export function loopsView(sheet) {
  return {
    centre: h(
      "div",
      { class: "page" },
      sheet.error
        ? reading(sheet)
        : [
            lead(loops.answer),
            evidence(
              loops.answer,
              loops.answer.value?.figures.map((drawn) => figure(drawn)),
              [],
            ),
          ],
    ),
    side: [
      checkbox(t("With ranges, which takes longer"), loopsTakeRanges(), (samplesLoops) => set({ samplesLoops })),
      !sheet.error && reading(sheet),
      hint(
        t(
          "To hold a value, calibrate a meter on boreholes, or tie the stations, use `rhoa loop invert`. To fit loops together with a sounding, use `rhoa invert --with`.",
        ),
      ),
    ],
  };
}
