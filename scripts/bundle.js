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
    logOverride: { "empty-import-meta": "silent" },
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/** @typedef {"starter" | "whole"} Program */
/** @param {Program} program */
const glueOf = (program) => ({ alias: { "wasm-glue": staged(`${program}.js`) } });

/** An expression for the text of a script. A string would escape Graphviz's bytes a second time. @param {string} code */
const quotedCode = (code) => `"("+function(){${code}\n}+")()"`;

/** @param {[name: string, expression: string]} asset */
const assetScript = ([name, expression]) => `(globalThis.gramtraceAssets??={})["${name}"]=${expression};`;

/** @param {string} code */
const inlineScript = (code) => `<script>${code.replace(/<(?=\/script|!--)/gi, "\\x3c")}</script>`;

/** @param {string} text */
const digest = (text) => createHash("sha256").update(text).digest("hex").slice(0, 10);

/**
 * @param {string} style
 * @param {string} scripts
 */
function page(style, scripts) {
  // Trunk leaves its own instructions in the page.
  const html = readFileSync(staged("index.html"), "utf8").replaceAll(
    /\s*(<link data-trunk [^>]*>|<!--.*-->)/g,
    "",
  );
  return html
    .replace(/<link rel="stylesheet"[^>]*>/, () => style)
    .replace('<script src="app.js"></script>', () => scripts);
}

/** @param {string} notices */
function writeSite(notices) {
  /** @param {Program} program */
  const base64 = (program) => `"${readFileSync(staged(`${program}_bg.wasm`), "base64")}"`;
  /** @param {Program} program */
  const worker = (program) => bundle("www/workers/engine.js", glueOf(program));
  const carried = {
    "whole-wasm": base64("whole"),
    "whole-worker": quotedCode(worker("whole")),
    graphviz: quotedCode(bundle("www/workers/graphviz.js")),
  };
  const assets = { ...carried, "starter-wasm": base64("starter") };
  const define = {
    STARTER_WORKER: JSON.stringify(worker("starter")),
    BUILD: JSON.stringify(digest(Object.values(assets).join())),
  };
  const [script, style] = [bundle("www/page/main.jsx", { define }), bundle("www/styles/app.css")];
  const inlined = [...Object.entries(carried).map(assetScript), script].map(inlineScript).join("");
  const inert = `<script type="text/plain" id="licences">${notices.replaceAll("<", "&lt;")}</script>`;
  const files = {
    "gramtrace.html": page(`<style>${style}</style>`, inlined + inert),
    "index.html": page(
      `<link rel="stylesheet" href="app.css?v=${digest(style)}" />`,
      `<script src="app.js?v=${digest(script)}"></script>`,
    ),
    "app.js": script,
    "app.css": style,
    "embed.js": bundle("www/embed/element.js"),
    "lecture.html": readFileSync("www/lecture.html"),
    "licences.txt": notices,
    ...Object.fromEntries(Object.entries(assets).map((asset) => [`${asset[0]}.js`, assetScript(asset)])),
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
    bundle("www/package/api.js", {
      ...glueOf("whole"),
      format: "esm",
      minify: false,
      minifyWhitespace: true,
    }),
  );
  writeFileSync(join(PACKAGE, "licences.txt"), notices);
  copyFileSync("www/package/index.d.ts", join(PACKAGE, "index.d.ts"));
  copyFileSync("docs/api.md", join(PACKAGE, "README.md"));
  copyFileSync(staged("whole_bg.wasm"), join(PACKAGE, "gramtrace.wasm"));
}

writeSite(licenceNotices(true));
writePackage(licenceNotices(false));
["starter.js", "whole.js"].forEach((glue) => rmSync(staged(glue)));
