// Loads the wasm and Graphviz. A script works where fetch does not: from file:// and in a sandboxed frame.
//
// Each file has a hash of its content in its name. So after a redeploy an open tab gets the file that it
// was built with, or none.

/** The site no longer has a file that this page was built with. */
export class OutdatedPage extends Error {
  message = "Gramtrace has been updated since this page was loaded. Reload the page to go on.";
}

const canFetch = origin !== "null" && location.protocol !== "file:";

/**
 * @param {string} file
 * @param {string} method
 */
async function request(file, method) {
  const response = await fetch(file, { method });
  if (response.status === 404) throw new OutdatedPage();
  if (!response.ok) throw new Error(`${file}: status ${response.status}`);
  return response;
}

/**
 * The text that an asset's script carries. The single file has run these scripts already.
 * @param {keyof typeof ASSETS} name
 * @returns {Promise<string>}
 */
export async function loadAsset(name) {
  const src = `${ASSETS[name]}.js`;
  if (!globalThis.gramtraceAssets?.[name]) {
    await new Promise((onload, onerror) => {
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
    })
      // A script does not tell why it failed.
      .catch(() => (canFetch ? request(src, "HEAD") : undefined));
  }
  const text = globalThis.gramtraceAssets?.[name];
  if (!text) throw new Error(`${src} was not loaded`);
  return text;
}

async function loadWasm() {
  if (canFetch && !globalThis.gramtraceAssets?.engine) {
    return (await request(`${ASSETS.engine}.wasm`, "GET")).arrayBuffer();
  }
  const binary = atob(await loadAsset("engine"));
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes.buffer;
}

/** @param {string} code */
export const scriptAddress = (code) => URL.createObjectURL(new Blob([code], { type: "text/javascript" }));

/** @typedef {{ script: string, wasm: ArrayBuffer }} Program */

/** @returns {Promise<Program>} */
export const loadEngine = async () => ({ wasm: await loadWasm(), script: scriptAddress(ENGINE_WORKER) });
