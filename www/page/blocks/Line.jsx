// One rule, transition or equation, which opens to show where it comes from.
import { computed } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { Rich } from "../common/Rich.jsx";
import { classes } from "../common/controls.jsx";
import { pointed, pointer, premises } from "../state/pointing.js";
import { toggle } from "../state/store.js";
import { Blocks } from "./Blocks.jsx";

/** @import { Line as Data } from "../engine/protocol.js" */

/** @param {{ line: Data }} props */
const Content = ({ line: { left, right, beside, tag } }) => (
  <>
    <span class="formula">
      {left.length > 0 && (
        <span class="left">
          <Rich text={left} />
        </span>
      )}
      <Rich text={right} />
    </span>{" "}
    {beside.length > 0 && (
      <span class="beside">
        <Rich text={beside} />
      </span>
    )}{" "}
    {tag && <span class="tag">{tag}</span>}
  </>
);

/** @param {{ line: Data, isFresh?: boolean, position?: number, total?: number }} props */
export function Line({ line, isFresh, position, total }) {
  const { key, status, why } = line;
  const item = line.item ?? -1;
  // As a signal, the class changes without the line being drawn again.
  const light = useMemo(
    () =>
      computed(() =>
        classes(
          "fact",
          pointed.value.includes(item) ? "pointed" : premises.value.includes(item) && "premise",
        ),
      ),
    [item],
  );
  return (
    <li class={classes("row", status, isFresh && "fresh")} aria-posinset={position} aria-setsize={total}>
      {key === null ? (
        <div class="fact">
          <Content line={line} />
        </div>
      ) : (
        <button
          type="button"
          class={light}
          aria-expanded={why.length > 0}
          onClick={() => toggle("open", key)}
          {...pointer([item])}
        >
          <Content line={line} />
        </button>
      )}
      {why.length > 0 && (
        <div class="trace">
          <Blocks blocks={why} />
        </div>
      )}
    </li>
  );
}
