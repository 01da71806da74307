// What the server makes of the work as a whole: the map, the site, the soil, a profile, loops. Only what is on the screen is asked for.

/** @import { Job } from "./queue.js" */
/** @import { LineReadings, Outcome, Plan, SectionOutcome, Sheet, SiteOutcome, Sounding } from "./types.js" */
import { remembered } from "./dom.js";
import { startQueue } from "./queue.js";
import { loopsTakeRanges, pending, siteTakesRanges } from "./results.js";
import { ask, runTask } from "./server.js";
import { current, set, state } from "./state.js";
import { language, t } from "./words.js";
import { kindOf, soundingsOf, withoutFiles } from "./work.js";

const TYPING_MILLISECONDS = 150;

/** @template Value */
class Question {
  #route = "";

  /** @type {() => { about: string, basis: unknown[], body: () => object }} */
  #posed;

  /** @type {unknown[]} */
  #basis = [];

  /** @type {Map<string, { basis: unknown[], value?: Value, error?: string }>} The last answer about each subject. */
  #answers = new Map();

  /**
   * @param {string} route
   * @param {() => { about: string, basis: unknown[], body: () => object }} posed Its subject, all that its answer depends on, and the request.
   */
  constructor(route, posed) {
    [this.#route, this.#posed] = [route, posed];
  }

  /** The last answer, which is stale if anything has changed since. */
  get answer() {
    const { about, basis } = this.#now();
    const { value, error, basis: answered = [] } = this.#answers.get(about) ?? {};
    const isStale = !areSame(answered, basis);
    return { value, error: isStale ? undefined : error, isStale, share: state.progress[this.#route] };
  }

  /** @returns {Job | undefined} */
  get job() {
    const { about, basis, body } = this.#now();
    const tell = (/** @type {number | undefined} */ share) =>
      set({ progress: { ...state.progress, [this.#route]: share } });
    return this.answer.isStale
      ? {
          kind: this.#route,
          subject: basis,
          delay: state.gesture === undefined ? 0 : TYPING_MILLISECONDS,
          run: async (signal) =>
            void this.#answers.set(about, {
              basis,
              value: await ask(this.#route, body(), signal, tell).finally(() => tell(undefined)),
            }),
          refused: (error) => this.#answers.set(about, { basis, error }),
        }
      : undefined;
  }

  #now() {
    const { about, basis, body } = this.#posed();
    const whole = [...basis, about, language.code];
    this.#basis = areSame(whole, this.#basis) ? this.#basis : whole;
    return { about, basis: this.#basis, body };
  }
}

/** As a text, which stays the same while the fits arrive. */
const placesOf = remembered((/** @type {Sounding[]} */ soundings) =>
  JSON.stringify(soundings.map(({ name, location }) => ({ name, location }))),
);

/** @type {Question<Plan>} */
export const plan = new Question("plan", () => {
  const [places, { crs, boreholes } = {}] = [placesOf(soundingsOf(state.work)), state.work.site];
  return {
    about: state.workId,
    basis: [places, crs, boreholes],
    body: () => ({ stations: JSON.parse(places), site: { crs, boreholes } }),
  };
});

/** @type {Question<SiteOutcome>} */
export const site = new Question("site", () => ({
  about: state.workId,
  basis: [state.work.sheets, state.work.site],
  body: () => ({ ...requestFor("site"), ranges: siteTakesRanges() }),
}));

/** @type {Question<Outcome>} */
export const soil = new Question("earthing", () => ({
  about: state.workId,
  basis: [
    state.work.earthing,
    ...soundingsOf(state.work).flatMap(({ name, readings, settings }) => [name, readings, settings]),
  ],
  body: () => requestFor("earthing"),
}));

/** @type {Question<LineReadings>} */
export const lineReadings = new Question("line", () => ofSheet("section", current().line));

/** @type {Question<SectionOutcome>} */
export const section = new Question("section", () => ofSheet("section", current().line));

/** @type {Question<Outcome>} */
export const loops = new Question("loops", () => ofSheet("loops", loopsTakeRanges()));

/** The job that the open tab is about, and that the downloads are of. */
export function openJob() {
  const kind = kindOf(current().sheet);
  const isEarthing =
    state.view === "earthing" || (state.view !== "site" && !!state.work.earthing && !state.work.site?.target);
  return kind === "line" ? "section" : kind === "loops" ? "loops" : isEarthing ? "earthing" : "site";
}

/**
 * The part of the work that a job needs.
 * @param {string} job
 */
export function requestFor(job) {
  const { sheet, line } = current();
  const isOfSheet = job === "section" || job === "loops";
  const sheets = isOfSheet
    ? [/** @type {Sheet} */ (sheet)]
    : state.work.sheets.filter((other) => kindOf(other) === "soundings");
  return {
    work: withoutFiles({ ...state.work, sheets }),
    line: line && sheet?.lines?.indexOf(line),
    ranges: job !== "loops" || loopsTakeRanges(),
  };
}

/** A section takes long enough to be asked for only by its button. It goes on while other sheets are open. */
export function invertLine() {
  const { job } = section;
  if (job) {
    runTask("section", t("Inverting…"), (signal) =>
      job.run(signal).then(() => set({ focus: ".of-line .evidence .explorable" })),
    );
  }
}

export function startOutcomeQueues() {
  const shown = () => {
    const { sheet, line } = current();
    const kind = kindOf(sheet);
    return !sheet || (kind !== "soundings" && (sheet.unread || sheet.error || (kind === "line" && !line)))
      ? ""
      : kind === "soundings"
        ? state.view
        : kind;
  };
  const hasSoundings = () => soundingsOf(state.work).length > 0;
  startQueue(() =>
    ["site", "stations", "boreholes"].includes(shown()) && hasSoundings()
      ? plan.job
      : shown() === "line"
        ? lineReadings.job
        : undefined,
  );
  startQueue(() => {
    const view = shown();
    if (view === "site" || view === "boreholes") {
      return hasSoundings() && !pending(siteTakesRanges()) ? site.job : undefined;
    }
    return view === "earthing" && hasSoundings() ? soil.job : view === "loops" ? loops.job : undefined;
  });
}

/**
 * @param {string} job
 * @param {unknown} choices
 */
function ofSheet(job, choices) {
  const { sheet, line } = current();
  const request = requestFor(job);
  return {
    about: `${sheet?.id} ${line && sheet?.lines?.indexOf(line)}`,
    basis: [sheet?.text, JSON.stringify([sheet?.options, choices])],
    body: () => request,
  };
}

/**
 * @param {unknown[]} one
 * @param {unknown[]} other
 */
function areSame(one, other) {
  return one.length === other.length && one.every((value, i) => value === other[i]);
}
