// The choice of the language.

import { ask, runTask } from "./server.js";
import { reworded } from "./storage.js";
import { set, state } from "./state.js";
import { language } from "./words.js";

/** The user's last choice, or the command line's, or the browser's. */
export async function speakAtStart() {
  const { language: given, languages } = state.start;
  const preferred = languages.find(({ code }) => navigator.language.startsWith(code))?.code;
  await load(localStorage.getItem(choiceKey()) ?? (given === "en" ? (preferred ?? given) : given));
}

/** @param {string} code */
export function speak(code) {
  runTask("open", "", async () => {
    await load(code);
    localStorage.setItem(choiceKey(), code);

    // Results and notices are in the earlier language. New objects make them be asked for again.
    const { work } = state;
    const worded = await reworded(work);
    set({
      work: state.work.sheets === work.sheets ? { ...state.work, sheets: worded.sheets } : structuredClone(state.work),
      errors: {},
    });
  });
}

function choiceKey() {
  return `language ${state.start.language}`;
}

/** @param {string} code */
async function load(code) {
  Object.assign(language, await ask("language", { code }));
  document.documentElement.lang = language.tag;
}
