// The state of the page is one value, and changes only here.
import { batch, computed, signal } from "@preact/signals";
import { canCombine, settingsOf, takesSource } from "./choices.js";
import { AT_RESULT, BLANK, fromFields, toFields } from "./fields.js";
/** @import { Basis, Kind } from "../engine/protocol.js" */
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
export function chooseTarget(to) {
  // A method belongs to the target that it was chosen for.
  const settings = Object.fromEntries(
    Object.entries(current.peek().settings).filter(([name]) => name !== "method"),
  );
  change({ to, settings, ...AT_RESULT, diagram: "" });
}

/**
 * @param {string} name
 * @param {string} value empty turns it off
 */
export function chooseSetting(name, value) {
  // By way of the fields, so that settings always stand in the same order.
  const others = toFields(current.peek()).filter((entry) => entry[0] !== name);
  change({ settings: fromFields([...others, [name, value]]).settings, ...AT_RESULT });
}

/** What the worker needs to convert: the source, and those options that apply to the target. */
export const basis = computed(() => {
  const [to, chosen] = [field.to.value, field.settings.value];
  const combine = canCombine(to) && field.combine.value;
  const options = Object.fromEntries([
    ["to", to],
    ...settingsOf(to).flatMap(({ name }) => (chosen[name] ? [[name, chosen[name]]] : [])),
    ...(combine ? [[combine, takesSource(combine) ? field.second.value : "1"]] : []),
  ]);
  const from = /** @type {Kind | undefined} */ (field.from.value || undefined);
  return /** @type {Basis} */ ({ source: { text: field.src.value, from }, options });
});
