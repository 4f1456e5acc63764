// The result, or one step on the way to it.
import { computed } from "@preact/signals";
import { Blocks } from "../blocks/Blocks.jsx";
import { Surroundings } from "../blocks/context.js";
import { Rich } from "../common/Rich.jsx";
import { Select, Switch, classes, options } from "../common/controls.jsx";
import { Diagnostics } from "../editor/Diagnostics.jsx";
import { descriptorOf, titlesOf } from "../state/choices.js";
import { isConverting, keysOf, reading, result, startAt } from "../state/conversion.js";
import { isReadOnly } from "../state/embedded.js";
import { change, chooseTarget, field } from "../state/store.js";
import { Stepper } from "./Stepper.jsx";
import { Toolbar } from "./Toolbar.jsx";
/** @import { Result } from "../state/conversion.js" */

/** The last good result of another target would stand under the wrong heading. */
const fitting = computed(() =>
  result.value?.basis.options.to === reading.value?.basis.options.to ? result.value : null,
);

function Problem() {
  if (!reading.value?.error) return null;
  const { error, read, basis } = reading.value;
  // The editor lists the mistakes of the source itself. A message here would push the rules down while the user types.
  if (read && !read.summary && !error.limit) {
    const hint = basis.source.text.trim()
      ? "The result appears once the errors in the source are fixed."
      : "Type something, or pick an example.";
    return fitting.value ? null : <p class="waiting">{hint}</p>;
  }
  const isContextFree = read?.classes?.type === 2 && descriptorOf(field.to.value).isRegular && !error.limit;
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

/** @param {{ shown: Result }} props */
function Shown({ shown: { basis, text, stages, notes, step, fresh } }) {
  const [wanted, isStale] = [field.step.value, !!reading.value?.error];
  return (
    <div class={classes("shown", isStale && "stale")}>
      <Stepper
        stages={stages}
        step={wanted !== null && wanted < stages.length ? wanted : null}
        round={field.round.value}
      />
      {step.method.length > 0 && (
        <p class="method">
          <Rich text={step.method} />
        </p>
      )}
      {step.stage === null && !isStale && <Diagnostics list={notes} />}
      <div class="summary">
        <p role="status">
          {isStale ? <strong class="outdated">Last result that worked</strong> : <Rich text={step.summary} />}
        </p>
        {step.hasRounds && (
          <Switch checked={field.byRound.value} onChange={(byRound) => change({ byRound })}>
            Group by round
          </Switch>
        )}
        {step.diagrams.length > 0 && (
          <Select label="Diagram" value={step.diagram} onChange={(diagram) => change({ diagram })}>
            {options(titlesOf(step.diagrams))}
          </Select>
        )}
      </div>
      <Surroundings.Provider
        key={`${basis.options.to} ${step.stage}`}
        value={{ onStart: startAt, points: true, source: text, fresh }}
      >
        <Blocks blocks={step.blocks} />
      </Surroundings.Provider>
      {keysOf(step).length > 0 && <p class="hint">Open any line to see where it comes from.</p>}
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
