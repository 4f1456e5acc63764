// Starts each fuzzer's corpus from the project's own cases.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

/**
 * @param {string} name
 * @returns {any[]}
 */
const cases = (name) => JSON.parse(readFileSync(`tests/cases/${name}.json`, "utf8"));

const seeds = {
  text: [
    ...[...cases("languages"), ...cases("prefix")].map((own) => own.input),
    ...cases("fuzz"),
    "start: p\naccept: q\np a -> q\nq ε -> p",
  ],
  jflap: [
    "<production><left>S</left><right>aS&amp;</right></production><production><left>S</left><right/></production>",
    '<state id="0" name="q"><initial/><final/></state><transition><from>0</from><to>0</to><read>ab</read></transition>',
    "<expression>(a+!)*λø</expression>",
  ],
  link: cases("links").map((own) => own.fragment),
};
for (const [target, texts] of Object.entries(seeds)) {
  mkdirSync(`fuzz/corpus/${target}`, { recursive: true });
  texts.forEach((text, at) => writeFileSync(`fuzz/corpus/${target}/seed-${at}`, text));
}
