// How sheets get into the work: from files, the clipboard, the keyboard and the examples.

/** @import { Sheet } from "./types.js" */
import { count } from "./numbers.js";
import { ask, Refusal, request, runTask } from "./server.js";
import { begin, labels, resume } from "./shelf.js";
import { current, edit, select, set, state } from "./state.js";
import { soundingsOf, withSheet } from "./work.js";

/** @typedef {{ name: string, load: () => Promise<string> }} Source A file, whose bytes come in base 64. */

/** Files that are dropped while others are read wait their turn. */
let opening = Promise.resolve();

/** Goes back to this tab's work, or to the latest that began with the same command line, or else opens that line's files. */
export async function openAtStart() {
  const { files, filesKey } = state.start;
  const all = await labels();
  const ofTab = all.find((label) => `#${label.id}` === location.hash);
  const latest = all.find((label) => !filesKey || label.filesKey === filesKey);
  if (ofTab && (!filesKey || sessionStorage.getItem("filesKey") === filesKey)) {
    await resume(ofTab.id);
  } else if (latest && (filesKey || !location.hash)) {
    await resume(latest.id);
    set({ arrival: state.arrival || "resumed" });
  } else {
    await startAfresh(location.hash && sessionStorage.getItem("filesKey") === filesKey ? [] : files);
  }
  sessionStorage.setItem("filesKey", filesKey);
}

export async function startAfresh(files = state.start.files) {
  await begin(files.length > 0 ? state.start.filesKey : "");
  const sources = files.map(({ name, content }) => ({ name, load: async () => content }));
  await openSources(sources, { startsWork: true });
}

/** @param {Iterable<File>} files */
export function openFiles(files) {
  openSources([...files].map((file) => ({ name: file.name, load: () => toBase64(file, file.name) })));
}

/** @param {string} example Opens as a work of its own, so that made-up readings never join real ones. */
export async function openExample(example) {
  const name = `synthetic-${example}.csv`;
  await begin();
  await openSources(
    [{ name, load: async () => toBase64(new Blob([await request(`examples/${example}.csv`)]), name) }],
    {
      startsWork: true,
    },
  );
}

/**
 * @param {string} stem
 * @param {string} text
 * @param {string} drawer
 */
export function addCells(stem, text, drawer) {
  const taken = state.work.sheets.filter((sheet) => sheet.name.startsWith(stem)).length;
  append([{ name: taken > 0 ? `${stem} ${taken + 1}` : stem, text, soundings: [], unread: true }], drawer);
}

/**
 * Changes the open sheet's cells or options, after which it is read again.
 * @param {Partial<Sheet>} changes
 * @param {string} label
 * @param {unknown} [gesture]
 */
export function changeSheet(changes, label, gesture) {
  const { sheet } = current();
  if (sheet) {
    edit(withSheet(state.work, sheet, { ...sheet, ...changes, unread: true }), label, gesture);
  }
}

/** @param {Sheet} sheet */
export function removeSheet(sheet) {
  const [open, place] = [current().sheet, state.place];
  const sheets = state.work.sheets.filter((other) => other !== sheet);
  edit({ ...state.work, sheets }, `the removal of ${sheet.name}`);
  set({ place: open && open !== sheet ? { ...place, sheet: sheets.indexOf(open) } : { sheet: 0, sounding: 0 } });
}

/**
 * One that cannot be read is reported, and does not stop the rest. Saved work opens in place of the present one.
 * @param {Source[]} sources
 */
function openSources(sources, { startsWork = false } = {}) {
  opening = opening.then(() => openNow(sources, startsWork));
  return opening;
}

/**
 * @param {Source[]} sources
 * @param {boolean} startsWork Whether they are what a new work begins with, which is no step to undo.
 */
function openNow(sources, startsWork) {
  return runTask("open", "Reading…", async (signal) => {
    /** @type {Sheet[]} */
    const sheets = [];
    const failures = [];
    let hasWork = false;
    for (const { name, load } of sources) {
      try {
        const content = await load();
        /** @type {{ sheets: Sheet[], isWork: boolean }} */
        const read = await ask("read", { name, content, soundings: [] }, signal);
        hasWork ||= read.isWork;
        sheets.push(...(read.isWork ? read.sheets : [{ ...read.sheets[0], content }]));
      } catch (error) {
        if (!(error instanceof Refusal)) {
          throw error;
        }
        failures.push(error.message);
      }
    }
    if (hasWork && !startsWork) {
      await begin();
    }
    checkSize(sheets);
    append(sheets, "columns");
    if (hasWork || startsWork) {
      set({ past: [] });
    }
    if (failures.length > 0) {
      throw new Refusal(failures.join("\n"));
    }
  });
}

/**
 * @param {Sheet[]} sheets
 * @param {string} drawer
 */
function append(sheets, drawer) {
  if (sheets.length > 0) {
    const first = state.work.sheets.length;
    edit({ ...state.work, sheets: [...state.work.sheets, ...sheets] }, `the opening of ${sheets[0].name}`);
    select({ sheet: first, sounding: 0 });
    set({ drawer });
  }
}

/** @param {Sheet[]} sheets */
function checkSize(sheets) {
  const { limits } = state.start;
  const all = [...soundingsOf(state.work), ...sheets.flatMap((sheet) => sheet.soundings)];
  if (
    all.length > limits.soundings ||
    all.reduce((sum, sounding) => sum + sounding.readings.length, 0) > limits.readings
  ) {
    const limit = `${count(limits.soundings, "sounding")} and ${count(limits.readings, "reading")}`;
    throw new Refusal(`Nothing was opened: one work holds at most ${limit}. Start a new work, or use \`rhoa invert\`.`);
  }
}

/**
 * @param {Blob} file
 * @param {string} name
 * @returns {Promise<string>}
 */
function toBase64(file, name) {
  return new Promise((resolve, reject) => {
    if (file.size > state.start.limits.fileBytes) {
      const limit = `${state.start.limits.fileBytes / 2 ** 20} MB`;
      throw new Refusal(`${name}: the file is too large; the limit is ${limit}. Split it into smaller files.`);
    }
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () =>
      reject(new Refusal(`${name}: it cannot be opened. If it is a folder, give the files in it.`));
    reader.readAsDataURL(file);
  });
}
