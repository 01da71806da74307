// Numbers as the page shows and reads them. They follow its language, and never the browser's locale.

import { language, local, t } from "./words.js";

/** @type {Record<string, Record<string, number>>} By a field's own unit: what may follow a typed number, with its worth in that unit. */
export const UNITS = {
  m: { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048, in: 0.0254 },
  "Ω·m": { ωm: 1, ohmm: 1, kωm: 1000, kohmm: 1000 },
  Ω: { ω: 1, ohm: 1, ohms: 1 },
  "%": { "%": 1 },
};

/**
 * @param {number} value
 * @param {number} digits Significant ones. Whole digits are never cut.
 */
export function rounded(value, digits = 3) {
  return local(String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits))));
}

/** @param {number | undefined} value One that was entered, which keeps its digits. */
export function entered(value) {
  return value === undefined ? "" : rounded(value, 12);
}

/** @param {number} value In per cent. */
export function percent(value) {
  return `${local(value.toFixed(1))} %`;
}

/**
 * @param {number} value
 * @param {number} decimals
 */
export function signed(value, decimals) {
  const text = Math.abs(value).toFixed(decimals);
  return local(Number(text) === 0 ? text : `${value < 0 ? "−" : "+"}${text}`);
}

/**
 * Reads a number with a decimal point or comma, and perhaps a unit.
 * @param {string} typed
 * @param {Record<string, number>} units
 * @throws {RangeError} It is no number, or could be two.
 */
export function parseNumber(typed, units = {}) {
  const [, text = "", written = ""] = /^([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)(.*)$/i.exec(typed.trim()) ?? [];
  const unit = written.toLowerCase().replace(/[\s·.*-]/g, "");
  if (!text || (written && !Object.hasOwn(units, unit))) {
    throw new RangeError(
      typed.trim()
        ? t("“{text}” is not a number. Type one like {example}, or press Esc.", { text: typed.trim(), example: 42.5 })
        : t("A number is needed. Type one like {example}, or press Esc.", { example: 42.5 }),
    );
  }
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text) && !text.includes(language.decimalMark)) {
    const [whole, part] = ["", language.decimalMark].map((mark) => text.replace(/[.,]/, mark));
    throw new RangeError(t("“{text}” could be {whole} or {part}. Type one of those.", { text, whole, part }));
  }
  const value = Number(text.replace(",", "."));
  return written ? Number((value * units[unit]).toPrecision(12)) : value;
}
