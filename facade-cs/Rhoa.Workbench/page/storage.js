// Keeps every work in the browser's storage as it changes, so that a reload or a stopped server loses nothing.

/** @import { Place, Work } from "./types.js" */
import { ask } from "./server.js";
import { onChange, set, state } from "./state.js";
import { identified, soundingsOf, titleOf, toJson, withoutFiles } from "./work.js";

/** @typedef {{ id: string, title: string, updated: number, filesKey: string, place: Place, isEmptied?: boolean }} Label */

/** A reloading page may hold its work for a moment longer than it is on the screen. */
const HANDOVER_MILLISECONDS = 700;

/** Fits arrive by the hundred, and can be made again, so they are stored together, with the choice of the open sounding. */
const FITS_MILLISECONDS = 2000;

/** So are the edits of a larger work, or each would be felt. Leaving the page stores what is due. */
const MOST_STORED_AT_ONCE = 200;

/** @type {IDBDatabase | undefined} */
let database;
let release = () => {};

/**
 * What was last stored, and when the user last changed it. A work is not stored before that, so a copy that was only looked at leaves no trace.
 * @type {{ work?: Work, place?: Place, updated?: number, timer?: number }}
 */
let stored = {};

export async function openStorage() {
  try {
    const opening = indexedDB.open("rhoa", 1);
    opening.onupgradeneeded = () => ["labels", "works"].forEach((name) => opening.result.createObjectStore(name));
    database = await finished(opening);
  } catch {
    set({ isUnkept: true });
  }
  let future = state.future;
  onChange(() => {
    // Every edit, undo and redo makes a new list of steps.
    const isEdit = future !== state.future;
    if (state.drag || (!isEdit && state.work === stored.work && state.place === stored.place)) {
      return;
    }
    future = state.future;
    stored.updated = isEdit && state.work !== stored.work ? Date.now() : stored.updated;
    if (isEdit && soundingsOf(state.work).length <= MOST_STORED_AT_ONCE) {
      store();
    } else {
      stored.timer ??= setTimeout(store, FITS_MILLISECONDS);
    }
  });
  ["beforeunload", "pagehide", "visibilitychange"].forEach((leaving) =>
    addEventListener(leaving, () => stored.timer && store()),
  );
  addEventListener("beforeunload", (event) => state.isUnkept && state.past.length > 0 && event.preventDefault());
}

/** @returns {Promise<Label[]>} The latest first. */
export async function labels() {
  /** @type {Label[]} */
  const all = database ? await finished(database.transaction("labels").objectStore("labels").getAll()) : [];
  return all.sort((a, b) => b.updated - a.updated);
}

export async function listRecent() {
  set({ recent: (await labels()).filter((label) => label.id !== state.workId) });
}

/** @param {string} id */
export async function forget(id) {
  const transaction = database?.transaction(["labels", "works"], "readwrite");
  transaction?.objectStore("labels").delete(id);
  transaction?.objectStore("works").delete(id);
  await listRecent();
}

/**
 * Goes on with a stored work. If another tab has it open, this tab gets a copy, so that neither writes over the other.
 * @param {string} id
 */
export async function resume(id) {
  const label = (await labels()).find((listed) => listed.id === id);
  if (label && database) {
    const isFree = await claim(id);
    const kept = await finished(database.transaction("works").objectStore("works").get(id));

    // Release 0.1.0 stored the object, which takes a large work too long.
    const read = await reworded(typeof kept === "string" ? JSON.parse(kept) : kept);
    const work = { ...read, sheets: identified(read.sheets) };
    await (isFree ? show(id, work, { ...label, place: byIdentity(label.place, work) }) : begin(label.filesKey, work));
    if (!isFree) {
      history.replaceState(null, "", `#${id}`);
      set({ arrival: "copied" });
    }
  }
  return label !== undefined;
}

/**
 * Release 0.1.0 counted the sheet and the sounding.
 * @param {Place} place
 * @param {Work} work
 * @returns {Place}
 */
function byIdentity(place, work) {
  const sheet = typeof place.sheet === "number" ? work.sheets[place.sheet] : undefined;
  return sheet ? { sheet: sheet.id, sounding: sheet.soundings[Number(place.sounding)]?.id } : place;
}

/**
 * A stored work is of the release and the language that stored it. The server brings it up to date, and makes its words anew.
 * @param {Work} work
 * @returns {Promise<Work>}
 */
export async function reworded(work) {
  const text = JSON.stringify(withoutFiles(work));
  /** @type {Work} */
  const { formatVersion, sheets, site, report, earthing } = await ask("read", {
    name: "work",
    text,
    soundings: [],
  }).catch(() => work);
  return {
    ...work,
    formatVersion,
    site,
    report,
    earthing,
    sheets: work.sheets.map((sheet, i) => ({ ...sheet, ...sheets[i] })),
  };
}

/**
 * Starts another work. The one before stays in storage.
 * @param {string} filesKey
 */
export async function begin(filesKey = "", work = state.start.blank) {
  const id = crypto.randomUUID();
  await claim(id);
  await show(id, work, { filesKey, place: {} });
}

/**
 * @param {string} workId
 * @param {Work} work
 * @param {Pick<Label, "filesKey" | "place"> & { updated?: number }} label
 */
async function show(workId, work, { filesKey, place, updated }) {
  if (stored.timer) {
    store();
  }
  stored = { work, place, updated };
  history.replaceState(null, "", `#${workId}`);
  set({
    workId,
    work,
    filesKey,
    place,
    past: [],
    future: [],
    errors: {},
    view: "curve",
    arrival: "",
    search: "",
    corners: undefined,
  });
  await listRecent();
}

function store() {
  const { workId: id, work, place, filesKey } = state;
  const [isNew, updated] = [work !== stored.work, stored.updated];
  clearTimeout(stored.timer);
  stored = { work, place, updated };

  if (updated === undefined) {
    return;
  }
  if (location.hash !== `#${id}`) {
    history.replaceState(null, "", `#${id}`);
  }
  try {
    const transaction = /** @type {IDBDatabase} */ (database).transaction(["labels", "works"], "readwrite");
    if (work.sheets.length === 0) {
      // A reload must not bring back what was removed. The work stays in storage as it last was, where only Forget ends it.
      const labelled = transaction.objectStore("labels").get(id);
      labelled.onsuccess = () =>
        labelled.result && transaction.objectStore("labels").put({ ...labelled.result, isEmptied: true }, id);
      return;
    }
    transaction.objectStore("labels").put({ id, title: titleOf(work), updated, filesKey, place }, id);
    if (isNew) {
      transaction.objectStore("works").put(toJson(work), id);
    }
    transaction.onabort = transaction.oncomplete = (event) => set({ isUnkept: event.type === "abort" });
    transaction.commit();
  } catch {
    set({ isUnkept: true });
  }
}

/**
 * Holds a work for this tab until it takes another, or closes.
 * @param {string} id
 * @returns {Promise<boolean>} False if another tab holds it.
 */
function claim(id) {
  release();
  return new Promise((answer) => {
    /** @returns {Promise<void>} */
    const hold = () =>
      new Promise((resolve) => {
        release = resolve;
        answer(true);
      });
    navigator.locks
      .request(id, { signal: AbortSignal.timeout(HANDOVER_MILLISECONDS) }, hold)
      .catch(() => answer(false));
  });
}

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function finished(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
