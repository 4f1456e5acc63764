// What scripts/bundle.js supplies.

declare module "wasm-glue" {
  export default function init(options: { module_or_path: BufferSource | URL }): Promise<unknown>;
  export function initSync(options: { module: WebAssembly.Module }): unknown;
  export function serve(): void;
  export function convert(source: string, options: object): any;
  export function words(source: string, options: object): any;
  export function test(source: string, word: string, options: object): any;
  export function compare(first: string, second: string, options: object): any;
  export function classify(source: string, options: object): any;
}

declare module "wasm-bytes" {
  export default function load(): BufferSource | Promise<BufferSource>;
}
declare module "*.wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

declare const ENGINE_WORKER: string;
/** The file name of each asset, without its ending. */
declare const ASSETS: { engine: string; graphviz: string };
/** The text of each asset whose script has run. */
declare var gramtraceAssets: Record<string, string> | undefined;
