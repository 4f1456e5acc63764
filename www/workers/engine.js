// The first message brings the wasm. From then on src/web/worker.rs answers.
import init, { serve } from "wasm-glue";

// src/on_demand.rs throws this when the starter is asked for something that it lacks.
addEventListener("error", (event) => {
  if (event.error !== "needs-whole") return;
  event.preventDefault();
  postMessage([event.error]);
});

addEventListener(
  "message",
  (event) =>
    init({ module_or_path: event.data }).then(() => {
      serve();
      postMessage(["ready"]);
    }, reportError),
  { once: true },
);
