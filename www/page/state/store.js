// The state of the page is one value, and changes only here.
import { batch, computed, signal } from "@preact/signals";
import { optionsOf } from "./choices.js";
import { BLANK } from "./fields.js";
/** @import { State } from "./fields.js" */

const current = signal(BLANK);
const openings = signal(0);

export const state = computed(() => current.value);
/** Counts the documents opened. It is 0 until the first one is there. */
export const generation = computed(() => openings.value);

/** Each field as a signal, so that a component is drawn again only for the fields that it reads. */
export const field =
  /** @type {{ [Key in keyof State]: import("@preact/signals").ReadonlySignal<State[Key]> }} */ (
    Object.fromEntries(
      Object.keys(BLANK).map((key) => [key, computed(() => current.value[/** @type {keyof State} */ (key)])]),
    )
  );

/** @param {Partial<State>} changes */
export function change(changes) {
  current.value = { ...current.peek(), ...changes };
}

/** @param {State} next */
export function load(next) {
  batch(() => {
    current.value = next;
    openings.value++;
  });
}

/**
 * @param {"open" | "openTest"} list
 * @param {string} key
 */
export function toggle(list, key) {
  const keys = current.peek()[list];
  change({ [list]: keys.includes(key) ? keys.filter((other) => other !== key) : [...keys, key] });
}

/** @param {string} to */
export const chooseTarget = (to) => change({ to, step: null, round: null, diagram: "" });

/** What the worker needs to convert: the source, and those options that apply to the target. */
export const basis = computed(() => {
  const applies = optionsOf(field.to.value);
  const combine = applies.combine && field.combine.value;
  return {
    source: field.src.value,
    to: field.to.value,
    from: field.from.value,
    viaDfa: applies.viaDfa && field.viaDfa.value,
    trap: applies.trap && field.trap.value,
    dropEmptyWord: applies.dropEmptyWord && field.dropEmptyWord.value,
    union: combine === "union" ? field.second.value : undefined,
    concat: combine === "concat" ? field.second.value : undefined,
    star: combine === "star",
  };
});
/** @typedef {typeof basis.value} Basis */
