import { Rich } from "../common/Rich.jsx";

/** @param {string} text */
const word = (text) => <Rich text={[{ face: "terminal", text }]} />;
const indexed = { stem: "V", opening: "[", index: "a", closing: "]", primes: "" };

export const PrefixPrimer = () => (
  <details class="primer" open>
    <summary>What is a prefix grammar?</summary>
    <p>
      Its language holds the base strings, and a rule rewrites only the <em>beginning</em> of a word: if{" "}
      {word("ab")} is in the language, {word("a")} → {word("aab")} puts {word("aabb")} in it too.
    </p>
    <p>
      In the right-linear grammar, <Rich text={[{ face: "name", text: "V[a]", indexed }]} /> (typed{" "}
      <code>V[a]</code>) derives whatever can follow {word("a")} in a word of the language. Each round finds
      more rules for it, until one finds none.
    </p>
  </details>
);
