// Loads the wasm and Graphviz. A script works where fetch does not: from file:// and in a sandboxed frame.

/**
 * @param {string} name
 * @returns {Promise<string>}
 */
export async function loadAsset(name) {
  if (!globalThis.gramtraceAssets?.[name]) {
    await new Promise((onload, onerror) => {
      const src = `${name}.js?v=${BUILD}`;
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
    });
  }
  const text = globalThis.gramtraceAssets?.[name];
  if (!text) throw new Error(`${name}.js is damaged`);
  return text;
}

/** @param {"starter" | "whole"} name */
async function loadWasm(name) {
  if (!globalThis.gramtraceAssets?.[`${name}-wasm`] && origin !== "null" && location.protocol !== "file:") {
    const response = await fetch(`${name}_bg.wasm?v=${BUILD}`);
    if (!response.ok) throw new Error(`status ${response.status}`);
    return response.arrayBuffer();
  }
  const binary = atob(await loadAsset(`${name}-wasm`));
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes.buffer;
}

/** @param {string} code */
export const scriptAddress = (code) => URL.createObjectURL(new Blob([code], { type: "text/javascript" }));

/** @typedef {{ script: string, wasm: ArrayBuffer }} Program */

/** @returns {Promise<Program>} */
export async function loadWhole() {
  const [code, wasm] = await Promise.all([loadAsset("whole-worker"), loadWasm("whole")]);
  return { script: scriptAddress(code), wasm };
}

/**
 * The single file carries the whole engine, and no starter.
 * @returns {Promise<Program>}
 */
export async function loadFirst() {
  if (globalThis.gramtraceAssets?.["whole-wasm"]) return loadWhole();
  return { wasm: await loadWasm("starter"), script: scriptAddress(STARTER_WORKER) };
}
