// A queue does background work one job at a time, always the one that is wanted now.

import { Refusal } from "./server.js";
import { onChange, reason, set, state } from "./state.js";

/**
 * @typedef {object} Job
 * @property {string} kind
 * @property {object} subject Two jobs of one kind are the same if this is the same object.
 * @property {number} [delay] In ms, so that a run of edits starts only its last job.
 * @property {boolean} [isRoutine] Whether it is one of many, whose end need not be drawn at once.
 * @property {(signal: AbortSignal) => Promise<void>} run
 * @property {(message: string) => void} refused Must keep the job from being wanted again.
 */

/**
 * @param {() => Job | undefined} wanted
 * @param {{ finishes?: boolean }} manner Whether a job that is no longer wanted runs to its end, in place of being cancelled.
 */
export function startQueue(wanted, { finishes = false } = {}) {
  /** @type {{ job: Job, controller: AbortController } | undefined} */
  let running;

  /**
   * @param {Job} job
   * @param {AbortController} controller
   */
  async function run(job, controller) {
    try {
      await (job.delay && new Promise((resolve) => setTimeout(resolve, job.delay)));
      controller.signal.throwIfAborted();
      await job.run(controller.signal);
    } catch (error) {
      if (!controller.signal.aborted && (error instanceof Refusal || !state.isOffline)) {
        job.refused(reason(error));
      }
    }
    if (running?.controller === controller) {
      running = undefined;
      set({}, !job.isRoutine);
    }
  }

  onChange(() => {
    const job = state.isOffline ? undefined : wanted();
    if (running && (finishes || (running.job.kind === job?.kind && running.job.subject === job.subject))) {
      return;
    }
    running?.controller.abort();
    running = job && { job, controller: new AbortController() };
    if (running) {
      run(running.job, running.controller);
    }
  });
}
