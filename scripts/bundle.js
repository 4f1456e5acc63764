// Trunk runs this once it has built the wasm. It adds the page, the embed script, the single file and the npm package.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { licenceNotices } from "./licences.js";

const site = process.env.TRUNK_STAGING_DIR;
if (!site) throw new Error("Run scripts/build: this script is a step of it.");
/** @param {string} name */
const staged = (name) => join(site, name);
const PACKAGE = "target/npm";

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} [options]
 */
function bundle(entry, options = {}) {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    // A classic script, since a module does not load from file://.
    format: "iife",
    target: ["chrome123", "firefox128", "safari17.5"],
    alias: { "wasm-glue": staged("gramtrace.js") },
    logOverride: { "empty-import-meta": "silent" },
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/**
 * @param {string} name
 * @param {string} text
 */
const assetScript = (name, text) => `(globalThis.gramtraceAssets??={}).${name}=${JSON.stringify(text)};`;

/** @param {string} code */
const inlineScript = (code) => `<script>${code.replace(/<(?=\/script|!--)/gi, "\\x3c")}</script>`;

/** @param {...(string | Buffer)} parts */
const digest = (...parts) =>
  parts
    .reduce((hash, part) => hash.update(part), createHash("sha256"))
    .digest("hex")
    .slice(0, 10);

/**
 * @param {string} style
 * @param {string} scripts
 */
function page(style, scripts) {
  const html = readFileSync(staged("index.html"), "utf8");
  return html
    .replace(/<link rel="stylesheet"[^>]*>/, () => style)
    .replace('<script src="app.js"></script>', () => scripts);
}

/** @param {string} notices */
function writeSite(notices) {
  const wasm = readFileSync(staged("gramtrace_bg.wasm"));
  const assets = {
    wasm: assetScript("wasm", wasm.toString("base64")),
    graphviz: assetScript("graphviz", bundle("www/workers/graphviz.js")),
  };
  const define = {
    ENGINE_WORKER: JSON.stringify(bundle("www/workers/engine.js")),
    BUILD: JSON.stringify(digest(wasm, assets.graphviz)),
  };
  const [script, style] = [bundle("www/page/main.jsx", { define }), bundle("www/styles/app.css")];
  const inert = `<script type="text/plain" id="licences">${notices.replaceAll("<", "&lt;")}</script>`;
  const files = {
    "gramtrace.html": page(
      `<style>${style}</style>`,
      [assets.wasm, assets.graphviz, script].map(inlineScript).join("") + inert,
    ),
    "index.html": page(
      `<link rel="stylesheet" href="app.css?v=${digest(style)}" />`,
      `<script src="app.js?v=${digest(script)}"></script>`,
    ),
    "app.js": script,
    "app.css": style,
    "wasm.js": assets.wasm,
    "graphviz.js": assets.graphviz,
    "embed.js": bundle("www/embed/element.js"),
    "lecture.html": readFileSync("www/lecture.html"),
    "licences.txt": notices,
  };
  Object.entries(files).forEach(([name, content]) => writeFileSync(staged(name), content));
}

/** @param {string} notices */
function writePackage(notices) {
  rmSync(PACKAGE, { recursive: true, force: true });
  mkdirSync(PACKAGE, { recursive: true });
  const version = /^version = "(.*)"/m.exec(readFileSync("Cargo.toml", "utf8"))?.[1];
  const manifest = {
    ...JSON.parse(readFileSync("www/package/package.json", "utf8")),
    version,
    private: undefined,
  };
  writeFileSync(join(PACKAGE, "package.json"), JSON.stringify(manifest, null, 2));
  writeFileSync(
    join(PACKAGE, "index.js"),
    bundle("www/package/api.js", { format: "esm", minify: false, minifyWhitespace: true }),
  );
  writeFileSync(join(PACKAGE, "licences.txt"), notices);
  copyFileSync("www/package/index.d.ts", join(PACKAGE, "index.d.ts"));
  copyFileSync("docs/api.md", join(PACKAGE, "README.md"));
  copyFileSync(staged("gramtrace_bg.wasm"), join(PACKAGE, "gramtrace_bg.wasm"));
}

writeSite(licenceNotices(true));
writePackage(licenceNotices(false));
rmSync(staged("gramtrace.js"));
