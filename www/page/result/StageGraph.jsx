// The diagram of a stage, and for an automaton its table.
import { useMemo } from "preact/hooks";
import { Diagram } from "../common/Diagram.jsx";
import { Select, options } from "../common/controls.jsx";
import { AFTER_RESULT_MS, useQuery } from "../engine/query.js";
import { change, field } from "../state/store.js";
import { TransitionTable } from "./TransitionTable.jsx";
/** @import { Stage } from "../engine/protocol.js" */
/** @import { Basis } from "../state/store.js" */

/** @type {Record<string, string>} */
const VIEWS = {
  none: "No diagram",
  transitions: "Transition graph",
  reversed: "Reversed transition graph",
  dependencies: "Dependency graph",
};

/** The dependency graph of reachability is that of the grammar before, which still has the unreachable symbols.
 * @param {Stage} stage
 * @param {boolean} isStep */
const explainsReachability = (stage, isStep) => isStep && stage.name === "remove-unreachable";

/**
 * @param {Stage} stage
 * @param {boolean} isStep
 */
function viewsOf(stage, isStep) {
  const isReachability = explainsReachability(stage, isStep);
  const views = ["none", ...(isReachability ? ["dependencies"] : stage.views)];
  const usual = views[stage.kind === "automaton" || isReachability ? 1 : 0];
  return { views, view: views.includes(field.diagram.value) ? field.diagram.value : usual };
}

/** @param {{ stage: Stage, isStep: boolean }} props */
export function GraphChoice({ stage, isStep }) {
  const { views, view } = viewsOf(stage, isStep);
  if (views.length === 1) return null;
  return (
    <Select label="Diagram" value={view} onChange={(diagram) => change({ diagram })}>
      {options(Object.fromEntries(views.map((name) => [name, VIEWS[name]])))}
    </Select>
  );
}

/** @param {{ basis: Basis, stage: Stage, number: number, isStep: boolean }} props */
export function StageGraph({ basis, stage, number, isStep }) {
  const { view } = viewsOf(stage, isStep);
  const drawn = explainsReachability(stage, isStep) ? number - 1 : number;
  const request = useMemo(
    () => (view === "none" ? null : { op: /** @type {const} */ ("diagram"), ...basis, stage: drawn, view }),
    [basis, drawn, view],
  );
  const { answer, refusal, isPending } = useQuery("diagram", request, { delay: AFTER_RESULT_MS });
  const label = `${VIEWS[view]}. The list below has the same content.`;
  return (
    <div class="graph">
      {answer && <Diagram key={`${drawn} ${view}`} dot={answer} label={label} isPending={isPending} points />}
      {refusal && <p class="undrawn">{refusal.message}</p>}
      {stage.kind === "automaton" && <TransitionTable key={number} basis={basis} stage={number} />}
    </div>
  );
}
