// For the tests and benchmarks: Chromium, and the release build in a subfolder of a server on loopback.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { serve } from "./serve.js";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
/** @param {string} path */
export const readProject = (path) => readFileSync(join(ROOT, path), "utf8");

export function launch() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  const quiet = "--disable-background-networking --disable-quic --disable-component-update --disable-sync";
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? found, args: quiet.split(" ") });
}

/** @param {Parameters<typeof serve>[2]} [options] */
export async function startSite(options) {
  assert.ok(existsSync(join(ROOT, "dist/index.html")), "run scripts/build first");
  const [browser, server] = await Promise.all([launch(), serve(ROOT, 0, options)]);
  const close = async () => {
    server.close();
    await browser.close();
  };
  return { browser, address: `${server.address}dist/`, close };
}

/** The plain form of a link. @param {Record<string, string | number | string[]>} fields */
export const fragment = (fields) =>
  Object.entries(fields)
    .flatMap(([name, values]) => [values].flat().map((value) => `${name}=${encodeURIComponent(value)}`))
    .join("&");
