// The wasm inside the module, for bundlers. They move a module, and not all take its files along.
import bytes from "engine.wasm";

export default () => bytes;
