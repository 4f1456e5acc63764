// What the worker answers. src/web has the other side.

export type Piece = [
  face: "prose" | "terminal" | "name" | "sign",
  text: string,
  mark: "matched" | "made" | null,
];
export type Rich = Piece[];
export type { Classification, Diagnostic, Fix, Kind, Place, Target } from "../../package/index.js";
import type { Classification, Diagnostic, Extent, Kind, Place } from "../../package/index.js";

export type Fields = [name: string, value: string][];
export type Request = { op: keyof Answers } & Record<string, unknown>;
export type Reply<T> = { answer: T; refusal?: undefined } | { answer?: undefined; refusal: Diagnostic };

export interface Read {
  kind: Kind;
  imported: string | null;
  diagnostics: Diagnostic[];
  /** Start, end and colour of each span. */
  ink: Uint32Array;
  reading: Rich | null;
  classes: Classification | null;
}

export interface Stage {
  name: string;
  title: string;
  method: string;
  kind: Kind;
  size: string;
  start: Rich | null;
  idle: boolean;
  rounds: number | null;
  views: string[];
}

export interface Row {
  key: string;
  heading: string | null;
  id: number | null;
  status: "plain" | "added" | "removed" | null;
  fact: Rich;
  beside: Rich | null;
  round: number | null;
  line: number | null;
  trace: Trace | null;
}

export interface Trace {
  sentence: Rich;
  chain: Rich | null;
  span: Place | null;
  premises: Row[];
  more: number;
}

export interface Listing {
  total: number;
  first: number;
  rows: Row[];
}

export interface Table {
  letters: Rich[];
  more: number;
  total: number;
  first: number;
  page: number;
  rows: { state: Rich; start: boolean; accepts: boolean; meaning: Rich | null; cells: [Rich, number[]][] }[];
}

export type Tree = [label: Rich, parent: number | null][];

export interface Tested {
  verdict: "in" | "out" | "unknown";
  why: Rich;
  sections: { title: string; lines: [Rich, Rich][] }[];
  trees: Tree[];
  dot: string | null;
  paging: { steps: string; skipped: string; page: number } | null;
}

export interface Answers {
  view: {
    source: Read;
    error: Diagnostic | null;
    notes: Diagnostic[];
    stages: Stage[];
    listing: Listing | null;
  };
  rows: Listing;
  point: [premises: number[], spans: Place[]];
  table: Table | null;
  diagram: string;
  export: string;
  words: { extent: Extent; coverage: "all" | "shortest" | "some"; words: string[] };
  tests: Tested[];
  check: {
    attempt: Read;
    verdict: "right" | "plausible" | "form" | "extra" | "missing" | "unchecked";
    message: Rich;
    span: Place | null;
    evidence: Tested | null;
  };
  read: Read;
  encode: string;
  decode: Fields;
  file: [text: string, warning: Diagnostic | null];
}
