// What lights up while the user points at a rule, an edge or a table cell.
import { computed, effect, signal } from "@preact/signals";
import { ask, withdraw } from "../engine/engine.js";
import { shownBasis } from "./conversion.js";
import { field } from "./store.js";
/** @import { Place } from "../engine/protocol.js" */

/** @type {number[]} */
const NONE = [];
export const pointed = signal(NONE);
export const premises = signal(NONE);
const origins = signal(/** @type {Place[] | null} */ (null));
/** The places in the source that the pointed items rest on. */
export const pointedPlaces = computed(() =>
  shownBasis.value?.source.text === field.src.value ? origins.value : null,
);

export function stopPointing() {
  pointed.value = NONE;
}

/** The handlers that make an element point at these items. @param {number[]} ids */
export function pointer(ids) {
  const point = () => void (pointed.value = ids);
  return { onPointerEnter: point, onFocus: point, onPointerLeave: stopPointing, onBlur: stopPointing };
}

export function followPointing() {
  // Ids hold within one conversion only.
  shownBasis.subscribe(stopPointing);
  effect(() => {
    const [ids, shown] = [pointed.value, shownBasis.peek()];
    [premises.value, origins.value] = [NONE, null];
    if (!shown || ids.length === 0) return withdraw("point");
    ask("point", { op: "point", basis: shown, items: ids }, ({ answer }) => {
      if (answer) [premises.value, origins.value] = [answer.premises, answer.places];
    });
  });
}
