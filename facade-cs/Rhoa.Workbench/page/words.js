// The page's texts in the chosen language. The English text is its own key, and has the blanks of the catalogue.

/** @import { Language } from "./types.js" */

/** @type {Language} */
export const language = { code: "en", tag: "en", decimalMark: ".", groupMark: ",", translations: {} };

/**
 * `{name}` is a value, and `{count:one|many}` the form that suits a count. Call it while drawing, since the language can change.
 * @param {string} english
 * @param {Record<string, string | number>} values
 */
export function t(english, values = {}) {
  const text = Object.hasOwn(language.translations, english) ? language.translations[english] : english;
  return text.replace(/\{([^:}]+):?([^}]*)\}/g, (_, name, format) => {
    const value = values[name];
    if (format.includes("|")) {
      return format.split("|")[value === 1 ? 0 : 1];
    }
    if (typeof value === "number" && format === "n") {
      return value.toLocaleString("en").replaceAll(",", language.groupMark);
    }
    return typeof value === "number" ? local(String(value)) : value;
  });
}

/** @param {string} spelled A number with a decimal point. */
export function local(spelled) {
  return spelled.replace(".", language.decimalMark);
}
