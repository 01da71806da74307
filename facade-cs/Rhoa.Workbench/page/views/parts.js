// The small pieces that every view uses.

/** @import { Child, Props } from "../dom.js" */
import { field, h } from "../dom.js";
import { state } from "../state.js";
import { t } from "../words.js";

const ICONS = {
  locked: "M4 7.5h8v6H4zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5",
  unlocked: "M4 7.5h8v6H4zM5.5 7.5V4a2.5 2.5 0 0 1 5-.4",
  split: "M2 8h12M8 5.5v-4M6 3.5l2-2 2 2M8 10.5v4M6 12.5l2 2 2-2",
  merge: "M2 8h12M8 1v4M6 3.2l2 2 2-2M8 15v-4M6 12.8l2-2 2 2",
  undo: "M5.5 3 2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H6",
  redo: "m10.5 3 3 3-3 3M13.5 6h-7a3.5 3.5 0 0 0 0 7H10",
  close: "m4 4 8 8M12 4l-8 8",
  add: "M8 3v10M3 8h10",
  rename: "m3 13 .7-3L11 2.7 13.3 5 6 12.3z",
  down: "m4 6 4 4 4-4",
  up: "m4 10 4-4 4 4",
  warning: "M8 2.2 14.3 13.3H1.7zM8 6.5v3.2M8 11.5v.1",
};

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  return h("svg", { class: "icon", viewBox: "0 0 16 16", "aria-hidden": true }, h("path", { d: ICONS[name] }));
}

/**
 * @param {Child} content
 * @param {(() => unknown) | undefined} action
 * @param {Props} props
 */
export function button(content, action, props = {}) {
  return h("button", { type: "button", onclick: action && (() => void action()), ...props }, content);
}

/**
 * The second click of a double click is ignored: by then another layer or sheet lies under the pointer.
 * @param {keyof typeof ICONS} name
 * @param {string} label
 * @param {() => unknown} action
 * @param {Props} props
 */
export function iconButton(name, label, action, props = {}) {
  const onclick = (/** @type {MouseEvent} */ event) => void (event.detail < 2 && action());
  return button(icon(name), action, { onclick, class: "bare", title: label, "aria-label": label, ...props });
}

/**
 * @param {string[][]} options Each a value and its text.
 * @param {string} value
 * @param {(value: string) => void} choose
 * @param {Props} props
 */
export function choice(options, value, choose, props = {}) {
  return h(
    "select",
    { value, onchange: (/** @type {Event} */ event) => choose(field(event).value), ...props },
    options.map(([option, text]) => h("option", { value: option }, text)),
  );
}

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => void} toggle
 */
export function checkbox(label, checked, toggle) {
  const onchange = (/** @type {Event} */ event) => toggle(field(event).checked);
  return h("label", { class: "check" }, h("input", { type: "checkbox", checked, onchange }), label);
}

/**
 * @param {string[][]} options Each a value and its text.
 * @param {string} value
 * @param {(value: string) => void} choose
 */
export function tabs(options, value, choose) {
  return h(
    "div",
    { class: "tabs" },
    options.map(([option, text]) => button(text, () => choose(option), { "aria-pressed": option === value })),
  );
}

/** @param {string} name One that does not fit loses its middle, since names differ most at their ends. */
export function longName(name) {
  const letters = [...name];
  return h(
    "span",
    { class: "name long", title: name },
    h("span", {}, letters.slice(0, -8).join("")),
    h("span", {}, letters.slice(-8).join("")),
  );
}

/** @param {string} text Commands stand between backticks. */
export function prose(text) {
  return text.split("`").map((piece, i) => (i % 2 === 1 ? h("code", {}, piece) : piece));
}

/** @param {Child} content */
export function hint(content) {
  return !!content && h("p", { class: "hint" }, typeof content === "string" ? prose(content) : content);
}

/** @param {string} where */ export function errorAt(where) {
  return problem(state.errors[where], { id: `error-${where}` });
}

/**
 * @param {string | undefined} message
 * @param {Props} props
 */
export function problem(message, props = {}) {
  return (
    !!message && h("p", { class: "error", role: "alert", ...props }, icon("warning"), h("span", {}, prose(message)))
  );
}

/**
 * @param {string} where
 * @param {number} [share] Of the task that is done.
 */
export function taskAt(where, share) {
  const task = state.tasks[where];
  return (
    !!task?.text &&
    h(
      "span",
      { class: "task", role: "status" },
      task.text,
      share !== undefined && h("progress", { max: 100, value: Math.round(100 * share), "aria-label": task.text }),
      iconButton("close", t("Cancel"), () => task.controller.abort()),
    )
  );
}
