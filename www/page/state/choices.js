// The kinds, targets and options that the core's descriptors list.
import { combinations, kinds, settings, targets } from "../../generated/catalogue.json";

/**
 * @param {{ name: string, title: string }[]} entries
 * @returns {Record<string, string>}
 */
export const titlesOf = (entries) => Object.fromEntries(entries.map(({ name, title }) => [name, title]));

export const KINDS = titlesOf(kinds);
export const TARGETS = titlesOf(targets);
export const REGULAR_TARGETS = titlesOf(targets.filter((target) => target.isRegular));
export const CONTEXT_FREE_TARGETS = titlesOf(targets.filter((target) => !target.isRegular));
export const COMBINATIONS = titlesOf(combinations);

/** @param {string} to */
export const descriptorOf = (to) => targets.find((target) => target.name === to) ?? targets[0];

/** The settings that have an effect on a target. @param {string} to */
export function settingsOf(to) {
  /** @type {string[]} */
  const names = descriptorOf(to).settings;
  return settings.filter(({ name }) => names.includes(name));
}

/** @param {string} to */
export const canCombine = (to) => !descriptorOf(to).isRegular;

/** @param {string} combine */
export const takesSource = (combine) =>
  combinations.some((entry) => entry.name === combine && entry.takesSource);
