// Numbers and messages as the page shows and reads them, the same in every locale.

/** The messages of the readers name the command line's options. These are the controls that stand for them. */
const CONTROLS = new Map([
  ["--array", "Array"],
  ["--columns", "Role"],
  ["--decimal", "Decimal mark"],
  ["--length-unit", "Lengths"],
  ["--sheet", "Worksheet"],
]);

/**
 * @param {number} value
 * @param {number} digits Significant ones. Whole digits are never cut.
 */
export function rounded(value, digits = 3) {
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** @param {number} value In per cent. */
export function percent(value) {
  return `${value.toFixed(1)} %`;
}

/**
 * @param {number} value
 * @param {number} decimals
 */
export function signed(value, decimals) {
  const text = Math.abs(value).toFixed(decimals);
  return Number(text) === 0 ? text : `${value < 0 ? "−" : "+"}${text}`;
}

/**
 * @param {number} amount
 * @param {string} noun
 */
export function count(amount, noun) {
  return `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
}

/**
 * Reads a number with a decimal point or comma.
 * @param {string} typed
 * @throws {RangeError} It is no number, or could be two.
 */
export function parseNumber(typed) {
  const text = typed.trim();
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new RangeError(
      `“${text}” could be ${text.replace(",", "")} or ${text.replace(",", ".")}. Type one of those.`,
    );
  }
  if (!/^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(text)) {
    throw new RangeError(
      `${text ? `“${text}” is not a number` : "A number is needed"}. Type one like 42.5, or press Esc.`,
    );
  }
  return Number(text.replace(",", "."));
}

/** @param {string} message */
export function inPageWords(message) {
  return message
    .replace(/, for example --columns [\w,]+/g, "")
    .replace(/--columns needs/g, "The roles need")
    .replace(/\b([Gg])ive(?= --)/g, (_, initial) => (initial === "G" ? "Set" : "set"))
    .replace(/with --columns/g, "under --columns")
    .replace(/(--[a-z-]+) (?=ab2,|schlumberger|dipole-|m, |point|comma|one of)/g, "$1 to ")
    .replace(/--[a-z-]+/g, (option) => (CONTROLS.has(option) ? `“${CONTROLS.get(option)}”` : option));
}

/** @param {unknown} error */
export function reason(error) {
  return inPageWords(error instanceof Error ? error.message : String(error));
}

/**
 * A name without its extension, and without what a file system might trip over.
 * @param {string} name
 */
export function fileStem(name) {
  const stem = name.replace(/\.(csv|txt|dat|xlsx?|ves)$/i, "").replace(/[^\p{L}\p{N}]+/gu, "-");
  return stem.slice(0, 60).replace(/^-|-$/g, "") || "work";
}
