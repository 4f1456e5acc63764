// An editor for the user's own attempt, compared with the source's language as it is typed.
import { useMemo } from "preact/hooks";
import { Blocks } from "../blocks/Blocks.jsx";
import { Rich } from "../common/Rich.jsx";
import { Editor } from "../editor/Editor.jsx";
import { AFTER_RESULT_MS, useQuery } from "../engine/query.js";
import { descriptorOf } from "../state/choices.js";
import { basis, change, field } from "../state/store.js";

const SIGNS = { right: "✓", plausible: "≈", form: "!", extra: "✗", missing: "✗", unchecked: "?" };

/** @type {Record<string, string>} */
const SAMPLES = {
  grammar: "S -> xA | ε\nA -> y",
  automaton: "start: p\naccept: q\np x -> q",
  regex: "(x|y)*z",
  prefix: "base: x\nx -> xy",
};

/** @param {{ hidesReference: boolean }} props */
export function Answer({ hidesReference }) {
  const [reference, attempt, anyForm] = [basis.value, field.attempt.value, field.anyForm.value];
  const request = useMemo(
    () =>
      attempt.trim()
        ? { op: /** @type {const} */ ("feedback"), basis: reference, attempt, needsForm: !anyForm }
        : null,
    [reference, attempt, anyForm],
  );
  const { answer, refusal, asked, isPending } = useQuery("check", request, {
    delay: AFTER_RESULT_MS,
    interrupts: true,
  });
  // The derivation of a missing word would give the reference's rules away.
  const evidence = answer?.verdict === "missing" && hidesReference ? null : answer?.evidence;
  return (
    <div class="answer">
      <Editor
        label="Your answer"
        text={attempt}
        read={answer?.attempt}
        readText={asked?.attempt}
        blamed={answer?.place}
        fewestLines={4}
        placeholder={`Checked as you type. Write it like this:\n${SAMPLES[anyForm ? "grammar" : descriptorOf(field.to.value).kind]}`}
        onInput={(text) => change({ attempt: text })}
      />
      {answer?.attempt.summary && (
        <p class="reading">
          <Rich text={answer.attempt.summary} />
        </p>
      )}
      <div role="status" aria-busy={isPending}>
        {(answer || refusal) && (
          <p class={`judgement ${answer?.verdict ?? "unchecked"}`}>
            <span aria-hidden="true">{SIGNS[answer?.verdict ?? "unchecked"]}</span>
            <span>{answer ? <Rich text={answer.message} /> : refusal?.message}</span>
          </p>
        )}
      </div>
      {!!evidence?.length && (
        <details>
          <summary>How {answer?.verdict === "extra" ? "your answer" : "the source"} gives this word</summary>
          <div class="evidence">
            <Blocks blocks={evidence} />
          </div>
        </details>
      )}
    </div>
  );
}
