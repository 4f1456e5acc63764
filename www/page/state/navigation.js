// Decides which document is open, and keeps the draft, the history entry and the address bar in step with it.
import { effect } from "@preact/signals";
import { ask, withdraw } from "../engine/engine.js";
import { allDrafts, newDraftId, readDraft, writeDraft } from "./drafts.js";
import { EXAMPLES } from "./examples.js";
import { areFields, fromFields, toFields } from "./fields.js";
import { announce, notices } from "./notices.js";
import { load, state } from "./store.js";
/** @import { Fields } from "../engine/protocol.js" */
/** @import { Draft } from "./drafts.js" */
/** @import { State } from "./fields.js" */

const SAVE_DELAY_MS = 300;
/** A change to one of these makes an example or a link the user's own work. */
const WRITTEN = /** @type {const} */ (["src", "second", "attempt", "prompt"]);
const QUESTION = ["src", "to", "drop-empty-word", "combine", "second", "any-form", "exercise", "prompt"];
const BARE_ADDRESS = location.href.split("#")[0];

/** @type {{ id: string, saved: number } | undefined} */
let draft;
/** @type {State | undefined} The state as it was last opened or saved. */
let settled;
let hasWarned = false;
let timer = 0;

/**
 * @param {"pushState" | "replaceState"} method
 * @param {string} [address]
 */
function record(method, address) {
  try {
    history[method]({ fields: toFields(state.peek()), draft: draft?.id }, "", address);
  } catch {
    // A sandboxed frame may have no history. The page works without it.
  }
}

function updateAddress() {
  ask("address", { op: "encodeLink", fields: toFields(state.peek()) }, ({ answer }) => {
    record("replaceState", answer ? `${BARE_ADDRESS}#${answer}` : BARE_ADDRESS);
  });
}

function saveDraft() {
  if (!draft) return;
  // Another tab has changed this draft, so the two part ways.
  const isTaken = (readDraft(draft.id)?.saved ?? draft.saved) !== draft.saved;
  const next = { id: isTaken ? newDraftId() : draft.id, saved: Date.now() };
  if (writeDraft({ ...next, fields: toFields(state.peek()) })) {
    draft = next;
  } else if (!hasWarned) {
    hasWarned = true;
    announce("This browser cannot keep your draft: its storage is off or full. Use Share to keep your work.");
  }
}

/** @returns {boolean} whether there was anything to save */
function saveChanges() {
  clearTimeout(timer);
  if (!settled || settled === state.peek()) return false;
  settled = state.peek();
  saveDraft();
  return true;
}

export function settle() {
  if (!saveChanges()) return;
  record("replaceState");
  updateAddress();
}

/**
 * @param {Fields} fields
 * @param {Draft} [stored] the draft that they come from
 */
function show(fields, stored) {
  withdraw("address");
  withdraw("open");
  [draft, settled] = [stored, fromFields(fields)];
  load(settled);
}

function showLatest() {
  const [latest] = allDrafts();
  show((latest ?? EXAMPLES[0]).fields, latest);
}

/** A student who opens an exercise again goes on with the answer from last time. @param {Fields} fields */
function showLinked(fields) {
  /** @param {Fields} all */
  const question = (all) => JSON.stringify(all.filter(([name]) => QUESTION.includes(name)));
  const linked = fromFields(fields);
  const asked = linked.exercise && !linked.attempt && question(toFields(linked));
  const earlier = asked ? allDrafts().find((stored) => question(stored.fields) === asked) : undefined;
  show(earlier?.fields ?? fields, earlier);
}

function showAddressed() {
  const stored = readDraft(history.state?.draft);
  const fields = stored?.fields ?? history.state?.fields;
  if (areFields(fields)) {
    show(fields, stored);
    if (location.hash || stored) updateAddress();
  } else if (location.hash.length > 1) {
    /** @param {import("../engine/protocol.js").Reply<Fields>} reply */
    const open = ({ answer, refusal }) => {
      if (answer) return showLinked(answer);
      announce(`The link was not opened. ${refusal.message}`);
      if (!settled) showLatest();
    };
    ask("open", { op: "decodeLink", fragment: location.hash.slice(1) }, open, true);
  } else {
    showLatest();
    record("replaceState");
  }
}

/**
 * Opens another document as a new history entry.
 * @param {Fields} fields
 * @param {Draft} [stored]
 */
export function navigate(fields, stored) {
  settle();
  notices.value = [];
  show(fields, stored);
  record("pushState", BARE_ADDRESS);
  updateAddress();
}

/** @param {Draft} stored */
export function openDraft({ id }) {
  settle();
  const stored = readDraft(id);
  if (stored) navigate(stored.fields, stored);
}

/** Makes the open document the user's own, if it is not yet. */
export function keepAsDraft() {
  if (draft || !settled) return;
  draft = { id: newDraftId(), saved: 0 };
  // The entry names its draft at once, so that even an instant reload finds it.
  record("replaceState");
}

export function followHistory() {
  showAddressed();
  effect(() => {
    const [now, before] = [state.value, settled];
    if (!before || now === before) return;
    if (WRITTEN.some((key) => now[key] !== before[key])) keepAsDraft();
    clearTimeout(timer);
    timer = window.setTimeout(settle, SAVE_DELAY_MS);
  });
  addEventListener("popstate", () => {
    saveChanges();
    notices.value = [];
    showAddressed();
  });
  addEventListener("pagehide", settle);
  document.addEventListener("visibilitychange", settle);
}
