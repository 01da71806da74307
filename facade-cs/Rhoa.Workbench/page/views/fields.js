// Fields that take their text on Enter or on leaving. What one refuses stays in it, with the reason shown at its `where`.

/** @import { Child, Props } from "../dom.js" */
import { field, h } from "../dom.js";
import { entered, parseNumber } from "../numbers.js";
import { reason, showError, state } from "../state.js";
import { errorAt } from "./parts.js";

/** @typedef {Props & { nudge?: (steps: number) => void, units?: Record<string, number> }} FieldProps */

/**
 * @param {string} where
 * @param {() => void} action May throw the reason why it cannot be done.
 */
export function attempt(where, action) {
  try {
    action();
  } catch (error) {
    showError(where, reason(error));
  }
}

/**
 * @param {string} where
 * @param {string} value
 * @param {(text: string) => void} take
 * @param {FieldProps} props
 */
export function textField(where, value, take, { nudge, ...props }) {
  const onchange = (/** @type {Event} */ event) => {
    const input = field(event);
    attempt(where, () => {
      if (input.value !== input.defaultValue) {
        take(input.value);
        input.value = input.defaultValue;
      }
      showError(where, "");
    });
  };
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    const input = field(event);
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === "Escape") {
      input.value = input.defaultValue;
      showError(where, "");
    } else if (direction && nudge) {
      event.preventDefault();
      onchange(event);
      attempt(where, () => nudge(direction * (event.shiftKey ? 5 : 1)));
    }
  };
  const isWrong = !!state.errors[where];
  const described = { "aria-invalid": isWrong, "aria-describedby": isWrong ? `error-${where}` : undefined };
  return h("input", { type: "text", autocomplete: "off", value, onchange, onkeydown, ...described, ...props });
}

/**
 * @param {string} where
 * @param {string} value
 * @param {(value: number | undefined) => void} take Gets nothing for a blank, if the field has a placeholder.
 * @param {FieldProps} props
 */
export function numberField(where, value, take, { units, ...props }) {
  const read = (/** @type {string} */ text) =>
    take(props.placeholder !== undefined && !text.trim() ? undefined : parseNumber(text, units));
  return textField(where, value, read, { inputmode: "decimal", class: "number", ...props });
}

/**
 * A line of a form.
 * @param {string} label
 * @param {Child} control
 * @param {string} [unit]
 */
export function labelled(label, control, unit) {
  return h("label", { class: "labelled" }, h("span", {}, label), control, !!unit && h("small", {}, unit));
}

/**
 * A line of a form for a number that may be left blank.
 * @param {string} label
 * @param {number | undefined} value
 * @param {(value: number | undefined) => void} take
 * @param {{ unit?: string, units?: Record<string, number>, placeholder?: string }} manner
 */
export function numberLine(label, value, take, { unit, units, placeholder = "" } = {}) {
  const where = label.replace(/\s/g, "-");
  return h(
    "div",
    {},
    labelled(label, numberField(where, entered(value), take, { "aria-label": label, units, placeholder }), unit),
    errorAt(where),
  );
}

/**
 * The same for text. A blank is nothing.
 * @param {string} label
 * @param {string | undefined} value
 * @param {(text: string | undefined) => void} take
 */
export function textLine(label, value, take, placeholder = "") {
  const where = label.replace(/\s/g, "-");
  const input = textField(where, value ?? "", (text) => take(text.trim() || undefined), {
    "aria-label": label,
    placeholder,
  });
  return h("div", {}, labelled(label, input), errorAt(where));
}
