// How sheets get into the work: from files, the clipboard, the keyboard and the examples.

/** @import { Location, Notice, Read, Sheet } from "./types.js" */
import { changePart, changeStations } from "./managing.js";
import { ask, Refusal, request, runTask } from "./server.js";
import { begin, labels, resume } from "./storage.js";
import { edit, select, set, showError, state } from "./state.js";
import { t } from "./words.js";
import { identified, newId, soundingsOf } from "./work.js";

/** @typedef {{ name: string, load: () => Promise<{ content: string } | { text: string }> }} Source A file's bytes in base 64, or cells. */

/** Files that are dropped while others are read wait their turn. */
let opening = Promise.resolve();

/** Goes back to this tab's work, or to the latest that began with the same command line, or else opens that line's files. */
export async function openAtStart() {
  const { files, filesKey } = state.start;
  const all = (await labels()).filter((label) => !label.isEmptied);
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
  const sources = files.map(({ name, content }) => ({ name, load: async () => ({ content }) }));
  await openSources(sources, { startsWork: true });
}

/** @param {Iterable<File>} files */
export function openFiles(files) {
  openSources(
    [...files].map((file) => ({ name: file.name, load: async () => ({ content: await toBase64(file, file.name) }) })),
  );
}

/** @param {string[]} files Open as a work of their own, so that made-up readings never join real ones. */
export async function openExample(...files) {
  await begin();
  const sources = files.map((file) => {
    const name = `synthetic-${file.replace("/", "-")}.csv`;
    return {
      name,
      load: async () => ({ content: await toBase64(new Blob([await request(`examples/${file}.csv`)]), name) }),
    };
  });
  await openSources(sources, { startsWork: true });
}

/** @param {string} text */
export function openCells(text) {
  openSources([{ name: freeName(t("Pasted cells")), load: async () => ({ text }) }]);
}

/** @param {string} header */
export function addBlankSheet(header) {
  showError("open", "");
  append([{ id: newId(), name: freeName(t("Typed sheet")), text: header, soundings: [], unread: true }], "cells");
}

/** @param {string} stem */
function freeName(stem) {
  let name = stem;
  for (let count = 2; state.work.sheets.some((sheet) => sheet.name === name); count++) {
    name = `${stem} ${count}`;
  }
  return name;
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
  return runTask("open", t("Reading…"), async (signal) => {
    /** @type {string[]} */
    const problems = [];
    const note = (/** @type {unknown} */ error) =>
      error instanceof Refusal ? void problems.push(error.message) : Promise.reject(error);

    /** @type {{ table: object, read: Read }[]} */
    const all = [];
    for (const { name, load } of sources) {
      await load()
        .then(async (source) => {
          const table = { name, ...source, soundings: [] };
          /** @type {Read} */
          const read = await ask("read", table, signal);
          all.push({
            table,
            read: read.isWork ? read : { ...read, sheets: read.sheets.map((sheet) => ({ ...sheet, ...source })) },
          });
        })
        .catch(note);
    }
    const saved = all.find(({ read }) => read.isWork)?.read;
    if (saved && !startsWork) {
      await begin();
    }
    const sheets = identified(all.flatMap(({ read }) => read.sheets));
    checkSize(sheets);
    set(saved ? { work: { ...state.work, site: saved.site, report: saved.report, earthing: saved.earthing } } : {});
    append(sheets, "columns");

    // Places and logs belong to soundings, which may have come with them.
    for (const { table, read } of all) {
      const notices = read.isStations ? await locate(table, signal).catch(note) : read.notices;
      problems.push(...(notices ?? []).map((notice) => notice.message));
      if (read.boreholes) {
        await addLogs(read.boreholes).catch(note);
      }
    }
    if (saved || startsWork) {
      set({ past: [] });
    }
    if (problems.length > 0) {
      throw new Refusal(problems.join("\n"));
    }
  });
}

/**
 * @param {object} table
 * @param {AbortSignal} signal
 */
async function locate(table, signal) {
  const soundings = soundingsToPlace();
  /** @type {{ stations: { location?: Location }[], notices: Notice[] }} */
  const { stations, notices } = await ask(
    "locate",
    { stations: soundings.map(({ name, location }) => ({ name, location })), table },
    signal,
  );
  const moved = soundings
    .map(({ id }, i) => /** @type {const} */ ([id, stations[i]]))
    .filter(([, { location }], i) => JSON.stringify(location) !== JSON.stringify(soundings[i].location));
  changeStations(new Map(moved.map(([id, { location }]) => [id, { location }])), t("the coordinates"));
  set({ view: "site" });
  return notices;
}

/**
 * A borehole that is opened again replaces its earlier log.
 * @param {string} cells
 */
async function addLogs(cells) {
  soundingsToPlace();
  const [[header, ...rows], [earlierHeader, ...earlier]] = [cells, `${state.work.site?.boreholes ?? ""}`].map((text) =>
    text.trim().split("\n"),
  );
  if (earlier.length > 0 && earlierHeader !== header) {
    throw new Refusal(
      t("These logs have other columns than those under “Boreholes”. Paste their rows there, or clear those first."),
    );
  }
  const nameIn = (/** @type {string} */ row) => row.split("\t")[0];
  const names = new Set(rows.map(nameIn));
  let name = "";
  const kept = earlier.filter((row) => !names.has((name = nameIn(row) || name)));
  changePart("site", { boreholes: [header, ...kept, ...rows].join("\n") }, t("the logs"));
  set({ view: state.view === "curve" ? "boreholes" : state.view });
}

function soundingsToPlace() {
  if (soundingsOf(state.work).length === 0) {
    throw new Refusal(t("That is a table of stations or boreholes, without readings. Open the soundings first."));
  }
  return soundingsOf(state.work);
}

/**
 * @param {Sheet[]} sheets
 * @param {string} drawer
 */
function append(sheets, drawer) {
  if (sheets.length > 0) {
    edit(
      { ...state.work, sheets: [...state.work.sheets, ...sheets] },
      t("the opening of {name}", { name: sheets[0].name }),
    );
    select({ sheet: sheets[0].id }, "curve");
    set({ drawer, search: "" });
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
    const most = { soundings: limits.soundings, readings: limits.readings };
    throw new Refusal(
      t(
        "Nothing was opened: one work holds at most {soundings:n} soundings and {readings:n} readings. Start a new work, or use `rhoa invert`.",
        most,
      ),
    );
  }
}

/**
 * @param {Blob} file
 * @param {string} name
 * @returns {Promise<string>}
 */
export function toBase64(file, name) {
  return new Promise((resolve, reject) => {
    if (file.size > state.start.limits.fileBytes) {
      const limit = state.start.limits.fileBytes / 2 ** 20;
      throw new Refusal(
        t("{name}: the file is too large; the limit is {limit} MB. Split it into smaller files.", { name, limit }),
      );
    }
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () =>
      reject(new Refusal(t("{name}: it cannot be opened. If it is a folder, give the files in it.", { name })));
    reader.readAsDataURL(file);
  });
}
