// What the tests do with the page, in the words a user would use.
import assert from "node:assert/strict";
import { after, afterEach, before } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { fragment, readProject, startSite } from "../../scripts/site.js";

export const EXAMPLES = JSON.parse(readProject("www/gallery.json")).flatMap((group) => group.examples);
export const site = {};
const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 60_000);
let contexts = [];
let faults = [];

before(async () => Object.assign(site, await startSite()));
after(() => site.close());
afterEach(async () => {
  await Promise.all(contexts.map((context) => context.close()));
  const found = faults;
  [contexts, faults] = [[], []];
  assert.deepEqual(found, []);
});

/** A fresh browser profile. An uncaught error, an alert or a request to another host fails the test. */
export async function newPage(options = {}) {
  const context = await site.browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  context.on(
    "weberror",
    (event) => /on purpose/.test(event.error().message) || faults.push(event.error().stack),
  );
  context.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  context.on("request", (request) => {
    if (!/^(http:\/\/127\.0\.0\.1:|blob:|data:|file:)/.test(request.url())) faults.push(request.url());
  });
  contexts.push(context);
  return context.newPage();
}

/** Opens link fields, the example with that title, or the bare page. */
export async function open(what, options) {
  const page = await newPage(options);
  const fields = typeof what === "string" ? EXAMPLES.find((example) => example.title === what) : what;
  await page.goto(site.address + (fields ? `#${fragment(fields)}` : ""));
  await settled(page);
  return page;
}

/** Repeats `read` until it gives what is expected: an equal value, or a text that matches. */
export async function sees(read, expected) {
  for (const end = Date.now() + PATIENCE_MS; ; await pause(25)) {
    const value = await (typeof read === "function" ? read() : read.textContent());
    try {
      return expected instanceof RegExp ? assert.match(value, expected) : assert.deepEqual(value, expected);
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export async function settled(page) {
  await page.locator(".panel").first().waitFor();
  await sees(() => page.locator("[aria-busy=true]").count(), 0);
}

export const source = (page) => page.getByRole("textbox", { name: "Source", exact: true });
export const result = (page) => page.getByRole("region", { name: "Result" });
export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });
export const dialog = (page) => page.getByRole("dialog");
export const target = (page) => page.getByRole("combobox", { name: "Convert to" });
export const textOf = (box) => () => box.inputValue();

/** The lines of the result with this status, without their traces. */
export const rules =
  (page, status = "") =>
  () =>
    result(page).locator(`.rows > ol > .row${status} > button > .formula`).allTextContents();

/** The line with exactly this text, in the result or among the premises of another line. */
export function row(scope, text) {
  const exact = new RegExp(
    `^${text.replace(/[^\p{L}\d ]/gu, (sign) => ("\\^$.*+?()[]{}|".includes(sign) ? `\\${sign}` : sign))}$`,
  );
  return scope.locator(".row > button > .formula", { hasText: exact }).first().locator("../..");
}

export async function unfold(scope, text) {
  const line = row(scope, text);
  await line.locator("> button").click();
  await line.locator("> .trace").waitFor();
  return line.locator("> .trace");
}

export async function pickExample(page, title) {
  await button(page, "Examples").click();
  await button(dialog(page), new RegExp(`^${title}`))
    .first()
    .click();
}

export async function addWord(page, word) {
  await page.getByLabel("Word to test").fill(word);
  await page.keyboard.press("Enter");
  const line = page.getByRole("region", { name: "Test words" }).locator("ul > li").first();
  await sees(line.locator(".fact > .terminal"), word || "ε");
  await line.locator(".fact").click();
  await settled(page);
  return line;
}

export async function exported(page, format, withSteps = false) {
  if (!(await dialog(page).count())) await button(page, "Export").click();
  await dialog(page).getByLabel("Format").selectOption(format);
  const steps = dialog(page).getByLabel("With its steps");
  if (await steps.isEnabled()) await steps.setChecked(withSteps);
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download").click()]);
  return {
    name: download.suggestedFilename(),
    text: Buffer.concat(await (await download.createReadStream()).toArray()).toString(),
  };
}
