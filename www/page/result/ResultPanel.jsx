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
/** @import { StepView, Task } from "../engine/protocol.js" */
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

/** @param {{ task: Task, isNext?: boolean }} props */
const Instruction = ({ task: { title, text }, isNext }) => (
  <div class={isNext ? "task next" : "task"} role={isNext ? undefined : "status"}>
    <h3>
      {isNext && "Next: "}
      <Rich text={title} />
    </h3>
    <p>
      <Rich text={text} />
    </p>
  </div>
);

/** @param {{ step: StepView, notes: Result["notes"], isStale: boolean }} props */
function Overview({ step, notes, isStale }) {
  const { working } = step;
  return (
    <>
      {step.method.length > 0 && (
        <p class="method">
          <Rich text={step.method} />{" "}
          {working && (
            <button type="button" onClick={() => change(working)}>
              Work it step by step
            </button>
          )}
        </p>
      )}
      {step.position.step === null && !isStale && <Diagnostics list={notes} />}
      <div class="summary">
        <p role="status">{isStale ? <Outdated /> : <Rich text={step.summary} />}</p>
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
    </>
  );
}

const Outdated = () => <strong class="outdated">Last result that worked</strong>;

/** @param {{ shown: Result }} props */
function Shown({ shown: { basis, text, stages, notes, step, fresh } }) {
  const isStale = !!reading.value?.error;
  return (
    <div class={classes("shown", step.task && "move", isStale && "stale")}>
      <Stepper stages={stages} view={step} />
      {step.task && isStale && (
        <p>
          <Outdated />
        </p>
      )}
      {step.task ? (
        <Instruction task={step.task} />
      ) : (
        <Overview step={step} notes={notes} isStale={isStale} />
      )}
      <Surroundings.Provider
        key={`${basis.options.to} ${step.position.step} ${step.position.move}`}
        value={{ onStart: startAt, points: true, source: text, fresh }}
      >
        <Blocks blocks={step.blocks} />
      </Surroundings.Provider>
      {step.nextTask && <Instruction task={step.nextTask} isNext />}
      {!step.task && keysOf(step).length > 0 && <p class="hint">Open any line to see where it comes from.</p>}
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
