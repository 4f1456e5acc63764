// The rows of a stage. Of a long list only a window is drawn, between two spacers.
import { useEffect, useRef } from "preact/hooks";
import { grouped } from "../common/controls.jsx";
import { WINDOW_ROWS, firstRow } from "../state/conversion.js";
import { Row, leftWidth } from "./Row.jsx";
/** @import { Listing } from "../engine/protocol.js" */

/** The height of a closed row, as in result.css. */
const ROW_PX = 34;
/** Firefox lays out nothing taller than 17 million pixels. */
const TALLEST_PX = 12_000_000;
const ROWS_ABOVE = 12;
const SLACK_ROWS = 5;

/** @param {KeyboardEvent} event */
function moveFocus(event) {
  const rows = [.../** @type {HTMLElement} */ (event.currentTarget).querySelectorAll("button")];
  const at = rows.indexOf(/** @type {HTMLButtonElement} */ (event.target));
  if (at < 0 || event.altKey || event.ctrlKey || event.metaKey) return;
  const isOpen = rows[at].getAttribute("aria-expanded") === "true";
  if (event.key === "ArrowDown") rows[at + 1]?.focus();
  else if (event.key === "ArrowUp") rows[at - 1]?.focus();
  else if (event.key === (isOpen ? "ArrowLeft" : "ArrowRight")) rows[at].click();
  else return;
  event.preventDefault();
}

/**
 * The number of the row at the top of the frame. Open rows are taller, so those that are drawn are measured.
 * @param {HTMLElement} frame
 * @param {number} first
 * @param {number} unit the height that a spacer has for each row
 */
function topRow(frame, first, unit) {
  const list = frame.children[1];
  const [edge, box] = [frame.getBoundingClientRect().top, list.getBoundingClientRect()];
  if (box.top > edge) return first - (box.top - edge) / unit;
  if (box.bottom <= edge) return first + list.children.length + (edge - box.bottom) / unit;
  return first + [...list.children].findIndex((row) => row.getBoundingClientRect().bottom > edge);
}

/** @param {{ listing: Listing, fresh: Set<string> }} props */
export function RowList({ listing: { total, first, rows }, fresh }) {
  const frame = useRef(/** @type {HTMLDivElement | null} */ (null));
  const isLong = rows.length < total;
  const unit = Math.min(ROW_PX, TALLEST_PX / total);

  function track() {
    if (!isLong || !frame.current) return;
    const last = total - WINDOW_ROWS;
    const wanted = Math.max(0, Math.min(last, Math.round(topRow(frame.current, first, unit)) - ROWS_ABOVE));
    if (Math.abs(wanted - firstRow.peek()) > SLACK_ROWS || wanted === 0 || wanted === last)
      firstRow.value = wanted;
  }
  useEffect(track, [first, total]);

  /** @type {Map<string, number>} One rule can stand in the working and in the grammar. */
  const seen = new Map();
  /** @param {string} key */
  const unique = (key) => `${key} ${seen.set(key, (seen.get(key) ?? 0) + 1).get(key)}`;
  return (
    <>
      <div ref={frame} class={isLong ? "rows long" : "rows"} onScroll={track} onKeyDown={moveFocus}>
        <div class="spacer" style={{ height: `${first * unit}px` }} />
        <ol aria-label="Rules and steps" style={{ "--left": leftWidth(rows) }}>
          {rows.map((row, at) =>
            row.heading ? (
              <li key={unique(row.key)} class="heading">
                <h3>{row.heading}</h3>
              </li>
            ) : (
              <Row
                key={unique(row.key)}
                row={row}
                isFresh={fresh.has(row.key)}
                position={first + at + 1}
                total={total}
              />
            ),
          )}
        </ol>
        <div class="spacer" style={{ height: `${(total - first - rows.length) * unit}px` }} />
      </div>
      {isLong && (
        <p class="print-only">
          Rows {grouped(first + 1)} to {grouped(first + rows.length)} of {grouped(total)}. Export the result
          for all of them.
        </p>
      )}
    </>
  );
}
