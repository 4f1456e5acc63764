// The wasm as a file beside the module: for Node, and for a page without a bundler.

export default async function load() {
  const address = new URL("gramtrace.wasm", import.meta.url);
  // Node cannot fetch a file. Asking for its module in this way keeps bundlers from looking for it.
  const files = address.protocol === "file:" ? globalThis.process?.getBuiltinModule?.("node:fs") : undefined;
  return files ? files.readFileSync(address) : (await fetch(address)).arrayBuffer();
}
