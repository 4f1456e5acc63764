// Lays diagrams out in a worker of their own, which is loaded for the first one.
import { OutdatedPage, loadGraphviz } from "./assets.js";

const LONGEST_LAYOUT_MS = 10_000;
/** @type {Promise<string> | undefined} */
let address;
/** @type {Worker | undefined} */
let worker;
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** Loads Graphviz and starts its worker, unless that is done. */
export async function prepare() {
  address ??= loadGraphviz().catch((error) => {
    address = undefined;
    throw error instanceof OutdatedPage
      ? error
      : new Error("The diagram tool could not be loaded. Check your connection.");
  });
  const script = await address;
  return (worker ??= new Worker(script));
}

/**
 * @param {string} dot
 * @param {AbortSignal} signal
 * @returns {Promise<string>}
 */
async function layOut(dot, signal) {
  const running = await prepare();
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    /** @param {string} message */
    const stop = (message) => {
      settle();
      running.terminate();
      worker = undefined;
      reject(new Error(message));
    };
    const tooSlow = () => stop("This diagram takes too long to lay out. You can still export it as DOT.");
    let timer = setTimeout(tooSlow, LONGEST_LAYOUT_MS);
    // A layout that is no longer wanted gets a moment to end, since a new worker costs more.
    const hurry = () => {
      clearTimeout(timer);
      timer = setTimeout(tooSlow, 300);
    };
    const settle = () => {
      clearTimeout(timer);
      signal.removeEventListener("abort", hurry);
    };
    signal.addEventListener("abort", hurry);
    running.onerror = (event) => {
      event.preventDefault();
      stop("This diagram could not be laid out. You can still export it as DOT.");
    };
    running.onmessage = ({ data }) => {
      settle();
      resolve(data);
    };
    running.postMessage(dot);
  });
}

/**
 * @param {string} dot
 * @param {AbortSignal} signal
 * @returns {Promise<string>} SVG
 */
export function draw(dot, signal) {
  const drawing = queue.then(() => layOut(dot, signal));
  queue = drawing.catch(() => {});
  return drawing;
}
