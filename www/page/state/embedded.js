// The page in someone else's frame. It keeps no draft and writes no history there.
import { ask } from "../engine/engine.js";
import { fromFields } from "./fields.js";
import { announce } from "./notices.js";
import { load } from "./store.js";
import { applyTheme } from "./theme.js";

const parameters = new URLSearchParams(location.search);
export const isEmbedded = parameters.has("embed");
export const isReadOnly = isEmbedded && parameters.has("readonly");

function openFragment() {
  ask("open", { op: "decodeLink", fragment: location.hash.slice(1) }, ({ answer, refusal }) => {
    if (answer) load(fromFields(answer));
    else announce(`This example was not opened. ${refusal.message}`);
  });
}

export function followHost() {
  document.documentElement.classList.add("embedded");
  applyTheme(parameters.get("theme"));
  openFragment();
  addEventListener("hashchange", openFragment);
  addEventListener("message", ({ source, data }) => {
    if (source === parent && data?.gramtrace === "theme") applyTheme(data.theme);
  });
  // Any host may embed the page, and the height tells it nothing private.
  const report = () =>
    parent.postMessage(
      { gramtrace: "height", height: Math.ceil(document.body.getBoundingClientRect().height) },
      "*",
    );
  new ResizeObserver(report).observe(document.body);
  // A frame that is out of view is not rendered, and so sees no resizing.
  let timer = 0;
  new MutationObserver(() => {
    clearTimeout(timer);
    timer = window.setTimeout(report, 50);
  }).observe(document.body, { childList: true, subtree: true });
}
