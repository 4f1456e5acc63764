// A list of facts, or a derivation.
import { useContext } from "preact/hooks";
import { Rich, widthOf } from "../common/Rich.jsx";
import { uniqueKeys } from "../common/keys.js";
import { Line } from "./Line.jsx";
import { Pager } from "./Pager.jsx";
import { Window } from "./Window.jsx";
import { Surroundings } from "./context.js";

/** @import { Lines as Data } from "../engine/protocol.js" */

/** In em. A longer left side pushes only its own arrow. */
const WIDEST_LEFT = 8;

/** @param {Data} lines */
export const linesOf = ({ rows }) => rows.filter((row) => typeof row !== "string");

/** @param {{ lines: Data }} props */
function Facts({ lines }) {
  const { title, rows, window } = lines;
  const fresh = useContext(Surroundings).fresh;
  const left = Math.min(WIDEST_LEFT, Math.max(0, ...linesOf(lines).map((line) => widthOf(line.left))));
  const unique = uniqueKeys();
  return (
    <ol aria-label={title} style={{ "--left": `${left.toFixed(1)}em` }}>
      {rows.map((row, at) =>
        typeof row === "string" ? (
          <li key={unique(row)} class="heading">
            <h3>{row}</h3>
          </li>
        ) : (
          <Line
            key={unique(row.key ?? "")}
            line={row}
            isFresh={row.key !== null && fresh?.has(row.key)}
            position={window ? window.first + at + 1 : undefined}
            total={window?.total}
          />
        ),
      )}
    </ol>
  );
}

/** @param {{ lines: Data }} props */
const Derivation = ({ lines }) => (
  <div class="derivation" tabIndex={0} role="group" aria-label={lines.title}>
    <h3>{lines.title}</h3>
    <Pager pager={lines.pager} />
    <ol>
      {linesOf(lines).map(({ right, beside }) => (
        <li>
          <span class="step">
            <Rich text={right} />
          </span>{" "}
          <span class="by">
            <Rich text={beside} />
          </span>
        </li>
      ))}
    </ol>
  </div>
);

/** @param {{ lines: Data }} props */
export function Lines({ lines }) {
  if (lines.style === "derivation") return <Derivation lines={lines} />;
  const facts = lines.window ? (
    <Window window={lines.window} count={lines.rows.length}>
      <Facts lines={lines} />
    </Window>
  ) : (
    <Facts lines={lines} />
  );
  if (lines.style === "facts") return facts;
  return (
    <div class="list">
      <h4 class="caption">{lines.title}</h4>
      {facts}
    </div>
  );
}
