// The soundings as earthing traverses: the soil, and the resistance of rods in it.
import { h } from "../dom.js";
import { soil } from "../outcomes.js";
import { t } from "../words.js";
import { partForm } from "./form.js";
import { evidence, lead } from "./outcome.js";
import { hint } from "./parts.js";

export function earthingView() {
  const [scope, advice] = [
    t("Every sounding of this work is taken as a traverse of one site."),
    t(
      "A length can have its unit: 16 mm, 4 in, 10 ft. For other lengths of rod, or rods in a ring, use `rhoa earthing`.",
    ),
  ];
  return {
    centre: h("div", { class: "page" }, lead(soil.answer), evidence(soil.answer)),
    side: [
      h("section", { class: "form" }, h("h2", {}, t("The soil")), hint(scope), partForm("soil", "earthing")),
      h("section", { class: "form" }, h("h2", {}, t("The rods")), partForm("rods", "earthing"), hint(advice)),
    ],
  };
}
