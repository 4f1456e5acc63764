// Queues requests for the worker, stops work that an edit has outdated, and replaces a worker that fails.
import { announce } from "../state/notices.js";
import { OutdatedPage, loadEngine } from "./assets.js";
import { Connection } from "./connection.js";
/** @import { AnswerTo, Diagnostic, Reply, Request } from "./protocol.js" */

/** In order of urgency. A newer request takes the place of an older one on its channel. */
const CHANNELS = /** @type {const} */ ([
  "open",
  "result",
  "second",
  "link",
  "point",
  "export",
  "check",
  "address",
  "words",
  "tests",
]);
/** @typedef {(typeof CHANNELS)[number]} Channel */
/** @typedef {{ channel: Channel, request: Request, done: (reply: Reply<any>) => void, hasFailed?: boolean }} Job */

/** Outdated work that ends this soon is cheaper to wait for than to stop. */
const GRACE_MS = 100;
const NOTICEABLE_MS = 200;

/** @type {Map<Channel, Job>} The latest job of each channel, until it is answered. */
const jobs = new Map();
/** @type {Job | undefined} */
let active;
/** @type {Connection | undefined} */
let connection;
/** @type {import("./assets.js").Program | undefined} */
let program;
let isConnecting = false;
let interruption = 0;
let waiting = 0;

/**
 * @param {string} message
 * @returns {{ refusal: Diagnostic }}
 */
const failure = (message) => ({
  refusal: { severity: "error", message, span: null, fix: null, limit: null },
});

/**
 * @param {Job} job
 * @param {Reply<unknown>} reply
 */
function finish(job, reply) {
  if (jobs.get(job.channel) !== job) return;
  jobs.delete(job.channel);
  job.done(reply);
}

function release() {
  const job = active;
  clearTimeout(interruption);
  [active, interruption] = [undefined, 0];
  return job;
}

function disconnect() {
  connection?.close();
  connection = undefined;
  return release();
}

/** @param {unknown} [cause] */
function giveUp(cause) {
  program = undefined;
  const reply = failure(
    cause instanceof OutdatedPage
      ? cause.message
      : "The converter could not be started. Check your connection, and that your browser allows WebAssembly. Your text is safe, and the next edit tries again.",
  );
  [...jobs.values()].forEach((job) => finish(job, reply));
  showWaiting();
}

function recover() {
  if (!connection?.isReady) {
    disconnect();
    return giveUp();
  }
  const job = disconnect();
  announce("The converter stopped, and was started again. Your text is intact.");
  if (job?.hasFailed) {
    finish(
      job,
      failure("The converter failed on this input. That is a fault in Gramtrace, and not in your text."),
    );
  } else if (job) {
    job.hasFailed = true;
  }
  advance();
}

/** @param {Reply<unknown>} reply */
function onReply(reply) {
  const job = release();
  if (job) finish(job, reply);
  advance();
}

async function connect() {
  isConnecting = true;
  try {
    program ??= await loadEngine();
    connection = new Connection(program, { onReady: advance, onReply, onDeath: recover });
  } catch (error) {
    giveUp(error);
  }
  isConnecting = false;
}

/** Marks the page while it has waited long, so that only then what is outdated fades. */
function showWaiting() {
  const { classList } = document.documentElement;
  if (jobs.size > 0) {
    waiting ||= window.setTimeout(() => classList.add("slow"), NOTICEABLE_MS);
  } else {
    clearTimeout(waiting);
    waiting = 0;
    classList.remove("slow");
  }
}

function advance() {
  showWaiting();
  if (!connection && !isConnecting && jobs.size > 0) connect();
  if (active || !connection?.isReady) return;
  active = CHANNELS.map((channel) => jobs.get(channel)).find(Boolean);
  if (active) connection.send(active.request);
}

/**
 * `done` is not called if a newer request on the channel comes first.
 * @template {Request} Asked
 * @param {Channel} channel
 * @param {Asked} request
 * @param {(reply: Reply<AnswerTo<Asked["op"]>>) => void} done
 * @param {boolean} [interrupts] whether to stop long work that is no more urgent; it is taken up again if still wanted
 */
export function ask(channel, request, done, interrupts = false) {
  jobs.set(channel, { channel, request, done });
  if (interrupts && active && CHANNELS.indexOf(channel) <= CHANNELS.indexOf(active.channel)) {
    interruption ||= window.setTimeout(() => {
      disconnect();
      advance();
    }, GRACE_MS);
  }
  advance();
}

/** @param {Channel} channel */
export function withdraw(channel) {
  jobs.delete(channel);
}
