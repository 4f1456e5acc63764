// What scripts/bundle.js supplies.

declare module "wasm-glue" {
  export default function init(options: { module_or_path: BufferSource | URL }): Promise<unknown>;
  export function serve(): void;
  export function convert(source: string, options: object): any;
  export function words(source: string, options: object): any;
  export function test(source: string, word: string, options: object): any;
  export function compare(first: string, second: string, options: object): any;
  export function classify(source: string, options: object): any;
}

declare const STARTER_WORKER: string;
/** Changes with the assets, so that a cache never mixes two builds. */
declare const BUILD: string;
/** The text of each asset whose script has run. */
declare var gramtraceAssets: Record<string, string> | undefined;
