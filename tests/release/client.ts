// A program written against the npm package of commit 8079b99. It must type-check and run as it stands.
import { classify, compare, convert, test, words } from "gramtrace";
import type * as Api from "gramtrace";

function expect<Value>(actual: Value, expected: Value) {
  const [now, released] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (now !== released) throw new Error(`${now} is not ${released}`);
}

const name = (symbol: Api.GrammarSymbol) => ("t" in symbol ? symbol.t : symbol.n);
const spell = (rule: Api.Rule) => `${rule.lhs.map(name).join("")}>${rule.rhs.map(name).join("")}`;
const move = ({ from, on, to }: Api.Transition) => `${from} ${on} ${to}`;

function describe(language: Api.Language | null): string[] {
  if (language?.kind === "grammar") return [language.start, ...language.rules.map(spell)];
  if (language?.kind === "automaton") return [...language.accept, ...language.transitions.map(move)];
  if (language?.kind === "regex") return [language.text];
  if (language?.kind !== "prefix") return [];
  const rules: Api.Rule<string>[] = language.rules;
  return [...language.base, ...rules.map((rule) => rule.rhs)].map((word) => word.join(""));
}

const prefix = "base: ab\na -> aab";
const [from, to]: [Api.Kind, Api.Target] = ["prefix", "right-linear"];
const reading: Api.ReadOptions = { from };
const options: Api.ConvertOptions = { ...reading, to, trace: true, viaDfa: false, union: undefined };
const conversion: Api.Conversion = convert(prefix, options);
expect(describe(conversion.result), ["S", "S>ab", "S>aabV[a]", "V[a]>b", "V[a]>abV[a]"]);
const stage: Api.Stage = conversion.stages[1];
const item: Api.Item = stage.added[2];
expect<[1, string, number[]]>([conversion.version, stage.name, stage.kept], [1, "prefix-to-right-linear", []]);
expect<[string, number | undefined, number[]]>([item.text, item.round, item.premises], ["V[a] → b", 1, [2]]);
expect([typeof item.reason, typeof stage.title, typeof item.id], ["string", "string", "number"]);
expect(stage.working.flatMap((list) => list.items).concat(stage.removed), []);

expect(describe(convert("a", { to: "min-dfa", trap: true }).result).slice(0, 2), ["m1", "m0 a m1"]);
expect(describe(convert("a*", { to: "prefix" }).result), ["", "a", "aa"]);
expect(describe(convert(prefix, { to: "regex" }).result), ["a(ab)*b"]);
expect(describe(convert("S -> a", { to: "cfg", concat: "T -> b" }).result)[1], "S_0>ST");
expect(describe(convert("S -> a", { to: "cnf", star: true, dropEmptyWord: true }).result).length, 4);

const listed: Api.Answer<{ extent: Api.Extent; words: string[][] }> = words(prefix, { maxLength: 2, from });
expect([listed.result?.extent, listed.result?.words], ["infinite", [["a", "b"]]]);

const verdict: Api.Verdict = test(prefix, "aababb", { fromStep: 1n }).result!;
const derivation: Api.Derivation = verdict.derivation!;
expect<"in" | "out" | "unknown">(verdict.verdict, "in");
expect([verdict.rewriting?.steps, verdict.rewriting?.skipped], ["2", "1"]);
expect(derivation.steps.map((step) => step.at).concat(verdict.trees.length), [0, 3, 5, 0]);
expect(test("ab", "a").result?.rejection, { matched: 1, next: ["b"], canEnd: false });
expect(test("S -> a", "a").result?.trees[0][1], { symbol: { t: "a" }, parent: 0 });

const comparison: Api.Comparison = compare("a*", "(aa)*", { maxLength: 3 }).result!;
expect<"equal" | "no-difference" | "different">(comparison.verdict, "different");
expect<["first" | "second" | null, string[] | null]>([comparison.onlyIn, comparison.word], ["first", ["a"]]);

const classification: Api.Classification = classify("S -> aSb | ε").result!;
expect<0 | 1 | 2 | 3>(classification.type, 2);
expect(classification.classes.find((entry) => !entry.holds)?.blame?.rule, "S → aSb");

const mistake: Api.Diagnostic = convert("(a").diagnostics[0];
const [place, fix]: [Api.Place | null, Api.Fix | null] = [mistake.span, mistake.fix];
expect<"error" | "warning" | "note">(mistake.severity, "error");
expect([place?.line, fix?.text, mistake.limit], [1, ")", null]);

// What untyped callers could rely on.
const loosely = (given: object) => convert("a*", given);
expect(describe(loosely({ to: "min-dfa", trap: 1, from: "", colour: "red" }).result), ["m0", "m0 a m0"]);
expect([loosely({ to: "no such target" }).stages, loosely({ star: true, union: "a" }).result], [[], null]);
expect(words("a\ud800", { maxLength: 1 }).diagnostics[0].span?.start, 1);
console.log("The released client ran.");
