// Controls for the options of a job. The server's table says which options each form has, and of what kind they are.
/** @import { Option, Options } from "../types.js" */
import { changePart } from "../managing.js";
import { UNITS } from "../numbers.js";
import { state } from "../state.js";
import { t } from "../words.js";
import { labelled, numberLine, textLine } from "./fields.js";
import { checkbox, choice } from "./parts.js";

/** @param {string} name */
export function optionsOf(name) {
  return state.start.options.filter((option) => option.form === name);
}

/**
 * @param {string} name
 * @param {Options | undefined} values
 * @param {(changes: Options) => void} change
 */
export function form(name, values, change) {
  return optionsOf(name).map((option) =>
    control(option, values?.[option.key], (value) => change({ [option.key]: value })),
  );
}

/**
 * @param {string} name
 * @param {"site" | "earthing"} part Where the work keeps its values.
 */
export function partForm(name, part) {
  return form(name, state.work[part], (changes) => changePart(part, changes, t("the setting")));
}

/**
 * @param {Option} option
 * @param {any} value
 * @param {(value: unknown) => void} take Gets nothing for the default.
 */
function control({ shape, unit, choices, ...words }, value, take) {
  const [label, placeholder] = [t(words.label), t(words.unset)];
  switch (shape) {
    case "flag":
      return checkbox(label, !!value, (isOn) => take(isOn || undefined));
    case "choice": {
      const offered = [["", placeholder], ...choices.map(([name, text]) => [name, t(text)])];
      const chosen = offered.some(([name]) => name === `${value}`) ? `${value}` : "";
      return labelled(
        label,
        choice(offered, chosen, (name) => take(name || undefined), { "aria-label": label }),
      );
    }
    case "whole":
      return numberLine(label, value, (count) => take(whole(count)), { placeholder });
    case "number":
      return numberLine(label, value, take, { unit, units: UNITS[unit ?? ""], placeholder });
    default:
      return textLine(label, value, take, placeholder);
  }
}

/** @param {number | undefined} count */
function whole(count) {
  if (!Number.isInteger(count ?? 1)) {
    throw new RangeError(t("It must be a whole number."));
  }
  return count;
}
