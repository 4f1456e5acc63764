// The first message brings the wasm. From then on src/web.rs answers.
import init, { serve } from "wasm-glue";

addEventListener(
  "message",
  (event) =>
    init({ module_or_path: event.data }).then(() => {
      serve();
      postMessage(["ready"]);
    }, reportError),
  { once: true },
);
