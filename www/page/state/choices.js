// The kinds and targets, and the options that apply to each.

export const KINDS = { prefix: "Prefix grammar", grammar: "Grammar", regex: "Regex", automaton: "Automaton" };

/** @type {Record<string, string>} */
export const REGULAR_TARGETS = {
  "right-linear": "Right-linear grammar",
  "strict-right-linear": "Strict right-linear grammar",
  "left-linear": "Left-linear grammar",
  regex: "Regex",
  nfa: "NFA",
  dfa: "DFA",
  "min-dfa": "Minimal DFA",
  prefix: "Prefix grammar",
};

/** @type {Record<string, string>} */
export const CONTEXT_FREE_TARGETS = {
  cfg: "Context-free grammar",
  "no-epsilon": "Grammar without ε-rules",
  "no-unit": "Grammar without unit rules",
  "no-useless": "Grammar without useless symbols",
  simplified: "Simplified grammar",
  "no-left-recursion": "Grammar without left recursion",
  cnf: "Chomsky normal form",
  gnf: "Greibach normal form",
};

export const TARGETS = { ...REGULAR_TARGETS, ...CONTEXT_FREE_TARGETS };

export const COMBINATIONS = {
  union: "Combine: union",
  concat: "Combine: concatenation",
  star: "Combine: star",
};

/** @param {string} to */
export const optionsOf = (to) => ({
  viaDfa: to.endsWith("-linear"),
  trap: to.endsWith("dfa"),
  dropEmptyWord: to in CONTEXT_FREE_TARGETS,
  combine: to in CONTEXT_FREE_TARGETS,
});
