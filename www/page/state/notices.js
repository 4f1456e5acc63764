// Messages about the page as a whole.
import { signal } from "@preact/signals";

export const notices = signal(/** @type {string[]} */ ([]));

/** @param {string} message */
export function dismiss(message) {
  notices.value = notices.peek().filter((other) => other !== message);
}

/** @param {string} message */
export function announce(message) {
  if (!notices.peek().includes(message)) notices.value = [...notices.peek(), message];
}
