// <gram-trace>: the playground in a frame, which loads when it is scrolled near and grows to its content.
import { fragmentOf } from "./source.js";
import { onThemeChange, themeAround } from "./theme.js";

const PAGE = new URL("index.html", /** @type {HTMLScriptElement} */ (document.currentScript).src).href;
const TALLEST_PX = 20_000;
const STYLE = `
  :host { display: block; margin: 1em 0 }
  :host([hidden]) { display: none }
  slot { display: block; font-family: monospace; white-space: pre-wrap }
  @media screen { slot, div { min-height: 240px } }
  iframe { display: block; break-inside: avoid; box-sizing: content-box; width: calc(100% - 2px); height: 240px; border: 1px solid #8886; border-radius: 10px }
  p { padding: 0.5em 1em; border-left: 3px solid #c33 }`;

/** @type {Set<GramTrace>} */
const connected = new Set();
const nearby = new IntersectionObserver(
  (entries) =>
    entries.forEach(
      ({ isIntersecting, target }) => isIntersecting && /** @type {GramTrace} */ (target).load(),
    ),
  { rootMargin: "400px" },
);

class GramTrace extends HTMLElement {
  #root = this.attachShadow({ mode: "open" });
  #frame = document.createElement("iframe");

  connectedCallback() {
    // A constructed sheet passes a content security policy that forbids style elements.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    this.#root.adoptedStyleSheets = [sheet];
    // Until it loads, and so on paper, an exercise shows its prompt and not its solution.
    const prompt = this.getAttribute("prompt");
    this.#root.replaceChildren(
      prompt === null
        ? document.createElement("slot")
        : Object.assign(document.createElement("div"), { textContent: prompt }),
    );
    connected.add(this);
    nearby.observe(this);
  }

  disconnectedCallback() {
    connected.delete(this);
    nearby.unobserve(this);
  }

  load() {
    nearby.unobserve(this);
    try {
      const flags = `embed${this.hasAttribute("readonly") ? "&readonly" : ""}&theme=${themeAround(this)}`;
      Object.assign(this.#frame, {
        src: `${PAGE}?${flags}#${fragmentOf(this)}`,
        title: this.title || "Gramtrace example",
      });
      this.#frame.onload = () => this.sendTheme();
      this.#root.replaceChildren(this.#frame);
    } catch (error) {
      this.#root.prepend(
        Object.assign(document.createElement("p"), { textContent: /** @type {Error} */ (error).message }),
      );
    }
  }

  sendTheme() {
    // A sandboxed frame has no origin to name, and the theme is no secret.
    this.#frame.contentWindow?.postMessage({ gramtrace: "theme", theme: themeAround(this) }, "*");
  }

  /** @param {MessageEvent} event */
  receive({ source, data }) {
    if (!source || source !== this.#frame.contentWindow || data?.gramtrace !== "height") return;
    if (data.height > 0) this.#frame.style.height = `${Math.min(data.height, TALLEST_PX)}px`;
  }
}

function start() {
  // A page may name the script more than once.
  if (customElements.get("gram-trace")) return;
  customElements.define("gram-trace", GramTrace);
  addEventListener("message", (event) => connected.forEach((element) => element.receive(event)));
  onThemeChange(() => connected.forEach((element) => element.sendTheme()));
}

// An element's text is complete only once the page is parsed.
if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
else start();
