// What leaves the page as a file.

/** @import { Figure } from "./types.js" */
import { count } from "./numbers.js";
import { assess, refusals, sampled, sectionSoundings, unfitted } from "./results.js";
import { ask, Refusal, request, runTask } from "./server.js";
import { current, state } from "./state.js";
import { soundingsOf, toSave, withoutFiles } from "./work.js";

/** Pixels of a PNG for each of the figure's: 3 prints at 300 dots an inch, 23 cm wide. */
const PNG_SCALE = 3;

const POLLING_MILLISECONDS = 200;

/** The figures that are of the open sounding. The others are of all. */
export const OWN_FIGURES = ["sounding", "weights", "chargeability"];

/** Needs no server. Large source files are left out, so that the work stays within the limit of a file. */
export function saveWork() {
  const sources = state.work.sheets.reduce((sum, sheet) => sum + (sheet.content?.length ?? 0), 0);
  const work = sources > state.start.limits.fileBytes / 2 ? withoutFiles(state.work) : state.work;
  offer(new Blob([`${JSON.stringify(toSave(work))}\n`], { type: "application/json" }), savedName());
}

/** @param {string} file Its name among those that `rhoa invert --out` writes, or "all.zip". */
export function downloadFile(file) {
  const { work, reportsRanges: ranges } = state;
  const [stem, savedAs] = [workStem(), savedName()];
  download(file, "Preparing…", async (signal, tell) => {
    // The server keeps these, so asking for them one by one gives progress and costs nothing more.
    const lacking = soundingsOf(work).filter(
      (sounding) => ranges && sounding.layers && !sampled.get(sounding) && !refusals.has(sounding),
    );
    for (const [i, sounding] of lacking.entries()) {
      tell(`Ranges: ${i + 1} of ${lacking.length}…`);
      await assess(sounding, true, signal).catch((error) => error instanceof Refusal || Promise.reject(error));
    }
    tell("Preparing…");
    offer(
      new Blob([await request("api/export", { file, work: withoutFiles(toSave(work)), savedAs, ranges }, signal)]),
      `${stem}-${file}`,
    );
  });
}

/**
 * @param {string} kind
 * @param {"svg" | "png"} format
 */
export function downloadFigure(kind, format) {
  const { sounding } = current();
  const isOwn = OWN_FIGURES.includes(kind);
  const name = `${isOwn ? fileStem(sounding?.name ?? "") : workStem()}-${kind}.${format}`;
  download(name, "Drawing…", async (signal, tell) => {
    while (!isOwn && unfitted().length > 0 && !state.isOffline && !signal.aborted) {
      tell(`${count(unfitted().length, "sounding")} to fit first…`);
      await new Promise((resolve) => setTimeout(resolve, POLLING_MILLISECONDS));
    }
    const subject = isOwn ? { soundings: [sounding], ranges: kind === "sounding" } : sectionSoundings();
    /** @type {Figure} */
    const figure = await ask("figure", { kind, ...subject, ranges: subject.ranges && state.reportsRanges }, signal);
    offer(format === "svg" ? new Blob([figure.svg], { type: "image/svg+xml" }) : await toPng(figure), name);
  });
}

/**
 * As an image, a figure can run no script, whatever names it holds.
 * @param {Figure} figure
 */
export function addressOf(figure) {
  return `data:image/svg+xml,${encodeURIComponent(figure.svg)}`;
}

/**
 * @param {Figure} figure
 * @returns {Promise<Blob>}
 */
async function toPng(figure) {
  const image = Object.assign(new Image(), { src: addressOf(figure) });
  await image.decode();
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [figure.width * PNG_SCALE, figure.height * PNG_SCALE];
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("The browser cannot draw a PNG. Take the SVG.")))),
  );
}

/**
 * Downloads run side by side.
 * @param {string} name
 * @param {string} text
 * @param {Parameters<typeof runTask>[2]} work
 */
function download(name, text, work) {
  runTask(`download ${name}`, text, work, "download");
}

function workStem() {
  return fileStem(state.work.sheets[0]?.name ?? "");
}

function savedName() {
  return `${workStem()}.rhoa.json`;
}

/**
 * @param {Blob} content
 * @param {string} name
 */
function offer(content, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * A name without its extension, and without what a file system might trip over.
 * @param {string} name
 */
function fileStem(name) {
  const stem = name.replace(/\.(csv|txt|dat|xlsx?|ves)$/i, "").replace(/[^\p{L}\p{N}]+/gu, "-");
  return stem.slice(0, 60).replace(/^-|-$/g, "") || "work";
}
