// The user's list of words, each judged on every edit.
import { useMemo, useState } from "preact/hooks";
import { Rich } from "../common/Rich.jsx";
import { AFTER_RESULT_MS, useQuery } from "../engine/query.js";
import { readableBasis } from "../state/conversion.js";
import { isReadOnly } from "../state/embedded.js";
import { keepAsDraft } from "../state/navigation.js";
import { change, field, toggle } from "../state/store.js";
import { Evidence } from "./Evidence.jsx";
/** @import { Tested } from "../engine/protocol.js" */

/** A link can hold any number, and each may take the work limit's share. */
const MOST_TESTS = 200;
const VERDICTS = { in: "✓ in", out: "✗ out", unknown: "? unknown" };

/** @type {string | undefined} A word that was opened from elsewhere, to scroll to once its evidence is there. */
let awaited;

/**
 * @param {string} word
 * @param {Element | null} trace
 */
function reveal(word, trace) {
  if (word !== awaited || !trace) return;
  awaited = undefined;
  requestAnimationFrame(() => trace.parentElement?.scrollIntoView({ block: "nearest" }));
}

/**
 * @param {string} word
 * @param {boolean} isOpen
 */
export function addTest(word, isOpen) {
  if (isOpen) awaited = word;
  /** @param {string[]} words */
  const including = (words) => (words.includes(word) ? words : [word, ...words]);
  change({
    test: including(field.test.peek()),
    ...(isOpen && { openTest: including(field.openTest.peek()) }),
  });
}

/** @param {string} word */
function removeTest(word) {
  /** @param {string[]} words */
  const without = (words) => words.filter((other) => other !== word);
  change({ test: without(field.test.peek()), openTest: without(field.openTest.peek()) });
}

/** @param {{ tested?: Tested }} props */
const Verdict = ({ tested }) => (
  <span class={`verdict ${tested?.verdict ?? ""}`}>{tested ? VERDICTS[tested.verdict] : "…"}</span>
);

export function TestWords() {
  const [basis, all, open] = [readableBasis.value, field.test.value, field.openTest.value];
  const words = all.slice(0, MOST_TESTS);
  const [typed, setTyped] = useState("");
  const [skipped, setSkipped] = useState(new Map());
  const request = useMemo(() => {
    const tests = [...words, ...(typed ? [typed] : [])].map((word) => ({
      word,
      open: open.includes(word),
      skipped: skipped.get(word),
    }));
    return basis && tests.length > 0 ? { op: /** @type {const} */ ("tests"), ...basis, tests } : null;
  }, [basis, all, open, typed, skipped]);
  const { answer, refusal, asked, isPending } = useQuery("tests", request, {
    delay: AFTER_RESULT_MS,
    interrupts: true,
  });
  const verdicts = new Map(asked?.tests.map(({ word }, at) => [word, answer?.[at]]));

  /** @param {Event} event */
  const add = (event) => {
    event.preventDefault();
    addTest(typed || "ε", false);
    keepAsDraft();
    setTyped("");
  };
  return (
    <section class="tests" aria-label="Test words">
      <h2 class="title">Test words</h2>
      {!isReadOnly && (
        <div class="entry">
          <input
            aria-label="Word to test"
            placeholder="A word, or nothing for ε"
            value={typed}
            spellcheck={false}
            autocapitalize="off"
            autocomplete="off"
            onInput={(event) => setTyped(event.currentTarget.value)}
            onKeyDown={(event) => event.key === "Enter" && !event.isComposing && add(event)}
          />
          <span role="status">{typed && <Verdict tested={verdicts.get(typed)} />}</span>
          <button type="button" onClick={add}>
            Add
          </button>
        </div>
      )}
      {refusal && <p>{refusal.message}</p>}
      <ul aria-busy={isPending}>
        {words.map((word) => {
          const [tested, isOpen] = [verdicts.get(word), open.includes(word)];
          return (
            <li key={word}>
              <div class="line">
                <button
                  type="button"
                  class="fact"
                  aria-expanded={isOpen}
                  onClick={() => toggle("openTest", word)}
                >
                  <span class="terminal">{word || "ε"}</span> <Verdict tested={tested} />
                </button>
                {!isReadOnly && (
                  <button
                    type="button"
                    class="quiet"
                    aria-label={`Remove ${word}`}
                    onClick={() => removeTest(word)}
                  >
                    ×
                  </button>
                )}
              </div>
              {isOpen && tested && (
                <div class="trace" ref={(trace) => void (isPending || reveal(word, trace))}>
                  <p class="sentence">
                    <Rich text={tested.why} />
                  </p>
                  <Evidence
                    tested={tested}
                    onSkip={(steps) => setSkipped(new Map(skipped).set(word, steps))}
                  />
                </div>
              )}
            </li>
          );
        })}
      </ul>
      {all.length > MOST_TESTS && (
        <p class="hint">Only the first {MOST_TESTS} words are tested. Remove some to see the rest.</p>
      )}
    </section>
  );
}
