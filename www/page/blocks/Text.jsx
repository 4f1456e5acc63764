// A sentence or a formula, and the part of the source that it speaks of.
import { useContext } from "preact/hooks";
import { Rich } from "../common/Rich.jsx";
import { Surroundings } from "./context.js";

const LONGEST_QUOTE = 200;
const CLASSES = { sentence: "sentence", formula: "chain formula", outcome: "outcome", notice: "undrawn" };

/** @param {{ place: import("../engine/protocol.js").Place }} props */
function Quote({ place }) {
  const { source = "" } = useContext(Surroundings);
  const start = Math.max(place.start - place.column + 1, place.start - LONGEST_QUOTE);
  const [after] = source.slice(place.end, place.end + LONGEST_QUOTE).split("\n");
  return (
    <p class="quote">
      <span class="tag">line {place.line}</span>
      <code>
        {source.slice(start, place.start)}
        <mark>{source.slice(place.start, Math.min(place.end, place.start + LONGEST_QUOTE))}</mark>
        {after}
      </code>
    </p>
  );
}

/** @param {{ text: import("../engine/protocol.js").Text }} props */
export const Text = ({ text: { style, content, place } }) => (
  <>
    <p class={CLASSES[style]}>
      <Rich text={content} />
    </p>
    {place && <Quote place={place} />}
  </>
);
