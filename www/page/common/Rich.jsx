// Sets the worker's text as a textbook would.
import { useMemo } from "preact/hooks";
/** @import { Piece, Rich as Pieces } from "../engine/protocol.js" */

const INDEXED = /^(.+?)(\[)(.*)(\]'*)$|^(\p{L}+)(_?)(\d+)('*)$|^(\p{L}+)(_)([\p{L}\d]+)('*)$/su;

/**
 * Splits `V[ab]`, `q12` and `T_a` into what stands on the line and what is lowered.
 * @param {string} name
 */
export function nameParts(name) {
  const parts = INDEXED.exec(name)
    ?.slice(1)
    .filter((part) => part !== undefined);
  if (!parts) return undefined;
  const [stem, opening, index, rest] = parts;
  return { stem, opening, index, closing: rest.replaceAll("'", ""), primes: rest.replace("]", "") };
}

/** The brackets stay in the text, unseen, so that a copied name can be pasted back. @param {{ name: string }} props */
function Name({ name }) {
  const parts = nameParts(name);
  if (!parts) return name;
  return (
    <>
      {parts.stem}
      {parts.opening && <span class="unseen">{parts.opening}</span>}
      <sub>{parts.index}</sub>
      {parts.closing && <span class="unseen">{parts.closing}</span>}
      {parts.primes}
    </>
  );
}

/** @param {Piece} piece */
function typeset([face, text, mark]) {
  if (face === "prose") return text;
  return <span class={mark ? `${face} ${mark}` : face}>{face === "name" ? <Name name={text} /> : text}</span>;
}

/** Most text is the same after an edit, and is then not set again. @param {{ text: Pieces }} props */
export const Rich = ({ text }) => useMemo(() => <>{text.map(typeset)}</>, [JSON.stringify(text)]);

/** About how wide the text is set, in em. @param {Pieces} text */
export function widthOf(text) {
  /** @param {Piece} piece */
  const width = ([face, own]) => {
    const parts = face === "name" ? nameParts(own) : undefined;
    if (parts) return 0.76 * parts.stem.length + 0.46 * (parts.index.length || 1) + 0.3 * parts.primes.length;
    return (face === "name" ? 0.76 : 0.62) * own.length;
  };
  return text.reduce((sum, piece) => sum + width(piece), 0);
}
