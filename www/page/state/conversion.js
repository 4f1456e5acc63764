// Converts on every change, and holds the last reading and the last good result.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { ask, withdraw } from "../engine/engine.js";
import { basis, field, generation } from "./store.js";
/** @import { Diagnostic, Listing, Read, Stage } from "../engine/protocol.js" */
/** @import { Basis } from "./store.js" */

/** How many rows of a long list are drawn: what fits on the screen, and some to scroll into. */
export const WINDOW_ROWS = Math.min(150, Math.ceil(Math.max(screen.height, innerHeight) / 34) + 20);
export const firstRow = signal(0);

const selection = computed(() => ({
  stage: field.step.value,
  round: field.round.value,
  byRound: field.byRound.value,
  open: field.open.value,
  first: firstRow.value,
  count: WINDOW_ROWS,
}));

/**
 * @typedef {object} Result
 * @property {Basis} basis
 * @property {string} text the source that places refer to
 * @property {typeof selection.value} selection
 * @property {Stage[]} stages
 * @property {Diagnostic[]} notes
 * @property {Listing} listing
 * @property {Set<string>} fresh the keys of the rows that the last edit added
 */

export const reading = signal(
  /** @type {{ basis: Basis, read?: Read, error: Diagnostic | null } | null} */ (null),
);
export const result = signal(/** @type {Result | null} */ (null));
export const isConverting = computed(() => reading.value?.basis !== basis.value);
/** The basis of the result in view, which is an earlier one while the source is broken. */
export const shownBasis = computed(() => result.value?.basis);
/** The latest basis that was read, unless its source has an error. */
export const readableBasis = computed(() => (reading.value?.read?.reading ? reading.value.basis : null));

/**
 * @param {Result | null} before
 * @param {Omit<Result, "fresh">} after
 */
function addedRows(before, after) {
  const isEdit = before?.basis.to === after.basis.to && before.selection === after.selection;
  if (!isEdit) return new Set();
  const old = new Set(before.listing.rows.map((row) => row.key));
  return new Set(after.listing.rows.map((row) => row.key).filter((key) => !old.has(key)));
}

/** @param {Result["selection"]} wanted */
function fetchRows(wanted) {
  const shown = result.peek();
  if (!shown || shown.selection === wanted) return withdraw("result");
  ask("result", { op: "rows", ...shown.basis, ...wanted }, ({ answer }) => {
    if (answer) result.value = { ...shown, selection: wanted, listing: answer, fresh: new Set() };
  });
}

/** @type {Basis | undefined} */
let lastAsked;

/**
 * @param {Basis} own
 * @param {Result["selection"]} wanted
 */
function fetchView(own, wanted) {
  const isEdit = own !== lastAsked;
  lastAsked = own;
  ask(
    "result",
    { op: "view", ...own, ...wanted },
    ({ answer, refusal }) => {
      batch(() => {
        reading.value = { basis: own, read: answer?.source, error: refusal ?? answer.error };
        if (!answer?.listing) return;
        const { stages, notes, listing } = answer;
        const next = {
          basis: own,
          text: answer.source.imported ?? own.source,
          selection: wanted,
          stages,
          notes,
          listing,
        };
        result.value = { ...next, fresh: addedRows(result.peek(), next) };
      });
      fetchRows(wanted);
    },
    isEdit,
  );
}

export function followEdits() {
  let opened = 0;
  effect(() => {
    const [own, wanted, count] = [basis.value, selection.value, generation.value];
    untracked(() => {
      // The last good result of another document would mislead.
      if (count !== opened) [opened, result.value, reading.value, firstRow.value] = [count, null, null, 0];
      if (own === reading.value?.basis) fetchRows(wanted);
      else if (count > 0) fetchView(own, wanted);
    });
  });
}
