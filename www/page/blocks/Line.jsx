// One rule, transition or equation, which opens to show where it comes from.
import { computed } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { Rich, widthOf } from "../common/Rich.jsx";
import { classes, grouped } from "../common/controls.jsx";
import { result } from "../state/conversion.js";
import { pointed, pointer, premises } from "../state/pointing.js";
import { toggle } from "../state/store.js";
/** @import { Rich as Pieces, Row as Data, Trace } from "../engine/protocol.js" */

const LONGEST_QUOTE = 200;

/** @param {Pieces} fact */
const arrowAt = (fact) =>
  fact.findIndex(([face, text]) => face === "sign" && [" → ", " = ", " –"].includes(text));

/** How wide to make the left sides so that the arrows line up. @param {Data[]} rows */
export function leftWidth(rows) {
  const widths = rows.map(({ fact }) => widthOf(fact.slice(0, Math.max(arrowAt(fact), 0))));
  return `${Math.min(8, Math.max(0, ...widths)).toFixed(1)}em`;
}

/** @param {{ trace: Trace }} props */
function Quote({ trace: { span } }) {
  if (!span) return null;
  const source = result.value?.text ?? "";
  const start = Math.max(span.start - span.column + 1, span.start - LONGEST_QUOTE);
  const [after] = source.slice(span.end, span.end + LONGEST_QUOTE).split("\n");
  return (
    <p class="quote">
      <span class="tag">line {span.line}</span>
      <code>
        {source.slice(start, span.start)}
        <mark>{source.slice(span.start, Math.min(span.end, span.start + LONGEST_QUOTE))}</mark>
        {after}
      </code>
    </p>
  );
}

/** @param {{ trace: Trace }} props */
const Opened = ({ trace }) => (
  <div class="trace">
    {trace.chain && (
      <p class="chain formula">
        <Rich text={trace.chain} />
      </p>
    )}
    <p class="sentence">
      <Rich text={trace.sentence} />
    </p>
    <Quote trace={trace} />
    {trace.premises.length > 0 && (
      <ol aria-label="Premises" style={{ "--left": leftWidth(trace.premises) }}>
        {trace.premises.map((premise) => (
          <Row key={premise.key} row={premise} />
        ))}
        {trace.more > 0 && <li class="sentence">And {grouped(trace.more)} more.</li>}
      </ol>
    )}
  </div>
);

/** @param {{ row: Data, isFresh?: boolean, position?: number, total?: number }} props */
export function Row({ row, isFresh, position, total }) {
  const { key, fact, beside, status, round, line, trace } = row;
  const id = row.id ?? -1;
  // As a signal, the class changes without the row being drawn again.
  const light = useMemo(
    () =>
      computed(() =>
        classes("fact", pointed.value.includes(id) ? "pointed" : premises.value.includes(id) && "premise"),
      ),
    [id],
  );
  const arrow = Math.max(arrowAt(fact), 0);
  const tag =
    status && status !== "plain" && round === null
      ? status
      : round !== null
        ? `round ${round}`
        : line && `line ${line}`;
  return (
    <li class={classes("row", status, isFresh && "fresh")} aria-posinset={position} aria-setsize={total}>
      <button
        type="button"
        class={light}
        aria-expanded={!!trace}
        onClick={() => toggle("open", key)}
        {...pointer([id])}
      >
        <span class={classes("formula", fact[arrow]?.[1] === " –" && "transition")}>
          {arrow > 0 && (
            <span class="left">
              <Rich text={fact.slice(0, arrow)} />
            </span>
          )}
          <Rich text={fact.slice(arrow)} />
        </span>{" "}
        {beside && (
          <span class="beside">
            from <Rich text={beside} />
          </span>
        )}{" "}
        {tag && <span class="tag">{tag}</span>}
      </button>
      {trace && <Opened trace={trace} />}
    </li>
  );
}
