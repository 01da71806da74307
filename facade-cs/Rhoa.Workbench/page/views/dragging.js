// Following the pointer.

import { checkpoint, set } from "../state.js";

/** A pointer that moves fewer pixels than this is only clicking. */
const SLOP = 3;

/**
 * Follows the pointer until it is let go. Esc takes back what the drag did, and leaves nothing to redo.
 * @param {PointerEvent} down
 * @param {(event: PointerEvent) => void} move
 * @param {(ending: "clicked" | "dragged" | "cancelled") => void} [finish]
 */
export function follow(down, move, finish) {
  // A value that is half typed is taken first, as it would be by a click anywhere else.
  /** @type {HTMLElement | null} */ (document.activeElement)?.blur();
  const [takeBack, ended] = [checkpoint(), new AbortController()];
  const { signal } = ended;
  let hasMoved = false;

  /** @param {boolean} isCancelled */
  const end = (isCancelled) => {
    ended.abort();
    if (isCancelled && hasMoved) {
      takeBack();
    }
    set({ drag: undefined, gesture: undefined });
    finish?.(isCancelled ? "cancelled" : hasMoved ? "dragged" : "clicked");
  };
  /** @param {PointerEvent} event */
  const onMove = (event) => {
    hasMoved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) >= SLOP;
    if (hasMoved) {
      move(event);
    }
  };
  addEventListener("pointermove", onMove, { signal });
  addEventListener("pointerup", () => end(false), { signal });
  addEventListener("pointercancel", () => end(true), { signal });
  addEventListener("keydown", (event) => event.key === "Escape" && end(true), { signal });
}

/**
 * Where the pointer is, in pixels from an element's top left corner.
 * @param {MouseEvent} event
 * @param {EventTarget | null} element
 */
export function pointerIn(event, element = event.currentTarget) {
  const { left, top } = /** @type {Element} */ (element).getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/**
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => number} distanceOf
 * @returns {number} The index of the nearest, or -1 if none is within reach.
 */
export function nearest(items, distanceOf, reach = Infinity) {
  let found = -1;
  items.forEach((item, i) => {
    const distance = distanceOf(item);
    [found, reach] = distance < reach ? [i, distance] : [found, reach];
  });
  return found;
}
