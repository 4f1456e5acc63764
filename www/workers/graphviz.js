// Turns each DOT message into SVG.
import { instance } from "@viz-js/viz";

const ready = instance();
addEventListener("message", (event) =>
  ready.then((viz) => postMessage(viz.renderString(event.data, { format: "svg" }))).catch(reportError),
);
