// Calls to the server, and what happens while it is away.

import { reason, set, showError, state } from "./state.js";
import { language, t } from "./words.js";

const RETRY_MILLISECONDS = 1000;

const PROGRESS_MILLISECONDS = 300;

const stopped = () => t("This needs Rhoa to be running. Start `rhoa serve`, and try again.");

/** The server answered, and said why it will not do this. */
export class Refusal extends Error {}

/**
 * Aborting the signal drops the connection, and the server then stops working on it.
 * @param {string} path
 * @param {unknown} [body] Is posted as JSON.
 * @param {AbortSignal} [signal]
 * @param {(share: number) => void} [follow] Is told how much of the job is done.
 */
export async function request(path, body, signal, follow) {
  const task = follow ? crypto.randomUUID() : "";
  const headers = { "Content-Type": "application/json", "Rhoa-Language": language.code, "Rhoa-Task": task };
  const post = { method: "POST", headers, body: JSON.stringify(body) };
  const poll = () =>
    ask("progress", { task }).then(
      ({ share }) => isPending && follow?.(share),
      () => {},
    );
  const polling = follow && setInterval(poll, PROGRESS_MILLISECONDS);
  let isPending = true;
  let response, content;
  try {
    response = await fetch(path, { ...(body ? post : {}), signal });
    content = await response.arrayBuffer();
  } catch (error) {
    signal?.throwIfAborted();
    awaitReturn();
    throw new Error(stopped(), { cause: error });
  } finally {
    isPending = false;
    clearInterval(polling);
  }
  if (!response.ok) {
    throw new Refusal(parsed(content).error);
  }
  return content;
}

/**
 * @template [Answer=any]
 * @param {string} route
 * @param {object} body
 * @param {AbortSignal} [signal]
 * @param {(share: number) => void} [follow]
 * @returns {Promise<Answer>}
 */
export async function ask(route, body, signal, follow) {
  const answer = parsed(await request(`api/${route}`, body, signal, follow));
  signal?.throwIfAborted();
  return answer;
}

/**
 * Runs something that the user asked for, with its progress and any error shown at one place. It ends an earlier task there.
 * @param {string} where
 * @param {string} text
 * @param {(signal: AbortSignal, tell: (text: string) => void) => Promise<void>} work
 * @param {string} errorsAt Where several tasks share a place for their errors.
 */
export async function runTask(where, text, work, errorsAt = where) {
  const controller = new AbortController();
  /** @param {string} progress */
  const tell = (progress) => set({ tasks: { ...state.tasks, [where]: { text: progress, controller } } });
  state.tasks[where]?.controller.abort();
  showError(errorsAt, "");
  tell(text);
  try {
    await work(controller.signal, tell);
  } catch (error) {
    if (!controller.signal.aborted) {
      showError(errorsAt, reason(error));
    }
  } finally {
    if (state.tasks[where]?.controller === controller) {
      set({ tasks: { ...state.tasks, [where]: undefined } });
    }
  }
}

/** @param {ArrayBuffer} bytes */
function parsed(bytes) {
  return JSON.parse(new TextDecoder().decode(bytes));
}

async function awaitReturn() {
  if (state.isOffline) {
    return;
  }
  set({ isOffline: true });
  do {
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  } while (!(await fetch("icon.svg").catch(() => undefined))?.ok);
  const errors = Object.entries(state.errors).filter(([, message]) => message !== stopped());
  set({ isOffline: false, errors: Object.fromEntries(errors) });
}
