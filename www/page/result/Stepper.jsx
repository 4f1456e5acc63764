// Walks from the source through each stage and round to the result.
import { StepButton, classes } from "../common/controls.jsx";
import { change } from "../state/store.js";
/** @import { Outline } from "../engine/protocol.js" */

/**
 * @param {number | null} step
 * @param {number | null} [round]
 */
const go =
  (step, round = null) =>
  () =>
    change({ step, round });

/** @param {{ stages: Outline[], step: number | null, round: number | null }} props */
export function Stepper({ stages, step, round: asked }) {
  const rounds = step === null ? null : stages[step].lastRound;
  const round = rounds === null ? null : Math.min(asked ?? rounds, rounds);
  /** @param {number} stage */
  const enter = (stage) =>
    stage < stages.length ? go(stage, stages[stage].lastRound === null ? null : 0) : go(null);
  const forward =
    step !== null && (round !== null && round !== rounds ? go(step, round + 1) : enter(step + 1));
  const back = round ? go(step, round - 1) : step !== 0 && go((step ?? stages.length) - 1);
  return (
    <nav class="stepper" aria-label="Steps">
      <span class="joined">
        <StepButton label="Previous step" go={back}>
          ‹
        </StepButton>
        <StepButton label="Next step" go={forward}>
          ›
        </StepButton>
      </span>
      <ol>
        {[...stages, { title: "Result", isIdle: false }].map(({ title, isIdle }, at) => (
          <li>
            <button
              type="button"
              class={classes(isIdle && "idle")}
              aria-current={at === (step ?? stages.length) ? "step" : undefined}
              onClick={enter(at)}
            >
              {title}
            </button>
          </li>
        ))}
      </ol>
      {rounds !== null && (
        <label class="rounds">
          Round {round} of {rounds}
          <input
            type="range"
            min={0}
            max={rounds}
            value={round ?? 0}
            onInput={(event) => go(step, event.currentTarget.valueAsNumber)()}
          />
        </label>
      )}
    </nav>
  );
}
