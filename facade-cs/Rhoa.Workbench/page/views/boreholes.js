// The logs of boreholes, and how the soundings compare with them.

import { h } from "../dom.js";
import { changePart } from "../managing.js";
import { plan, site } from "../outcomes.js";
import { state } from "../state.js";
import { t } from "../words.js";
import { grid } from "./grid.js";
import { map } from "./map.js";
import { warnings } from "./notes.js";
import { lead, resultTable } from "./outcome.js";
import { button, hint, problem } from "./parts.js";
import { siteProgress } from "./site.js";
import { chooseFiles } from "./toolbar.js";

export function boreholesView() {
  const { logHeader } = state.start;
  const { logError, logNotices = [] } = plan.answer.value ?? {};
  const { answer } = site;
  const logs = state.work.site?.boreholes;
  return {
    centre: h(
      "div",
      { class: "page" },
      hint(
        t(
          "One row for each layer of a log, with depths in metres. Name the nearest station, or give coordinates. Write yes under “target” where the target was met.",
        ),
      ),
      grid(
        logs ?? logHeader,
        (text, { gesture }) =>
          changePart(
            "site",
            { boreholes: text.trim() === logHeader.trim() ? undefined : text },
            t("the logs"),
            gesture,
          ),
        new Map(logNotices.map((notice) => [notice.row, notice.message])),
      ),
      problem(logError),
      warnings(logNotices.map((notice) => notice.message)),
      h(
        "div",
        { class: answer.isStale ? "stale" : undefined },
        !!logs && answer.value?.tables.map((table) => resultTable(table)),
      ),
    ),
    side: [
      h("div", { class: "row" }, button(t("Open a table of logs…"), chooseFiles)),
      map(),
      !!logs && !logError && lead(answer, siteProgress()),
    ],
  };
}
