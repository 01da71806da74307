// Numbers as the page shows and reads them, the same in every locale.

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
