// Converts on every change, and holds the last reading and the last good result.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { ask, withdraw } from "../engine/engine.js";
import { basis, field, generation } from "./store.js";

/** @import { Basis, Converted, Diagnostic, Reading, StepView } from "../engine/protocol.js" */

/** How many rows of a long list are drawn: what fits on the screen, and some to scroll into. */
const WINDOW_ROWS = Math.min(150, Math.ceil(Math.max(screen.height, innerHeight) / 34) + 20);

/** How far each long block has been scrolled or paged. */
const starts = signal(/** @type {Record<string, string>} */ ({}));

/**
 * @param {string} name
 * @param {string} start
 */
export function startAt(name, start) {
  if (starts.peek()[name] !== start) starts.value = { ...starts.peek(), [name]: start };
}

function rewind() {
  if (Object.keys(starts.peek()).length > 0) starts.value = {};
}

const wish = computed(() => ({
  selection: {
    position: { step: field.step.value, round: field.round.value, move: field.move.value },
    byRound: field.byRound.value,
    diagram: field.diagram.value,
  },
  viewport: { open: field.open.value, starts: starts.value, rows: WINDOW_ROWS },
}));

/**
 * @typedef {object} Origin
 * @property {Basis} basis
 * @property {string} text the source that places refer to
 * @property {typeof wish.value} wish
 * @property {Set<string>} fresh the keys of the lines that the last edit added
 */
/** @typedef {Converted & Origin} Result */

export const reading = signal(
  /** @type {{ basis: Basis, read?: Reading, error: Diagnostic | null } | null} */ (null),
);
export const result = signal(/** @type {Result | null} */ (null));
export const isConverting = computed(() => reading.value?.basis !== basis.value);

/** The basis of the result in view, which is an earlier one while the source is broken. */
export const shownBasis = computed(() => result.value?.basis);

/** The latest basis that was read, unless its source has an error. */
export const readableBasis = computed(() => (reading.value?.read?.summary ? reading.value.basis : null));

/** The keys of the lines that can be opened. @param {StepView} step */
export const keysOf = ({ blocks }) =>
  blocks
    .flatMap((block) => (block.block === "lines" ? block.rows : []))
    .flatMap((row) => (typeof row === "string" ? [] : (row.key ?? [])));

/**
 * @param {Result | null} before
 * @param {Omit<Result, "fresh">} after
 */
function addedLines(before, after) {
  const isEdit = before?.wish === after.wish && before.basis.options.to === after.basis.options.to;
  if (!isEdit) return new Set();
  const old = new Set(keysOf(before.step));
  return new Set(keysOf(after.step).filter((key) => !old.has(key)));
}

/** @param {Result["wish"]} wanted */
function fetchStep(wanted) {
  const shown = result.peek();
  if (!shown || shown.wish === wanted) return withdraw("result");
  ask("result", { op: "step", basis: shown.basis, ...wanted }, ({ answer }) => {
    if (answer) result.value = { ...shown, wish: wanted, step: answer, fresh: new Set() };
  });
}

/** @type {Basis | undefined} */
let lastAsked;

/**
 * @param {Basis} asked
 * @param {Result["wish"]} wanted
 */
function fetchView(asked, wanted) {
  const isEdit = asked !== lastAsked;
  lastAsked = asked;
  ask(
    "result",
    { op: "view", basis: asked, ...wanted },
    ({ answer, refusal }) => {
      batch(() => {
        reading.value = { basis: asked, read: answer?.source, error: refusal ?? answer.error };
        if (!answer?.converted) return;
        const text = answer.source.imported ?? asked.source.text;
        const next = { ...answer.converted, basis: asked, text, wish: wanted };
        result.value = { ...next, fresh: addedLines(result.peek(), next) };
      });
      fetchStep(wanted);
    },
    isEdit,
  );
}

export function followEdits() {
  [field.step, field.move, field.to, generation].forEach((place) => place.subscribe(rewind));
  let opened = 0;
  effect(() => {
    const [current, wanted, count] = [basis.value, wish.value, generation.value];
    untracked(() => {
      // The last good result of another document would mislead.
      if (count !== opened) [opened, result.value, reading.value] = [count, null, null];
      if (current === reading.value?.basis) fetchStep(wanted);
      else if (count > 0) fetchView(current, wanted);
    });
  });
}
