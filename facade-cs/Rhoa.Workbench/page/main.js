// Starts the page, and listens to what can happen anywhere on it.

import { keepingFocus, patch } from "./dom.js";
import { saveWork } from "./downloads.js";
import { addCells, openAtStart, openFiles } from "./opening.js";
import { startLanes } from "./results.js";
import { ask } from "./server.js";
import { openShelf } from "./shelf.js";
import { onChange, reason, redo, set, state, undo } from "./state.js";
import { app } from "./views/app.js";
import { titleOf } from "./work.js";

const root = /** @type {HTMLElement} */ (document.getElementById("app"));

const plotWatcher = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width > 0) {
    set({ plotSize: { width: contentRect.width, height: contentRect.height } });
  }
});

/** @type {Element | null} */
let watched = null;
/** @type {Element | null} */
let listed = null;
let isDrawingDue = false;

function draw() {
  isDrawingDue = false;
  keepingFocus(() => patch(root, app()));
  if (state.focus) {
    /** @type {HTMLElement | null} */ (root.querySelector(`[aria-label="${state.focus}"]`))?.focus();
    state.focus = "";
  }
  const open = root.querySelector(".list [aria-current=true]");
  if (open !== listed) {
    (listed = open)?.scrollIntoView({ block: "nearest" });
  }
  document.title = [titleOf(state.work), "Rhoa workbench"].filter(Boolean).join(" – ");
  const plot = root.querySelector(".plot");
  if (plot && plot !== watched) {
    plotWatcher.disconnect();
    plotWatcher.observe((watched = plot));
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
  if (event.defaultPrevented || (event.target instanceof HTMLInputElement && event.target.type === "text")) {
    return;
  }
  event.preventDefault();
  if (text.trim().includes("\n") || !event.clipboardData?.files.length) {
    addCells("Pasted cells", text, "columns");
  } else {
    openFiles(event.clipboardData.files);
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
  await openShelf();
  startLanes();
  onChange(() => {
    if (!isDrawingDue) {
      isDrawingDue = true;
      queueMicrotask(draw);
    }
  });
  addEventListener("keydown", onShortcut);
  addEventListener("paste", onPaste);
  addEventListener("dragover", onDrag);
  addEventListener("dragleave", onDrag);
  addEventListener("drop", onDrag);
  await openAtStart();
} catch (error) {
  root.textContent = `The workbench cannot start. ${reason(error)}`;
}
