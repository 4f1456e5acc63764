// The npm package. It checks the types of its arguments, which wasm would misread.
import load from "wasm-bytes";
import * as wasm from "wasm-glue";

/** @import * as Api from "./index.js" */

// The glue's other initialiser names a file that the package lacks, and webpack would look for it.
wasm.initSync({ module: await WebAssembly.compile(await load()) });

/**
 * @param {string} name
 * @param {unknown} value
 */
function text(name, value) {
  if (typeof value !== "string") throw new TypeError(`${name} must be a string`);
  return value;
}

/**
 * @param {string} name
 * @param {unknown} value
 */
function count(name, value) {
  const isWhole = typeof value === "bigint" || Number.isSafeInteger(value);
  if (!isWhole || Number(value) < 0) throw new TypeError(`${name} must be a whole number, 0 or more`);
  return /** @type {number | bigint} */ (value);
}

const TEXT_OPTIONS = ["from", "to", "union", "concat"];

/**
 * @template {object} Options
 * @param {Options} options
 */
function checked(options) {
  if (typeof options !== "object" || options === null) throw new TypeError("options must be an object");
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && TEXT_OPTIONS.includes(name)) text(name, value);
  }
  return options;
}

/** @type {typeof Api.convert} */
export const convert = (source, options = {}) => wasm.convert(text("source", source), checked(options));

/** @type {typeof Api.words} */
export const words = (source, options) =>
  wasm.words(text("source", source), {
    maxLength: Number(count("maxLength", options?.maxLength)),
    from: checked(options).from,
  });

/** @type {typeof Api.test} */
export const test = (source, word, options = {}) =>
  wasm.test(text("source", source), text("word", word), {
    ...checked(options),
    fromStep: String(count("fromStep", options.fromStep ?? 0)),
  });

/** @type {typeof Api.compare} */
export function compare(first, second, options = {}) {
  const { maxLength } = checked(options);
  return wasm.compare(text("first", first), text("second", second), {
    maxLength: maxLength === undefined ? undefined : Number(count("maxLength", maxLength)),
  });
}

/** @type {typeof Api.classify} */
export const classify = (source, options = {}) => wasm.classify(text("source", source), checked(options));
