// Walks from the source through each stage and move to the result. The core says where each step leads.
import { StepButton, classes } from "../common/controls.jsx";
import { AT_RESULT } from "../state/fields.js";
import { change } from "../state/store.js";
/** @import { Outline, Position, StepView } from "../engine/protocol.js" */

/** @param {Position | null} position */
const goTo = (position) => position !== null && (() => change(position));

/** @param {{ stages: Outline[], view: StepView }} props */
export function Stepper({ stages, view: { position, previous, next, progress } }) {
  return (
    <nav class="stepper" aria-label="Steps">
      <span class="joined">
        <StepButton label="Previous step" go={goTo(previous)}>
          ‹
        </StepButton>
        <StepButton label="Next step" go={goTo(next)}>
          ›
        </StepButton>
      </span>
      <ol>
        {[...stages, { title: "Result", isIdle: false, entry: AT_RESULT }].map(({ title, isIdle, entry }) => (
          <li>
            <button
              type="button"
              class={classes(isIdle && "idle")}
              title={isIdle ? "This stage changes nothing here" : undefined}
              aria-current={entry.step === position.step ? "step" : undefined}
              onClick={() => change(entry)}
            >
              {title}
            </button>
          </li>
        ))}
      </ol>
      {progress && (
        <label class="rounds">
          {progress.caption}
          <input
            type="range"
            min={progress.first}
            max={progress.last}
            value={progress.value}
            onInput={(event) => change({ ...position, [progress.field]: event.currentTarget.valueAsNumber })}
          />
        </label>
      )}
    </nav>
  );
}
