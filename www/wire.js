// Requests to the JSON that the core reads, and its responses back. The page and the npm package share this.

/** @import { AnswerTo, Op, Reply, Request } from "./page/engine/protocol.js" */

/**
 * Half a surrogate pair is no text to Rust. Its replacement has the same length, so places stay as they are.
 * @param {Request} request
 */
export const encodeRequest = ({ op, ...body }) =>
  JSON.stringify({ [op]: body }, (_, value) => (typeof value === "string" ? value.toWellFormed() : value));

/**
 * @template {Op} Name
 * @param {string} json
 * @returns {Reply<AnswerTo<Name>>}
 */
export function decodeResponse(json) {
  const [[name, body]] = Object.entries(JSON.parse(json));
  return name === "error" ? { refusal: body } : { answer: body };
}
