// Why a word is in a language: its derivations, its trees or its run.
import { Diagram } from "../common/Diagram.jsx";
import { Rich } from "../common/Rich.jsx";
import { StepButton } from "../common/controls.jsx";
import { ParseTree } from "./ParseTree.jsx";
/** @import { Tested } from "../engine/protocol.js" */

/** @param {{ paging: NonNullable<Tested["paging"]>, onSkip: (steps: string) => void }} props */
function Pager({ paging, onSkip }) {
  const [skipped, page] = [BigInt(paging.skipped), BigInt(paging.page)];
  const last = BigInt(paging.steps) - page;
  /** @param {bigint} steps */
  const to = (steps) => () => onSkip(String(steps < 0n ? 0n : steps > last ? last : steps));
  return (
    <p class="pager">
      <StepButton go={skipped > 0n && to(0n)}>First steps</StepButton>
      <StepButton go={skipped > 0n && to(skipped - page)}>Earlier</StepButton>
      <StepButton go={skipped < last && to(skipped + page)}>Later</StepButton>
      <StepButton go={skipped < last && to(last)}>Last steps</StepButton>
    </p>
  );
}

/** @param {{ tested: Tested, onSkip?: (steps: string) => void }} props */
export function Evidence({ tested: { sections, trees, dot, paging }, onSkip }) {
  return (
    <div class="evidence">
      {paging && onSkip && <Pager paging={paging} onSkip={onSkip} />}
      {dot && <Diagram dot={dot} label="The automaton, with the transitions of the run in bold." />}
      {trees.map((tree, at) => (
        <ParseTree tree={tree} title={trees.length > 1 ? `Parse tree ${at + 1}` : "Parse tree"} />
      ))}
      <div class="derivations">
        {sections.map(({ title, lines }) => (
          <div class="derivation" tabIndex={0} role="group" aria-label={title}>
            <h3>{title}</h3>
            <ol>
              {lines.map(([step, reason]) => (
                <li>
                  <span class="step">
                    <Rich text={step} />
                  </span>{" "}
                  <span class="by">
                    <Rich text={reason} />
                  </span>
                </li>
              ))}
            </ol>
          </div>
        ))}
      </div>
    </div>
  );
}
