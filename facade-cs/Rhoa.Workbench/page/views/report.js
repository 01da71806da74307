// The report's header and conclusions, and the files that can be downloaded.

import { field, h } from "../dom.js";
import { downloadFile } from "../downloads.js";
import { changePart } from "../managing.js";
import { toBase64 } from "../opening.js";
import { openJob } from "../outcomes.js";
import { runTask } from "../server.js";
import { set, state } from "../state.js";
import { t } from "../words.js";
import { labelled } from "./fields.js";
import { optionsOf } from "./form.js";
import { button, checkbox, errorAt, iconButton } from "./parts.js";

/** The files of the open job. Each is a name, what it holds, and its format. */
function files() {
  const tables = ["tables.xlsx", t("All tables"), "Excel"];
  const site = [
    tables,
    ["layers.csv", t("Layers"), "CSV"],
    ["fitted.csv", t("Readings and fit"), "CSV"],
    ["gis.zip", t("Stations, boreholes and maps for GIS"), "ZIP"],
  ];
  const own = {
    site,
    loops: site,
    earthing: [tables],
    section: [
      ["cells.csv", t("Cells of the section"), "CSV"],
      ["section.vtk", t("Section for ParaView"), "VTK"],
    ],
  };
  return [["report.html", t("Report"), "HTML"], ...own[openJob()], ["all.zip", t("Report, tables and figures"), "ZIP"]];
}

/** @param {() => void} [first] Is done before a download begins. */
export function downloads(first) {
  const job = openJob();
  const subject = {
    site: t("Of the layers as they stand"),
    earthing: t("Of the soil and the rods"),
    section: t("Of this profile"),
    loops: t("Of this file"),
  };
  return [
    h("h2", {}, subject[job]),
    job === "site" &&
      checkbox(t("With ranges, which takes longer"), state.reportsRanges, (reportsRanges) => set({ reportsRanges })),
    ...files().map(([file, text, format]) =>
      button([text, h("small", {}, format)], () => [first?.(), downloadFile(file)], { class: "item" }),
    ),
  ];
}

export function reportView() {
  const report = state.work.report ?? {};

  const lines = optionsOf("report").map(({ key, label }) => {
    const oninput = (/** @type {Event} */ event) =>
      changePart("report", { [key]: field(event).value || undefined }, t("the typing"), key);
    const props = { value: report[key] ?? "", "aria-label": t(label), oninput };
    return labelled(t(label), key === "conclusions" ? h("textarea", props) : h("input", { type: "text", ...props }));
  });
  const dropLogo = () => changePart("report", { logo: undefined }, t("the logo"));
  return {
    centre: h(
      "div",
      { class: "page form report" },
      lines,
      h(
        "div",
        { class: "row" },
        button(t("Choose a logo…"), chooseLogo),
        !!report.logo &&
          h(
            "span",
            { class: "chip" },
            report.logo.name,
            iconButton("close", t("Remove {name}", { name: report.logo.name }), dropLogo),
          ),
      ),
      errorAt("logo"),
    ),
    side: [h("section", { class: "files" }, downloads())],
  };
}

function chooseLogo() {
  const picker = Object.assign(document.createElement("input"), { type: "file", accept: ".png,.jpg,.jpeg,.svg" });
  picker.onchange = () =>
    runTask("logo", "", async () => {
      for (const file of picker.files ?? []) {
        const logo = await toBase64(file, file.name);
        await Object.assign(new Image(), { src: `data:${file.type};base64,${logo}` })
          .decode()
          .catch(() => {
            throw new RangeError(t("{name} is no picture. Choose a PNG, JPEG or SVG file.", { name: file.name }));
          });
        changePart("report", { logo: { name: file.name, content: logo } }, t("the logo"));
      }
    });
  picker.click();
}
