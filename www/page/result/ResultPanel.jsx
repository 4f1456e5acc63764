// The result, or one step on the way to it.
import { computed } from "@preact/signals";
import { Rich } from "../common/Rich.jsx";
import { Switch, classes } from "../common/controls.jsx";
import { Diagnostics } from "../editor/Diagnostics.jsx";
import { REGULAR_TARGETS } from "../state/choices.js";
import { isConverting, reading, result } from "../state/conversion.js";
import { isReadOnly } from "../state/embedded.js";
import { change, chooseTarget, field } from "../state/store.js";
import { RowList } from "./RowList.jsx";
import { GraphChoice, StageGraph } from "./StageGraph.jsx";
import { Stepper } from "./Stepper.jsx";
import { Toolbar } from "./Toolbar.jsx";
/** @import { Result } from "../state/conversion.js" */

/** The last good result of another target would stand under the wrong heading. */
const fitting = computed(() => (result.value?.basis.to === reading.value?.basis.to ? result.value : null));

function Problem() {
  if (!reading.value?.error) return null;
  const { error, read, basis } = reading.value;
  // The editor lists the mistakes of the source itself. A message here would push the rules down while the user types.
  if (read && !read.reading && !error.limit) {
    const hint = basis.source.trim()
      ? "The result appears once the source is mended."
      : "Type something, or pick an example.";
    return fitting.value ? null : <p class="waiting">{hint}</p>;
  }
  const isContextFree = read?.classes?.type === 2 && basis.to in REGULAR_TARGETS && !error.limit;
  return (
    <>
      <Diagnostics list={[error]} />
      {!!read?.classes && read.classes.type < 2 && (
        <p class="waiting">
          Grammars of types 0 and 1 have no conversions here, but their words can be listed and tested.
        </p>
      )}
      {isContextFree && !isReadOnly && !field.exercise.value && (
        <p class="waiting">
          Context-free targets do apply.{" "}
          <button type="button" onClick={() => chooseTarget("cnf")}>
            Convert to Chomsky normal form
          </button>
        </p>
      )}
    </>
  );
}

/** @param {{ stage: Result["stages"][0], round: number | null }} props */
const Size = ({ stage, round }) => (
  <>
    <strong>{round === null ? stage.size : `Up to round ${round}`}</strong>
    {stage.start && (
      <>
        , start symbol <Rich text={stage.start} />
      </>
    )}
    .
  </>
);

/** @param {{ shown: Result }} props */
function Shown({ shown: { basis, selection, stages, notes, listing, fresh } }) {
  const step = selection.stage !== null && selection.stage < stages.length ? selection.stage : null;
  const [number, isStep] = [step ?? stages.length - 1, step !== null];
  const stage = stages[number];
  // Size and diagram are those of the whole stage, so they wait for its last round.
  const isPartial = isStep && stage.rounds !== null && (selection.round ?? Infinity) < stage.rounds;
  const [wanted, isStale] = [field.step.value, !!reading.value?.error];
  return (
    <div class={classes("shown", isStale && "stale")}>
      <Stepper
        stages={stages}
        step={wanted !== null && wanted < stages.length ? wanted : null}
        round={field.round.value}
      />
      {isStep && (
        <p class="method">
          {stage.method} {stage.idle && number > 0 && <strong>Here nothing changes.</strong>}
        </p>
      )}
      {!isStep && !isStale && <Diagnostics list={notes} />}
      <div class="summary">
        <p role="status">
          {isStale ? (
            <strong class="outdated">Last result that worked</strong>
          ) : (
            <Size stage={stage} round={isPartial ? selection.round : null} />
          )}
        </p>
        {stage.rounds !== null && (
          <Switch checked={field.byRound.value} onChange={(byRound) => change({ byRound })}>
            Group by round
          </Switch>
        )}
        {!isPartial && <GraphChoice stage={stage} isStep={isStep} />}
      </div>
      {!isPartial && <StageGraph basis={basis} stage={stage} number={number} isStep={isStep} />}
      <RowList key={`${basis.to} ${step}`} listing={listing} fresh={fresh} />
      {listing.total > 0 && <p class="hint">Open any line to see where it comes from.</p>}
    </div>
  );
}

function Outcome() {
  return (
    <>
      <div aria-live="polite">
        <Problem />
      </div>
      {fitting.value && <Shown shown={fitting.value} />}
    </>
  );
}

export const ResultPanel = () => (
  <section class="result panel" aria-label="Result" aria-busy={isConverting}>
    <Toolbar />
    <p class="working" aria-hidden="true">
      Converting…
    </p>
    <Outcome />
  </section>
);
