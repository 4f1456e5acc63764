// Works out the coloured runs of the lines in view.

const COLOURS = ["ink-terminal", "ink-name", "ink-operator", "ink-setting", "ink-comment"];
/** The rest of a longer view stays uncoloured. */
const MOST_COLOURED = 6000;

/** @typedef {{ start: number, end: number, look: string }} Mark */

/** @param {string} text */
export function lineStarts(text) {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

/**
 * Carries places in `before` over to `after`, so that colours hold still until the new ones come.
 * @param {string} before
 * @param {string} after
 * @returns {(place: number) => number}
 */
export function follow(before, after) {
  if (before === after) return (place) => place;
  const shorter = Math.min(before.length, after.length);
  let [front, back] = [0, 0];
  while (front < shorter && before[front] === after[front]) front++;
  while (front + back < shorter && before[before.length - 1 - back] === after[after.length - 1 - back])
    back++;
  return (place) =>
    place <= front ? place : place >= before.length - back ? place + after.length - before.length : front;
}

/**
 * @param {string} text
 * @param {[number, number]} range the part of the text in view
 * @param {ArrayLike<number>} highlights
 * @param {Mark[]} marks
 * @param {(place: number) => number} carry
 * @returns {[look: string, text: string][]}
 */
export function runs(text, [from, to], highlights, marks, carry) {
  const looks = new Array(Math.min(to - from, MOST_COLOURED)).fill("");
  /** @type {(start: number, end: number, look: string) => void} */
  const paint = (start, end, look) => {
    const last = Math.min(carry(end) - from, looks.length);
    for (let at = Math.max(carry(start) - from, 0); at < last; at++) {
      if (!looks[at].includes(look)) looks[at] += ` ${look}`;
    }
  };
  for (let at = 0; at < highlights.length; at += 3)
    paint(highlights[at], highlights[at + 1], COLOURS[highlights[at + 2]]);
  for (const { start, end, look } of marks) {
    // Something that is missing has no width, so the character beside it is marked.
    const isAtLineEnd = (text[start] ?? "\n") === "\n";
    if (start < end) paint(start, end, look);
    else paint(isAtLineEnd ? start - 1 : start, isAtLineEnd ? end : end + 1, look);
  }
  /** @type {[string, string][]} */
  const found = [];
  let start = 0;
  for (let at = 1; at <= looks.length; at++) {
    const isInsidePair = (text.charCodeAt(from + at) & 0xfc00) === 0xdc00;
    if (at < looks.length && (looks[at] === looks[start] || isInsidePair)) continue;
    const end = isInsidePair ? at + 1 : at;
    found.push([looks[start], text.slice(from + start, from + end)]);
    start = end;
  }
  return [...found, ["", text.slice(from + start, to)]];
}
