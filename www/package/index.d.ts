export type Kind = "prefix" | "grammar" | "regex" | "automaton";
export type Target =
  | "right-linear"
  | "strict-right-linear"
  | "left-linear"
  | "regex"
  | "nfa"
  | "dfa"
  | "min-dfa"
  | "prefix"
  | "cfg"
  | "no-epsilon"
  | "no-unit"
  | "no-useless"
  | "simplified"
  | "no-left-recursion"
  | "cnf"
  | "gnf";
export type Extent = "empty" | "finite" | "infinite" | "unknown";

/** Offsets and columns count UTF-16 code units. Lines and columns start at 1. */
export interface Place {
  start: number;
  end: number;
  line: number;
  column: number;
}

/** Put `text` in place of `start` to `end`. */
export interface Fix {
  label: string;
  start: number;
  end: number;
  text: string;
}

export interface Diagnostic {
  severity: "error" | "warning" | "note";
  message: string;
  span: Place | null;
  fix: Fix | null;
  /** The name of the limit that was passed, if that is the cause. */
  limit: string | null;
}

/** `result` is null if a diagnostic is an error. */
export interface Answer<Result> {
  version: 1;
  diagnostics: Diagnostic[];
  result: Result | null;
}

/** A terminal or a nonterminal. */
export type GrammarSymbol = { t: string } | { n: string };

export interface Rule<Letter = GrammarSymbol> {
  id: number;
  lhs: Letter[];
  rhs: Letter[];
  /** For the rules made from a prefix grammar. From round 1 on, `premises` is the chain. */
  round?: number;
  premises: number[];
  span?: Place;
}

/** `on` is null for an ε-move. */
export interface Transition {
  id: number;
  from: string;
  on: string | null;
  to: string;
}

export type Language =
  | { kind: "grammar"; start: string; rules: Rule[] }
  | { kind: "automaton"; states: string[]; start: string; accept: string[]; transitions: Transition[] }
  | { kind: "regex"; text: string }
  | { kind: "prefix"; base: string[][]; rules: Rule<string>[] };

/** A rule, transition, equation or other fact of a stage. */
export interface Item extends Partial<Rule<GrammarSymbol | string>> {
  id: number;
  text: string;
  premises: number[];
  /** With the option `trace`. */
  reason?: string;
}

export interface Stage {
  name: string;
  title: string;
  working: { title: string; items: Item[] }[];
  removed: Item[];
  added: Item[];
  kept: number[];
}

export interface Conversion extends Answer<Language> {
  stages: Stage[];
}

export interface Derivation {
  start: string;
  /** Each step replaces `lhs` at position `at` of the form before it. */
  steps: { at: number; lhs: GrammarSymbol[]; rhs: GrammarSymbol[] }[];
}

export interface Verdict {
  word: string[];
  verdict: "in" | "out" | "unknown";
  message: string;
  derivation: Derivation | null;
  rightmost: Derivation | null;
  /** Two if the word is ambiguous. The nodes are in preorder. */
  trees: { symbol: GrammarSymbol; parent: number | null }[][];
  /** The counts are decimal strings, since they can pass 2⁵³. */
  rewriting: { steps: string; skipped: string; words: { word: string[]; by: number }[] } | null;
  run: Transition[] | null;
  rejection: { matched: number; next: string[]; canEnd: boolean } | null;
}

export interface Comparison {
  /** "no-difference" holds up to `maxLength` only. */
  verdict: "equal" | "no-difference" | "different";
  maxLength: number | null;
  word: string[] | null;
  onlyIn: "first" | "second" | null;
  evidence: Verdict | null;
}

export interface Classification {
  kind: Kind;
  type: 0 | 1 | 2 | 3;
  classes: {
    name: string;
    holds: boolean;
    blame: { rule: string; fault: string; span: Place | null } | null;
  }[];
}

export interface ReadOptions {
  /** Read the source as this kind, and do not guess. */
  from?: Kind;
}

export interface ConvertOptions extends ReadOptions {
  /** The default is "right-linear". */
  to?: Target;
  /** Give each item its reason in words. */
  trace?: boolean;
  viaDfa?: boolean;
  trap?: boolean;
  dropEmptyWord?: boolean;
  /** A second source. Like `concat` and `star`, it is for context-free targets. */
  union?: string;
  concat?: string;
  star?: boolean;
}

export function convert(source: string, options?: ConvertOptions): Conversion;
/** Each word is the list of its symbols. */
export function words(
  source: string,
  options: ReadOptions & { maxLength: number },
): Answer<{ extent: Extent; words: string[][] }>;
export function test(
  source: string,
  word: string,
  options?: ReadOptions & { fromStep?: number | bigint },
): Answer<Verdict>;
export function compare(first: string, second: string, options?: { maxLength?: number }): Answer<Comparison>;
export function classify(source: string, options?: ReadOptions): Answer<Classification>;
