// The user's list of words, each judged on every edit.
import { useState } from "preact/hooks";
import { Blocks } from "../blocks/Blocks.jsx";
import { Surroundings } from "../blocks/context.js";
import { Rich } from "../common/Rich.jsx";
import { readableBasis } from "../state/conversion.js";
import { isReadOnly } from "../state/embedded.js";
import { keepAsDraft } from "../state/navigation.js";
import { change, field, toggle } from "../state/store.js";
import { useVerdicts } from "./verdicts.js";
/** @import { TestedLine } from "../engine/protocol.js" */

/** A link can hold any number, and each may take the whole work limit. */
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

/** @param {{ tested?: TestedLine }} props */
const Verdict = ({ tested }) => (
  <span class={`verdict ${tested?.verdict ?? ""}`}>{tested ? VERDICTS[tested.verdict] : "…"}</span>
);

export function TestWords() {
  const [basis, all, open] = [readableBasis.value, field.test.value, field.openTest.value];
  const words = all.slice(0, MOST_TESTS);
  const [typed, setTyped] = useState("");
  const [starts, setStarts] = useState(/** @type {Map<string, Record<string, string>>} */ (new Map()));
  const tests = [...new Set([...(typed ? [typed] : []), ...words])].map((word) => ({
    word,
    viewport: open.includes(word) ? { open: [], starts: starts.get(word) ?? {}, rows: 0 } : null,
  }));
  const { outcomes, isPending } = useVerdicts(basis, tests);
  const refusal = tests.map(({ word }) => outcomes.get(word)?.refusal).find(Boolean);
  /** @type {(word: string) => (name: string, start: string) => void} */
  const turnPage = (word) => (name, start) =>
    setStarts(new Map(starts).set(word, { ...starts.get(word), [name]: start }));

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
          <span role="status">{typed && <Verdict tested={outcomes.get(typed)?.answer} />}</span>
          <button type="button" onClick={add}>
            Add
          </button>
        </div>
      )}
      {refusal && <p>{refusal.message}</p>}
      <ul aria-busy={isPending}>
        {words.map((word) => {
          const [tested, isOpen] = [outcomes.get(word)?.answer, open.includes(word)];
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
                    <Rich text={tested.remark} />
                  </p>
                  <Surroundings.Provider value={{ onStart: turnPage(word) }}>
                    <div class="evidence">
                      <Blocks blocks={tested.blocks} />
                    </div>
                  </Surroundings.Provider>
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
