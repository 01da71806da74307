// Starts the page, and listens to what can happen anywhere on it.

import { keepingFocus, patch } from "./dom.js";
import { saveWork } from "./downloads.js";
import { openAtStart, openCells, openFiles } from "./opening.js";
import { startOutcomeQueues } from "./outcomes.js";
import { startQueues } from "./results.js";
import { ask } from "./server.js";
import { openStorage } from "./storage.js";
import { speakAtStart } from "./speaking.js";
import { onChange, reason, redo, set, state, undo } from "./state.js";
import { app } from "./views/app.js";
import { t } from "./words.js";
import { titleOf } from "./work.js";

/** Drawing the list after each of a thousand fits would keep the page from its user. */
const ROUTINE_MILLISECONDS = 300;

const root = /** @type {HTMLElement} */ (document.getElementById("app"));

const sizeWatcher = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries.filter((entry) => entry.contentRect.width > 0)) {
    set({ sizes: { ...state.sizes, [target.getAttribute("data-sized") ?? ""]: contentRect } });
  }
});

/** @type {Element[]} */
let watched = [];
/** @type {Element | null} */
let listed = null;
let isDrawingDue = false;

/** @type {number | undefined} */
let later;

function draw() {
  isDrawingDue = false;
  clearTimeout(later);
  later = undefined;
  keepingFocus(() => patch(root, app()));
  if (state.focus) {
    /** @type {HTMLElement | null} */ (root.querySelector(state.focus))?.focus();
    state.focus = "";
  }
  const open = root.querySelector(".list [aria-current=true]");
  if (open !== listed) {
    listed = open;

    // Only the list scrolls, or a click on the map would move the page on a phone.
    const [item, pane] = [open, open?.closest(".entries")];
    if (item && pane) {
      const [inner, outer] = [item.getBoundingClientRect(), pane.getBoundingClientRect()];
      pane.scrollTop += Math.min(0, inner.top - outer.top) + Math.max(0, inner.bottom - outer.bottom);
    }
  }
  document.title = [titleOf(state.work), t("Rhoa workbench")].filter(Boolean).join(" – ");
  const sized = [...root.querySelectorAll("[data-sized]")];
  if (sized.some((element) => !watched.includes(element))) {
    sizeWatcher.disconnect();
    (watched = sized).forEach((element) => sizeWatcher.observe(element));
  }
}

/** @param {KeyboardEvent} event */
function onShortcut(event) {
  const key = (event.ctrlKey || event.metaKey) && !event.altKey ? event.key.toLowerCase() : "";
  const input = event.target instanceof HTMLInputElement && event.target.type === "text" ? event.target : undefined;
  if (key === "s") {
    event.preventDefault();
    if (input && input.value !== input.defaultValue) {
      input.dispatchEvent(new Event("change"));
    }
    saveWork();
  } else if ((key === "z" || key === "y") && input?.value === input?.defaultValue) {
    // Half-typed text is the field's own to undo.
    event.preventDefault();
    (key === "y" || event.shiftKey ? redo : undo)();
  }
}

/** @param {ClipboardEvent} event */
function onPaste(event) {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (
    event.defaultPrevented ||
    (event.target instanceof Element && event.target.matches("input[type=text], input[type=search], textarea"))
  ) {
    return;
  }
  event.preventDefault();
  if (text.trim().includes("\n") || !event.clipboardData?.files.length) {
    openCells(text);
  } else {
    openFiles(event.clipboardData.files);
  }
}

/**
 * A swipe scrolls the page, unless it begins on a grip. Browsers ignore `touch-action` inside an SVG.
 * @param {TouchEvent} event
 */
function onTouch(event) {
  if (event.target instanceof Element && event.target.closest("[data-handle]")) {
    event.preventDefault();
  }
}

/** @param {DragEvent} event */
function onDrag(event) {
  if (event.dataTransfer?.types.includes("Files")) {
    event.preventDefault();
    set({ isDropping: event.type === "dragover" });
    if (event.type === "drop") {
      openFiles(event.dataTransfer.files);
    }
  }
}

try {
  state.start = await ask("start", {});
  state.work = state.start.blank;
  await Promise.all([speakAtStart(), openStorage()]);
  startQueues();
  startOutcomeQueues();
  onChange((isUrgent) => {
    if (!isUrgent) {
      later ??= setTimeout(draw, ROUTINE_MILLISECONDS);
    } else if (!isDrawingDue) {
      isDrawingDue = true;
      queueMicrotask(draw);
    }
  });
  addEventListener("keydown", onShortcut);
  addEventListener("paste", onPaste);
  addEventListener("touchstart", onTouch, { passive: false });
  addEventListener("dragover", onDrag);
  addEventListener("dragleave", onDrag);
  addEventListener("drop", onDrag);
  await openAtStart();
} catch (error) {
  root.textContent = t("The workbench cannot start. {reason}", { reason: reason(error) });
}
